package org.kellylab.internal.solve.convex;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.kernel.Kernels;
import org.kellylab.internal.numeric.kernel.Simd;

/**
 * The dual simplex method (Lemke 1954) with a dense inverse of the basis. It maximises {@code slopes.w + weight v} over
 * a region, where v, the worst return, is at most the return in each of some scenarios. It goes on from its last
 * optimum when scenarios are added or bounds tightened, mostly in two or three pivots. The bound comes from the
 * multipliers alone, so rounding in the pivots can only weaken it.
 */
public final class DualSimplex {
    private static final double TOLERANCE = 1e-11;
    private static final double LEAST_PIVOT = 1e-9;

    /** Rows are numbered: the floors, the caps, the budget, a ceiling on v that gives a start, and the scenarios. */
    private final int size;

    private final int budget;
    private final int ceiling;
    private final double[][] scenarios;
    private final double[] slopes;
    private final double weight;
    private final double highest;

    /** The rows that meet at the vertex, their multipliers, and the move that raises each alone by 1. */
    private final int[] basis;

    private final double[] duals;
    private final Batch edges;

    // Working space, which copies share, so they must stay on one thread.
    private final KeptScenarios keptScenarios;
    private final double[] slacks;
    private final double[] rates;
    private final double[] edge;

    /** The weights, and then v. */
    private final double[] vertex;

    private BudgetSet region;
    private long operations;

    /** The returns are by scenario and then by asset. No portfolio of the region earns more than the highest. */
    public DualSimplex(double[][] scenarios, double[] slopes, double weight, double highest, BudgetSet region) {
        this.scenarios = scenarios;
        this.slopes = slopes;
        this.weight = weight;
        this.highest = highest;
        this.region = region;
        size = slopes.length;
        budget = 2 * size;
        ceiling = budget + 1;
        vertex = Arrays.copyOf(region.furthest(slopes), size + 1);
        vertex[size] = highest;
        basis = new int[size + 1];
        duals = new double[size + 1];
        edges = new Batch(size + 1, size + 1);
        keptScenarios = new KeptScenarios(scenarios, size);
        slacks = new double[budget];
        rates = new double[Batch.padded(size + 1)];
        edge = new double[size + 1];
        int[] order = Vectors.descending(slopes);
        int last = 0;
        while (last < size - 1 && vertex[order[last]] == region.upper()[order[last]]) {
            last++;
        }
        for (int rank = 0; rank < size; rank++) {
            int j = order[rank];
            int sign = rank <= last ? 1 : -1;
            basis[j] = rank == last ? budget : rank < last ? size + j : j;
            edges.set(j, order[last], -sign);
            edges.set(j, j, sign);
            // A nudge that differs by asset breaks the ties that would let pivots cycle.
            duals[j] = sign * (slopes[j] - slopes[order[last]]) + 1e-13 * highest * (1 + (double) rank / size);
        }
        basis[size] = ceiling;
        duals[size] = weight;
        edges.set(size, size, 1);
    }

    /** A copy that can take other scenarios and bounds than the original. */
    public DualSimplex(DualSimplex other) {
        size = other.size;
        budget = other.budget;
        ceiling = other.ceiling;
        scenarios = other.scenarios;
        slopes = other.slopes;
        weight = other.weight;
        highest = other.highest;
        region = other.region;
        basis = other.basis.clone();
        duals = other.duals.clone();
        vertex = other.vertex.clone();
        edges = new Batch(size + 1, size + 1);
        edges.copyFrom(other.edges, size + 1);
        keptScenarios = other.keptScenarios;
        slacks = other.slacks;
        rates = other.rates;
        edge = other.edge;
        operations = (long) size * size;
    }

    /** Moves to a region inside the last. */
    public void restrict(BudgetSet tighter) {
        for (int slot = 0; slot <= size; slot++) {
            int row = basis[slot];
            if (row < budget) {
                double move = row < size
                        ? region.lower()[row] - tighter.lower()[row]
                        : tighter.upper()[row - size] - region.upper()[row - size];
                if (move != 0) {
                    Vectors.addScaled(vertex, move, edge(slot));
                }
            }
        }
        region = tighter;
    }

    /**
     * Pivots until the bound is optimal or falls to the cutoff, and returns the proven bound.
     *
     * @param kept the scenarios that limit v, in its first {@code count} entries; they include all those of earlier
     * calls
     */
    public double solve(int[] kept, int count, double cutoff) {
        keptScenarios.keep(kept, count);
        for (int pivots = 0; pivots < 20 * (size + 1); pivots++) {
            operations += (long) (size + 1) * (2 * size + count);
            Simd.expect((long) (size + 1) * (2 * size + count));
            if (Vectors.dot(slopes, vertex) + weight * worstReturn() <= cutoff) {
                double bound = bound();
                if (bound <= cutoff) {
                    return bound;
                }
            }
            int entering = mostViolated(kept, count);
            if (entering < 0 || !pivot(entering)) {
                break;
            }
        }
        return bound();
    }

