package org.kellylab.internal.definition;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/** A rate or a volatility as a user writes it: for one period, or with {@code /year} for a year. */
public record Rate(double value, boolean yearly) {
    /** For a year. */
    public static final double HIGHEST_USUAL_INTEREST = 0.15;

    private static final Pattern TEXT =
            Pattern.compile("(?i)\\s*([-+]?\\d*\\.?\\d+(?:e[-+]?\\d+)?)\\s*(%?)\\s*(/\\s*(?:year|yr|y))?\\s*");

    /** The range is that of a period's value. */
    public static Option<Rate> option(String key, String label, Range range, String help) {
        return Option.of(
                key,
                label,
                (name, given) -> {
                    Matcher parts = TEXT.matcher(given instanceof String text ? text : "");
                    if (!parts.matches()) {
                        return new Rate(
                                range.checked(
                                        name,
                                        ValueType.cast(
                                                        name,
                                                        given,
                                                        Number.class,
                                                        "a number for one period, or a yearly one such as 4%/year")
                                                .doubleValue()),
                                false);
                    }
                    boolean yearly = parts.group(3) != null;
                    double value = new BigDecimal(parts.group(1))
                            .movePointLeft(parts.group(2).isEmpty() ? 0 : 2)
                            .doubleValue();
                    return new Rate(
                            (yearly ? Range.real(range.least(), 100 * range.most()) : range).checked(name, value),
                            yearly);
                },
                help);
    }

    /** An option's rate for one period, by compounding. */
    public static Optional<Double> interest(Section options, Option<Rate> option, double periodsPerYear) {
        return perPeriod(
                options, option, periodsPerYear, rate -> StrictMath.expm1(StrictMath.log1p(rate) / periodsPerYear));
    }

    /** An option's volatility for one period, by the square root of time. */
    public static Optional<Double> volatility(Section options, Option<Rate> option, double periodsPerYear) {
        return perPeriod(options, option, periodsPerYear, deviation -> deviation / Math.sqrt(periodsPerYear));
    }

    /** Where a rate for one period looks like one for a year. */
    public static Optional<String> warning(Section options, Option<Rate> option, double periodsPerYear) {
        return options.find(option).filter(rate -> !rate.yearly).flatMap(rate -> {
            double yearly = StrictMath.pow(1 + rate.value, periodsPerYear) - 1;
            return Optional.of(option.flag() + " is " + Numbers.exact(rate.value)
                            + " in each period of the data, which is " + Numbers.rounded(100 * yearly, 3)
                            + "% a year; a yearly rate is written as in 4%/year")
                    .filter(text -> Math.abs(yearly) > HIGHEST_USUAL_INTEREST);
        });
    }

    private static Optional<Double> perPeriod(
            Section options, Option<Rate> option, double periodsPerYear, DoubleUnaryOperator fromYearly) {
        return options.find(option).map(rate -> {
            if (rate.yearly && !(periodsPerYear > 0)) {
                throw options.refusal(
                        option.key(),
                        options.name(option)
                                + " is yearly, and the data has no dates; expected --periods-per-year, or a"
                                + " figure for one period");
            }
            return rate.yearly ? fromYearly.applyAsDouble(rate.value) : rate.value;
        });
    }
}
