package org.kellylab.internal.support;

import org.jspecify.annotations.Nullable;

/** A refusal of the user's input. The message names the place, the value and what was expected. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    /** The same refusal with its place in front, such as {@code suite.toml:12}. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + getMessage(), getCause());
    }
}