    /** The vertex's weights, with rounding errors taken off those at a bound or at 0. */
    public double[] weights() {
        double[] weights = new double[size];
        for (int j = 0; j < size; j++) {
            weights[j] = Math.abs(vertex[j]) < TOLERANCE ? 0 : vertex[j];
            weights[j] = Vectors.clamp(weights[j], region.lower()[j], region.upper()[j]);
        }
        return weights;
    }

    public double worstReturn() {
        return vertex[size];
    }

    /** The arithmetic done since this was last asked. */
    public long takeOperations() {
        long done = operations;
        operations = 0;
        return done;
    }

    /** The row to enter, or -1. Scenarios count a hundredfold, since returns are that much smaller than weights. */
    private int mostViolated(int[] kept, int count) {
        double[] lower = region.lower();
        double[] upper = region.upper();
        for (int j = 0; j < size; j++) {
            slacks[j] = vertex[j] - lower[j];
            slacks[size + j] = upper[j] - vertex[j];
        }
        int bound = Elementwise.active().lowest(slacks, budget, -TOLERANCE);
        double[] margins = keptScenarios.returnsOf(vertex);
        double worstReturn = worstReturn();
        for (int k = 0; k < count; k++) {
            margins[k] = (margins[k] - worstReturn) * 100;
        }
        int lowest = Elementwise.active().lowest(margins, count, bound < 0 ? -TOLERANCE : slacks[bound]);
        return lowest < 0 ? bound : ceiling + 1 + kept[lowest];
    }

    private double excess(int row) {
        if (row < budget) {
            return row < size ? region.lower()[row] - vertex[row] : vertex[row - size] - region.upper()[row - size];
        }
        return worstReturn() - Vectors.dot(scenarios[row - ceiling - 1], vertex, size);
    }

    /** How fast each edge raises a row. */
    private void findRates(int row) {
        if (row < budget) {
            edges.readCoordinate(row < size ? row : row - size, size + 1, rates, 0);
            for (int slot = 0; row < size && slot <= size; slot++) {
                rates[slot] = -rates[slot];
            }
            return;
        }
        Kernels.active().dots(scenarios[row - ceiling - 1], size, edges, size + 1, rates);
        for (int slot = 0; slot <= size; slot++) {
            rates[slot] = edges.get(slot, size) - rates[slot];
        }
    }

    /** The move that raises one row of the basis by 1. The array is valid until the next call. */
    private double[] edge(int slot) {
        edges.read(slot, edge);
        return edge;
    }

    /** The ratio test: a broken row enters the basis in place of the first whose multiplier would fall to 0. */
    private boolean pivot(int row) {
        findRates(row);
        int leaving = -1;
        double step = Double.POSITIVE_INFINITY;
        for (int slot = 0; slot <= size; slot++) {
            if (duals[slot] < step * rates[slot] && rates[slot] > LEAST_PIVOT && basis[slot] != budget) {
                step = Math.max(0, duals[slot]) / rates[slot];
                leaving = slot;
            }
        }
        if (leaving < 0) {
            return false;
        }
        double[] entering = Vectors.scaled(1 / rates[leaving], edge(leaving));
        Vectors.addScaled(vertex, -excess(row), entering);
        Kernels.active().subtractMultiples(entering, rates, edges, size + 1);
        Vectors.addScaled(duals, -step, rates);
        edges.write(leaving, entering);
        duals[leaving] = step;
        basis[leaving] = row;
        return true;
    }

    /** v is at most any mixture of the scenarios and the ceiling, which leaves a linear function on the region. */
    private double bound() {
        double total = 0;
        for (int slot = 0; slot <= size; slot++) {
            total += basis[slot] >= ceiling ? Math.max(0, duals[slot]) : 0;
        }
        double[] mixed = slopes.clone();
        double bound = 0;
        int free = 0;
        for (int slot = 0; slot <= size; slot++) {
            double share = weight * Math.max(0, duals[slot]) / total;
            if (basis[slot] > ceiling) {
                Vectors.addScaled(mixed, share, scenarios[basis[slot] - ceiling - 1]);
            }
            bound += basis[slot] == ceiling ? share * highest : 0;
            free = basis[slot] == budget ? slot : free;
        }
        double price = Vectors.dot(mixed, edge(free));
        bound += price;
        for (int j = 0; j < size; j++) {
            bound += (mixed[j] - price) * (mixed[j] > price ? region.upper()[j] : region.lower()[j]);
        }
        return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    }
}
