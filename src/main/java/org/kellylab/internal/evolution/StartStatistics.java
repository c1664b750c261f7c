package org.kellylab.internal.evolution;

import org.kellylab.internal.numeric.Batch;

/** What a search can learn from a landscape's random starts, at no evaluation. */
public final class StartStatistics {
    private static final int SAMPLE = 64;

    /** For a landscape of one point, so that lengths can still be divided by. */
    private static final double LEAST_SPREAD = 1e-9;

    private StartStatistics() {}

    /**
     * The standard deviation of a start's coordinates, as a root mean square. It is the unit of length where authors
     * use the width of a box, which says little about a simplex. On a box it is 0.29 of the width.
     */
    public static double spread(Run run) {
        int dimension = run.landscape().dimension();
        Batch points = new Batch(dimension, SAMPLE);
        run.landscape().sample(points, SAMPLE, run.draws());
        double squares = 0;
        for (int i = 1; i < SAMPLE; i++) {
            for (int j = 0; j < dimension; j++) {
                double difference = points.get(i, j) - points.get(i - 1, j);
                squares += difference * difference;
            }
        }
        return Math.max(LEAST_SPREAD, Math.sqrt(squares / (2.0 * (SAMPLE - 1) * dimension)));
    }

    public static double[] one(Run run) {
        double[] start = new double[run.landscape().dimension()];
        Batch points = new Batch(start.length, 1);
        run.landscape().sample(points, 1, run.draws());
        points.read(0, start);
        return start;
    }
}
