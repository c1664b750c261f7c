package org.kellylab.internal.evolution;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;

/** The running state of differential evolution, shared by the parts that a strategy is composed of. */
final class Population {
    /** The members, and from {@link #archiveStart} the parents that they replaced. */
    final Batch members;

    final double[] costs;
    final Batch trials;
    final double[] trialCosts;

    // What the parameter control chose for each trial.
    final double[] scales;
    final double[] rates;
    final Scheme[] schemes;
    /** The factor of the step towards a good member, over the trial's scale factor. */
    double pull = 1;
    /** The share of the population that counts as good. */
    final double[] greeds;

    boolean pullsTowardsItself = true;

    final int archiveStart;
    int archived;
    int size;

    private final int[] ranking;
    private final IntComparator byCost;

    Population(int dimension, int size, int archiveCapacity, Scheme scheme) {
        this.size = size;
        archiveStart = Batch.padded(size);
        members = new Batch(dimension, archiveStart + archiveCapacity);
        trials = new Batch(dimension, size);
        double[] memberCosts = new double[archiveStart];
        costs = memberCosts;
        trialCosts = new double[archiveStart];
        scales = new double[archiveStart];
        rates = new double[archiveStart];
        greeds = new double[archiveStart];
        schemes = new Scheme[size];
        Arrays.fill(schemes, scheme);
        ranking = new int[size];
        byCost = (a, b) -> memberCosts[a] != memberCosts[b] ? Double.compare(memberCosts[a], memberCosts[b]) : a - b;
    }

    /** The offset of a member or, counting on past them, of an archived parent. */
    int offsetAmongAll(int index) {
        return members.offset(index < size ? index : archiveStart + index - size);
    }

    int best() {
        return Math.max(0, Run.lowest(costs, size, Double.POSITIVE_INFINITY));
    }

    /** The members from best to worst. */
    int[] rank() {
        for (int i = 0; i < size; i++) {
            ranking[i] = i;
        }
        IntArrays.quickSort(ranking, 0, size, byCost);
        return ranking;
    }

    boolean trialGains(int i) {
        return trialCosts[i] < costs[i];
    }

    void dropWorst() {
        int worst = 0;
        for (int i = 1; i < size; i++) {
            worst = costs[i] >= costs[worst] ? i : worst;
        }
        size--;
        members.copy(size, worst);
        costs[worst] = costs[size];
    }
}
