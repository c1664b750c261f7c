package org.kellylab.internal.statistics;

import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.PValueMethod;

/**
 * The two-sided Mann-Whitney test of two samples.
 *
 * @param a12 Vargha and Delaney's effect size: the chance that the first sample's value is the larger, ties halved
 */
public record RankSum(double pValue, double a12) {
    /** Exact for small samples without ties; otherwise normal, corrected for ties and continuity. */
    public static RankSum of(double[] first, double[] second) {
        boolean small = Math.min(first.length, second.length) <= 8 && Math.max(first.length, second.length) <= 50;
        MannWhitneyUTest.Result result = MannWhitneyUTest.withDefaults()
                .with(small ? PValueMethod.EXACT : PValueMethod.ASYMPTOTIC)
                .test(first, second);
        double p = result.getPValue();
        return new RankSum(p < 1 ? p : 1, result.getStatistic() / first.length / second.length);
    }
}
