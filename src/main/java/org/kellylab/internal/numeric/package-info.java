/** Quadrature, interpolation, matrices, random streams, and the kernels that give the same bits on every path. */
@NullMarked
package org.kellylab.internal.numeric;

import org.jspecify.annotations.NullMarked;
