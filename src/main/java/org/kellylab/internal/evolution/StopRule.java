package org.kellylab.internal.evolution;

/**
 * When a run ends.
 *
 * @param budget the most evaluations
 * @param targetCost a cost that is good enough
 * @param stall the most evaluations in a row without a gain
 * @param seconds the most time, which makes a run unrepeatable
 */
public record StopRule(long budget, double targetCost, long stall, double seconds) {
    public static StopRule after(long budget) {
        return new StopRule(budget, Double.NEGATIVE_INFINITY, Long.MAX_VALUE, Double.POSITIVE_INFINITY);
    }

    public StopRule orAtCost(double cost) {
        return new StopRule(budget, cost, stall, seconds);
    }

    public StopRule orStalledFor(long evaluations) {
        return new StopRule(budget, targetCost, evaluations, seconds);
    }
}
