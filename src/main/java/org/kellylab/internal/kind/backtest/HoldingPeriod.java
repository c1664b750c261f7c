package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.BARRED;
import static org.kellylab.internal.kind.backtest.BacktestTables.RETURNS;
import static org.kellylab.internal.kind.backtest.BacktestTables.STOPPED;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.table.Row;

/**
 * What the market did from one trade to the next.
 *
 * @param moves the returns by period and asset
 * @param cash its index, or {@link Assets#NO_CASH}
 * @param barred the assets that could not be bought at the trade, in ascending order
 * @param stopped those that have no value in the last period
 * @param indices the returns by period and index, of the benchmarks that are columns of the data
 */
record HoldingPeriod(List<double[]> moves, int cash, int[] barred, int[] stopped, List<double[]> indices) {
    /** From the rows of the table of periods, in which any cash is the last asset. */
    static HoldingPeriod of(List<Row> rows, boolean hasCash) {
        List<double[]> moves = rows.stream().map(row -> row.numbers(RETURNS)).toList();
        return new HoldingPeriod(
                moves,
                hasCash ? moves.get(0).length - 1 : Assets.NO_CASH,
                whole(rows.get(0).numbers(BARRED)),
                whole(rows.get(0).numbers(STOPPED)),
                rows.stream().map(row -> row.numbers(BacktestTables.INDICES)).toList());
    }

    int assets() {
        return moves.get(0).length;
    }

    /** One for each period. */
    double[] cashRates() {
        return moves.stream()
                .mapToDouble(period -> cash == Assets.NO_CASH ? 0 : period[cash])
                .toArray();
    }

    /** Empty if no asset could be bought. */
    Optional<double[]> weightsBy(AllocationRule.Passive rule) {
        int[] investable = IntStream.range(0, assets())
                .filter(asset -> asset != cash && Arrays.binarySearch(barred, asset) < 0)
                .toArray();
        return investable.length == 0 ? Optional.empty() : Optional.of(rule.weights(assets(), investable));
    }

    private static int[] whole(double[] numbers) {
        return Arrays.stream(numbers).mapToInt(number -> (int) number).toArray();
    }
}
