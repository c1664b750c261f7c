package org.kellylab.internal.kind.backtest;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.constraint.Carry;

/**
 * One strategy's account in a walk-forward test. Between trades the weights drift with the prices, and
 * interest and short fees are paid from cash.
 */
public final class Ledger {

    private final double costRate;
    private final int cash;
    private final PiecewiseLinear charges;
    private final double[] weights;
    private final DoubleArrayList returns = new DoubleArrayList();
    private double traded;
    private double unpaidCost;
    private int windows;

    /**
     * @param start the weights held before the first trade
     * @param cash its index, or {@link Assets#NO_CASH}
     * @param costRate the share of each amount bought or sold that is lost; moving cash is free
     */
    public Ledger(double[] start, int cash, double costRate, Carry carry) {
        this.costRate = costRate;
        this.cash = cash;
        charges = carry.on(start.length, cash);
        weights = start.clone();
    }

    public void tradeTo(double[] target) {
        double amount = 0;
        for (int j = 0; j < weights.length; j++) {
            amount += j == cash ? 0 : Math.abs(target[j] - weights[j]);
        }
        traded += amount;
        unpaidCost = costRate * amount;
        System.arraycopy(target, 0, weights, 0, weights.length);
    }

    /** Holds through one window; the assets' returns are by period and asset. */
    public void hold(List<double[]> periods) {
        windows++;
        for (double[] moves : periods) {
            double owed = charges.at(weights);
            double gain = Ruin.capped(Vectors.dot(weights, moves) - owed);
            returns.add(Ruin.capped(gain - unpaidCost * (1 + gain)));
            if (isRuined()) {
                return;
            }
            unpaidCost = 0;
            for (int j = 0; j < weights.length; j++) {
                weights[j] = (weights[j] * (1 + moves[j]) - (j == cash ? owed : 0)) / (1 + gain);
            }
        }
    }

    /** Goes through one window with a trade to the same weights before every period. */
    public void rebalance(double[] target, List<double[]> periods) {
        int before = windows;
        for (int t = 0; t < periods.size() && !isRuined(); t++) {
            tradeTo(target);
            hold(periods.subList(t, t + 1));
        }
        windows = before + 1;
    }

    /** The weights, as they have drifted since the last trade. */
    public double[] weights() {
        return weights.clone();
    }

    /** A ruined account has ended: it must not trade or hold again. */
    public boolean isRuined() {
        return !returns.isEmpty() && returns.getDouble(returns.size() - 1) == -1;
    }

    /** Each period's return after costs, up to a ruin. */
    public double[] returns() {
        return returns.toDoubleArray();
    }

    /** The mean share of wealth bought or sold in a window, the first purchase included. */
    public double turnover() {
        return traded / windows;
    }
}
