/** What portfolios do: under Monte Carlo draws, over simulated paths, and out of sample. */
@NullMarked
package org.kellylab.internal.simulate;

import org.jspecify.annotations.NullMarked;
