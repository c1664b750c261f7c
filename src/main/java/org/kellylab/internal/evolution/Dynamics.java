package org.kellylab.internal.evolution;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kellylab.internal.support.BadInputException;

/** Named series of what a run did, each kept at the same few points of the budget. Recording changes no result. */
public final class Dynamics {
    public static final Dynamics OFF = new Dynamics(new long[0]);

    /** The series that a run's trace supplies. */
    public static final String GAP = "gap";

    /** The series that every differential evolution records first. */
    public static final String POPULATION = "population";

    private static final int DECADES = 3;
    private static final int POINTS_A_DECADE = 12;
    private static final double[] SHARES = IntStream.rangeClosed(-DECADES * POINTS_A_DECADE, 0)
            .mapToDouble(step -> StrictMath.pow(10, (double) step / POINTS_A_DECADE))
            .toArray();
    private static final int MOST_SERIES = 20;
    private static final Pattern NAME = Pattern.compile("[\\w-]{1,40}");

    private final long[] points;
    private final Map<String, DoubleArrayList> series = new LinkedHashMap<>();

    /** The first point that has no population yet. */
    private long due;

    private Dynamics(long[] points) {
        this.points = points;
        due = points.length == 0 ? Long.MAX_VALUE : points[0];
    }

    public static Dynamics over(long budget) {
        return new Dynamics(points(budget));
    }

    /**
     * The evaluations at which values are kept: from a thousandth of the budget to all of it, on a logarithmic scale.
     */
    public static long[] points(long budget) {
        long[] points = new long[SHARES.length];
        int count = 0;
        for (double share : SHARES) {
            points[count] = Math.max(1, Math.round(budget * share));
            count += count == 0 || points[count] > points[count - 1] ? 1 : 0;
        }
        return Arrays.copyOf(points, count);
    }

    /** Whether a generation that ends at so many evaluations has to be measured. */
    public boolean isDue(long evaluations) {
        return evaluations >= due;
    }

    /** A point takes the first value that is recorded at it or after it. */
    public void record(String name, long evaluations, double value) {
        if (points.length == 0) {
            return;
        }
        DoubleArrayList values = series.get(name);
        if (values == null) {
            if (series.size() == MOST_SERIES || !NAME.matcher(name).matches()) {
                throw new BadInputException("cannot record the series \"" + name + "\"; expected at most " + MOST_SERIES
                        + " series, each named by up to 40 letters, digits, - and _");
            }
            values = new DoubleArrayList(points.length);
            series.put(name, values);
        }
        while (values.size() < points.length && points[values.size()] <= evaluations) {
            values.add(value);
        }
        if (name.equals(POPULATION)) {
            due = values.size() < points.length ? points[values.size()] : Long.MAX_VALUE;
        }
    }

    /** Each series, with a value for each point until the run ended. */
    public void forEach(BiConsumer<String, double[]> action) {
        series.forEach((name, values) -> action.accept(name, values.toDoubleArray()));
    }
}
