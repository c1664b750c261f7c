package org.kellylab.internal.analysis;

import java.io.IOException;
import java.nio.file.Path;
import org.kellylab.internal.experiment.Results;

/** Writes the derived tables of any kind of experiment, finished or not. */
public final class Analysis {
    private Analysis() {}

    public static void write(Results results, Path folder) throws IOException {
        if (results.plan().tables().containsKey("runs")) {
            SuiteAnalysis.write(results, folder);
        }
        if (results.plan().tables().containsKey("windows")) {
            BacktestAnalysis.write(results, folder);
        }
        if (results.plan().tables().containsKey("cost")) {
            CostGrowth.write(folder);
        }
    }
}
