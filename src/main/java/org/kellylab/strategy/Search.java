package org.kellylab.strategy;

/**
 * One run, as a whole solver sees it. It is the only source of chance that keeps the run repeatable. kellylab
 * implements this, and may add methods.
 */
public interface Search {
    /** {@return the number of weights} */
    int dimension();

    /** {@return the least of each weight} */
    double[] lowerBounds();

    /** {@return the most of each weight} */
    double[] upperBounds();

    /**
     * {@return the most weights that may differ from 0, any cash among them; the dimension if there is no such limit}
     */
    default int maxHoldings() {
        return dimension();
    }

    /**
     * {@return the least of each weight that is held} Under a limit on holdings a weight is either 0 or at least this.
     */
    default double[] floors() {
        return lowerBounds();
    }

    /**
     * Adds a value to a series of {@code dynamics.csv}, if the suite has {@code diagnostics}.
     *
     * @param series up to 40 letters, digits, hyphens and underscores, and not {@code gap}
     * @param value the first that is recorded at or after a point of the budget is kept for it
     */
    default void record(String series, double value) {}

    /** {@return the most evaluations that the run may spend} */
    long budget();

    /** {@return the evaluations spent so far} */
    long evaluations();

    /**
     * {@return random portfolios, such as the built-in solvers start from}
     *
     * @param count from 1 to 20,000
     */
    double[][] sample(int count);

    /**
     * Applies the constraint handling to each point, in place, and evaluates it. When the run is over, this does not
     * return: it throws an {@link Error} that the solver must let pass.
     *
     * @param points from 1 to 20,000, with finite coordinates
     * @return minus each point's objective, so that lower is better; 1e100 or more for a point that stays infeasible
     */
    double[] evaluate(double[][] points);

    /** {@return 64 random bits, which may seed a generator of the solver's own} */
    long nextLong();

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
