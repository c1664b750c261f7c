package org.kellylab.internal.harness;

import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.JOBS;
import static org.kellylab.internal.table.Columns.MAX_MS;
import static org.kellylab.internal.table.Columns.MEDIAN_MS;
import static org.kellylab.internal.table.Columns.P90_MS;
import static org.kellylab.internal.table.Columns.P99_MS;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.TABLE;
import static org.kellylab.internal.table.Columns.TOTAL_S;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.store.StoredOutcomes;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/** Writes a journal's rows as tables, in the plan's order, with the failures and the run times beside them. */
final class Tabulator implements Closeable {

    private final StoredOutcomes results;
    private final Map<String, List<String>> columns;
    private final Map<String, TableWriter> writers = new LinkedHashMap<>();

    private Tabulator(StoredOutcomes results) {
        this.results = results;
        columns = new TreeMap<>(results.plan().tables());
        List<String> labels = results.plan().groups().stream()
                .flatMap(group -> group.labels().keySet().stream())
                // The class follows from the problem, and would move the columns after it.
                .filter(label -> !label.equals(CLASS.name()))
                .distinct()
                .toList();
        columns.put(Tables.ERRORS.name(), around(labels, Tables.ERRORS));
        columns.put(Tables.TIMES.name(), around(labels, Tables.TIMES));
    }

    static void write(StoredOutcomes results, Path folder) throws IOException {
        try (Tabulator tabulator = new Tabulator(results)) {
            tabulator.writeTo(folder);
        }
    }

    static List<String> fileNames(Plan plan) {
        return Stream.concat(plan.tables().keySet().stream(), Stream.of(Tables.ERRORS.name(), Tables.TIMES.name()))
                .map(table -> table + ".csv")
                .toList();
    }

    /** About what an outcome adds to the tables, where {@link #add} gives each row its group's labels. */
    static int roughBytes(Outcome outcome, JobGroup group) {
        int labels = String.join(",", group.labels().values()).length();
        return outcome.rows().stream()
                .mapToInt(row -> labels + String.join(",", row.cells().values()).length())
                .sum();
    }

    private static List<String> around(List<String> labels, Schema schema) {
        return Stream.of(List.of(TABLE.name()), labels, schema.header())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private void writeTo(Path folder) throws IOException {
        for (Map.Entry<String, List<String>> table : columns.entrySet()) {
            if (!table.getKey().matches("[a-z0-9-]+")) {
                throw new BadInputException(folder + ": the stored plan names a table \"" + table.getKey() + "\"");
            }
            writers.put(table.getKey(), new TableWriter(folder.resolve(table.getKey() + ".csv"), table.getValue()));
        }
        Histogram times = new Histogram(2);
        for (int group = 0; group < results.plan().groups().size(); group++) {
            times.reset();
            writeGroup(group, times);
        }
        for (TableWriter writer : writers.values()) {
            writer.commit();
        }
    }

    private void writeGroup(int index, Histogram times) {
        JobGroup group = results.plan().groups().get(index);
        double total = 0;
        for (int number = 1; number <= group.count(); number++) {
            Outcome outcome = results.outcome(index, number).orElse(null);
            if (outcome == null) {
                continue;
            }
            times.recordValue(outcome.nanos());
            total += outcome.nanos();
            for (Row row : outcome.rows()) {
                add(row, group, number);
            }
            if (outcome.error() != null) {
                Map<String, String> cells = new HashMap<>(outcome.place());
                cells.putAll(Tables.failure(group.table(), outcome.error()).cells());
                add(Row.stored(group.table(), cells), group, number);
                add(Tables.ERRORS.row().with(TABLE, group.table()).with(ERROR, outcome.error()), group, number);
            }
        }
        if (times.getTotalCount() > 0) {
            Row row = Tables.TIMES
                    .row()
                    .with(TABLE, group.table())
                    .with(JOBS, times.getTotalCount())
                    .with(TOTAL_S, total / 1e9, 4);
            Map.of(MEDIAN_MS, 50, P90_MS, 90, P99_MS, 99, MAX_MS, 100)
                    .forEach((column, at) -> row.with(column, times.getValueAtPercentile(at) / 1e6, 3));
            add(row, group, 0);
        }
    }

    private void add(Row row, JobGroup group, int number) {
        List<String> names = Objects.requireNonNull(columns.get(row.table()), row.table());
        List<String> cells = new ArrayList<>(names.size());
        for (String column : names) {
            String cell = row.cells().get(column);
            cells.add(
                    cell != null
                            ? cell
                            : column.equals(RUN.name())
                                    ? Integer.toString(number)
                                    : group.labels().getOrDefault(column, ""));
        }
        Objects.requireNonNull(writers.get(row.table())).add(cells);
    }

    @Override
    public void close() throws IOException {
        for (TableWriter writer : writers.values()) {
            writer.close();
        }
    }
}
