/** Seeded random streams and scrambled Sobol points. */
@NullMarked
package org.kellylab.internal.numeric.random;

import org.jspecify.annotations.NullMarked;
