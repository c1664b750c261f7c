package org.kellylab.internal.portfolio.constraint;

import java.util.stream.IntStream;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.Rate;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/**
 * What it costs to hold a loan and short positions for one period.
 *
 * @param spread what borrowing costs beyond what lending earns
 */
public record Carry(double spread, double shortFee) {
    public static final Carry NONE = new Carry(0, 0);

    public static final Option<Rate> BORROW = Rate.option(
            "borrow",
            "RATE",
            Range.above(-1, 1),
            "Lets cash be negative, at this rate. Lending earns `--cash`, or else 0.");
    public static final Option<Rate> SHORT_FEE = Rate.option(
                    "short_fee", "RATE", Range.SHARE, "The cost per period of holding a short position.")
            .usually("0");

    public boolean isFree() {
        return spread == 0 && shortFee == 0;
    }

    public static Carry of(Section options, double periodsPerYear) {
        double lending = Rate.interest(options, Estimation.CASH, periodsPerYear).orElse(0.0);
        double borrowing = Rate.interest(options, BORROW, periodsPerYear).orElse(lending);
        if (borrowing < lending) {
            throw options.refusal(
                    BORROW.key(),
                    "borrowing costs " + Numbers.rounded(borrowing, 6) + " a period and lending earns "
                            + Numbers.rounded(lending, 6) + "; expected " + options.name(BORROW) + " to be at least "
                            + options.name(Estimation.CASH));
        }
        return new Carry(
                borrowing - lending,
                Rate.interest(options, SHORT_FEE, periodsPerYear).orElse(0.0));
    }

    /** The charge as a function of the weights. The index of cash may be {@link Assets#NO_CASH}. */
    public PiecewiseLinear on(int size, int cash) {
        return new PiecewiseLinear(
                new double[size],
                IntStream.range(0, size)
                        .mapToDouble(j -> j == cash ? -spread : -shortFee)
                        .toArray(),
                new double[size]);
    }
}
