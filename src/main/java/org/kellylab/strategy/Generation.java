package org.kellylab.strategy;

import java.util.Comparator;
import java.util.stream.IntStream;

/** The population as a mutation sees it. kellylab implements this, and may add methods. */
public interface Generation {
    /** {@return the number of members, at least 4} */
    int size();

    /**
     * {@return one weight of a member}
     *
     * @param member from 0
     * @param asset from 0
     */
    double weight(int member, int asset);

    /**
     * {@return minus a member's objective, so that lower is better}
     *
     * @param member from 0
     */
    double cost(int member);

    /** {@return the member of lowest cost} */
    int best();

    /**
     * {@return the member of a rank} Of members with one cost, the earlier ranks first.
     *
     * @param rank from 0 for the best
     */
    default int ranked(int rank) {
        return IntStream.range(0, size())
                .boxed()
                .sorted(Comparator.comparingDouble(this::cost))
                .toList()
                .get(rank);
    }

    /**
     * {@return a member's rank, from 0 for the best}
     *
     * @param member from 0
     */
    default int rank(int member) {
        return IntStream.range(0, size())
                .filter(rank -> ranked(rank) == member)
                .findFirst()
                .orElseThrow();
    }

    /** {@return a random one of the best members, as the word {@code pbest} of a formula is drawn} */
    default int nextPbest() {
        return ranked(nextIndex(2));
    }

    /** {@return how many beaten parents the archive holds; none unless the solver has an {@code archive}} */
    default int archiveSize() {
        return 0;
    }

    /**
     * {@return one weight of an archived parent}
     *
     * @param entry from 0
     * @param asset from 0
     */
    default double archivedWeight(int entry, int asset) {
        throw new IndexOutOfBoundsException(entry);
    }

    /**
     * Adds a value to a series of {@code dynamics.csv}, if the suite has {@code diagnostics}.
     *
     * @param series up to 40 letters, digits, hyphens and underscores, and not {@code gap}
     * @param value the first that is recorded at or after a point of the budget is kept for it
     */
    default void record(String series, double value) {}

    /** {@return the scale factor F of the present target's trial, which the solver's {@code adaptation} sets} */
    double scaleFactor();

    /** {@return the share of the budget spent, from 0 to 1} */
    double progress();

    /**
     * {@return a uniform draw from 0 to one less than the bound}
     *
     * @param bound at least 1
     */
    int nextIndex(int bound);

    /** {@return a uniform draw from [0, 1)} */
    double nextUniform();

    /** {@return a standard normal draw} */
    double nextNormal();
}
