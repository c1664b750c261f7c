package org.kellylab.internal.data.distribution;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.layouts.Header;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** Collects the column of probabilities of a table of outcomes, and holds their sum to 1. */
public final class Probabilities {
    private static final Pattern RATIO = Pattern.compile("(\\d{1,15})\\h*/\\h*([1-9]\\d{0,14})");

    /** Someone who writes 0.5 means 0.50, and not anything from 0.45 to 0.55. */
    private static final double COARSEST_UNIT = 0.01;

    private static final double ARITHMETIC_NOISE = 1e-9;
    private static final double NOTABLE_ERROR = 1e-3;

    private final int column;
    private final boolean percentTitle;
    private final DecimalMark mark;
    private final DoubleArrayList positive = new DoubleArrayList();
    private double rounding;

    Probabilities(CellRow header, int column, List<CellRow> sample, DecimalMark mark) {
        this.column = column;
        this.percentTitle = Header.saysPercent(header, column, sample);
        this.mark = mark;
    }

    /** The probability in a cell, which is written as 0.25, 25% or 1/4. */
    public static double in(CellRow row, int column, DecimalMark mark, boolean percent) {
        Matcher ratio = RATIO.matcher(row.cell(column));
        double probability = ratio.matches()
                ? Double.parseDouble(ratio.group(1)) / Double.parseDouble(ratio.group(2))
                : row.number(column, mark) / scale(row.cell(column), percent);
        if (!(probability >= 0 && probability <= 1)) {
            throw row.refusal(column, "a probability from 0 to 1, or from 0% to 100% with the sign");
        }
        return probability;
    }

    private static double scale(String cell, boolean percent) {
        return percent || cell.contains("%") ? 100 : 1;
    }

    /** Whether the row's outcome can happen. */
    boolean add(CellRow row) {
        String cell = row.cell(column);
        double probability = in(row, column, mark, percentTitle);
        if (probability == 0) {
            return false;
        }
        if (!RATIO.matcher(cell).matches()) {
            rounding += Math.min(COARSEST_UNIT, lastPlace(cell) / scale(cell, percentTitle)) / 2;
        }
        return positive.add(probability);
    }

    double[] normalised(Notes notes) {
        double sum = DoubleStream.of(positive.toDoubleArray()).reduce(0, Double::sum);
        double error = Math.abs(sum - 1);
        String found = "the probabilities in column " + (column + 1) + " sum to " + Numbers.rounded(sum, 10);
        if (error > rounding + ARITHMETIC_NOISE) {
            throw new BadInputException(found + "; expected 1, with a row for every outcome");
        }
        if (error > NOTABLE_ERROR) {
            notes.warn(found + ", and were scaled to 1");
        } else if (error > ARITHMETIC_NOISE) {
            notes.drop("rounding: " + found + ", and were scaled to 1");
        }
        return positive.doubleStream().map(probability -> probability / sum).toArray();
    }

    /** What one unit of the last printed digit is worth. */
    private static double lastPlace(String cell) {
        try {
            return new BigDecimal(cell.replace(',', '.').replaceAll("[^-+.\\deE]", ""))
                    .ulp()
                    .doubleValue();
        } catch (NumberFormatException e) {
            return 0;
        }
    }
}
