package org.kellylab.internal.kind.tune.race;

import org.kellylab.internal.numeric.random.Draws;

/** The values that one parameter may take in a tuning. */
public interface Domain {
    /** The distribution before anything is known. */
    Sampler start();

    /** Equal for values that are too close to be worth racing against each other. */
    double cell(double value);

    /** A candidate's distribution of the parameter, from which its children are drawn. It is immutable. */
    interface Sampler {
        /** Near the parent's value, or anywhere if that is NaN. */
        double draw(double parent, Draws draws);

        /** Drawn closer around the value of a candidate that has survived a race. */
        Sampler narrowed(double value, Pace pace);

        /** The soft restart, for a distribution that has begun to repeat itself. */
        Sampler widened(Pace pace);
    }

    /**
     * Where a tuning stands.
     *
     * @param progress the share of the iterations that is over
     * @param children how many candidates are to be drawn
     */
    record Pace(double progress, int children, int parameters) {}
}
