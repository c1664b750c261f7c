/** The {@code kelly} command: it parses, calls and prints. */
@NullMarked
package org.kellylab.internal.cli;

import org.jspecify.annotations.NullMarked;
