package org.kellylab.internal.evolution.de;

import java.util.Arrays;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;

/** Chooses each trial's parameters, and may learn from how the trials fared. An instance serves one run. */
@FunctionalInterface
public interface ParameterControl {
    void choose(Population population, Run run);

    /** Called when trials have their costs and have not yet replaced anyone. */
    default void learn(Population population, Run run) {}

    /** Called when a member takes the index of one that the shrinking population has dropped. */
    default void moved(int from, int to) {}

    /** One crossover rate, and a scale factor drawn once a generation from {@code [scale, scale + dither)}. */
    static ParameterControl fixed(double scale, double dither, double rate) {
        return (population, run) -> {
            Arrays.fill(
                    population.scales,
                    dither == 0 ? scale : scale + dither * run.draws().uniform());
            Arrays.fill(population.rates, rate);
        };
    }

    /** The scale factor of JADE and its heirs: Cauchy, redrawn until positive, and capped at 1. */
    static double cauchyScale(double centre, Draws draws) {
        double scale;
        do {
            scale = centre + 0.1 * draws.cauchy();
        } while (!(scale > 0));
        return Math.min(1, scale);
    }

    /** The crossover rate of JADE and its heirs: normal with standard deviation 0.1, clipped. */
    static double clippedRate(double centre, Draws draws) {
        return Vectors.clamp(centre + 0.1 * draws.normal(), 0, 1);
    }
}
