package org.kellylab.internal.evolution.baseline;

import java.util.List;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.evolution.ParameterValues;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;

/** The baseline that learns nothing: it evaluates random starts. */
public final class RandomSearch {
    public static final List<Parameter> PARAMETERS =
            List.of(Parameter.whole("population", 32, 1, Parameter.MAX_POPULATION, "trials a generation"));

    private RandomSearch() {}

    public static void search(ParameterValues values, Run run) {
        int size = values.whole("population");
        Batch points = new Batch(run.landscape().dimension(), size);
        double[] costs = new double[Batch.padded(size)];
        while (!run.finished()) {
            run.landscape().sample(points, size, run.draws());
            run.evaluate(points, size, costs);
        }
    }
}
