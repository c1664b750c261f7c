package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.WEIGHT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** What a strategy held from trade to trade, as stacked areas with shorts and debt below zero. */
final class HoldingsChart {
    static final String REST = "all other assets";

    private static final int MOST_ASSETS = 9;

    /** Where there are more trades than this, a step shows the mean of several. */
    private static final int MOST_STEPS = 240;

    private HoldingsChart() {}

    /** The assets that get a colour: those that were held most, the largest first. */
    static List<String> named(Table weights) {
        Map<String, Double> sizes = new LinkedHashMap<>();
        List<String> assets = weights.texts(ASSET);
        double[] held = weights.numbers(WEIGHT);
        for (int i = 0; i < held.length; i++) {
            sizes.merge(assets.get(i), Math.abs(held[i]), Double::sum);
        }
        return sizes.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MOST_ASSETS)
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * A window that has no weights could not be solved, and shows those before it.
     *
     * @param edges when each window starts, and when the last one ends
     */
    static List<Series> areas(Table weights, List<String> named, double[] edges) {
        int windows = edges.length - 1;
        Map<List<String>, Table> trades = weights.groups(RUN);
        int steps = Math.min(windows, MOST_STEPS);
        // By side, long or short; then by asset, with the rest last; then by step.
        double[][][] held = new double[2][named.size() + 1][steps];
        double[] time = new double[2 * steps];
        Table trade = weights.first(0);
        for (int step = 0; step < steps; step++) {
            int from = (int) ((long) step * windows / steps);
            int to = (int) ((step + 1L) * windows / steps);
            time[2 * step] = edges[from];
            time[2 * step + 1] = edges[to];
            for (int window = from; window < to; window++) {
                trade = trades.getOrDefault(List.of(Integer.toString(window + 1)), trade);
                for (Row row : trade.eachRow()) {
                    int asset = named.indexOf(row.text(ASSET));
                    held[row.number(WEIGHT) < 0 ? 1 : 0][asset < 0 ? named.size() : asset][step] +=
                            row.number(WEIGHT) / (to - from);
                }
            }
        }
        List<Series> areas = new ArrayList<>();
        for (double[][] side : held) {
            double[] base = new double[time.length];
            for (int asset = 0; asset < side.length; asset++) {
                double[] top = base.clone();
                for (int i = 0; i < top.length; i++) {
                    top[i] += side[asset][i / 2];
                }
                if (!Arrays.equals(base, top)) {
                    areas.add(Series.area(asset < named.size() ? named.get(asset) : REST, time, base, top));
                }
                base = top;
            }
        }
        return areas;
    }
}
