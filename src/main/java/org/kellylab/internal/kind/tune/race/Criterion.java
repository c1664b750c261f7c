package org.kellylab.internal.kind.tune.race;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.kellylab.internal.statistics.Conover;
import org.kellylab.internal.statistics.PairedT;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.statistics.Standings;

/** What makes one candidate better than another. */
public enum Criterion {
    /** Winning on most instances, by Friedman's test and Conover's. */
    RANK,
    /**
     * A lower mean cost, by the paired t-test and by dominance. Unlike ranks, it weighs how badly a candidate loses.
     */
    MEAN,

    /** The paired t-test alone, which a few very bad runs can blind. Tunings by the mean before 1.3 were these. */
    T_TEST;

    private static final double LEVEL = 0.05;

    /** The costs are by instance and candidate. */
    Standings standings(List<double[]> costs) {
        return this == RANK ? Conover.of(costs, LEVEL) : PairedT.of(costs, LEVEL);
    }

    /**
     * The score above which a candidate is dropped without a test. By the mean it is irace's dominance rule: the median
     * of the best few means.
     */
    double bound(double[] scores, int kept) {
        return this != MEAN || scores.length <= kept
                ? Double.POSITIVE_INFINITY
                : new Quantiles(Arrays.stream(scores).sorted().limit(kept).toArray()).at(0.5);
    }

    /** For the keys of jobs: a journal from before 1.3 answers for the rule that it had. */
    public String key() {
        return this == MEAN ? "mean with dominance" : this == T_TEST ? "mean" : toString();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
