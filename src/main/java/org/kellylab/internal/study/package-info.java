/** The kinds of experiment: each checks its definition and expands it into jobs. */
@NullMarked
package org.kellylab.internal.study;

import org.jspecify.annotations.NullMarked;
