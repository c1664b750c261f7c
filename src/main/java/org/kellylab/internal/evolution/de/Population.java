package org.kellylab.internal.evolution.de;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Rows;
import org.kellylab.internal.numeric.Vectors;

/** The running state of differential evolution, shared by the parts that a strategy is composed of. */
public final class Population {
    final Batch members;

    /** The members again, and from {@link #archiveStart} the parents that they replaced. */
    final Rows donors;

    public final double[] costs;
    final Batch trials;
    public final double[] trialCosts;

    // What the parameter control chose for each trial.
    public final double[] scales;
    public final double[] rates;
    public final Scheme[] schemes;
    /** The factor of the step towards a good member, over the trial's scale factor. */
    public double pull = 1;
    /** The share of the population that counts as good. */
    public final double[] greeds;

    public boolean pullsTowardsItself = true;

    final int archiveStart;
    int archived;
    public int size;

    private final int[] ranking;

    /** The trials that {@link #listWinners} last found. */
    public final int[] winners;

    Population(int dimension, int size, int archiveCapacity, Scheme scheme) {
        this.size = size;
        archiveStart = size;
        int lanes = Batch.padded(size);
        members = new Batch(dimension, size);
        donors = new Rows(dimension, size + archiveCapacity);
        trials = new Batch(dimension, size);
        costs = new double[lanes];
        trialCosts = new double[lanes];
        scales = new double[lanes];
        rates = new double[lanes];
        greeds = new double[lanes];
        schemes = new Scheme[size];
        Arrays.fill(schemes, scheme);
        winners = new int[size];
        ranking = new int[size];
        Arrays.setAll(ranking, i -> i);
    }

    int best() {
        return Math.max(0, Vectors.lowest(costs, size, Double.POSITIVE_INFINITY));
    }

    /**
     * The members, starting with so many of the best in order. The last ranking is mended, since little of it changes.
     */
    int[] rank(int leaders) {
        for (int i = 1; i < size; i++) {
            int member = ranking[i];
            int last = Math.min(i, leaders) - 1;
            if (isAhead(member, ranking[last])) {
                int place = 0;
                for (int end = last; place < end; ) {
                    int middle = (place + end) >>> 1;
                    if (isAhead(member, ranking[middle])) {
                        end = middle;
                    } else {
                        place = middle + 1;
                    }
                }
                ranking[i] = ranking[last];
                System.arraycopy(ranking, place, ranking, place + 1, Math.min(i, leaders - 1) - place);
                ranking[place] = member;
            }
        }
        return ranking;
    }

    private boolean isAhead(int one, int other) {
        return costs[one] < costs[other] || (costs[one] == costs[other] && one < other);
    }

    /** Takes in members that were written from outside, with their costs. */
    void admit() {
        for (int i = 0; i < size; i++) {
            donors.take(i, members, members);
            // No trial could beat a parent that costs NaN.
            costs[i] = Double.isNaN(costs[i]) ? Double.POSITIVE_INFINITY : costs[i];
        }
    }

    /** Lists the trials that beat their parents, and counts them. A branch on each would often be mispredicted. */
    public int listWinners(boolean tiesWin) {
        int count = 0;
        for (int i = 0; i < size; i++) {
            winners[count] = i;
            count += (tiesWin ? trialCosts[i] <= costs[i] : trialCosts[i] < costs[i]) ? 1 : 0;
        }
        return count;
    }

    void select(boolean tiesWin) {
        for (int k = 0, count = listWinners(tiesWin); k < count; k++) {
            costs[winners[k]] = trialCosts[winners[k]];
            donors.take(winners[k], trials, members);
        }
    }

    void dropWorst() {
        int worst = 0;
        double highest = costs[0];
        for (int i = 1; i < size; i++) {
            if (costs[i] >= highest) {
                highest = costs[i];
                worst = i;
            }
        }
        size--;
        members.copy(size, worst);
        donors.copy(size, worst);
        costs[worst] = costs[size];
        // The last member has moved, and one of its two indices leaves the ranking.
        int place = size;
        while (ranking[place] != size) {
            place--;
        }
        ranking[place] = ranking[size];
    }
}
