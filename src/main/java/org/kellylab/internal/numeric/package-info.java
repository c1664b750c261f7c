/** Sums in a fixed order, simple functions, and the layouts in which batches of points are stored. */
@NullMarked
package org.kellylab.internal.numeric;

import org.jspecify.annotations.NullMarked;
