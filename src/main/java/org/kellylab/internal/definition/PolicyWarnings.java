package org.kellylab.internal.definition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.risk.TailMeasure;
import org.kellylab.internal.support.Numbers;

/** What is worth saying about a policy's options before anything is solved. */
public final class PolicyWarnings {
    private static final double HIGHEST_USUAL_YEARLY_MEAN = 0.5;

    private PolicyWarnings() {}

    public static List<String> of(Section options, Policy policy, Moments moments) {
        List<String> warnings = new ArrayList<>();
        onMeans(policy, moments, warnings);
        onRates(options, policy, moments, warnings);
        onLimits(options, policy, warnings);
        Assets assets = policy.assets();
        double held = Vectors.dot(policy.position().current(), assets.riskyOnes());
        if (policy.position().stated()
                && (assets.hasCash()
                        ? held > 1.01 && !policy.limits().bounds().borrows()
                        : Math.abs(held - 1) > 0.01)) {
            warnings.add("the current weights sum to " + Numbers.rounded(held, 4)
                    + "; they are read as shares of wealth, where 1 or 100% is all of it");
        }
        return warnings;
    }

    private static void onMeans(Policy policy, Moments moments, List<String> warnings) {
        Map<String, Double> means = policy.estimation().forecast().means();
        if (!means.isEmpty() && means.size() < moments.size()) {
            warnings.add("means are given for " + means.size() + " of " + moments.size()
                    + " assets; the others keep those of the data");
        }
        if (!means.isEmpty() && policy.folding().isOn()) {
            warnings.add("the given means hold in every fold, so whatever hindsight is in them flatters the held-out"
                    + " growth");
        }
        double average =
                means.values().stream().mapToDouble(Math::abs).average().orElse(0);
        double yearly = StrictMath.pow(1 + average, policy.periodsPerYear()) - 1;
        if (yearly > HIGHEST_USUAL_YEARLY_MEAN) {
            warnings.add("the given means are read as fractions for one period of the data, which makes their average"
                    + " size " + Numbers.rounded(100 * yearly, 3) + "% a year");
        }
    }

    /** A rate may have been meant for a longer period than the data's. */
    private static void onRates(Section options, Policy policy, Moments moments, List<String> warnings) {
        double cash = options.find(PolicyOptions.CASH).map(Rate::value).orElse(0.0);
        if (cash > 0
                && Double.isNaN(policy.periodsPerYear())
                && Arrays.stream(moments.mean()).allMatch(mean -> mean < cash)) {
            warnings.add("cash earns " + Numbers.exact(cash)
                    + " in each period of the data, which is more than any asset's mean return");
        }
        Stream.of(PolicyOptions.CASH, PolicyOptions.BORROW, PolicyOptions.SHORT_FEE)
                .forEach(rate ->
                        Rate.warning(options, rate, policy.periodsPerYear()).ifPresent(warnings::add));
    }

    private static void onLimits(Section options, Policy policy, List<String> warnings) {
        Box box = policy.mandate().box();
        if (policy.isFractional()
                && (Arrays.stream(box.bounds().lower()).anyMatch(floor -> floor > 0)
                        || options.has(PolicyOptions.GROUPS))) {
            warnings.add("floors hold before the Kelly fraction is taken, so a weight may end below its floor");
        }
        if (policy.isFractional() && options.has(PolicyOptions.MIN_RETURN)) {
            warnings.add(
                    "the floor on the return holds before the Kelly fraction is taken, so the mean may end below it");
        }
        if (options.find(PolicyOptions.LEVERAGE).orElse(0.0) > 1 && box.isLongOnly()) {
            warnings.add("the weights cannot sum to more than 1, so the leverage is not used; --borrow allows a"
                    + " loan, and a negative --min-weight shorts");
        }
        if (policy.mandate().risk() instanceof TailMeasure tail && tail.level() < 0.5) {
            warnings.add("at a level of " + Numbers.exact(tail.level()) + " the tail is the worst "
                    + Numbers.rounded(100 * (1 - tail.level()), 6) + "% of outcomes; "
                    + options.name(PolicyOptions.LEVEL) + " " + Numbers.rounded(1 - tail.level(), 9)
                    + " is probably meant");
        }
        List<String> floored = policy.limits().bounds().byAsset().entrySet().stream()
                .filter(own -> own.getValue().floor() > 0
                        && !box.isCash(policy.assets().indexOf(own.getKey())))
                .map(Map.Entry::getKey)
                .toList();
        if ((options.has(PolicyOptions.MAX_HOLDINGS) || options.has(PolicyOptions.MIN_HOLDINGS))
                && !floored.isEmpty()) {
            warnings.add("under a limit on holdings a floor applies only if its asset is held, so " + floored.get(0)
                    + (floored.size() > 1 ? " and the others with a floor" : "") + " may be left out");
        }
    }
}
