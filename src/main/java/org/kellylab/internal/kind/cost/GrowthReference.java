package org.kellylab.internal.kind.cost;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.OneFactor;
import org.kellylab.internal.market.Sampling;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.CoupledReturn;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.IntegralReturn;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.support.BadInputException;

/** A market's true growth and its Kelly portfolio, by means that no rival was fitted to. */
final class GrowthReference {
    private static final int REPLICATES = 4;
    private static final int REPLICATE_POINTS = 16_384;

    /** How many orders of quadrature the reference's integral is past the rival's. */
    private static final int FINER = 2;

    private final String name;
    private final Term growth;

    /** Less exact forms of the growth, whose spread gives its error. A history has none, since it is the law. */
    private final List<Term> checks;

    private final Optimum kelly;

    /** A figure, and how far the reference may be from the truth in it. */
    record Estimate(double value, double error) {}

    private GrowthReference(String name, Market market, Term growth, List<Term> checks) {
        this.name = name;
        this.growth = growth;
        this.checks = checks;
        List<String> names = market.moments().names();
        kelly = Optimum.of(Problem.of(
                market,
                ReturnModel.builtIn(name, "", List.of(), (same, box, evaluation, settings) -> growth),
                1,
                Mandate.of(names, Box.uniform(names, 0, 1, Box.NO_LIMIT)),
                Evaluation.TABLE));
    }

    static GrowthReference of(Moments moments, @Nullable History history, long seed) {
        Market market = Market.of(moments, history, null, 2);
        if (history != null) {
            return new GrowthReference("history", market, new CoupledReturn(market::scenarios, true), List.of());
        }
        return OneFactor.of(market)
                .map(law -> new GrowthReference(
                        Rival.FRULLANI,
                        market,
                        new IntegralReturn(law.payoffs(FINER), market.size()),
                        List.of(new IntegralReturn(law.payoffs(FINER - 1), market.size()))))
                .orElseGet(() -> sampled(market, seed));
    }

    private static GrowthReference sampled(Market market, long seed) {
        int points = (int) Math.min(REPLICATE_POINTS, Market.MAX_SCENARIO_CELLS / (2 * REPLICATES * market.size()));
        List<Scenarios> sets = IntStream.range(0, REPLICATES)
                .mapToObj(k -> replicate(
                        market.moments(),
                        points,
                        RandomStreams.of(seed, "reference", k).nextLong()))
                .toList();
        double[][] pooled = new double[market.size()][];
        Arrays.setAll(
                pooled,
                asset -> sets.stream()
                        .flatMapToDouble(set -> Arrays.stream(set.returns()[asset]))
                        .toArray());
        return new GrowthReference(
                "scenarios",
                market,
                growthOn(Scenarios.of(pooled, null)),
                sets.stream().map(GrowthReference::growthOn).toList());
    }

    private static Scenarios replicate(Moments moments, int points, long seed) {
        try {
            return Market.of(moments, null, null, points, new Sampling(Sampling.Method.MATCHED, seed))
                    .scenarios();
        } catch (BadInputException tooVolatileToMatch) {
            return Market.of(moments, null, null, points, new Sampling(Sampling.Method.SOBOL, seed))
                    .scenarios();
        }
    }

    private static Term growthOn(Scenarios scenarios) {
        return new CoupledReturn(() -> scenarios, true);
    }

    String name() {
        return name;
    }

    double growth(double[] weights) {
        return growth.value(weights);
    }

    /** The error is the standard error over the checks, plus the gap that is left in the Kelly portfolio. */
    Estimate givenUp(double[] weights) {
        double givenUp = kelly.objective() - growth.value(weights);
        double[] deviations = checks.stream()
                .mapToDouble(check -> check.value(kelly.weights()) - check.value(weights) - givenUp)
                .toArray();
        double variance = Vectors.dot(deviations, deviations) / Math.max(1, checks.size() * (checks.size() - 1));
        return new Estimate(Math.max(0, givenUp), Math.sqrt(variance) + kelly.bound() - kelly.objective());
    }
}
