package org.kellylab.internal.allocate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.support.Numbers;

/**
 * How much of wealth a portfolio stakes.
 *
 * @param gross the sum of the risky weights' sizes
 * @param net the sum of the risky weights
 * @param ruinMove the return that would take all wealth in one period if every asset had it; NaN if none can
 * @param adverseMove the same for a fall of every long position with an equal rise of every short one
 */
public record Exposure(double gross, double net, double ruinMove, double adverseMove) {
    public static Exposure of(Problem problem, double[] weights) {
        Assets assets = problem.mandate().assets();
        double gross = assets.risky().mapToDouble(j -> Math.abs(weights[j])).reduce(0, Double::sum);
        double net = assets.risky().mapToDouble(j -> weights[j]).reduce(0, Double::sum);
        double wealth = 1 + problem.certainGain(weights);
        boolean shorts = assets.risky().anyMatch(j -> weights[j] < 0);
        // No asset falls by more than all of its price.
        boolean falls = net > wealth + 1e-9;
        double longs = (gross + net) / 2;
        double adverse = gross >= wealth ? wealth / gross : (wealth - longs) / (gross - longs);
        return new Exposure(
                gross, net, falls || net < -1e-9 ? -wealth / net : Double.NaN, shorts || falls ? adverse : Double.NaN);
    }

    /** Warns of the moves that would ruin the portfolio, which a history may not hold. */
    public Optional<String> warning() {
        if (Double.isNaN(adverseMove)) {
            return Optional.empty();
        }
        List<String> moves = new ArrayList<>();
        if (!Double.isNaN(ruinMove)) {
            moves.add("every asset " + (ruinMove < 0 ? "fell" : "rose") + " by " + percent(ruinMove));
        }
        if (gross > Math.abs(net) + 1e-9) {
            moves.add("every position moved against it by " + percent(adverseMove));
        }
        return Optional.of(
                "the portfolio would be ruined if in one period " + String.join(", or if ", moves) + ". " + CAVEAT);
    }

    static final String CAVEAT =
            "With leverage or shorts, a history without a ruin proves nothing, and the lognormal law can always"
                    + " bring one";

    private static String percent(double move) {
        return Numbers.rounded(100 * Math.abs(move), 3) + "%";
    }
}
