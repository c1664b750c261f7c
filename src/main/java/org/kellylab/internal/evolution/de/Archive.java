package org.kellylab.internal.evolution.de;

import org.kellylab.internal.numeric.random.Draws;

/**
 * The store of beaten parents.
 *
 * @param rate its cap over the population's size
 * @param overwrites whether a newcomer overwrites a random entry of a full archive, as in L-SHADE's code; if not, all
 *     are added and then random entries are deleted, as in JADE
 */
public record Archive(double rate, boolean overwrites) {
    public static final Archive NONE = new Archive(0, true);

    int capacity(int size) {
        return cap(size) + (overwrites ? 0 : size);
    }

    void addBeaten(Population population, Draws draws) {
        int cap = cap(population.size);
        if (cap == 0) {
            return;
        }
        int start = population.archiveStart;
        for (int k = 0, count = population.listWinners(false); k < count; k++) {
            boolean full = overwrites && population.archived == cap;
            population.donors.copy(population.winners[k], start + (full ? draws.index(cap) : population.archived++));
        }
        while (population.archived > cap) {
            int deleted = draws.index(population.archived--);
            population.donors.copy(start + population.archived, start + deleted);
        }
    }

    int cap(int size) {
        return (int) (rate * size);
    }
}
