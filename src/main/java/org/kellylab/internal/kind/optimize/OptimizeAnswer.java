package org.kellylab.internal.kind.optimize;

import static org.kellylab.internal.table.Columns.RISK;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.report.canvas.Powers;
import org.kellylab.internal.report.page.HeldOutGrowth;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;

/** What the portfolios of {@code optimize} earn and hold. The terminal shares it, so it loads nothing that draws. */
public final class OptimizeAnswer {
    private static final int MOST_HOLDINGS = 4;

    /** A smaller weight is a solver's rounding. */
    private static final double DUST = 1e-9;

    /**
     * One portfolio.
     *
     * @param volatility per period; NaN where risk is measured otherwise
     * @param weights by asset
     * @param heldOut null unless the history was folded
     */
    public record Chosen(
            String model,
            double p,
            double growth,
            double volatility,
            boolean proven,
            Map<String, Double> weights,
            @Nullable HeldOutGrowth heldOut) {
        /** A portfolio that some outcome takes below zero has no growth to compute, and counts as losing all. */
        public Chosen {
            growth = growth > -1 ? growth : -1;
        }
    }

    private OptimizeAnswer() {}

    /** The column of the risk, for a measure such as "cvar at 0.95", or for the variance if that is empty. */
    public static Column.Real risk(String measure) {
        return measure.isEmpty()
                ? RISK.headed("Variance per period")
                : RISK.headed("Loss per period, " + measure, Notation.SMALL_PERCENT);
    }

    /** With powers of ten as a program writes them. */
    public static String asText(List<Chosen> portfolios, Yearly yearly) {
        return Powers.plain(String.join("\n", sentences(portfolios, yearly)));
    }

    static List<String> sentences(List<Chosen> portfolios, Yearly yearly) {
        if (portfolios.isEmpty()) {
            return List.of("No portfolio has been computed, so there is no result.");
        }
        Chosen best = portfolios.get(0);
        double slowest = best.growth();
        int unproven = 0;
        for (Chosen other : portfolios) {
            best = other.growth() > best.growth() + Yearly.ROUNDING ? other : best;
            slowest = Math.min(slowest, other.growth());
            unproven += other.proven() ? 0 : 1;
        }
        List<String> sentences = new ArrayList<>();
        sentences.add("The " + best.model() + " portfolio at P = " + Notation.EXACT.write(best.p()) + " "
                + yearly.earnings(best.growth(), best.volatility()) + ".");
        HeldOutGrowth heldOut = best.heldOut();
        if (heldOut != null) {
            sentences.add(heldOut.inWords("it", yearly));
        }
        sentences.add(holdings(best));
        int count = portfolios.size();
        if (count > 1) {
            String others = count == 2 ? "The other portfolio" : "The other " + (count - 1) + " portfolios";
            String slowOne = count == 2
                    ? others
                    : "It is the fastest of " + count + " portfolios" + (heldOut == null ? "" : " in sample")
                            + "; the slowest";
            sentences.add(
                    best.growth() - slowest <= Yearly.ROUNDING
                            ? others + (count == 2 ? " does" : " do") + " the same."
                            : slowOne + " " + yearly.change(slowest) + ".");
        }
        sentences.add((unproven == 0
                        ? (count == 1 ? "The solve is" : "Each solve is") + " proven optimal"
                        : (count == 1
                                        ? "The solve is"
                                        : unproven + " of the " + count + " solves " + (unproven == 1 ? "is" : "are"))
                                + " not proven optimal")
                + (heldOut == null || Double.isNaN(heldOut.growth())
                        ? ". These figures"
                        : ". All figures but the held-out ones")
                + " are in sample: they assume that the future is like the data.");
        return sentences;
    }

    private static String holdings(Chosen portfolio) {
        List<Map.Entry<String, Double>> held =
                new ArrayList<>(portfolio.weights().entrySet());
        double cash = portfolio.weights().getOrDefault(Assets.CASH_NAME, 0.0);
        held.removeIf(
                asset -> Math.abs(asset.getValue()) < DUST || asset.getKey().equals(Assets.CASH_NAME));
        if (held.isEmpty()) {
            return "It holds only cash.";
        }
        held.sort((one, other) -> Double.compare(Math.abs(other.getValue()), Math.abs(one.getValue())));
        List<String> largest = new ArrayList<>();
        for (Map.Entry<String, Double> asset : held.subList(0, Math.min(MOST_HOLDINGS, held.size()))) {
            largest.add(share(asset.getValue()) + " in " + asset.getKey());
        }
        return (held.size() > MOST_HOLDINGS ? "The largest of its " + held.size() + " holdings are " : "It holds ")
                + Words.list(largest) + "."
                + (Math.abs(cash) < DUST
                        ? ""
                        : cash < 0
                                ? " It borrows " + share(-cash) + " of its wealth."
                                : " It keeps " + share(cash) + " in cash.");
    }

    /** A weight as a percentage. One just short of 100% gets the table's two decimals, so as not to round to it. */
    private static String share(double weight) {
        double lacking = 1 - Math.abs(weight);
        return lacking > 1e-9 && lacking < 1e-3 ? Notation.WEIGHT.write(weight) : Words.percent(weight);
    }
}
