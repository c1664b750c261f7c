/**
 * kellylab from Java: read a {@link org.kellylab.MarketData}, solve it with an {@link org.kellylab.Optimizer}, and test
 * it with a {@link org.kellylab.Backtest}.
 *
 * <p>Every class is immutable and safe to share. Bad input throws an {@link java.lang.IllegalArgumentException} that
 * names the cause. Nothing under {@code org.kellylab.internal} is promised to stay.
 */
@NullMarked
package org.kellylab;

import org.jspecify.annotations.NullMarked;
