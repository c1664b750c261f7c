package org.kellylab.internal.evolution.de;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Rows;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;

/** The running state of differential evolution, shared by the parts that a strategy is composed of. */
public final class Population {
    final Batch members;

    /** The members again, and from {@link #archiveStart} the parents that they replaced. */
    public final Rows donors;

    public final double[] costs;
    final Batch trials;
    public final double[] trialCosts;

    // What the parameter control chose for each trial.
    public final double[] scales;
    public final double[] rates;

    /** For each trial, the share of the population that counts as good. */
    public final double[] greeds;

    /** Whether pbest may be the trial's own parent. */
    public boolean goodMayBeParent = true;

    final int archiveStart;

    /** After the archive come a row of zeros, and one for the mean. */
    final int originRow;

    final int meanRow;
    int archived;
    public int size;

    private final int[] ranking;

    /** The trials that {@link #listWinners} last found. */
    public final int[] winners;

    Population(int dimension, int size, int archiveCapacity, double pbest) {
        this.size = size;
        archiveStart = size;
        int lanes = Batch.padded(size);
        members = new Batch(dimension, size);
        donors = new Rows(dimension, size + archiveCapacity + 2);
        originRow = size + archiveCapacity;
        meanRow = originRow + 1;
        trials = new Batch(dimension, size);
        costs = new double[lanes];
        trialCosts = new double[lanes];
        scales = new double[lanes];
        rates = new double[lanes];
        greeds = Vectors.filled(lanes, pbest);
        winners = new int[size];
        ranking = new int[size];
        Arrays.setAll(ranking, i -> i);
    }

    public int best() {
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

    int worst() {
        int worst = 0;
        double highest = costs[0];
        for (int i = 1; i < size; i++) {
            if (costs[i] >= highest) {
                highest = costs[i];
                worst = i;
            }
        }
        return worst;
    }

    /** Draws JADE's pbest for each trial: a random member among the best. */
    void drawGood(int[] into, Draws draws) {
        double greediest = 0;
        for (int i = 0; i < size; i++) {
            greediest = greeds[i] > greediest ? greeds[i] : greediest;
        }
        rank(goodOnes(greediest));
        for (int i = 0; i < size; i++) {
            into[i] = goodFor(i, draws);
        }
    }

    /** The good members must have been ranked. */
    int goodFor(int trial, Draws draws) {
        int good = goodOnes(greeds[trial]);
        int pbest;
        do {
            pbest = ranking[draws.index(good)];
        } while (pbest == trial && !goodMayBeParent);
        return pbest;
    }

    private int goodOnes(double greed) {
        return (int) Math.min(size, Math.max(2, Math.round(greed * size)));
    }

    /** Returns the index that it frees, which the last member takes. */
    int dropWorst() {
        int worst = worst();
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
        return worst;
    }
}
