package org.kellylab.internal.evolution;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Range;
import org.kellylab.strategy.Search;
import org.kellylab.strategy.SolverProvider;

/** A run as a researcher's own solver sees it. */
public final class PluginSearch implements Search {
    /** Unwinds a solver whose run is over. It is no exception, so that a solver's own handlers let it pass. */
    public static final class Stopped extends Error {
        private static final long serialVersionUID = 1L;

        Stopped() {
            super("the run is over", null, false, false);
        }
    }

    private final Run run;
    private final BudgetSet bounds;
    private final double[] floors;
    private final int maxHoldings;
    private Batch batch;
    private double[] costs = new double[0];

    /** The bounds hold for every point, and the floors for the coordinates that are not 0. */
    public PluginSearch(Run run, BudgetSet bounds, double[] floors, int maxHoldings) {
        this.floors = floors;
        this.maxHoldings = maxHoldings;
        this.run = run;
        this.bounds = bounds;
        batch = new Batch(bounds.size(), 0);
    }

    public void runBy(SolverProvider solver, Settings values) {
        try {
            solver.solve(this, values.numbers());
        } catch (Stopped asItShould) {
            // The run has its best point.
        }
    }

    @Override
    public int dimension() {
        return bounds.size();
    }

    @Override
    public double[] lowerBounds() {
        return bounds.lower().clone();
    }

    @Override
    public double[] upperBounds() {
        return bounds.upper().clone();
    }

    @Override
    public int maxHoldings() {
        return maxHoldings;
    }

    @Override
    public double[] floors() {
        return floors.clone();
    }

    @Override
    public void record(String series, double value) {
        run.record(series, value);
    }

    @Override
    public long budget() {
        return run.budget();
    }

    @Override
    public long evaluations() {
        return run.evaluations();
    }

    @Override
    public double[][] sample(int count) {
        makeRoom(count);
        run.landscape().sample(batch, count, run.draws());
        double[][] points = new double[count][dimension()];
        for (int i = 0; i < count; i++) {
            batch.read(i, points[i]);
        }
        return points;
    }

    @Override
    public double[] evaluate(double[][] points) {
        makeRoom(points.length);
        for (int i = 0; i < points.length; i++) {
            boolean finite = points[i].length == dimension();
            for (double coordinate : points[i]) {
                finite &= Double.isFinite(coordinate);
            }
            if (!finite) {
                throw new BadInputException(
                        "the solver's point " + (i + 1) + " is not " + dimension() + " finite numbers");
            }
            batch.write(i, points[i]);
        }
        run.landscape().repair(batch, batch, points.length, run.draws());
        run.evaluate(batch, points.length, costs);
        if (run.finished()) {
            throw new Stopped();
        }
        for (int i = 0; i < points.length; i++) {
            batch.read(i, points[i]);
        }
        return Arrays.copyOf(costs, points.length);
    }

    @Override
    public long nextLong() {
        return run.draws().stream().nextLong();
    }

    @Override
    public int nextIndex(int bound) {
        return run.draws().stream().nextInt(bound);
    }

    @Override
    public double nextUniform() {
        return run.draws().uniform();
    }

    @Override
    public double nextNormal() {
        return run.draws().normal();
    }

    private void makeRoom(int count) {
        Range.whole(1, Parameters.MAX_POPULATION).checked("the solver's number of points", count);
        if (costs.length < count) {
            batch = new Batch(dimension(), count);
            costs = new double[Batch.padded(count)];
        }
    }
}
