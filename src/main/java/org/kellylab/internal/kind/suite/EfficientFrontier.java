package org.kellylab.internal.kind.suite;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.internal.support.Cancellation;

/**
 * The least variance at each mean return, without floors or limits on holdings. Between two knots it follows the mixes
 * of their portfolios, whose variance is a parabola. That is exact wherever no asset enters or leaves.
 *
 * @param returns those of the knots, ascending
 * @param bends for each knot but the last, the variance of the difference between its weights and the next one's
 */
public record EfficientFrontier(double[] returns, double[] variances, double[] bends) {
    /** A stretch is divided until its parabola is within this share of the least variance. */
    private static final double TOLERANCE = 1e-8;

    private static final int MOST_KNOTS = 400;

    /** Under other limits than bounds each solve is far slower, and a curved limit has no last knot. */
    private static final int MOST_SLOW_KNOTS = 64;

    private record Knot(double[] weights, double mean, double variance) {}

    private record Stretch(Knot low, Knot high, double bend) {
        Stretch(Knot low, Knot high, Problem free) {
            this(low, high, bendBetween(free, low, high));
        }

        /** What an error in variance is relative to. The lower end may be cash, whose variance is 0. */
        double scale() {
            return Math.max(low.variance(), high.variance() / 1_000);
        }
    }

    /** For a mean-variance problem at any P. It keeps the caps and the other limits, but for a floor on the return. */
    static Optional<EfficientFrontier> of(Problem limited) {
        Problem free = unconstrained(limited);
        List<Knot> found = Stream.of(0, 1)
                .flatMap(p -> solve(free, p, new double[0]).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        if (found.size() < 2) {
            return Optional.empty();
        }
        Queue<Stretch> open = new PriorityQueue<>(Comparator.comparingDouble(one -> -one.bend() / one.scale()));
        open.add(new Stretch(found.get(0), found.get(1), free));
        while (found.size() < (free.isPlain() ? MOST_KNOTS : MOST_SLOW_KNOTS) && !open.isEmpty()) {
            Stretch stretch = open.remove();
            better(stretch, free).ifPresent(knot -> {
                found.add(knot);
                open.addAll(List.of(new Stretch(stretch.low(), knot, free), new Stretch(knot, stretch.high(), free)));
            });
        }
        // Assets of equal means can give one return with several variances.
        Map<Double, Knot> knots = new TreeMap<>();
        found.forEach(knot ->
                knots.merge(knot.mean(), knot, BinaryOperator.minBy(Comparator.comparingDouble(Knot::variance))));
        List<Knot> all = List.copyOf(knots.values());
        return Optional.of(new EfficientFrontier(
                all.stream().mapToDouble(Knot::mean).toArray(),
                all.stream().mapToDouble(Knot::variance).toArray(),
                IntStream.range(1, all.size())
                        .mapToDouble(k -> bendBetween(free, all.get(k - 1), all.get(k)))
                        .toArray()));
    }

    public double lowestReturn() {
        return returns[0];
    }

    public double highestReturn() {
        return returns[returns.length - 1];
    }

    /** Beyond an end of the frontier, that of the end. */
    public double deviationAt(double mean) {
        int found = Arrays.binarySearch(returns, Vectors.clamp(mean, lowestReturn(), highestReturn()));
        if (found >= 0) {
            return Math.sqrt(variances[found]);
        }
        int k = -found - 2;
        double t = (mean - returns[k]) / (returns[k + 1] - returns[k]);
        return Math.sqrt(ofMix(variances[k], variances[k + 1], bends[k], t));
    }

    /**
     * The measure of Chang et al. (2000): the smaller of the error in standard deviation at the same return and the
     * error in return at the same standard deviation, each in percent of the frontier's value. Where only one exists it
     * is that one. They leave open a portfolio for which neither does; it is measured against the frontier's ends.
     */
    public double percentageError(double mean, double deviation) {
        boolean atItsReturn = mean >= lowestReturn() && mean <= highestReturn();
        boolean atItsDeviation = deviation >= deviationAt(lowestReturn()) && deviation <= deviationAt(highestReturn());
        double inDeviation = percent(deviation - deviationAt(mean), deviationAt(mean));
        double highest = returnAt(deviation);
        double inReturn = percent(highest - mean, Math.abs(highest));
        return atItsReturn == atItsDeviation ? Math.min(inDeviation, inReturn) : atItsReturn ? inDeviation : inReturn;
    }

    private double returnAt(double deviation) {
        double low = lowestReturn();
        double high = highestReturn();
        for (int halving = 0; halving < 64; halving++) {
            double middle = (low + high) / 2;
            if (deviationAt(middle) <= deviation) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Only rounding can put a portfolio beyond the frontier. */
    private static double percent(double shortfall, double whole) {
        return shortfall > 0 ? 100 * shortfall / whole : 0;
    }

    private static Problem unconstrained(Problem problem) {
        Mandate old = problem.mandate();
        Box box = old.box();
        double[] lower = box.bounds().lower().clone();
        Arrays.setAll(lower, j -> box.isCash(j) ? lower[j] : Math.min(0, lower[j]));
        Mandate free = new Mandate(
                old.assets(),
                box.with(lower, box.hull().upper()),
                old.withoutReturnFloor().constraints(),
                old.carry(),
                old.tradingCost().times(0),
                old.risk());
        return Problem.of(problem.market(), problem.model(), 0, free, Evaluation.TABLE);
    }

    /**
     * An optimum that beats the stretch's parabola, sought at the parabola's slope in the middle and at each end. Mixes
     * that are optimal at both ends are so throughout.
     */
    private static Optional<Knot> better(Stretch stretch, Problem free) {
        Knot low = stretch.low();
        Knot high = stretch.high();
        double rise = high.mean() - low.mean();
        double bend = stretch.bend();
        double allowed = TOLERANCE * stretch.scale();
        for (double t : rise > 0 ? new double[] {0.5, 0, 1} : new double[0]) {
            double slope = Math.max(0, high.variance() - low.variance() - (1 - 2 * t) * bend) / rise;
            double mean = low.mean() + t * rise;
            double variance = ofMix(low.variance(), high.variance(), bend, t);
            Optional<Knot> found = solve(free, slope / (1 + slope), (t < 1 ? low : high).weights())
                    .filter(best -> variance + slope * (best.mean() - mean) - best.variance() > allowed);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private static Optional<Knot> solve(Problem free, double p, double[] hint) {
        Cancellation.check();
        return Optional.of(Relaxation.of(free.at(p)).solve(free.box().bounds(), hint, Double.NEGATIVE_INFINITY))
                .filter(Solution::isFeasible)
                .map(best -> new Knot(best.weights(), free.gain(best.weights()), free.variance(best.weights())));
    }

    /** The variance of a mix with the share t of the second portfolio. */
    private static double ofMix(double first, double second, double bend, double t) {
        return Math.max(0, (1 - t) * first + t * second - t * (1 - t) * bend);
    }

    private static double bendBetween(Problem free, Knot one, Knot other) {
        double[] difference = one.weights().clone();
        Vectors.addScaled(difference, -1, other.weights());
        return free.variance(difference);
    }
}
