package org.kellylab.model;

import java.util.Locale;

/** The distribution of one period's returns. */
public enum Law {
    /** Jointly lognormal, fitted to the mean and covariance. */
    LOGNORMAL,
    /** The rows of a return history, equally likely. */
    EMPIRICAL;

    /** Returns the name used in commands, experiment files and tables. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
