package org.kellylab.internal.report.page;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.Json;

/**
 * A portfolio's growth on periods that its fit had not seen, as sentences and tables show it.
 *
 * @param chosen whether the folds chose the fraction
 * @param unlimited whether the figures are those of the bet without the limit on turnover
 * @param growth per period; NaN if a fold could not be solved, and -1 after a ruin
 */
public record HeldOutGrowth(
        int folds, double fraction, boolean chosen, boolean unlimited, double growth, double standardError) {
    /** The standard error of the converted growth, to first order. */
    public double error(Yearly yearly) {
        return yearly.isKnown()
                ? standardError * yearly.periods() * (1 + yearly.growth(growth)) / (1 + growth)
                : standardError;
    }

    public Map<String, @Nullable Object> asJson() {
        return Json.object(
                "folds",
                folds,
                "fraction",
                fraction,
                "held_out_growth",
                growth,
                "held_out_standard_error",
                standardError);
    }

    /** The subject is what the portfolio is called, such as "it". */
    public String inWords(String subject, Yearly yearly) {
        if (Double.isNaN(growth)) {
            return "There is no held-out growth, since not all of the " + folds + " folds could be solved.";
        }
        if (chosen && fraction == 0) {
            return "In " + folds + " folds, no fraction of the full bet grows faster than cash on periods that its fit"
                    + " has not seen.";
        }
        return "On periods that its fit has not seen, in " + folds + " folds, "
                + (unlimited ? "the bet without the limit on turnover" : subject) + " "
                + (growth > -1 ? yearly.change(growth) : "loses everything")
                + (standardError > 0 ? ", with a standard error of " + yearly.percent(error(yearly)) : "") + "."
                + (chosen
                        ? " The folds chose to bet " + Words.percent(fraction) + " of the full weights, and that choice"
                                + " flatters the held-out figure a little."
                        : "");
    }
}
