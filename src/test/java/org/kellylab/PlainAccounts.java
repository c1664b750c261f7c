package org.kellylab;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The definitions of docs/model.md, written out as plainly as they can be. It shares no code with the product.
 *
 * @param returns by period and asset
 * @param options by their flags, without the dashes
 */
record PlainAccounts(double[][] returns, Map<String, String> options, double[] current) {
    double number(String option, double usual) {
        return options.containsKey(option) ? Double.parseDouble(options.get(option)) : usual;
    }

    static double gross(double[] weights) {
        return Arrays.stream(weights).map(Math::abs).sum();
    }

    static double turnover(double[] from, double[] to) {
        return IntStream.range(0, to.length)
                .mapToDouble(j -> Math.abs(to[j] - from[j]))
                .sum();
    }

    /** What cash earns, less what loans and shorts cost. */
    double certain(double[] weights) {
        double cash = 1 - Arrays.stream(weights).sum();
        return cash * (cash > 0 ? number("cash", 0) : number("borrow", 0))
                + number("short-fee", 0)
                        * Arrays.stream(weights).filter(weight -> weight < 0).sum();
    }

    private static double dot(double[] weights, double[] moves) {
        return IntStream.range(0, weights.length)
                .mapToDouble(j -> weights[j] * moves[j])
                .sum();
    }

    double[] gains(double[] weights) {
        return Arrays.stream(returns)
                .mapToDouble(moves -> dot(weights, moves) + certain(weights))
                .toArray();
    }

    private static double geometric(DoubleStream gains) {
        return Math.expm1(gains.map(Math::log1p).average().orElseThrow());
    }

    double growth(double[] weights) {
        return geometric(Arrays.stream(gains(weights)));
    }

    double gain(double[] weights) {
        return switch (options.get("model")) {
            case "coupled" -> growth(weights);
            case "mean-variance" -> Arrays.stream(gains(weights)).average().orElseThrow();
            default ->
                certain(weights)
                        + IntStream.range(0, weights.length)
                                .mapToDouble(j -> Math.sqrt(weights[j])
                                        * geometric(Arrays.stream(returns)
                                                .mapToDouble(moves -> Math.sqrt(weights[j]) * moves[j])))
                                .sum();
        };
    }

    double variance(double[] weights) {
        double mean = Arrays.stream(gains(weights)).average().orElseThrow();
        return Arrays.stream(gains(weights))
                        .map(gain -> (gain - mean) * (gain - mean))
                        .sum()
                / (returns.length - 1);
    }

    double risk(double[] weights) {
        if (!options.containsKey("risk")) {
            return variance(weights);
        }
        double[] worstFirst = Arrays.stream(gains(weights)).sorted().toArray();
        double tail = (1 - number("level", 0.95)) * returns.length;
        return options.get("risk").equals("var")
                ? -worstFirst[(int) (tail + 1e-9)]
                : -IntStream.range(0, returns.length)
                                .mapToDouble(t -> worstFirst[t] * Math.max(0, Math.min(1, tail - t)))
                                .sum()
                        / tail;
    }

    double objective(double[] weights) {
        double p = number("p", 0.5);
        return p * (gain(weights) - number("cost", 0) * turnover(current, weights) / number("hold", 1))
                - (1 - p) * risk(weights);
    }

    /**
     * What each limit that is no bound on one weight leaves, by the start of its name. The weights are those chosen.
     */
    Map<String, Double> slacks(double[] weights) {
        double[] held = Arrays.stream(weights)
                .map(weight -> weight * number("fraction", 1))
                .toArray();
        Map<String, Double> slacks = new HashMap<>();
        slacks.put("leverage", number("leverage", 1e9) - gross(weights));
        slacks.put("turnover", number("max-turnover", 1e9) - turnover(current, held));
        slacks.put("volatility", number("max-volatility", 1e9) - Math.sqrt(variance(weights)));
        slacks.put("first at most", options.containsKey("groups") ? 0.3 - weights[0] - weights[1] : 1);
        double power = Math.log(0.1) / Math.log(0.8);
        slacks.put(
                "drawdown",
                options.containsKey("drawdown-risk")
                        ? 1
                                - Arrays.stream(gains(weights))
                                        .map(gain -> Math.pow(1 + gain, -power))
                                        .average()
                                        .orElseThrow()
                        : 1);
        return slacks;
    }

    /** Holds some weights, which it lets drift, through one period, and returns what 1 became. */
    double hold(double[] weights, int period) {
        double factor = 1 + dot(weights, returns[period]) + certain(weights);
        Arrays.setAll(weights, j -> weights[j] * (1 + returns[period][j]) / factor);
        return factor;
    }
}
