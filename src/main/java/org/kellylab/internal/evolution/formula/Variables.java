package org.kellylab.internal.evolution.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What {@code F}, {@code U} and {@code t} are for each trial of a generation, and room to compute with them. */
public final class Variables {
    final double[] scales;
    final double[] uniforms;
    double progress;
    int count;
    private final List<double[]> spares = new ArrayList<>();

    /** The arrays are shared: their owner fills them anew for each generation. */
    public Variables(double[] scales, double[] uniforms) {
        this.scales = scales;
        this.uniforms = uniforms;
    }

    public void beginGeneration(int trials, double shareOfBudget) {
        count = trials;
        progress = shareOfBudget;
    }

    double[] fill(double[] array, double value) {
        Arrays.fill(array, 0, count, value);
        return array;
    }

    /** Made in the first generation, and used again in the later ones. */
    double[] spare(int depth) {
        while (spares.size() <= depth) {
            spares.add(new double[scales.length]);
        }
        return spares.get(depth);
    }
}
