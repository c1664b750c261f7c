package org.kellylab.internal.data;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;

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
        List<String> warnings) {}
