package org.kellylab.internal.evolution.variant;

import java.util.Arrays;
import org.kellylab.internal.evolution.Member;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StartStatistics;
import org.kellylab.internal.evolution.de.ParameterControl;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Settings;

/**
 * RDEx for bound-constrained problems (Tao et al. 2025), after the authors' code. It adds two things to L-SRTDE. Some
 * trials get Cauchy noise on the coordinates that did not cross. And late in the run some take a second mutation,
 * {@code x + F(best - x) + F(middle - worst)} of three donors, as often as that one's share of the last generation's
 * gains.
 */
final class Rdex extends Lsrtde {
    private static final double USUAL_HYBRID_SHARE = 0.7;

    /** The authors' 0.1 on a box 200 wide, in units of the starts' spread. */
    private static final double NOISE = 0.1 / 200 * Math.sqrt(12);

    private final double hybridStart;
    private final double perturbedShare;
    private final double noise;
    private final double[] scaleMemory;
    private final Member[] donors = new Member[3];
    private double hybridShare = USUAL_HYBRID_SHARE;
    private double hybridGains;
    private double plainGains;

    Rdex(int size, Settings values, Run run) {
        super(size, values, run);
        hybridStart = values.number("hybrid_start");
        perturbedShare = values.number("perturbation");
        noise = NOISE * StartStatistics.spread(run);
        scaleMemory = Vectors.filled(rateMemory.length, 1);
    }

    @Override
    void plan(Recipe recipe, int target) {
        recipe.hybrid = run.progress() >= hybridStart && draws.uniform() < hybridShare;
        if (!recipe.hybrid) {
            super.plan(recipe, target);
            return;
        }
        drawDonors(target);
        recipe.good = donors[0];
        recipe.plus = donors[1];
        recipe.minus = donors[2];
        // One slot more than the memory has, which always holds 0.9.
        int slot = draws.index(scaleMemory.length + 1);
        boolean pinned = slot == scaleMemory.length;
        recipe.scale = ParameterControl.cauchyScale(pinned ? 0.9 : scaleMemory[slot], draws);
        recipe.rate = ParameterControl.clippedRate(pinned ? 0.9 : rateMemory[slot], draws);
    }

    @Override
    double noise() {
        return draws.uniform() < perturbedShare ? noise : 0;
    }

    @Override
    void credit(Recipe recipe, double gain) {
        super.credit(recipe, gain);
        hybridGains += recipe.hybrid ? gain : 0;
        plainGains += recipe.hybrid ? 0 : gain;
    }

    @Override
    void remember(int slot) {
        super.remember(slot);
        scaleMemory[slot] = successes.any() ? successes.lehmerScale() : 1;
        hybridShare = hybridGains > 0 && plainGains > 0 ? hybridGains / (hybridGains + plainGains) : USUAL_HYBRID_SHARE;
        hybridGains = 0;
        plainGains = 0;
    }

    /** Leaves them in order of cost. */
    private void drawDonors(int target) {
        int size = newest.size();
        int leaders = Math.max(2, (int) (0.17 * size * (1 - run.progress() / 2)));
        int first;
        do {
            first = linearRank(leaders);
        } while (first == target);
        int second;
        do {
            second = ranking[linearRank(size)];
        } while (second == first);
        int third;
        do {
            third = linearRank(size);
        } while (third == first || third == second);
        donors[0] = best.get(first);
        donors[1] = newest.get(second);
        donors[2] = best.get(third);
        Arrays.sort(donors, Member.BY_COST);
    }

    /** A rank under the bound, where rank r of n has the weight {@code n - r}. */
    private int linearRank(int bound) {
        int rank;
        do {
            rank = draws.index(bound);
        } while (draws.index(newest.size()) < rank);
        return rank;
    }
}
