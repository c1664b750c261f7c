package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.FORM;
import static org.kellylab.internal.kind.cost.CostTables.MEDIAN_NS;
import static org.kellylab.internal.kind.cost.CostTables.POINTS;
import static org.kellylab.internal.kind.cost.CostTables.RATE;
import static org.kellylab.internal.kind.cost.CostTables.VARIABLE;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.BASIS;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.TableWriter;

/** Fits how each method's measured cost grows: as a power of the size or the history's length, or exponentially. */
public final class CostGrowth {
    /** Below this many assets fixed costs hide the growth, so smaller sizes are left out where there are enough. */
    private static final int LEAST_ASSETS = 10;

    private CostGrowth() {}

    public static void write(Path folder) throws IOException {
        Table measured =
                Table.read(CostTables.COST.in(folder)).where(BASIS, "measured").where(MEDIAN_NS, time -> time > 0);
        try (TableWriter table = new TableWriter(folder, CostTables.COST_GROWTH)) {
            measured.groups(MODEL, METHOD).forEach((key, rows) -> {
                Map<String, String> labels = Map.of(MODEL.name(), key.get(0), METHOD.name(), key.get(1));
                if (key.get(1).equals("tensor")) {
                    // Fixed costs hide the growth of small grids, so only the two largest count.
                    double most = rows.whereLargest(ASSETS).number(ASSETS);
                    Table largest = rows.where(ASSETS, assets -> assets < most)
                            .whereLargest(ASSETS)
                            .plus(rows.whereLargest(ASSETS));
                    double rate = StrictMath.exp(slope(largest.numbers(ASSETS), logs(largest, MEDIAN_NS)));
                    add(table, labels, "assets", "rate^N", rate);
                    return;
                }
                Table longest = key.get(1).equals("direct") ? rows : rows.whereLargest(POINTS);
                Table large = longest.where(ASSETS, assets -> assets >= LEAST_ASSETS);
                Table fitted = large.rows().size() > 1 ? large : longest;
                add(table, labels, "assets", "N^rate", slope(logs(fitted, ASSETS), logs(fitted, MEDIAN_NS)));
                Table widest = rows.whereLargest(ASSETS);
                add(table, labels, "points", "T^rate", slope(logs(widest, POINTS), logs(widest, MEDIAN_NS)));
            });
            table.commit();
        }
    }

    private static void add(TableWriter table, Map<String, String> labels, String variable, String form, double rate) {
        if (Double.isFinite(rate)) {
            table.add(CostTables.COST_GROWTH
                    .row(labels)
                    .with(VARIABLE, variable)
                    .with(FORM, form)
                    .with(RATE, rate, 3));
        }
    }

    private static double[] logs(Table table, Column.Numeric column) {
        return Arrays.stream(table.numbers(column)).map(StrictMath::log).toArray();
    }

    /** By least squares; NaN for a single point. */
    private static double slope(double[] x, double[] y) {
        double mean = Vectors.sum(x) / x.length;
        if (Arrays.stream(x).allMatch(value -> value == x[0])) {
            return Double.NaN;
        }
        double[] centred = Arrays.stream(x).map(value -> value - mean).toArray();
        return Vectors.dot(centred, y) / Vectors.dot(centred, centred);
    }
}
