package org.kellylab.internal.solve.convex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Vectors;

/**
 * A program in the variables that the {@link InteriorPoint} method works on: one step along each of the
 * {@link Segments}, which makes every piecewise linear function linear. Interest and fees, the charges, are one more
 * variable, which a row keeps at or above what is owed.
 *
 * <p>The method's array of slacks begins with each variable's distance from its lower end, and then from its upper end.
 */
final class StandardForm {
    /** The coordinates that can move. */
    final int[] among;

    /** The variables of coordinate {@code among[a]} are those from {@code first[a]} up to {@code first[a + 1]}. */
    final int[] first;

    final int count;
    final double[] lengths;
    final double[] costs;

    /** The slopes of the budget, the linear constraints, the charges' row, and the curved constraints' tangents. */
    final double[][] rows;

    private final ConvexProgram program;
    private final Segments segments;
    private final boolean[] rises;

    /** Each linear row's value at the origin, less its limit. */
    private final double[] atOrigin;

    StandardForm(ConvexProgram program, Segments segments) {
        this.program = program;
        this.segments = segments;
        int assets = program.assets();
        int real = segments.count();
        double mostCharges = IntStream.range(0, real)
                .mapToDouble(s -> Math.abs(segments.slopes[1][s]) * segments.length(s))
                .reduce(0, Double::sum);
        boolean charged = mostCharges > 0;
        among = IntStream.range(0, charged ? assets + 1 : assets)
                .filter(j -> j == assets || segments.first[j] < segments.first[j + 1])
                .toArray();
        count = charged ? real + 1 : real;
        first = IntStream.concat(Arrays.stream(among).map(j -> segments.first[j]), IntStream.of(count))
                .toArray();
        lengths = IntStream.range(0, count)
                .mapToDouble(s -> s < real ? segments.length(s) : 2 * mostCharges)
                .toArray();
        rises = new boolean[count];
        for (int a = 0; a < among.length; a++) {
            for (int s = first[a]; s < first[a + 1]; s++) {
                rises[s] = s == real || segments.rises(among[a], s);
            }
        }
        costs = Arrays.copyOf(Vectors.scaled(1 / program.unit(), segments.slopes[0]), count);
        int linear = program.linear().size();
        atOrigin = new double[linear + (charged ? 2 : 1)];
        rows = new double[atOrigin.length + program.slacks().size()][count];
        Arrays.fill(rows[0], 0, real, 1);
        atOrigin[0] = Vectors.sum(segments.origin) - 1;
        for (int r = 0; r < linear; r++) {
            rows[1 + r] = Arrays.copyOf(segments.slopes[2 + r], count);
            atOrigin[1 + r] = segments.atOrigin[2 + r] - program.linear().get(r).most();
        }
        if (charged) {
            rows[1 + linear] = Arrays.copyOf(Vectors.scaled(1 / program.unit(), segments.slopes[1]), count);
            rows[1 + linear][real] = -1 / program.unit();
        }
    }

    int firstCurvedRow() {
        return atOrigin.length;
    }

    /** Sets the variables' slacks for a point that is a share of the way from some weights to the interior. */
    void start(double[] near, double share, double[] slacks) {
        for (int a = 0; a < among.length; a++) {
            for (int s = first[a]; s < first[a + 1]; s++) {
                double along;
                if (s < segments.count()) {
                    double given = Vectors.clamp(
                            rises[s] ? near[among[a]] - segments.from[s] : segments.to[s] - near[among[a]],
                            0,
                            lengths[s]);
                    along = (1 - share) * given + share * Math.min(lengths[s] / 2, 1.0 / count);
                } else {
                    along = (1 + share) * Vectors.dot(segments.slopes[1], steps(slacks), segments.count());
                    along = Math.min(along, 0.9 * lengths[s]);
                }
                slacks[rises[s] ? s : count + s] = along;
                slacks[rises[s] ? count + s : s] = lengths[s] - along;
            }
        }
    }

    /** Each variable's value: the step from the origin, which is negative along a segment below the origin. */
    double[] steps(double[] slacks) {
        double[] steps = new double[count];
        for (int s = 0; s < count; s++) {
            steps[s] = rises[s] ? slacks[s] : -slacks[count + s];
        }
        return steps;
    }

    /** The weights, and then the charges if there can be any. */
    double[] point(double[] slacks) {
        double[] point = program.terms().point(segments.origin).clone();
        double[] steps = steps(slacks);
        for (int a = 0; a < among.length; a++) {
            for (int s = first[a]; s < first[a + 1]; s++) {
                point[among[a]] += steps[s];
            }
            if (among[a] < program.assets()) {
                point[among[a]] =
                        Vectors.clamp(point[among[a]], segments.from[first[a]], segments.to[first[a + 1] - 1]);
            }
        }
        return point;
    }

    /** By how much each row passes its limit. The tangent is at the same point. */
    /** By how much each row passes its limit. */
    double[] rowValues(double[] slacks, Tangent tangent) {
        double[] steps = steps(slacks);
        double[] values = new double[rows.length];
        Arrays.setAll(
                values,
                r -> r < atOrigin.length
                        ? atOrigin[r] + Vectors.dot(rows[r], steps)
                        : -tangent.slacks().get(r - atOrigin.length).value());
        return values;
    }
}
