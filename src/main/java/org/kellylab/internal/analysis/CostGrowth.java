package org.kellylab.internal.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;

/** Fits how each method's measured cost grows: as a power of the size or the history's length, or exponentially. */
final class CostGrowth {
    /** Below this many assets fixed costs hide the growth, so smaller sizes are left out where there are enough. */
    private static final int LEAST_ASSETS = 10;

    private CostGrowth() {}

    static void write(Path folder) throws IOException {
        Table measured = Table.read(folder.resolve("cost.csv"))
                .where("basis", "measured")
                .where("median_ns", time -> time > 0);
        try (Sheet sheet = new Sheet(folder, "growth", "model,method,variable,form,rate")) {
            measured.groups("model", "method").forEach((key, rows) -> {
                Map<String, String> labels = Map.of("model", key.get(0), "method", key.get(1));
                if (key.get(1).equals("tensor")) {
                    double rate = StrictMath.exp(slope(rows.numbers("assets"), logs(rows, "median_ns")));
                    add(sheet, labels, "assets", "rate^N", rate);
                    return;
                }
                Table longest = key.get(1).equals("direct") ? rows : rows.whereLargest("points");
                Table large = longest.where("assets", assets -> assets >= LEAST_ASSETS);
                Table fitted = large.rows().size() > 1 ? large : longest;
                add(sheet, labels, "assets", "N^rate", slope(logs(fitted, "assets"), logs(fitted, "median_ns")));
                Table widest = rows.whereLargest("assets");
                add(sheet, labels, "points", "T^rate", slope(logs(widest, "points"), logs(widest, "median_ns")));
            });
            sheet.commit();
        }
    }

    private static void add(Sheet sheet, Map<String, String> labels, String variable, String form, double rate) {
        if (Double.isFinite(rate)) {
            sheet.add(Sheet.row(labels)
                    .with("variable", variable)
                    .with("form", form)
                    .with("rate", Numbers.rounded(rate, 3)));
        }
    }

    private static double[] logs(Table table, String column) {
        return Arrays.stream(table.numbers(column)).map(StrictMath::log).toArray();
    }

    /** By least squares; NaN for a single point. */
    private static double slope(double[] x, double[] y) {
        double mean = Vectors.sum(x) / x.length;
        double[] centred = Arrays.stream(x).map(value -> value - mean).toArray();
        return Vectors.dot(centred, y) / Vectors.dot(centred, centred);
    }
}
