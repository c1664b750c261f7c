/** The three models of return, the constraints, and the problem that they make together. */
@NullMarked
package org.kellylab.internal.portfolio;

import org.jspecify.annotations.NullMarked;
