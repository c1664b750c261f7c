package org.kellylab.internal.numeric.quadrature;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.kellylab.internal.numeric.Vectors;

/** The Gauss rule for the expectation of a function of a standard normal variable. */
public record GaussHermite(double[] nodes, double[] weights) {
    /** The orders to try, in turn. Past the last, the weights underflow. */
    public static final List<Integer> ORDERS =
            List.of(1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32, 48, 64, 96, 128, 192, 256, 320);

    private static final Map<Integer, GaussHermite> RULES = new ConcurrentHashMap<>();

    public static GaussHermite of(int order) {
        return RULES.computeIfAbsent(order, GaussHermite::compute);
    }

    /** Nodes are the Jacobi matrix's eigenvalues (Golub and Welsch 1969), polished by a Newton step. */
    private static GaussHermite compute(int order) {
        double[] beside = IntStream.range(1, order).mapToDouble(Math::sqrt).toArray();
        double[] nodes = order == 1
                ? new double[1]
                : new EigenDecompositionSymmetric(new double[order], beside).getEigenvalues();
        double[] weights = new double[order];
        for (int i = 0; i < order; i++) {
            nodes[i] -= orthonormal(order, nodes[i]) / (Math.sqrt(order) * orthonormal(order - 1, nodes[i]));
            double below = orthonormal(order - 1, nodes[i]);
            weights[i] = 1 / (order * below * below);
        }
        double total = Vectors.sum(weights);
        Arrays.setAll(weights, i -> weights[i] / total);
        return new GaussHermite(nodes, weights);
    }

    private static double orthonormal(int degree, double x) {
        double previous = 0;
        double current = 1;
        for (int k = 0; k < degree; k++) {
            double next = (x * current - Math.sqrt(k) * previous) / Math.sqrt(k + 1);
            previous = current;
            current = next;
        }
        return current;
    }
}
