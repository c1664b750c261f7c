package org.kellylab.internal.experiment;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.TableWriter;

/** Writes a journal's rows as tables, in the plan's order, with the failures and the run times beside them. */
final class Tabulator implements Closeable {
    private static final String ERRORS = "errors";
    private static final String TIMES = "times";

    private final Results results;
    private final Map<String, List<String>> columns;
    private final Map<String, TableWriter> writers = new LinkedHashMap<>();

    private Tabulator(Results results) {
        this.results = results;
        columns = new TreeMap<>(results.plan().tables());
        List<String> labels = results.plan().groups().stream()
                .flatMap(group -> group.labels().keySet().stream())
                .distinct()
                .toList();
        columns.put(ERRORS, around(labels, "run", "error"));
        columns.put(TIMES, around(labels, "jobs", "total_s", "median_ms", "p90_ms", "p99_ms", "max_ms"));
    }

    static void write(Results results, Path folder) throws IOException {
        try (Tabulator tabulator = new Tabulator(results)) {
            tabulator.writeTo(folder);
        }
    }

    static List<String> fileNames(Plan plan) {
        return Stream.concat(plan.tables().keySet().stream(), Stream.of(ERRORS, TIMES))
                .map(table -> table + ".csv")
                .toList();
    }

    private static List<String> around(List<String> labels, String... figures) {
        return Stream.of(List.of("table"), labels, List.of(figures))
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
                add(Row.of(group.table()).with("stop", "failed").with("error", outcome.error()), group, number);
                add(Row.of(ERRORS).with("table", group.table()).with("error", outcome.error()), group, number);
            }
        }
        if (times.getTotalCount() > 0) {
            Row row = Row.of(TIMES)
                    .with("table", group.table())
                    .with("jobs", times.getTotalCount())
                    .with("total_s", Numbers.rounded(total / 1e9, 4));
            Map.of("median_ms", 50, "p90_ms", 90, "p99_ms", 99, "max_ms", 100)
                    .forEach(
                            (column, at) -> row.with(column, Numbers.rounded(times.getValueAtPercentile(at) / 1e6, 3)));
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
                            : column.equals("run")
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
