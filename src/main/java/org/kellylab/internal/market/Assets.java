package org.kellylab.internal.market;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.support.Names;

/**
 * What a portfolio may hold.
 *
 * @param cash the index of the riskless asset, or {@link #NO_CASH}
 */
public record Assets(List<String> names, int cash) {
    public static final int NO_CASH = -1;

    /** The name that the riskless asset gets, unless another has it. */
    public static final String CASH_NAME = "cash";

    /** In the order of the names. */
    public static Map<String, Double> byName(List<String> names, double[] values) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int j = 0; j < names.size(); j++) {
            named.put(names.get(j), values[j]);
        }
        return named;
    }

    public int size() {
        return names.size();
    }

    public boolean hasCash() {
        return cash != NO_CASH;
    }

    public IntStream risky() {
        return IntStream.range(0, size()).filter(asset -> asset != cash);
    }

    /** 1 for each risky asset, and 0 for cash. */
    public double[] riskyOnes() {
        return IntStream.range(0, size())
                .mapToDouble(asset -> asset == cash ? 0 : 1)
                .toArray();
    }

    /** Refuses an unknown name, and suggests the nearest. */
    public int indexOf(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw Names.unknown("asset", name, names);
        }
        return index;
    }
}
