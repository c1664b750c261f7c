package org.kellylab.internal.compare;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_AT_GAPS;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GAPS;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.NEW_RECORD;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STOP;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.store.RowSpool;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.TableReader;
import org.kellylab.internal.table.Tables;

/** A suite's outcomes, read back from the tables of a folder that has no journal. Their times are unknown, and 0. */
final class TableOutcomes implements Outcomes, Closeable {
    private static final Set<Column> LATER_COLUMNS = Set.of(CLASS, NEW_RECORD, AOCC);

    /** The tables with a row for each run. The last is optional, and a failed run is only in the first. */
    private static final List<Schema> OF_RUNS =
            List.of(Tables.RUNS, Tables.TRACES, Tables.RUN_WEIGHTS, Tables.FIRST_GENERATION);

    private static final int LAST = OF_RUNS.size() - 1;

    private final Path folder;
    private final Plan plan;
    private final RowSpool spool = new RowSpool();
    private final Map<List<String>, Integer> groupsByName = new HashMap<>();

    /** By group, the place of each of its rows in the spool, or 0. A run's rows stand together. */
    private final long[][] places;

    TableOutcomes(Path folder, Plan plan) throws IOException {
        this.folder = folder;
        this.plan = plan;
        places = new long[plan.groups().size()][0];
        try {
            read();
        } catch (IOException | RuntimeException e) {
            spool.close();
            throw e;
        }
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public Optional<Outcome> outcome(int group, int number) {
        boolean isRun = plan.groups().get(group).table().equals(Tables.RUNS.name());
        int from = isRun ? (number - 1) * OF_RUNS.size() : 0;
        List<Row> rows = Arrays.stream(places[group], from, isRun ? from + OF_RUNS.size() : places[group].length)
                .filter(place -> place != 0)
                .mapToObj(spool::at)
                .toList();
        if (!rows.isEmpty() && hasFailed(rows.get(0))) {
            return Optional.of(new Outcome(List.of(), rows.get(0).text(ERROR), 0));
        }
        if (isRun && rows.size() > LAST) {
            rows.get(OF_RUNS.indexOf(Tables.TRACES))
                    .withUnlisted(Columns.EARLY_GAINS, rows.get(LAST).numbers(Columns.EARLY_GAINS));
        }
        return Optional.of(new Outcome(isRun ? rows.subList(0, LAST) : rows, null, 0));
    }

    @Override
    public int missing() {
        return 0;
    }

    @Override
    public void close() throws IOException {
        spool.close();
    }

    private void read() throws IOException {
        for (int group = 0; group < places.length; group++) {
            JobGroup jobs = plan.groups().get(group);
            groupsByName.put(name(jobs.table(), Row.stored("", jobs.labels())), group);
            if (jobs.table().equals(Tables.RUNS.name())) {
                places[group] = new long[jobs.count() * OF_RUNS.size()];
            }
        }
        for (Schema table : List.of(Tables.ASSETS, Tables.PROBLEMS)) {
            TableReader.forEach(folder, table, LATER_COLUMNS, row -> {
                int group = groupOf(table, row);
                places[group] = LongStream.concat(Arrays.stream(places[group]), LongStream.of(store(row, group)))
                        .toArray();
            });
        }
        for (Schema table : Files.exists(Tables.FIRST_GENERATION.in(folder)) ? OF_RUNS : OF_RUNS.subList(0, LAST)) {
            TableReader.forEach(folder, table, LATER_COLUMNS, row -> addToRun(row, OF_RUNS.indexOf(table)));
        }
        groupsOf(Tables.PROBLEMS).forEach(this::checkProblem);
        groupsOf(Tables.RUNS).forEach(this::checkRuns);
    }

    private void addToRun(Row row, int part) {
        int group = groupOf(Tables.RUNS, row);
        int count = plan.groups().get(group).count();
        double run = row.number(RUN);
        if (!(run >= 1 && run <= count)) {
            throw new BadInputException("found run \"" + row.text(RUN) + "\"; expected one from 1 to " + count);
        }
        int at = ((int) run - 1) * OF_RUNS.size() + part;
        if (places[group][at] != 0) {
            throw new BadInputException("found run " + row.text(RUN) + " again; expected each run once");
        }
        if (!isWhole(row)) {
            throw new BadInputException("some of the run's figures are missing");
        }
        places[group][at] = store(row, group);
    }

    private static boolean isWhole(Row row) {
        if (row.table().equals(Tables.TRACES.name())) {
            return row.numbers(GAPS).length > 0 && row.numbers(GAPS).length == row.numbers(EVALUATIONS_AT_GAPS).length;
        }
        return !row.table().equals(Tables.RUNS.name())
                || hasFailed(row)
                || Stream.of(EVALUATIONS, OBJECTIVE, GAP)
                        .noneMatch(column -> row.text(column).isEmpty());
    }

    private static boolean hasFailed(Row row) {
        return row.text(STOP).equals(Tables.FAILED_JOB) || !row.text(ERROR).isEmpty();
    }

    private void checkProblem(int group) {
        if (places[group].length != 1) {
            throw new BadInputException(Tables.PROBLEMS.in(folder) + " has " + places[group].length + " rows for "
                    + InputFolder.title(plan.groups().get(group)) + "; expected one");
        }
    }

    private void checkRuns(int group) {
        JobGroup runs = plan.groups().get(group);
        for (int at = 0; at < places[group].length; at++) {
            int part = at % OF_RUNS.size();
            if (places[group][at] == 0
                    && part < LAST
                    && (part == 0 || !hasFailed(spool.at(places[group][at - part])))) {
                throw new BadInputException(OF_RUNS.get(part).in(folder) + " lacks run " + (at / OF_RUNS.size() + 1)
                        + " of " + runs.label(SOLVER) + " on " + InputFolder.title(runs)
                        + "; expected every run, since any that is left out would bend the statistics");
            }
        }
    }

    /** Spools a row without its labels, which a comparison may change. */
    private long store(Row row, int group) {
        row.cells().keySet().removeAll(plan.groups().get(group).labels().keySet());
        row.cells().remove(RUN.name());
        return spool.add(row);
    }

    private int groupOf(Schema table, Row row) {
        List<String> name = name(table.name(), row);
        Integer group = groupsByName.get(name);
        if (group == null) {
            throw new BadInputException("the suite has no job for \""
                    + String.join(" ", name.subList(1, name.size())).strip()
                    + "\"; expected the tables of one suite, as kellylab wrote them");
        }
        return group;
    }

    private static List<String> name(String table, Row row) {
        return List.of(table, row.text(PROBLEM), row.text(MODEL), row.text(P), row.text(SOLVER));
    }
}
