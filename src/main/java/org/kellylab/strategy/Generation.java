package org.kellylab.strategy;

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

    /** {@return this generation's scale factor, from {@code f} and {@code dither}} */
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
