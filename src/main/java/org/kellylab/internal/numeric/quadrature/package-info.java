/** Gauss-Hermite quadrature and Chebyshev interpolation. */
@NullMarked
package org.kellylab.internal.numeric.quadrature;

import org.jspecify.annotations.NullMarked;
