/** The reproduction of Peterson's paper: its jobs, findings, tables and page. */
@NullMarked
package org.kellylab.internal.kind.paper;

import org.jspecify.annotations.NullMarked;
