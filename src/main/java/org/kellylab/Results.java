package org.kellylab;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STOP;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.kellylab.internal.compare.Comparison;
import org.kellylab.internal.harness.ResultFolder;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.report.page.Report;
import org.kellylab.internal.run.Runner;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** What a result folder holds. Tables are read from their files when they are asked for. */
public final class Results {
    private final Path folder;
    private final Manifest.Tally tally;
    private final List<String> warnings;

    /** A row of any table. The manual lists the columns. */
    public static final class TableRow {
        private final Row row;

        private TableRow(Row row) {
            this.row = row;
        }

        /**
         * {@return a cell as it is written}
         *
         * @param column its name
         */
        public String text(String column) {
            return Optional.ofNullable(row.cells().get(column))
                    .orElseThrow(
                            () -> Names.unknown("column", column, row.cells().keySet()));
        }

        /**
         * {@return a cell as a number, or NaN if it is empty}
         *
         * @param column its name
         */
        public double number(String column) {
            text(column);
            return row.number(new Column.Real(column));
        }

        /**
         * {@return a cell that holds a list, such as weights}
         *
         * @param column its name
         */
        public double[] numbers(String column) {
            text(column);
            return row.numbers(new Column.Reals(column));
        }

        @Override
        public String toString() {
            return new TreeMap<>(row.cells()).toString();
        }
    }

    /** One solver on one problem: a row of {@code summary.csv}. */
    public interface Summary {
        /** {@return the problem's label} */
        String problem();

        /** {@return the model's name} */
        String model();

        /** {@return P} */
        double riskParameter();

        /** {@return the solver's label} */
        String solver();

        /** {@return the runs so far, failed ones included} */
        int runs();

        /** {@return the runs that failed} */
        int failed();

        /** {@return the share of runs that reached the target} */
        double successRate();

        /** {@return all evaluations over the successes; infinite without any} */
        double expectedRunningTime();

        /** {@return the median of the last gaps} */
        double medianGap();

        /** {@return the mean area over the convergence curve, where a failed run has 0; NaN if some run has none} */
        default double aocc() {
            return Double.NaN;
        }
    }

    /** One run: a row of {@code runs.csv}. The figures of a failed run are NaN. */
    public interface Run {
        /** {@return the problem's label} */
        String problem();

        /** {@return the model's name} */
        String model();

        /** {@return P} */
        double riskParameter();

        /** {@return the solver's label} */
        String solver();

        /** {@return the run's number, from 1} */
        int number();

        /** {@return the evaluations spent; 0 for a failed run} */
        long evaluations();

        /** {@return the best objective found} */
        double objective();

        /** {@return its gap} */
        double gap();

        /** {@return why the run ended, such as {@code target} or {@code failed}} */
        String stop();

        /** {@return the cause of a failure, or empty} */
        String error();

        /** {@return the area over the convergence curve; NaN for {@code exact}, and for a release before 1.4} */
        default double aocc() {
            return Double.NaN;
        }
    }

    // Behind interfaces, so that a later release can add a figure without changing a public constructor.
    private record SummaryRow(
            String problem,
            String model,
            double riskParameter,
            String solver,
            int runs,
            int failed,
            double successRate,
            double expectedRunningTime,
            double medianGap,
            double aocc)
            implements Summary {}

    private record RunRow(
            String problem,
            String model,
            double riskParameter,
            String solver,
            int number,
            long evaluations,
            double objective,
            double gap,
            String stop,
            String error,
            double aocc)
            implements Run {}

    Results(Path folder, Manifest manifest, List<String> warnings) {
        this.folder = folder;
        tally = manifest.tally();
        this.warnings = List.copyOf(warnings);
    }

    /**
     * {@return the results that a command or a program left in a folder}
     *
     * @param folder of any release
     */
    public static Results read(Path folder) {
        try {
            Manifest manifest = new ResultFolder(folder).manifest();
            return new Results(
                    folder,
                    manifest,
                    manifest.settings().getOrDefault("warnings", "").lines().toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * {@return the suites of several folders as one, as {@code kelly compare} writes it}
     *
     * @param folders two or more, which are only read
     * @param out for the comparison's tables and report
     */
    public static Results compare(List<Path> folders, Path out) {
        return compared(folders, out, Optional.empty());
    }

    /**
     * {@return the same, with every solver tested against one, as {@code kelly compare --control} does it}
     *
     * @param folders two or more, which are only read
     * @param out for the comparison's tables and report
     * @param control a solver's label in the comparison
     */
    public static Results compare(List<Path> folders, Path out, String control) {
        return compared(folders, out, Optional.of(control));
    }

    private static Results compared(List<Path> folders, Path out, Optional<String> control) {
        try {
            new Comparison(folders, control).into(new Runner(out, Monitor.SILENT));
            return read(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * {@return whether every job has run}
     */
    public boolean isFinished() {
        return tally.missing() == 0;
    }

    /**
     * {@return how many jobs failed; the table {@code errors} has each cause}
     */
    public int failedJobs() {
        return tally.failed();
    }

    /**
     * {@return what {@code kelly run} would have said on standard error}
     */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * {@return the report's page}
     */
    public Path report() {
        return folder.resolve(Report.PAGE);
    }

    /**
     * {@return each solver on each problem of a suite}
     */
    public List<Summary> summaries() {
        return rows(Tables.SUMMARY.name())
                .<Summary>map(row -> new SummaryRow(
                        row.text(PROBLEM),
                        row.text(MODEL),
                        row.number(P),
                        row.text(SOLVER),
                        (int) row.number(RUNS),
                        (int) row.number(FAILED),
                        row.number(SUCCESS_RATE),
                        row.number(ERT),
                        row.number(MEDIAN_GAP),
                        row.number(AOCC)))
                .toList();
    }

    /**
     * {@return each run of a suite}
     */
    public List<Run> runs() {
        return rows(Tables.RUNS.name())
                .<Run>map(row -> new RunRow(
                        row.text(PROBLEM),
                        row.text(MODEL),
                        row.number(P),
                        row.text(SOLVER),
                        (int) row.number(RUN),
                        (long) row.number(EVALUATIONS),
                        row.number(OBJECTIVE),
                        row.number(GAP),
                        row.text(STOP),
                        row.text(ERROR),
                        row.number(AOCC)))
                .toList();
    }

    /**
     * {@return the rows of any table}
     *
     * @param name such as {@code ranks}, without {@code .csv}
     */
    public List<TableRow> table(String name) {
        return rows(name).map(TableRow::new).toList();
    }

    private Stream<Row> rows(String table) {
        Path file = folder.resolve(table + ".csv");
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(folder + " has no table named \"" + table + "\"");
        }
        try {
            return Table.read(file).eachRow().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
