package org.kellylab.internal.portfolio.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.model.AssetReturns;
import org.kellylab.model.ConcaveReturn;
import org.kellylab.model.ModelProvider;
import org.kellylab.model.ReturnFunction;

/** A researcher's own return. What it does not give, of its gradient and curvature, comes from differences. */
public final class PluginReturn implements Term {
    private static final double STEP = 1e-6;
    private static final int PROBES = 6;

    private final ReturnFunction function;
    private final BudgetSet hull;
    private final BudgetSet probed;

    private record View(Market market, int assets) implements AssetReturns {

        @Override
        public double mean(int asset) {
            return market.moments().mean()[asset];
        }

        @Override
        public double covariance(int first, int second) {
            return market.moments().covariance()[first][second];
        }

        @Override
        public double[] scenarios(int asset) {
            return market.scenarios().returns()[asset].clone();
        }

        @Override
        public double[] probabilities() {
            return market.scenarios().probabilities().clone();
        }
    }

    public PluginReturn(ModelProvider provider, Market market, BudgetSet hull) {
        function = provider.on(new View(market, hull.size()));
        this.hull = hull;
        // Leverage may ruin a model that is sound, so it is tried on the portfolios without any.
        BudgetSet unit = new BudgetSet(
                Arrays.stream(hull.lower()).map(floor -> Math.max(0, floor)).toArray(), hull.upper());
        probed = unit.isEmpty() ? hull : unit;
        if (!Double.isFinite(value(probed.centre()))) {
            throw new BadInputException(
                    "the model " + provider.name() + " has no finite value at the centre of the bounds");
        }
        if (isConcave()) {
            checkDeclaration(provider.name());
        }
    }

    @Override
    public boolean isConcave() {
        return function instanceof ConcaveReturn;
    }

    @Override
    public double value(double[] weights) {
        return function.value(weights.clone());
    }

    @Override
    public Expansion expand(double[] weights, int[] among) {
        double value = value(weights);
        double[] gradient = gradient(weights);
        if (!Double.isFinite(value + Vectors.sum(gradient))) {
            return Expansion.flat(value, new double[weights.length], true);
        }
        return new Expansion(value, gradient, false, assets -> {
            double[][] curvature = new double[assets.length][assets.length];
            for (int a = 0; a < assets.length; a++) {
                double step = stepInside(weights, assets[a]);
                double[] moved = gradient(moved(weights, assets[a], step));
                for (int b = 0; b < assets.length; b++) {
                    double entry = (gradient[assets[b]] - moved[assets[b]]) / step;
                    curvature[a][b] += Double.isFinite(entry) ? entry / 2 : 0;
                    curvature[b][a] += Double.isFinite(entry) ? entry / 2 : 0;
                }
            }
            // The differences' own errors must not make a singular curvature indefinite.
            for (int a = 0; a < assets.length; a++) {
                curvature[a][a] = Math.abs(curvature[a][a]) * (1 + 10 * STEP);
            }
            return curvature;
        });
    }

    @Override
    public BatchFunction newBatchFunction() {
        return oneByOne(hull.size());
    }

    private double[] gradient(double[] weights) {
        if (function instanceof ConcaveReturn concave) {
            double[] gradient = concave.gradient(weights.clone()).clone();
            if (gradient.length != weights.length) {
                throw new BadInputException(
                        "a model's gradient has " + gradient.length + " entries; expected " + weights.length);
            }
            return gradient;
        }
        double here = value(weights);
        return IntStream.range(0, weights.length)
                .mapToDouble(j -> (value(moved(weights, j, stepInside(weights, j))) - here) / stepInside(weights, j))
                .toArray();
    }

    /**
     * A wrong gradient or a false declaration would give a false proof. Either lets the function pass its tangent, so
     * that is looked for on both sides of some points, from near and from far.
     */
    private void checkDeclaration(String name) {
        Draws draws = new Draws(RandomStreams.of(0, "tangents", 0));
        for (int probe = 0; probe < PROBES; probe++) {
            double[] from = between(probed.centre(), vertex(draws), 0.5 * draws.uniform());
            double[] vertex = vertex(draws);
            Expansion tangent = expand(from);
            for (double share : new double[] {1, 1e-4, -1e-4}) {
                double[] to = between(from, vertex, share);
                double rise = Vectors.dot(tangent.gradient(), to) - Vectors.dot(tangent.gradient(), from);
                double size = Math.abs(tangent.value()) + Math.abs(rise);
                if (!tangent.ruined() && value(to) > tangent.value() + rise + 1e-10 * size + 1e-15) {
                    throw new BadInputException("the model " + name
                            + " rises above its tangent, so it is not concave or its gradient is wrong");
                }
            }
        }
    }

    private double[] vertex(Draws draws) {
        return probed.furthest(
                DoubleStream.generate(draws::uniform).limit(hull.size()).toArray());
    }

    private static double[] between(double[] from, double[] to, double share) {
        return Vectors.combine(new double[] {1 - share, share}, new double[][] {from, to});
    }

    private double stepInside(double[] weights, int asset) {
        return weights[asset] + STEP > hull.upper()[asset] && weights[asset] - STEP >= hull.lower()[asset]
                ? -STEP
                : STEP;
    }

    private static double[] moved(double[] weights, int asset, double step) {
        double[] moved = weights.clone();
        moved[asset] += step;
        return moved;
    }
}
