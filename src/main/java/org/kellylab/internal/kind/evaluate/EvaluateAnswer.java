package org.kellylab.internal.kind.evaluate;

import static org.kellylab.internal.kind.evaluate.EvaluateTables.BEST_SCALE;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.BEST_SCALE_GROWTH;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.CHANCE;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.CHANCE_BOUND;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.FOLDS;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.HORIZON;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_GROWTH;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_HELD_OUT;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_HELD_OUT_ERROR;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_VOLATILITY;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.LOSS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.VOLATILITY;

import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.report.page.HeldOutGrowth;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Row;

/** What an evaluation found, in sentences. The terminal shares it, so it loads nothing that draws. */
record EvaluateAnswer(Row figures, List<String> brokenLimits, boolean ofBets, Yearly yearly) {
    /** A multiple this near to 1 reads as 1. */
    private static final double SAME_SIZE = 0.005;

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        sentences.add("The portfolio " + yearly.earnings(figures.number(GROWTH), figures.number(VOLATILITY)) + ".");
        sentences.add("Kelly's portfolio under the same limits "
                + yearly.earnings(figures.number(KELLY_GROWTH), figures.number(KELLY_VOLATILITY)) + "." + givenUp());
        if (figures.number(FOLDS) > 0) {
            sentences.add(new HeldOutGrowth(
                            (int) figures.number(FOLDS),
                            1,
                            false,
                            false,
                            figures.number(KELLY_HELD_OUT),
                            figures.number(KELLY_HELD_OUT_ERROR))
                    .inWords("Kelly's portfolio", yearly));
        }
        sentences.add(size());
        sentences.add(drawdown());
        sentences.add(
                brokenLimits.isEmpty()
                        ? "It breaks no limit."
                        : "It breaks " + Words.count(brokenLimits.size(), "limit") + ": " + Words.list(brokenLimits)
                                + ".");
        sentences.add(
                (Double.isNaN(figures.number(KELLY_HELD_OUT)) ? "These figures" : "All figures but the held-out one")
                        + " assume that " + (ofBets ? "the probabilities are right." : "the future is like the data."));
        return sentences;
    }

    private String givenUp() {
        if (Math.abs(figures.number(GROWTH_LOST)) < Yearly.ROUNDING) {
            return " The portfolio gives up nothing against it.";
        }
        double lost = yearly.growth(figures.number(KELLY_GROWTH)) - yearly.growth(figures.number(GROWTH));
        String points = Words.amount(100 * Math.abs(lost)) + " percentage points " + yearly.unit();
        return lost > 0
                ? " The portfolio gives up " + points + " against it."
                : " The portfolio is " + points + " ahead"
                        + (brokenLimits.isEmpty() ? "." : ", but outside the limits.");
    }

    private String size() {
        double scale = figures.number(BEST_SCALE);
        if (Double.isNaN(scale)) {
            return "It bets nothing.";
        }
        if (Double.isInfinite(scale)) {
            return "It never does worse than cash, so no multiple of it would be too large a bet.";
        }
        if (scale == 0) {
            return "It bets too much: no share of its risky weights grows faster than cash.";
        }
        if (Math.abs(scale - 1) < SAME_SIZE) {
            return "It bets as much as Kelly would on this mix of assets.";
        }
        return (scale < 1
                        ? "It bets too much: "
                        : "It bets less than Kelly would on this mix of assets: on this data and limits aside, ")
                + Words.amount(scale) + " times its risky weights is the fastest multiple, and "
                + yearly.change(figures.number(BEST_SCALE_GROWTH)) + ".";
    }

    private String drawdown() {
        double periods = figures.number(HORIZON);
        double bound = figures.number(CHANCE_BOUND);
        return "Wealth falls " + Words.amount(100 * figures.number(LOSS)) + "% below its start within "
                + (yearly.isKnown()
                        ? Words.count(Double.parseDouble(Numbers.rounded(periods / yearly.periods(), 2)), "year")
                        : Words.count(periods, "period"))
                + " on " + Words.percent(figures.number(CHANCE)) + " of the simulated paths."
                + (bound < 1 ? " The chance that it ever does is at most " + Words.percent(bound) + "." : "")
                + (figures.number(CHANCE) > bound ? " The paths' share is above that only by sampling error." : "");
    }
}
