package org.kellylab.internal.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.kind.cost.CostTables;
import org.kellylab.internal.support.BadInputException;

class FailedCostTest {
    @Test
    void theCauseStaysOutOfTheNumericErrorColumn(@TempDir Path folder) throws IOException {
        JobSetBuilder jobs = new JobSetBuilder("cost", "cost");
        jobs.tables(CostTables.COST);
        jobs.job(List.of(), CostTables.COST, Map.of("method", "sobol", "basis", "measured"), () -> {
            throw new BadInputException("too large");
        });
        new ResultFolder(folder).run(jobs.build(""), Shard.WHOLE, 1, Monitor.SILENT, (results, manifest, drafts) -> {});
        assertThat(Csv.read(folder.resolve("cost.csv"))
                        .select("method", "error", "basis")
                        .rows())
                .containsExactly(List.of("sobol", "", "failed"));
        assertThat(Csv.read(folder.resolve("errors.csv")).texts("error")).containsExactly("too large");
    }
}
