package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.JOBS;
import static org.kellylab.internal.table.Columns.KEY;
import static org.kellylab.internal.table.Columns.MAX_HOLDINGS;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STRATEGY;
import static org.kellylab.internal.table.Columns.TABLE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.TableReader;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/** A suite's plan as a table, so that its keys still say what each problem and solver is once the journal is gone. */
public final class JobsTable {
    private static final List<Column> PROBLEM_LABELS = List.of(PROBLEM, MODEL, P, ASSETS, MAX_HOLDINGS, CLASS);

    private JobsTable() {}

    static void write(Plan plan, Path folder) throws IOException {
        try (TableWriter table = new TableWriter(folder, Tables.GROUPS)) {
            for (JobGroup group : plan.groups()) {
                table.add(Tables.GROUPS
                        .row(group.labels())
                        .with(TABLE, group.table())
                        .with(JOBS, group.count())
                        .with(KEY, group.key()));
            }
            table.commit();
        }
    }

    public static List<JobGroup> read(Path folder) throws IOException {
        List<JobGroup> groups = new ArrayList<>();
        TableReader.forEach(folder, Tables.GROUPS, Set.of(), row -> {
            if (!row.text(KEY).matches("[0-9a-f]{32}")
                    || !(row.number(JOBS) >= 1 && row.number(JOBS) <= Plan.MAX_JOBS)) {
                throw new BadInputException("expected a count of jobs and a key of 32 hexadecimal digits");
            }
            if (row.text(TABLE).equals(Tables.RUNS.name()) && !(row.number(ASSETS) >= 1)) {
                throw new BadInputException("expected the number of assets");
            }
            Map<String, String> labels = new LinkedHashMap<>();
            labelsOf(row.text(TABLE)).forEach(column -> labels.put(column.name(), row.text(column)));
            groups.add(new JobGroup(row.text(KEY), (int) row.number(JOBS), row.text(TABLE), labels, false));
        });
        return groups;
    }

    private static List<Column> labelsOf(String table) {
        if (table.equals(Tables.RUNS.name())) {
            return Stream.concat(PROBLEM_LABELS.stream(), Stream.of(SOLVER, STRATEGY))
                    .toList();
        }
        return table.equals(Tables.PROBLEMS.name()) ? PROBLEM_LABELS : List.of(PROBLEM);
    }
}
