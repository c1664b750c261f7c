package org.kellylab.internal.kind.cost;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.quadrature.GaussHermite;

/** The coupled return by the product of one Gauss-Hermite rule along each principal axis: order^N points. */
final class TensorRule {
    private static final int CHUNK = 4096;

    private final Market market;
    private final GaussHermite rule;

    private record Chunk(double[][] returns, double[] weights) {
        double logGrowth(double[] portfolio) {
            double[] gains = Vectors.combine(portfolio, returns);
            double sum = 0;
            for (int k = 0; k < gains.length; k++) {
                sum += weights[k] * StrictMath.log1p(gains[k]);
            }
            return sum;
        }
    }

    TensorRule(Market market, int order) {
        this.market = market;
        rule = GaussHermite.of(order);
    }

    double points() {
        return StrictMath.pow(rule.nodes().length, market.size());
    }

    /** With every point made beforehand, as a solver would keep them. */
    ToDoubleFunction<double[]> stored() {
        List<Chunk> chunks = chunks().toList();
        return portfolio -> StrictMath.expm1(
                chunks.stream().mapToDouble(chunk -> chunk.logGrowth(portfolio)).sum());
    }

    /** In one pass and little memory. */
    double[] values(List<double[]> portfolios) {
        double[] sums = new double[portfolios.size()];
        chunks().forEach(chunk -> Arrays.setAll(sums, i -> sums[i] + chunk.logGrowth(portfolios.get(i))));
        return Arrays.stream(sums).map(StrictMath::expm1).toArray();
    }

    private Stream<Chunk> chunks() {
        int points = (int) points();
        return IntStream.iterate(0, first -> first < points, first -> first + CHUNK)
                .mapToObj(first -> chunk(first, Math.min(CHUNK, points - first)));
    }

    private Chunk chunk(int first, int count) {
        int order = rule.nodes().length;
        double[] weights = Vectors.filled(count, 1);
        int[] done = {0};
        double[][] returns = market.lognormal().returns(count, (normals, size) -> {
            for (int i = 0; i < size; i++, done[0]++) {
                int digits = first + done[0];
                for (int axis = 0; axis < market.size(); axis++, digits /= order) {
                    normals.set(i, axis, rule.nodes()[digits % order]);
                    weights[done[0]] *= rule.weights()[digits % order];
                }
            }
        });
        return new Chunk(returns, weights);
    }
}
