package org.kellylab.internal.solve.heuristic;

import java.util.Arrays;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Refinement;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.portfolio.constraint.Box;

/** Gives any differential evolution the polish of {@link TransferSearch}, from a trial chosen by the same rule. */
public final class LocalSearch implements Refinement {
    public static final Option<Double> PARAMETER = Parameters.whole(
            "local_search", 0, 0, 1000, "generations from one of transfer's local searches to the next; 0 for none");

    private final int period;
    private final Run run;
    private final QuasiNewton search;
    private final TriedHoldings tried;
    private final double[] point;
    private double lowestEnd = Double.POSITIVE_INFINITY;
    private long generations;

    private LocalSearch(int period, Box box, Run run) {
        this.period = period;
        this.run = run;
        search = new QuasiNewton(box, run);
        tried = new TriedHoldings(box);
        point = new double[box.size()];
    }

    public static Refinement every(int period, Box box, Run run) {
        return period == 0 ? Refinement.NONE : new LocalSearch(period, box, run);
    }

    @Override
    public void improve(Batch points, int count, double[] costs) {
        if (generations++ % period != 0 || run.finished()) {
            return;
        }
        int chosen = tried.bestUntried(points, count, Arrays.copyOf(costs, count), lowestEnd, point);
        if (chosen >= 0) {
            costs[chosen] = search.from(point, costs[chosen], lowestEnd);
            points.write(chosen, point);
            lowestEnd = Math.min(lowestEnd, costs[chosen]);
        }
    }
}
