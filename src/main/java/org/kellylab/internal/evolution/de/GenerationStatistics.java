package org.kellylab.internal.evolution.de;

import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;

/** Measures those generations of a differential evolution that the run's {@link Dynamics} ask for. */
public final class GenerationStatistics {
    /** A repair that moves no coordinate further than this only corrects rounding. */
    private static final double ROUNDING = 1e-12;

    /** Reads a member's coordinates. */
    @FunctionalInterface
    public interface Members {
        void read(int member, double[] into);
    }

    private final Run run;
    private Batch unrepaired = new Batch(0, 0);
    private int trials;
    private int winners;
    private int repaired;
    private double scales;
    private double rates;

    public GenerationStatistics(Run run) {
        this.run = run;
    }

    /** Whether the next generation, of so many trials, is to be measured. */
    public boolean areDue(int size) {
        return run.dynamics().isDue(run.evaluations() + size);
    }

    public void beforeRepair(Batch points, int count) {
        if (unrepaired.values().length < points.values().length) {
            unrepaired = new Batch(points.dimension(), points.values().length / points.dimension());
        }
        unrepaired.copyFrom(points, count);
    }

    /** A trial that the budget left unevaluated costs NaN, and does not count. */
    public void addTrial(Batch points, int trial, double cost, double parentCost, double scale, double rate) {
        if (Double.isNaN(cost)) {
            return;
        }
        int j = 0;
        while (j < points.dimension() && Math.abs(points.get(trial, j) - unrepaired.get(trial, j)) <= ROUNDING) {
            j++;
        }
        trials++;
        repaired += j < points.dimension() ? 1 : 0;
        winners += cost < parentCost ? 1 : 0;
        scales += scale;
        rates += rate;
    }

    /** Ends the generation, whose parents are the given members. */
    public void record(int size, Members members) {
        run.record(Dynamics.POPULATION, size);
        run.record("diversity", diversity(size, members));
        run.record("success", (double) winners / trials);
        run.record("repaired", (double) repaired / trials);
        run.record("f", scales / trials);
        run.record("cr", rates / trials);
        trials = 0;
        winners = 0;
        repaired = 0;
        scales = 0;
        rates = 0;
    }

    /** The mean Euclidean distance from the centroid. */
    private double diversity(int size, Members members) {
        double[] point = new double[run.landscape().dimension()];
        double[] centroid = new double[point.length];
        for (int i = 0; i < size; i++) {
            members.read(i, point);
            for (int j = 0; j < point.length; j++) {
                centroid[j] += point[j];
            }
        }
        for (int j = 0; j < point.length; j++) {
            centroid[j] /= size;
        }
        double distances = 0;
        for (int i = 0; i < size; i++) {
            members.read(i, point);
            double squares = 0;
            for (int j = 0; j < point.length; j++) {
                squares += (point[j] - centroid[j]) * (point[j] - centroid[j]);
            }
            distances += Math.sqrt(squares);
        }
        return distances / size;
    }
}
