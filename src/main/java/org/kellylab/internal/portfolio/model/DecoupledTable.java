package org.kellylab.internal.portfolio.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.kellylab.internal.market.Marginal;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Polynomial;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.numeric.kernel.Support;
import org.kellylab.internal.numeric.quadrature.Chebyshev;
import org.kellylab.internal.portfolio.constraint.Box;

/**
 * The decoupled return from a polynomial for each asset. What is tabulated is {@code phi(f) / f}, which tends to the
 * mean as f falls, so that a term is {@code F p(sqrt F)} and small weights keep their relative accuracy.
 */
final class DecoupledTable {
    private static final double TOLERANCE = 2e-13;

    final Polynomial[] polynomials;

    /** Assets that no single polynomial fits; theirs is zero, and they are added outside the kernel. */
    private final List<Piecewise> others = new ArrayList<>();

    private record Piecewise(int asset, DoubleUnaryOperator function) {}

    DecoupledTable(Market market, Box box, int size) {
        polynomials = new Polynomial[size];
        double[] reach = box.reach();
        for (int j = 0; j < polynomials.length; j++) {
            Marginal marginal = market.marginals().get(j);
            double mean = market.moments().mean()[j];
            double variance = market.moments().covariance()[j][j];
            DoubleUnaryOperator exact = f -> f == 0 ? mean : StrictMath.expm1(marginal.logGrowth(f)) / f;
            double from = Math.sqrt(box.hull().lower()[j]);
            double to = Math.sqrt(Math.min(box.hull().upper()[j], reach[j] + Box.PAPER_BUDGET_SLACK));
            double tolerance = TOLERANCE * Math.min(1, Math.abs(mean) + variance)
                    + 16 * Math.ulp(Math.abs(mean) + Math.sqrt(variance));
            Optional<Polynomial> whole = Chebyshev.fit(exact, from, to, tolerance);
            polynomials[j] = whole.orElse(Polynomial.ZERO);
            if (whole.isEmpty()) {
                others.add(new Piecewise(j, Chebyshev.piecewise(exact, from, to, tolerance)));
            }
        }
    }

    BatchFunction newBatchFunction() {
        Support support = new Support();
        return (points, count, values) -> evaluate(support, points, count, values);
    }

    private void evaluate(Support support, Batch points, int count, double[] values) {
        support.find(points, 0, count);
        Kernels.active().rootPolynomials(polynomials, support, points, count, values);
        for (int k = 0; k < others.size(); k++) {
            Piecewise other = others.get(k);
            for (int i = 0; i < count; i++) {
                double weight = points.get(i, other.asset());
                values[i] += weight * other.function().applyAsDouble(Math.sqrt(weight));
            }
        }
    }
}
