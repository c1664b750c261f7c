package org.kellylab.internal.solve.heuristic;

import java.util.List;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.constraint.Box;

/**
 * The strategy tailored to portfolios: a memetic differential evolution. Each generation breeds trials from the current
 * portfolio, by differences between earlier ones and by swapping, adding and dropping holdings. The best trial with
 * untried holdings then starts a {@link QuasiNewton} search, and replaces the current portfolio if it ends higher.
 * After enough failures the search restarts at random. Without a holdings limit the first such search does the work.
 */
public final class TransferSearch {
    public static final List<Option<?>> PARAMETERS = List.of(
            Parameters.whole("population", 32, 1, Parameters.MAX_POPULATION, "trials a generation"),
            Parameters.real("f", 0.7, 0, 2, "scale factor of the differential trials"),
            Parameters.whole("patience", 30, 1, 1e9, "generations without a gain before a restart"));

    private static final int ANCESTORS = 16;

    private final Box box;
    private final Run run;
    private final Draws draws;
    private final int size;
    private final double scale;
    private final int patience;
    private final QuasiNewton localSearch;
    private final Batch trials;
    private final double[] costs;

    /** A ring of the local optima of earlier searches. */
    private final double[][] ancestors = new double[ANCESTORS][];

    private final TriedHoldings tried;
    private final double[] current;
    private final double[] trial;
    private final HoldingsMoves moves;
    private double currentCost;
    private long searches;
    private int failures;

    public TransferSearch(Box box, Settings values, Run run) {
        this.box = box;
        this.run = run;
        draws = run.draws();
        size = values.whole("population");
        scale = values.number("f");
        patience = values.whole("patience");
        int dimension = run.landscape().dimension();
        localSearch = new QuasiNewton(box, run);
        tried = new TriedHoldings(box);
        trials = new Batch(dimension, size);
        costs = new double[Batch.padded(size)];

        current = new double[dimension];
        trial = new double[dimension];
        moves = new HoldingsMoves(box, draws);
        failures = patience;
    }

    public void search() {
        while (!run.finished()) {
            step();
        }
    }

    /** One generation or one restart, with its local search. Once the ring is full, it allocates nothing. */
    void step() {
        boolean restart = failures >= patience;
        int count = restart ? 1 : size;
        if (restart) {
            tried.forget();
            currentCost = Double.POSITIVE_INFINITY;
            run.landscape().sample(trials, count, draws);
        } else {
            breed();
        }
        run.evaluate(trials, count, costs);
        int chosen = tried.bestUntried(trials, count, costs, currentCost, trial);
        failures++;
        if (chosen < 0) {
            return;
        }
        double cost = localSearch.from(trial, costs[chosen], currentCost);
        int slot = (int) (searches % ANCESTORS);
        if (searches++ < ANCESTORS) {
            ancestors[slot] = new double[trial.length];
        }
        System.arraycopy(trial, 0, ancestors[slot], 0, trial.length);
        if (cost < currentCost) {
            failures = restart || currentCost - cost > 1e-12 * Math.abs(cost) ? 0 : failures;
            currentCost = cost;
            System.arraycopy(trial, 0, current, 0, current.length);
        }
    }

    private void breed() {
        moves.from(current);
        for (int i = 0; i < size; i++) {
            System.arraycopy(current, 0, trial, 0, trial.length);
            if (box.limited() && draws.index(8) > 0) {
                moves.apply(trial);
            } else {
                addDifference();
            }
            trials.write(i, trial);
        }
        run.landscape().repair(trials, trials, size, draws);
    }

    private void addDifference() {
        int known = (int) Math.min(searches, ANCESTORS);
        double[] a = ancestors[draws.index(known)];
        double[] b = ancestors[draws.index(known)];
        for (int j = 0; j < trial.length; j++) {
            trial[j] += scale * (a[j] - b[j]);
        }
    }
}
