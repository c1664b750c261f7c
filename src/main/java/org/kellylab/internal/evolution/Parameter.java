package org.kellylab.internal.evolution;

import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/**
 * A number that a user may set.
 *
 * @param fallback the default, or NaN if it depends on the problem as the help says
 */
public record Parameter(String name, double fallback, double least, double most, boolean whole, String help) {
    public static final int MAX_POPULATION = 20_000;

    public static Parameter real(String name, double fallback, double least, double most, String help) {
        return new Parameter(name, fallback, least, most, false, help);
    }

    public static Parameter whole(String name, double fallback, double least, double most, String help) {
        return new Parameter(name, fallback, least, most, true, help);
    }

    public static Parameter population(int fallback, int least) {
        return whole("population", fallback, least, MAX_POPULATION, "members");
    }

    public double checked(double value) {
        if (!(value >= least && value <= most) || (whole && value != Math.rint(value))) {
            throw new BadInputException(name + " is " + Numbers.exact(value) + "; expected a " + (whole ? "whole " : "")
                    + "number from " + Numbers.exact(least) + " to " + Numbers.exact(most));
        }
        return value;
    }
}
