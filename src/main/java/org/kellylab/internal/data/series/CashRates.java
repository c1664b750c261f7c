package org.kellylab.internal.data.series;

import java.util.List;
import java.util.Optional;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.option.Settings;

/** A column of returns on cash, which may stand beside the other assets' prices. */
public final class CashRates {
    /** No price of a deposit lies below this, and no period's interest above it. */
    private static final double LARGEST_RATE = 0.2;

    private CashRates() {}

    /** The column of cash, if there are others and it holds rates whatever they hold. */
    public static Optional<AssetSeries> among(List<AssetSeries> all, Settings options) {
        return all.stream()
                .filter(series -> all.size() > 1 && options.is(ReadOptions.CASH_COLUMN, series.name()))
                .filter(series -> series.origin().percentSigns()
                        || series.present().allMatch(value -> Math.abs(value) < LARGEST_RATE))
                .findFirst();
    }

    /**
     * Scales the rates in place, as the other columns' kind asks. Beside prices they become the values of a deposit
     * that earns each by the end of its row.
     */
    public static void scale(AssetSeries rates, ValueKind others, Notes notes) {
        (others == ValueKind.PRICES || others == ValueKind.GROSS ? ValueKind.RETURNS : others).checkAndScale(rates);
        if (others != ValueKind.PRICES) {
            return;
        }
        double[] values = rates.values();
        double deposit = 1;
        for (int row : rates.presentIndices().toArray()) {
            deposit *= 1 + values[row];
            values[row] = deposit;
        }
        notes.assume("beside the prices, " + rates.name() + " was read as returns", ReadOptions.CASH_COLUMN);
    }
}
