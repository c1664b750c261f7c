package org.kellylab.internal.kind.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.PortfolioLandscape;
import org.kellylab.model.Model;

/** Random portfolios on which evaluations are timed, and a few of them on which errors are measured. */
final class Probes {
    private static final int BATCH = 48;
    private static final int CHECKED = 8;

    private final Batch points;
    private final List<double[]> checked = new ArrayList<>();
    private final double[] values = new double[BATCH];

    Probes(Moments moments, long seed) {
        int size = moments.size();
        points = new Batch(size, BATCH);
        Box free = Box.uniform(moments.names(), 0, 1, Box.NO_LIMIT);
        new PortfolioLandscape(Problem.of(Market.lognormal(moments), Model.MEAN_VARIANCE, 0, free), Handling.PROJECTION)
                .sample(points, BATCH, new Draws(RandomStreams.of(seed, "portfolios " + size, 0)));
        for (int i = 0; i < CHECKED; i++) {
            checked.add(new double[size]);
            points.read(i, checked.get(i));
        }
    }

    List<double[]> checked() {
        return checked;
    }

    /** For each portfolio, in a batch of so many. */
    Stopwatch.Timing time(Stopwatch stopwatch, BatchFunction function, int count) {
        return stopwatch.time(count, () -> function.evaluate(points, count, values));
    }

    /** In a batch as large as a population. */
    Stopwatch.Timing time(Stopwatch stopwatch, BatchFunction function) {
        return time(stopwatch, function, BATCH);
    }

    /** At each portfolio that is checked. */
    double[] values(ToDoubleFunction<double[]> function) {
        return checked.stream().mapToDouble(function).toArray();
    }

    /** The root mean square distance from the true values at the checked portfolios. */
    double error(BatchFunction function, double[] truth) {
        function.evaluate(points, CHECKED, values);
        double[] errors = Arrays.copyOf(values, CHECKED);
        Vectors.addScaled(errors, -1, truth);
        return rootMeanSquare(errors);
    }

    static double rootMeanSquare(double[] values) {
        return Math.sqrt(Vectors.dot(values, values) / values.length);
    }
}
