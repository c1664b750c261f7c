package org.kellylab.internal.portfolio;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;

/** Constraints as a user states them, before the market's assets are known. */
public record Limits(double minWeight, double maxWeight, Map<String, Range> byAsset, int maxHoldings) {
    public static final Limits NONE = new Limits(0, 1, Map.of(), Constraints.NO_LIMIT);

    /** One asset's floor and cap. */
    public record Range(double lower, double upper) {}

    public Limits {
        if (!(0 <= minWeight && minWeight <= maxWeight && maxWeight <= 1)) {
            throw new BadInputException("the weights are bounded by " + Numbers.exact(minWeight) + " and "
                    + Numbers.exact(maxWeight) + "; expected 0 <= minimum <= maximum <= 1");
        }
    }

    /** The number of holdings as a user gives it, where 0 is a mistake and not the lack of a limit. */
    public static int holdings(int given) {
        if (given < 1) {
            throw new BadInputException("the limit on holdings is " + given + "; expected at least 1");
        }
        return given;
    }

    /** Cash, if there is any, is the last asset; it has the given range unless it is named. */
    public Constraints on(List<String> names, @Nullable Range cash) {
        byAsset.keySet().forEach(name -> Names.choose("asset", name, names));
        double[] lower = new double[names.size()];
        double[] upper = new double[names.size()];
        for (int j = 0; j < lower.length; j++) {
            Range usual = cash != null && j == lower.length - 1 ? cash : new Range(minWeight, maxWeight);
            Range range = byAsset.getOrDefault(names.get(j), usual);
            lower[j] = range.lower();
            upper[j] = range.upper();
        }
        return new Constraints(names, lower, upper, maxHoldings, cash == null ? Constraints.NO_CASH : lower.length - 1);
    }
}
