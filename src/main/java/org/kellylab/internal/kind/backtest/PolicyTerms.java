package org.kellylab.internal.kind.backtest;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.support.Numbers;

/**
 * What a backtest's plan records of one policy, so that its accounts and its page need no data.
 *
 * @param hold a number of periods, or a calendar unit
 * @param cash whether the last asset is cash
 * @param current the weights before the first trade; empty for none
 * @param calendar which of the plan's groups of periods is this policy's
 * @param benchmark the name of the policy under which its passive benchmarks stand
 */
public record PolicyTerms(
        int window,
        String hold,
        boolean growing,
        double cost,
        boolean cash,
        Carry carry,
        double[] current,
        int calendar,
        String benchmark) {
    /** A lone policy has no name. Settings that are at their defaults may be absent. */
    public static PolicyTerms read(UnaryOperator<String> settings, String policy) {
        UnaryOperator<String> own = name -> settings.apply(key(name, policy));
        double[] carry = Arrays.copyOf(numbers(own.apply("carry")), 2);
        return new PolicyTerms(
                whole(own.apply("window")),
                own.apply("hold"),
                Boolean.parseBoolean(own.apply("growing")),
                Double.parseDouble(own.apply("cost")),
                Boolean.parseBoolean(own.apply("cash")),
                new Carry(carry[0], carry[1]),
                numbers(own.apply("current")),
                whole(own.apply("calendar")),
                own.apply("benchmark"));
    }

    void write(JobSetBuilder builder, String policy) {
        BiConsumer<String, Object> own = (name, value) -> builder.setting(key(name, policy), Option.plain(value));
        own.accept("window", window);
        own.accept("hold", hold);
        own.accept("growing", growing);
        own.accept("cost", cost);
        own.accept("cash", cash);
        if (!carry.equals(Carry.NONE)) {
            own.accept("carry", Numbers.exact(new double[] {carry.spread(), carry.shortFee()}));
        }
        if (current.length > 0) {
            own.accept("current", Numbers.exact(current));
        }
        if (!policy.isEmpty()) {
            own.accept("calendar", calendar);
            own.accept("benchmark", benchmark);
        }
    }

    /** The name of a policy's own setting in the plan. */
    static String key(String setting, String policy) {
        return policy.isEmpty() ? setting : setting + " of " + policy;
    }

    /** The schedule and the cost. */
    public String inWords() {
        return "fit on " + window + (growing ? " or more" : "") + " periods, "
                + (hold.matches("\\d+") ? "hold for " : "trade ") + hold + ", cost " + Numbers.rounded(100 * cost, 4)
                + "%";
    }

    private static int whole(String text) {
        return text.isEmpty() ? 0 : Integer.parseInt(text);
    }

    private static double[] numbers(String text) {
        return text.isEmpty()
                ? new double[0]
                : Arrays.stream(text.split(" ")).mapToDouble(Numbers::parse).toArray();
    }
}
