package org.kellylab.internal.definition;

import java.util.Map;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.model.Model;

/** What the options of a portfolio mean for a table of bets. */
final class BetOptions {
    /** Kelly's own. */
    private static final Section DEFAULTS = Section.EMPTY
            .with(Request.MODELS, Model.COUPLED.toString())
            .with(PolicyOptions.RISK_PARAMETER, 1)
            .with(PolicyOptions.CASH, 0);

    private static final String NO_LOANS = "all of them can lose, and a loan would then be ruin";

    private BetOptions() {}

    /** Refuses the options that make no sense for bets, unless they are at their defaults. */
    static Section withDefaults(Section options) {
        refuse(
                options,
                "their probabilities and odds give the exact law, so nothing is estimated or sampled",
                PolicyOptions.LAW,
                PolicyOptions.SCENARIOS,
                PolicyOptions.SAMPLING,
                PolicyOptions.SHRINK,
                PolicyOptions.SHRINK_MEANS,
                PolicyOptions.MEANS,
                PolicyOptions.HALF_LIFE);
        refuse(options, NO_LOANS, PolicyOptions.BORROW);
        refuse(
                options,
                "they are settled and not traded; " + options.name(ReadOptions.COMMISSION) + " is their cost",
                PolicyOptions.COST,
                PolicyOptions.HOLD,
                PolicyOptions.MAX_TURNOVER);
        refuse(
                options,
                "a tail would need a list of all outcomes; " + options.name(PolicyOptions.DRAWDOWN_RISK)
                        + " limits losses",
                PolicyOptions.RISK,
                PolicyOptions.LEVEL);
        String noShorts = "a stake cannot be negative; list the opposite bet in its place";
        refuse(options, noShorts, PolicyOptions.SHORT_FEE);
        if (options.get(PolicyOptions.MIN_WEIGHT) < 0) {
            throw refusal(options, PolicyOptions.MIN_WEIGHT, " below 0", noShorts);
        }
        if (options.find(PolicyOptions.BOUNDS).orElse(Map.of()).values().stream()
                .anyMatch(ends -> ends.floor() < 0)) {
            throw refusal(options, PolicyOptions.BOUNDS, " below 0", noShorts);
        }
        if (options.find(PolicyOptions.LEVERAGE).orElse(0.0) > 1) {
            throw refusal(options, PolicyOptions.LEVERAGE, " above 1", NO_LOANS);
        }
        return options.orElse(DEFAULTS);
    }

    private static void refuse(Section options, String reason, Option<?>... senseless) {
        for (Option<?> option : senseless) {
            if (options.find(option)
                    .filter(value -> !value.equals(option.fallback()))
                    .isPresent()) {
                throw refusal(options, option, "", reason);
            }
        }
    }

    private static BadInputException refusal(Section options, Option<?> option, String which, String reason) {
        return options.refusal(option.key(), options.name(option) + which + " makes no sense for bets: " + reason);
    }
}
