package org.kellylab.internal.evolution;

import java.util.List;
import java.util.Optional;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;

/**
 * The parts of an algorithm that a user may swap. A part is the algorithm's own unless its key is given, and only a
 * part that differs from that enters the solver's key. So new parts leave released random streams alone.
 */
public interface Parts {
    Parts NONE = new Parts() {};

    /** None of them has a default. */
    default List<Option<?>> options() {
        return List.of();
    }

    /** Why the algorithm does not take a key that others take, if there is more to say than that it lacks it. */
    default Optional<String> whyNot(String key) {
        return Optional.empty();
    }

    /** Why a key has no effect beside these values. Empty if it has one. */
    default Optional<String> whyUnused(String key, Settings values) {
        return Optional.empty();
    }

    /** The values, and the algorithm's own for each part that is in use and not given. */
    default Settings complete(Settings values) {
        return values;
    }

    /** Names the parts that differ from the algorithm's own, each after a space. */
    default String key(Settings values) {
        return "";
    }

    /** The hash of the fields of a plug-in among the parts, or empty. */
    default String stateHash(Settings values) {
        return "";
    }

    /** Refuses values that do not go together. */
    default void check(Settings values) {}

    /** The nearest values that {@link #check} accepts, for a tuner that draws each on its own. */
    default Settings mended(Settings values) {
        return values;
    }
}
