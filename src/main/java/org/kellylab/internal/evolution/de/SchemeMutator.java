package org.kellylab.internal.evolution.de;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.kernel.Breeding;
import org.kellylab.internal.numeric.random.Draws;

/** Picks each trial's members for a {@link Scheme}, and has the kernels do the sums. */
public final class SchemeMutator implements Mutator {
    private static final int TARGET = Scheme.Role.TARGET.ordinal();
    private static final int GOOD = Scheme.Role.BEST.ordinal();
    private static final int FIRST_DONOR = Scheme.Role.A.ordinal();

    private final List<Scheme> schemes;
    private final int donors;

    /** The member that plays each role, by trial. */
    private final int[][] roles;

    /** The same by place in the formula. With a single scheme these are the roles' own arrays. */
    private final int[][] places;

    /** The target and the donors, which all differ. */
    private final int[][] distinct;

    private final double[] firstFactors;
    private final double[] tile = new double[Breeding.TILE];

    private @Nullable DifferenceMutation mutation;

    /** The schemes are all that trials may use. */
    public SchemeMutator(int size, List<Scheme> schemes) {
        this.schemes = schemes;
        int lanes = size + Batch.WIDTH;
        donors = schemes.stream().mapToInt(Scheme::donors).max().orElseThrow();
        roles = new int[FIRST_DONOR + donors][lanes];
        places = new int[schemes.stream().mapToInt(Scheme::places).max().orElseThrow()][];
        Arrays.setAll(
                places, place -> schemes.size() == 1 ? roles[schemes.get(0).roleAt(place)] : new int[lanes]);
        Arrays.setAll(roles[TARGET], i -> i);
        distinct = Arrays.copyOfRange(roles, FIRST_DONOR - 1, roles.length);
        distinct[0] = roles[TARGET];
        firstFactors = new double[lanes];
    }

    @Override
    public void mutate(Population population, Run run) {
        Breeding.active().mutate(choose(population, run), tile, population.trials, population.size);
    }

    /** Draws what each mutant is made of, and computes nothing. */
    DifferenceMutation choose(Population population, Run run) {
        int size = population.size;

        boolean greedy = schemes.get(0) == Scheme.CURRENT_TO_PBEST_1;
        drawDonors(population, greedy ? population.archived : 0, run.draws());
        if (greedy) {
            drawGood(population, run.draws());
        } else if (schemes.size() > 1 || places[0] != roles[FIRST_DONOR]) {
            Arrays.fill(roles[GOOD], population.best());
        }
        boolean plain = population.pull == 1 && !schemes.contains(Scheme.CURRENT_TO_RAND_1);
        for (int i = 0; !plain && i < size; i++) {
            boolean random = population.schemes[i] == Scheme.CURRENT_TO_RAND_1;
            firstFactors[i] = random ? run.draws().uniform() : population.pull * population.scales[i];
        }
        for (int place = 0; schemes.size() > 1 && place < places.length; place++) {
            for (int i = 0; i < size; i++) {
                places[place][i] = roles[population.schemes[i].roleAt(place)][i];
            }
        }
        double[] firstScales = plain ? population.scales : firstFactors;
        if (mutation == null || mutation.firstScales() != firstScales) {
            mutation = new DifferenceMutation(population.donors, places, firstScales, population.scales);
        }
        return mutation;
    }

    /** The last donor may be one of so many archived parents. */
    private void drawDonors(Population population, int archived, Draws draws) {
        int size = population.size;
        for (int k = 1; k <= donors; k++) {
            draws.indices(size - k + (k == donors ? archived : 0), distinct[k], size);
        }
        Breeding.active().makeDistinct(distinct, size);
        int[] drawn = distinct[donors];
        for (int i = 0; archived > 0 && size < population.archiveStart && i < size; i++) {
            drawn[i] += drawn[i] < size ? 0 : population.archiveStart - size;
        }
    }

    private void drawGood(Population population, Draws draws) {
        double greediest = 0;
        for (int i = 0; i < population.size; i++) {
            greediest = population.greeds[i] > greediest ? population.greeds[i] : greediest;
        }
        int[] ranking = population.rank(goodOnes(greediest, population.size));
        for (int i = 0; i < population.size; i++) {
            int good = goodOnes(population.greeds[i], population.size);
            int pbest;
            do {
                pbest = ranking[draws.index(good)];
            } while (pbest == i && !population.pullsTowardsItself);
            roles[GOOD][i] = pbest;
        }
    }

    private static int goodOnes(double greed, int size) {
        return (int) Math.min(size, Math.max(2, Math.round(greed * size)));
    }
}
