/** Differential evolution on any batch objective, which it minimises. Nothing here knows of finance. */
@NullMarked
package org.kellylab.internal.evolution;

import org.jspecify.annotations.NullMarked;
