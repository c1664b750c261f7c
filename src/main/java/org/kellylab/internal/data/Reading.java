package org.kellylab.internal.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.support.BadInputException;

/**
 * Market data, and an account of how it was read. The three lists are bounded in length.
 *
 * @param history null where the source holds moments
 * @param values {@code prices}, {@code returns}, {@code percent} or {@code moments}
 * @param periodsPerYear from the spacing of the dates; NaN without dates
 * @param assumptions each guess, with the option that overrides it
 * @param dropped what was passed over, and why
 * @param warnings what a user must not miss
 */
public record Reading(
        Moments moments,
        @Nullable History history,
        String values,
        double periodsPerYear,
        List<String> assumptions,
        List<String> dropped,
        List<String> warnings) {
    /** Moments that came from no file. */
    public static Reading of(Moments moments) {
        return new Reading(moments, null, "moments", Double.NaN, List.of(), List.of(), List.of());
    }

    public History requireHistory() {
        if (history == null) {
            throw new BadInputException("this market has only moments; expected a history of prices or returns");
        }
        return history;
    }
}
