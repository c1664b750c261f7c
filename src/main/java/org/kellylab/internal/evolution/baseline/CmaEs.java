package org.kellylab.internal.evolution.baseline;

import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StartStatistics;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/**
 * CMA-ES, restarted with a growing population as in IPOP-CMA-ES (Auger and Hansen 2005).
 *
 * <p>A sample is evaluated where the constraint handling puts it, but the distribution learns from the sample as drawn,
 * since its formulas assume normal steps. A penalty on the squared length of the repair keeps the mean near the
 * feasible set. As in Hansen et al. (2009), it is scaled by the spread of the costs over that of the samples.
 */
public final class CmaEs {
    /** Past this, one decomposition takes many seconds. */
    private static final int MAX_DIMENSION = 1000;

    public static final List<Option<?>> PARAMETERS = List.of(
            Parameters.whole("population", Double.NaN, 4, Parameters.MAX_POPULATION, "samples: 4 + 3 ln N at first"),
            Parameters.real("sigma", 1, 0.001, 10, "first step size, over the spread of random starts"),
            Parameters.real("growth", 2, 1, 10, "factor on the population at each restart"),
            Parameters.whole("active", 1, 0, 1, "1 if the worst samples shrink the covariance, else 0"),
            Parameters.real("penalty", 1, 0, 100, "weight of the squared length of a repair"));

    /** Costs that differ by this share of their size count as the same. */
    private static final double ROUNDING = 1e-13;

    /** Generations for which the leaders' median may fail to improve, beyond one window. */
    private static final int PATIENCE = 120;

    private final Run run;
    private final int size;
    private final double penalty;
    private final CmaDistribution distribution;
    private final Batch drawn;
    private final Batch repaired;
    private final double[] costs;
    private final double[] point;

    private CmaEs(int size, double sigma, Settings values, Run run) {
        this.run = run;
        this.size = size;
        penalty = values.number("penalty");
        point = StartStatistics.one(run);
        distribution = new CmaDistribution(point, sigma, size, values.whole("active") == 1);
        drawn = new Batch(point.length, size);
        repaired = new Batch(point.length, size);
        costs = new double[Batch.padded(size)];
    }

    public static void search(Settings values, Run run) {
        int dimension = run.landscape().dimension();
        if (dimension > MAX_DIMENSION) {
            throw new BadInputException("cma-es takes at most " + MAX_DIMENSION + " assets, not " + dimension);
        }
        double sigma = values.number("sigma") * StartStatistics.spread(run);
        double size = values.numberOr("population", 4 + Math.floor(3 * StrictMath.log(dimension)));
        while (!run.finished()) {
            new CmaEs((int) size, sigma, values, run).converge();
            size = Math.min(size * values.number("growth"), Parameters.MAX_POPULATION);
        }
    }

    /** Until the leaders' costs are flat or stagnant, or the distribution has collapsed or exploded. */
    private void converge() {
        // The start is feasible, which under tight limits no sample may be.
        repaired.write(0, point);
        run.evaluate(repaired, 1, costs);
        double firstVariance = distribution.variance();
        int window = 10 + (30 * point.length + size - 1) / size;
        double[] leaders = new double[window];
        double bestMedian = Double.POSITIVE_INFINITY;
        int idleWindows = 0;
        for (long generation = 1; !run.finished(); generation++) {
            leaders[(int) (generation % window)] = step();
            double change = distribution.variance() / firstVariance;
            if (distribution.isDegenerate() || !(change > 1e-24 && change < 1e12)) {
                return;
            }
            if (generation % window == 0) {
                Arrays.sort(leaders);
                double median = leaders[window / 2];
                idleWindows = median < bestMedian ? 0 : idleWindows + 1;
                bestMedian = Math.min(bestMedian, median);
                if (idleWindows * window > PATIENCE + window
                        || !(leaders[window - 1] - leaders[0] > ROUNDING * Math.abs(leaders[0]))) {
                    return;
                }
            }
        }
    }

    /** One generation. Returns its lowest cost. */
    private double step() {
        for (int i = 0; i < size; i++) {
            distribution.sample(i, run.draws(), point);
            drawn.write(i, point);
        }
        repaired.copyFrom(drawn, size);
        run.landscape().repair(repaired, drawn, size, run.draws());
        run.evaluate(repaired, size, costs);
        for (int i = 0; i < size; i++) {
            costs[i] = Double.isNaN(costs[i]) ? Double.POSITIVE_INFINITY : costs[i];
        }
        double[] sorted = Arrays.copyOf(costs, size);
        Arrays.sort(sorted);
        double weight = penalty * costSpread(sorted) / distribution.variance();
        double[] merits = new double[size];
        Arrays.setAll(merits, i -> -(costs[i] + weight * squaredRepair(i)));
        distribution.adapt(Vectors.descending(merits));
        return sorted[0];
    }

    /** Twice the interquartile range of the feasible costs. */
    private double costSpread(double[] sorted) {
        int sound = 0;
        while (sound < size && sorted[sound] < Landscape.INFEASIBLE) {
            sound++;
        }
        return sound == 0 ? 0 : 2 * (sorted[3 * sound / 4] - sorted[sound / 4]);
    }

    private double squaredRepair(int sample) {
        double sum = 0;
        for (int j = 0; j < point.length; j++) {
            double move = repaired.get(sample, j) - drawn.get(sample, j);
            sum += move * move;
        }
        return sum;
    }
}
