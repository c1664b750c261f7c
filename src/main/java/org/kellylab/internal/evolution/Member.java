package org.kellylab.internal.evolution;

import java.util.Comparator;
import org.kellylab.internal.numeric.Batch;

/** An evaluated point, which never changes and so can stand in several lists. */
public record Member(double[] point, double cost) {
    public static final Comparator<Member> BY_COST = (a, b) -> Double.compare(a.cost, b.cost);

    /** A copy of one point of a batch. NaN becomes an infinite cost, which any other beats. */
    public static Member of(Batch points, double[] costs, int index) {
        double[] point = new double[points.dimension()];
        points.read(index, point);
        return new Member(point, Double.isNaN(costs[index]) ? Double.POSITIVE_INFINITY : costs[index]);
    }
}
