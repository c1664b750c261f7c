package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.Q25;
import static org.kellylab.internal.table.Columns.Q75;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SERIES;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/** The quartiles of each series that the runs recorded, over those that were still going. */
final class DynamicsTable {
    private static final int DIGITS = 4;

    private DynamicsTable() {}

    static List<Row> rows(RunSet runs, long[] points) {
        List<Row> rows = new ArrayList<>();
        Set<String> names = new LinkedHashSet<>();
        runs.curves().forEach(curve -> names.addAll(curve.series().keySet()));
        for (String name : names) {
            for (int at = 0; at < points.length; at++) {
                double[] values = valuesAt(runs, name, at);
                if (values.length > 0) {
                    Quantiles quantiles = new Quantiles(values);
                    rows.add(Tables.DYNAMICS
                            .row(runs.group().labels())
                            .with(EVALUATIONS, points[at])
                            .with(SERIES, name)
                            .with(Q25, quantiles.at(0.25), DIGITS)
                            .with(MEDIAN, quantiles.at(0.5), DIGITS)
                            .with(Q75, quantiles.at(0.75), DIGITS)
                            .with(RUNS, values.length));
                }
            }
        }
        return rows;
    }

    /** A failed run has an infinite gap, and no other series. */
    private static double[] valuesAt(RunSet runs, String name, int at) {
        return DoubleStream.concat(
                        runs.curves().stream()
                                .flatMap(curve ->
                                        Stream.ofNullable(curve.series().get(name)))
                                .filter(values -> at < values.length && !Double.isNaN(values[at]))
                                .mapToDouble(values -> values[at]),
                        DoubleStream.generate(() -> Double.POSITIVE_INFINITY)
                                .limit(name.equals(Dynamics.GAP) ? runs.failed() : 0))
                .toArray();
    }
}
