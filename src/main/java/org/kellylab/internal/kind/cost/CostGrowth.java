package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.FORM;
import static org.kellylab.internal.kind.cost.CostTables.MEDIAN_NS;
import static org.kellylab.internal.kind.cost.CostTables.NOTE;
import static org.kellylab.internal.kind.cost.CostTables.POINTS;
import static org.kellylab.internal.kind.cost.CostTables.RATE;
import static org.kellylab.internal.kind.cost.CostTables.VARIABLE;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.TableWriter;

/** Fits how each method's measured cost grows: as a power of the size or the history's length, or exponentially. */
final class CostGrowth {
    /** Below this many assets fixed costs hide the growth. */
    private static final int LEAST_ASSETS = 10;

    /** A shorter measurement may end before Java has compiled what it times. */
    static final double LEAST_SECONDS = 0.01;

    /** No time is taken to be surer than this, as a logarithm, however well a line fits. */
    private static final double LEAST_NOISE = 0.1;

    private static final double MOST_STANDARD_ERROR = 0.2;

    /** Every method reads every asset, so a lower exponent shows only fixed costs or noise. */
    private static final double LEAST_POWER_OF_ASSETS = 0.5;

    /** A slope by least squares, with its standard error. */
    private record Fit(double slope, double error) {}

    private CostGrowth() {}

    /** The seconds are those of each measurement, or NaN if an earlier release did not note them. */
    static void write(Path folder, double seconds) throws IOException {
        Table measured =
                Table.read(CostTables.COST.in(folder)).where(BASIS, "measured").where(MEDIAN_NS, time -> time > 0);
        try (TableWriter table = new TableWriter(folder, CostTables.COST_GROWTH)) {
            for (Table rows : measured.groups(MODEL, METHOD).values()) {
                for (Row row : rates(rows)) {
                    table.add(seconds < LEAST_SECONDS ? unfitted(row, "the measurements are too short") : row);
                }
            }
            table.commit();
        }
    }

    private static List<Row> rates(Table rows) {
        List<Row> rates = new ArrayList<>();
        if (rows.text(METHOD).equals("tensor")) {
            // Fixed costs hide the growth of small grids, so only the two largest count.
            double most = rows.whereLargest(ASSETS).number(ASSETS);
            Table largest = rows.where(ASSETS, assets -> assets < most)
                    .whereLargest(ASSETS)
                    .plus(rows.whereLargest(ASSETS));
            fit(largest.numbers(ASSETS), largest)
                    .ifPresent(fit -> rates.add(judged(
                            row(rows, "assets", "rate^N", StrictMath.exp(fit.slope())), fit, LEAST_POWER_OF_ASSETS)));
            return rates;
        }
        Table longest = rows.text(METHOD).equals("direct") ? rows : rows.whereLargest(POINTS);
        Table large = longest.where(ASSETS, assets -> assets >= LEAST_ASSETS);
        if (large.rows().size() > 1) {
            fit(logs(large, ASSETS), large)
                    .ifPresent(fit ->
                            rates.add(judged(row(rows, "assets", "N^rate", fit.slope()), fit, LEAST_POWER_OF_ASSETS)));
        } else if (longest.rows().size() > 1) {
            rates.add(unfitted(row(rows, "assets", "N^rate", 0), "it needs two sizes of " + LEAST_ASSETS + " or more"));
        }
        Table widest = rows.whereLargest(ASSETS);
        fit(logs(widest, POINTS), widest)
                .ifPresent(fit -> rates.add(judged(row(rows, "points", "T^rate", fit.slope()), fit, -2 * fit.error())));
        return rates;
    }

    private static Row row(Table rows, String variable, String form, double rate) {
        return CostTables.COST_GROWTH
                .row(rows.eachRow().get(0).cells())
                .with(VARIABLE, variable)
                .with(FORM, form)
                .with(RATE, rate, 3);
    }

    private static Row judged(Row row, Fit fit, double leastSlope) {
        boolean sound = fit.error() <= MOST_STANDARD_ERROR && fit.slope() >= leastSlope;
        return sound ? row : unfitted(row, "the times are too noisy");
    }

    private static Row unfitted(Row row, String reason) {
        return row.with(RATE, Double.NaN).with(NOTE, reason);
    }

    private static double[] logs(Table table, Column.Numeric column) {
        return Arrays.stream(table.numbers(column)).map(StrictMath::log).toArray();
    }

    /** Of the times' logarithms; empty for a single point. */
    private static Optional<Fit> fit(double[] x, Table rows) {
        if (Arrays.stream(x).distinct().count() < 2) {
            return Optional.empty();
        }
        double[] across = centred(x);
        double[] residuals = centred(logs(rows, MEDIAN_NS));
        double spread = Vectors.dot(across, across);
        double slope = Vectors.dot(across, residuals) / spread;
        Vectors.addScaled(residuals, -slope, across);
        double noise = Math.sqrt(Vectors.dot(residuals, residuals) / Math.max(1, x.length - 2));
        return Optional.of(new Fit(slope, Math.max(LEAST_NOISE, noise) / Math.sqrt(spread)));
    }

    private static double[] centred(double[] values) {
        double mean = Vectors.mean(values);
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }
}
