package org.kellylab.model;

import java.util.Locale;

/** A definition of a portfolio's return. Every model maximises {@code P * return - (1 - P) * variance}. */
public enum Model {
    /** The weighted mean return: Peterson's equation (16). */
    MEAN_VARIANCE,
    /** The sum over assets of {@code f (exp(E ln(1 + f X)) - 1)}, with f the root of the weight: equation (17). */
    DECOUPLED,
    /** {@code exp(E ln(1 + F.X)) - 1}, the growth rate of the rebalanced portfolio: equation (11). */
    COUPLED;

    /** Returns the name used in commands, experiment files and tables, such as {@code mean-variance}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
