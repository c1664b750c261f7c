package org.kellylab.internal.data.layouts;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Medians;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Heading;

/** Recognises the open, high, low and close of one asset by their numbers alone. */
final class OhlcBars {
    private static final int MOST_FIELDS = 12;
    private static final int LEAST_BARS = 10;
    private static final int LEAST_UNTITLED_BARS = 3;
    private static final int PRICES = 4;
    private static final double WIDEST_BAR = 1.5;

    /** A random walk's median range is a little over two of its median steps. */
    private static final double RANGE_IN_STEPS = 5;

    private OhlcBars() {}

    /** Names the fields, if the first four columns are bars. The open stands before the close in every order in use. */
    static List<Heading> fields(List<CellRow> body, int[] values) {
        int[] prices = IntStream.of(values).limit(PRICES).toArray();
        List<CellRow> bars = body.stream()
                .filter(row -> IntStream.of(prices).allMatch(column -> row.number(column) > 0))
                .toList();
        if (prices.length < PRICES
                || values.length > MOST_FIELDS
                || bars.size() < Math.max(LEAST_UNTITLED_BARS, body.size() / 2)) {
            return List.of();
        }
        int high = extreme(bars, prices, 1);
        int low = extreme(bars, prices, -1);
        int[] ends = IntStream.of(prices)
                .filter(column -> column != high && column != low)
                .toArray();
        if (ends.length != 2 || !areOneAsset(bars, ends[0], high, low, ends[1])) {
            return List.of();
        }
        Map<Integer, String> names = Map.of(ends[0], "Open", high, "High", low, "Low", ends[1], "Close");
        return IntStream.of(values)
                .mapToObj(column -> new Heading(column, "", names.getOrDefault(column, "")))
                .toList();
    }

    /** The column that is the largest, or with the sign -1 the smallest, in nearly every row; feeds have flaws. */
    private static int extreme(List<CellRow> bars, int[] prices, int sign) {
        return IntStream.of(prices)
                .filter(column -> bars.stream()
                                .filter(row -> IntStream.of(prices)
                                        .anyMatch(other -> sign * row.number(other) > sign * row.number(column)))
                                .count()
                        <= bars.size() / 50)
                .findFirst()
                .orElse(ColumnRoles.NONE);
    }

    /**
     * Four assets may keep their ranks too. But one asset opens where it closed, in either order of rows, or at least
     * both rises and falls, within a range that is a few of its moves wide.
     */
    private static boolean areOneAsset(List<CellRow> bars, int open, int high, int low, int close) {
        double body = Medians.lower(bars.stream().mapToDouble(row -> Math.abs(row.number(close) - row.number(open))));
        boolean chained = Math.min(usualGap(bars, close, open), usualGap(bars, open, close)) < body / 2;
        boolean bothWays = bars.stream().anyMatch(row -> row.number(close) > row.number(open))
                && bars.stream().anyMatch(row -> row.number(close) < row.number(open));
        double range = Medians.lower(bars.stream().mapToDouble(row -> row.number(high) - row.number(low)));
        return chained || (bothWays && range < RANGE_IN_STEPS * usualGap(bars, close, close));
    }

    /** The median distance from one column to another in the next row. */
    private static double usualGap(List<CellRow> bars, int from, int to) {
        return Medians.lower(IntStream.range(1, bars.size())
                .mapToDouble(
                        i -> Math.abs(bars.get(i).number(to) - bars.get(i - 1).number(from))));
    }

    /** A high, a low and two columns between them on every row, whatever the language of the header. */
    static boolean mayBeIn(List<CellRow> body, int[] values) {
        if (values.length > MOST_FIELDS || body.size() < LEAST_BARS) {
            return false;
        }
        return IntStream.of(values)
                .anyMatch(high -> IntStream.of(values)
                        .filter(low -> low != high)
                        .anyMatch(low -> IntStream.of(values)
                                        .filter(column -> liesBetween(body, column, low, high))
                                        .count()
                                >= 4));
    }

    private static boolean liesBetween(List<CellRow> body, int column, int low, int high) {
        return body.stream()
                .filter(row -> row.has(CellRow.Kind.NUMBER))
                .allMatch(row -> row.number(column) >= row.number(low)
                        && row.number(column) <= row.number(high)
                        && row.number(high) <= WIDEST_BAR * row.number(low));
    }
}
