package org.kellylab.internal.support;

/** A refusal of the user's input. The message names the place, the value and what was expected. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    /** The same refusal with its place in front, such as {@code suite.toml:12}. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + getMessage());
    }
}
