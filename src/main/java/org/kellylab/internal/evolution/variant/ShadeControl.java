package org.kellylab.internal.evolution.variant;

import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.ParameterControl;
import org.kellylab.internal.evolution.de.Population;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;

/** Success-history adaptation: centres for F and CR come from a ring of past generations' winners. */
final class ShadeControl implements ParameterControl {
    enum Flavour {
        /** Tanabe and Fukunaga 2013. */
        SHADE,
        /** Tanabe and Fukunaga 2014, as its code 1.0.1, with a terminal slot that stays so. */
        LSHADE,
        /** Brest, Maucec and Boskovic 2017, as its code. */
        JSO
    }

    /** A slot of the CR memory that gives CR = 0. */
    private static final double TERMINAL = -1;

    private final Flavour flavour;
    private final double greed;
    private final double[] scaleMemory;
    private final double[] rateMemory;
    private final Successes successes = new Successes();
    private int nextSlot;

    /** The greed is SHADE's largest, L-SHADE's only and jSO's first share of good members. */
    ShadeControl(Flavour flavour, int slots, double greed) {
        this.flavour = flavour;
        this.greed = greed;
        scaleMemory = Vectors.filled(slots, flavour == Flavour.JSO ? 0.3 : 0.5);
        rateMemory = Vectors.filled(slots, flavour == Flavour.JSO ? 0.8 : 0.5);
    }

    @Override
    public void choose(Population population, Run run) {
        Draws draws = run.draws();
        double leastGreed = 2.0 / population.size;
        for (int i = 0; i < population.size; i++) {
            int slot = draws.index(scaleMemory.length);
            boolean pinned = flavour == Flavour.JSO && slot == scaleMemory.length - 1;
            double rateCentre = pinned ? 0.9 : rateMemory[slot];
            population.scales[i] = ParameterControl.cauchyScale(pinned ? 0.9 : scaleMemory[slot], draws);
            population.rates[i] = rateCentre < 0 ? 0 : ParameterControl.clippedRate(rateCentre, draws);
            population.greeds[i] =
                    flavour == Flavour.SHADE ? leastGreed + (greed - leastGreed) * draws.uniform() : greed;
        }
        if (flavour == Flavour.JSO) {
            applySchedule(population, run.progress());
        }
    }

    private void applySchedule(Population population, double progress) {
        double leastRate = progress < 0.25 ? 0.7 : progress < 0.5 ? 0.6 : 0;
        double mostScale = progress < 0.6 ? 0.7 : 1;
        for (int i = 0; i < population.size; i++) {
            population.rates[i] = Math.max(leastRate, population.rates[i]);
            population.scales[i] = Math.min(mostScale, population.scales[i]);
            population.greeds[i] = greed * (1 - progress / 2);
        }

        population.goodMayBeParent = progress >= 0.5;
    }

    @Override
    public void learn(Population population, Run run) {
        if (!successes.collect(population, true)) {
            return;
        }
        double scale = successes.lehmerScale();
        double oldRate = rateMemory[nextSlot];
        scaleMemory[nextSlot] = flavour == Flavour.JSO ? (scale + scaleMemory[nextSlot]) / 2 : scale;
        rateMemory[nextSlot] = switch (flavour) {
            case SHADE -> successes.meanRate();
            case LSHADE -> oldRate == TERMINAL ? TERMINAL : successes.lehmerRateOr(TERMINAL);
            case JSO -> (successes.lehmerRateOr(TERMINAL) + oldRate) / 2;
        };
        nextSlot = (nextSlot + 1) % scaleMemory.length;
    }
}
