package org.kellylab.internal.market;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.kellylab.internal.support.Resources;
import org.kellylab.model.Model;

/** The ten stocks of Peterson's Tables 1 and 2 (arXiv 1710.00431), which he takes from Zaheer and Pant (2016). */
public final class Peterson {
    public static final String NAME = "peterson";

    private Peterson() {}

    public static Moments moments() {
        List<String[]> rows = Resources.rows(Peterson.class, "peterson-moments.csv");
        return new Moments(
                rows.stream().map(row -> row[0]).toList(),
                rows.stream().mapToDouble(row -> Double.parseDouble(row[1])).toArray(),
                rows.stream().map(row -> numbersFromThirdCell(row)).toArray(double[][]::new));
    }

    /** The weights that Table 3 or 4 prints for a model and a P (the weight of return against risk), if any. */
    public static Optional<double[]> published(Model model, double riskParameter) {
        return Resources.rows(Peterson.class, "peterson-portfolios.csv").stream()
                .filter(row -> row[0].equals(model.toString()) && Double.parseDouble(row[1]) == riskParameter)
                .map(Peterson::numbersFromThirdCell)
                .findFirst();
    }

    /** The volatilities as Table 1 prints them, to compare with those that the moments imply. */
    public static double[] printedSigmas() {
        return new double[] {0.3516, 0.3277, 0.3804, 0.2660, 0.2205, 0.4398, 0.2750, 0.2167, 0.3477, 0.1991};
    }

    private static double[] numbersFromThirdCell(String[] row) {
        return Arrays.stream(row).skip(2).mapToDouble(Double::parseDouble).toArray();
    }
}
