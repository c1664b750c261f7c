/** Convex problems with a proven bound: active-set Newton, the interior-point method and the dual simplex method. */
@NullMarked
package org.kellylab.internal.solve.convex;

import org.jspecify.annotations.NullMarked;
