package org.kellylab.internal.evolution.baseline;

import java.util.List;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;

/** The baseline that learns nothing: it evaluates random starts. */
public final class RandomSearch {
    public static final List<Option<?>> PARAMETERS =
            List.of(Parameters.whole("population", 32, 1, Parameters.MAX_POPULATION, "trials a generation"));

    private RandomSearch() {}

    public static void search(Settings values, Run run) {
        int size = values.whole("population");
        Batch points = new Batch(run.landscape().dimension(), size);
        double[] costs = new double[Batch.padded(size)];
        while (!run.finished()) {
            run.landscape().sample(points, size, run.draws());
            run.evaluate(points, size, costs);
        }
    }
}
