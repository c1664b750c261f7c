package org.kellylab.internal.kind.estimation;

import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.RUN;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.TableWriter;

/** The tables of the estimation experiment. */
public final class EstimationTables {
    static final String SAMPLE_MEANS = "sample";
    static final String SHRUNK_MEANS = "shrunk";

    static final Column.Real SHARPE = new Column.Real("sharpe", "Sharpe ratio", Notation.EXACT);
    static final Column.Text MEANS = new Column.Text("means");
    static final Column.Whole HISTORIES = new Column.Whole("histories");
    static final Column.Real IDEAL = growth("ideal", "Ideal");
    static final Column.Real IN_SAMPLE = growth("in_sample", "Claimed in sample");
    static final Column.Real HELD_OUT = growth("held_out", "Held out");
    static final Column.Real FULL = growth("full_kelly", "Truly got by full Kelly");
    static final Column.Real HALF = growth("half_kelly", "By half Kelly");
    static final Column.Real AUTO = growth("auto", "By the fraction auto");
    static final Column.Real AUTO_FRACTION =
            new Column.Real("auto_fraction", "Its mean fraction", Notation.TWO_DECIMALS);
    static final Column.Real LEAD = growth("auto_lead", "Its lead over half Kelly");
    static final Column.Real LEAD_ERROR = growth("auto_lead_standard_error", "Standard error of that");

    /** What each history has, and the summary averages. */
    static final List<Column.Real> FIGURES = List.of(IDEAL, IN_SAMPLE, HELD_OUT, FULL, HALF, AUTO, AUTO_FRACTION);

    static final Schema EACH =
            Schema.of("histories", ASSETS, SHARPE, MEANS, RUN).and(FIGURES).and(ERROR);
    static final Schema SUMMARY = Schema.of("growth", ASSETS, SHARPE, MEANS, HISTORIES, FAILED)
            .and(FIGURES)
            .and(LEAD, LEAD_ERROR);

    private EstimationTables() {}

    private static Column.Real growth(String name, String heading) {
        return new Column.Real(name, heading, Notation.FOUR_DECIMALS);
    }

    /** Averages the histories of each market. */
    public static void summarise(Outcomes results, Path folder) throws IOException {
        List<Row> rows = new ArrayList<>();
        for (int group : results.groupsOf(EACH)) {
            JobGroup jobs = results.plan().groups().get(group);
            List<Outcome> finished = IntStream.rangeClosed(1, jobs.count())
                    .mapToObj(number -> results.outcome(group, number))
                    .flatMap(Optional::stream)
                    .toList();
            List<Row> solved =
                    finished.stream().flatMap(one -> one.row(EACH).stream()).toList();
            Row row = SUMMARY.row(jobs.labels())
                    .with(HISTORIES, solved.size())
                    .with(FAILED, finished.size() - solved.size());
            for (Column.Real figure : FIGURES) {
                row.with(
                        figure,
                        Vectors.mean(solved.stream()
                                .mapToDouble(one -> one.number(figure))
                                .toArray()),
                        6);
            }
            double[] leads = solved.stream()
                    .mapToDouble(one -> one.number(AUTO) - one.number(HALF))
                    .toArray();
            rows.add(row.with(LEAD, Vectors.mean(leads), 6)
                    .with(LEAD_ERROR, PerformanceMeasure.VOLATILITY.of(leads) / Math.sqrt(leads.length), 6));
        }
        TableWriter.write(folder, SUMMARY, rows);
    }
}
