package org.kellylab.internal.portfolio.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.risk.Variance;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;

/**
 * {@code g^2 / sqrt(g^2 + s) - 1}: the growth of a lognormal portfolio with the true gross mean {@code g = 1 + F.m} and
 * the true variance {@code s = F'MF} (Fenton 1960). Where g is not positive it is {@code g - 1}.
 *
 * <p>With the spread {@code r = sqrt(s) / g}, one plus the return is {@code g shrink(r)} for {@code shrink(r) = 1 /
 * sqrt(1 + r^2)}. That is concave in F as far as shrink is concave in r, which is up to {@code 1 / sqrt 2}.
 */
public final class TwoMomentReturn implements Term {
    private static final double LAST_CONCAVE_SPREAD = Math.sqrt(0.5);

    /** A later one rules out more of the wild portfolios, and is exact for fewer of the tame ones. */
    private static final double[] COVERED_SPREADS = {LAST_CONCAVE_SPREAD, 1, 1.5, 2.5, 5};

    private static final double[] TOUCHING_POINTS =
            Arrays.stream(COVERED_SPREADS).map(TwoMomentReturn::touchingPoint).toArray();

    private final double[] mean;
    private final Variance variance;
    private final boolean concave;

    /** Past this spread, shrink is replaced by its tangent. It is infinite for the model itself. */
    private final double straightFrom;

    private TwoMomentReturn(double[] mean, Variance variance, boolean concave, double straightFrom) {
        this.mean = mean;
        this.variance = variance;
        this.concave = concave;
        this.straightFrom = straightFrom;
    }

    /** The concave region is convex, so it holds all portfolios without shorts or loans if it holds each asset. */
    static Term on(Market market, Box box) {
        Moments moments = market.moments();
        boolean concave = box.isLongOnly()
                && IntStream.range(0, box.size())
                        .allMatch(j ->
                                Math.sqrt(moments.covariance()[j][j]) <= LAST_CONCAVE_SPREAD * (1 + moments.mean()[j]));
        return new TwoMomentReturn(moments.mean(), new Variance(market, 0, -1), concave, Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean isConcave() {
        return concave;
    }

    /**
     * Up to some spread R the return lies under its concave envelope, and past R under {@code g shrink(R) - 1}, since
     * shrink falls.
     */
    @Override
    public List<List<Term>> covers() {
        List<List<Term>> covers = new ArrayList<>();
        for (int k = 0; k < COVERED_SPREADS.length; k++) {
            double shrink = shrink(COVERED_SPREADS[k]);
            covers.add(List.of(
                    new TwoMomentReturn(mean, variance, true, TOUCHING_POINTS[k]),
                    new MeanReturn(Vectors.scaled(shrink, mean), shrink - 1)));
        }
        return covers;
    }

    /** Past the concave region the formula turns, and then rises without end as any gainful bet is scaled up. */
    @Override
    public boolean holdsAt(double[] weights) {
        return Math.sqrt(variance.value(weights)) <= LAST_CONCAVE_SPREAD * (1 + Vectors.dot(mean, weights));
    }

    @Override
    public double value(double[] weights) {
        return valueAt(Vectors.dot(mean, weights), variance.value(weights));
    }

    @Override
    public Expansion expand(double[] weights, int[] among) {
        Expansion risk = variance.expand(weights, among);
        double meanReturn = Vectors.dot(mean, weights);
        Partials by = partialsAt(1 + meanReturn, risk.value());
        double[] rise = risk.gradient();
        double[] gradient = Vectors.scaled(by.g(), mean);
        Vectors.addScaled(gradient, by.s(), rise);
        return new Expansion(valueAt(meanReturn, risk.value()), gradient, false, assets -> {
            double[][] curvature = risk.curvature().apply(assets);
            for (int a = 0; a < assets.length; a++) {
                int i = assets[a];
                double withMean = by.gg() * mean[i] + by.gs() * rise[i];
                double withRise = by.gs() * mean[i] + by.ss() * rise[i];
                for (int b = 0; b < assets.length; b++) {
                    curvature[a][b] =
                            by.s() * curvature[a][b] - withMean * mean[assets[b]] - withRise * rise[assets[b]];
                }
            }
            return curvature;
        });
    }

    @Override
    public BatchFunction newBatchFunction() {
        if (Double.isFinite(straightFrom)) {
            return oneByOne(mean.length);
        }
        BatchFunction form = variance.newBatchFunction();
        Scratch scratch = new Scratch();
        return (points, count, values) -> {
            double[] variances = scratch.forPoints(count);
            form.evaluate(points, count, variances);
            evaluate(points, count, 1, variances, values);
        };
    }

    /** For a caller that has the points' variances already, each times a sign. */
    public void evaluate(Batch points, int count, double sign, double[] variances, double[] values) {
        Kernels.active().linear(mean, points, count, values);
        Kernels.active().twoMoment(values, sign, variances, count);
    }

    /** The derivatives by the gross mean g and the variance s. */
    private record Partials(double g, double s, double gg, double gs, double ss) {}

    private Partials partialsAt(double g, double s) {
        if (isStraight(g, s)) {
            double deviation = Math.sqrt(s);
            double slope = s > 0 ? -descent(straightFrom) / (2 * deviation) : 0;
            return new Partials(intercept(straightFrom), slope, 0, 0, s > 0 ? -slope / (2 * s) : 0);
        }
        if (g <= 0) {
            return new Partials(1, 0, 0, 0, 0);
        }
        double square = g * g + s;
        double cube = square * Math.sqrt(square);
        double fifth = cube * square;
        return new Partials(
                g * (square + s) / cube,
                -g * g / (2 * cube),
                s * (2 * s - g * g) / fifth,
                g * (g * g - 2 * s) / (2 * fifth),
                0.75 * g * g / fifth);
    }

    private double valueAt(double meanReturn, double s) {
        return isStraight(1 + meanReturn, s)
                ? intercept(straightFrom) * (1 + meanReturn) - descent(straightFrom) * Math.sqrt(s) - 1
                : Kernels.twoMoment(meanReturn, s);
    }

    private boolean isStraight(double g, double s) {
        return Double.isFinite(straightFrom) && Math.sqrt(s) > straightFrom * g;
    }

    /** The last spread whose tangent is still above shrink at the given one. */
    private static double touchingPoint(double spread) {
        double above = 0;
        double below = LAST_CONCAVE_SPREAD;
        for (int halving = 0; halving < 50; halving++) {
            double middle = (above + below) / 2;
            if (intercept(middle) - descent(middle) * spread >= shrink(spread)) {
                above = middle;
            } else {
                below = middle;
            }
        }
        return above;
    }

    private static double shrink(double spread) {
        return 1 / Math.sqrt(1 + spread * spread);
    }

    /** Minus the slope of shrink. */
    private static double descent(double spread) {
        return spread * shrink(spread) / (1 + spread * spread);
    }

    /** Of the tangent to shrink. */
    private static double intercept(double spread) {
        return shrink(spread) + spread * descent(spread);
    }
}
