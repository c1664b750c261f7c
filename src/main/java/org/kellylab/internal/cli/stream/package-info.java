/** The process's standard input and output. */
@NullMarked
package org.kellylab.internal.cli.stream;

import org.jspecify.annotations.NullMarked;
