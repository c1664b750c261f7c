package org.kellylab.internal.statistics;

import org.kellylab.internal.numeric.Vectors;

/** Holm's step-down correction for testing many hypotheses at once. */
public final class Holm {
    private Holm() {}

    public static double[] adjust(double[] pValues) {
        int[] largestFirst = Vectors.descending(pValues);
        double[] adjusted = new double[pValues.length];
        double running = 0;
        for (int remaining = pValues.length; remaining > 0; remaining--) {
            int index = largestFirst[remaining - 1];
            running = Math.max(running, Math.min(1, remaining * pValues[index]));
            adjusted[index] = running;
        }
        return adjusted;
    }
}
