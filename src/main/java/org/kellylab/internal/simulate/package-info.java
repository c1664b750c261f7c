/** What a portfolio does under Monte Carlo draws and over simulated paths, and the measures of a series of returns. */
@NullMarked
package org.kellylab.internal.simulate;

import org.jspecify.annotations.NullMarked;
