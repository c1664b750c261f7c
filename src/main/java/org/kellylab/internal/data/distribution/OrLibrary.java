package org.kellylab.internal.data.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.support.BadInputException;

/**
 * Reads the portfolio sets of Beasley's OR-Library: the count of assets, a line of mean and standard deviation for
 * each, then lines of two asset numbers and their correlation.
 */
public final class OrLibrary {
    private OrLibrary() {}

    /** The line with the count, if the first numbers of the file are a lone whole number above a pair. */
    public static Optional<CellRow> find(List<CellRow> sample) {
        List<CellRow> numeric = sample.stream()
                .dropWhile(row -> row.has(CellRow.Kind.TEXT))
                .limit(2)
                .toList();
        boolean found = numeric.size() == 2
                && numeric.get(0).width() == 1
                && numeric.get(0).cell(0).matches("[1-9]\\d{0,8}")
                && numeric.get(1).width() == 2
                && numeric.get(1).columns(CellRow.Kind.NUMBER).count() == 2;
        return found ? Optional.of(numeric.get(0)) : Optional.empty();
    }

    /** The moments as written. */
    public static Moments read(CellRow count, CellRows rows, Notes notes) {
        int size = Integer.parseInt(count.cell(0));
        SizeLimits.check(size, Moments.MAX_ASSETS, "assets");
        rows.skipTo(count.line() + 1);
        double[] mean = new double[size];
        double[] deviation = new double[size];
        double[][] covariance = new double[size][size];
        for (int asset = 0; asset < size; asset++) {
            CellRow row = rows.next();
            if (row == null) {
                throw count.refusal(0, "as many lines of mean and standard deviation, but there are " + asset);
            }
            checkShape(row, 2, "the mean and standard deviation of asset " + (asset + 1));
            mean[asset] = row.number(0);
            deviation[asset] = row.number(1);
            if (deviation[asset] < 0) {
                throw row.refusal(1, "a standard deviation of 0 or more");
            }
            Arrays.fill(covariance[asset], Double.NaN);
        }
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            if (!row.has(CellRow.Kind.NUMBER) || row.kind(0) == CellRow.Kind.TEXT) {
                notes.drop("no data: " + row.describe());
            } else {
                addCorrelation(row, deviation, covariance);
            }
        }
        checkComplete(deviation, covariance);
        return new Moments(
                IntStream.rangeClosed(1, size).mapToObj(String::valueOf).toList(), mean, covariance);
    }

    private static void addCorrelation(CellRow row, double[] deviation, double[][] covariance) {
        checkShape(row, 3, "two asset numbers and their correlation");
        int i = asset(row, 0, deviation.length);
        int j = asset(row, 1, deviation.length);
        double correlation = row.number(2);
        if (Math.abs(correlation) > 1 || (i == j && correlation != 1)) {
            throw row.refusal(2, i == j ? "1, an asset's correlation with itself" : "a correlation from -1 to 1");
        }
        double value = correlation * (deviation[i] * deviation[j]);
        if (!Double.isNaN(covariance[i][j]) && covariance[i][j] != value) {
            throw row.refusal(2, "the correlation that an earlier line gives this pair");
        }
        covariance[i][j] = value;
        covariance[j][i] = value;
    }

    private static void checkComplete(double[] deviation, double[][] covariance) {
        for (int i = 0; i < deviation.length; i++) {
            covariance[i][i] = deviation[i] * deviation[i];
            for (int j = 0; j < i; j++) {
                if (Double.isNaN(covariance[i][j])) {
                    throw new BadInputException("no line gives the correlation of assets " + (j + 1) + " and " + (i + 1)
                            + "; expected one for each pair");
                }
            }
        }
    }

    private static void checkShape(CellRow row, int numbers, String expected) {
        if (row.width() != numbers || row.columns(CellRow.Kind.NUMBER).count() != numbers) {
            throw new BadInputException(
                    "found " + row.describe() + "; expected " + expected + ", as in an OR-Library file");
        }
    }

    private static int asset(CellRow row, int column, int size) {
        double number = row.number(column);
        if (number < 1 || number > size || number != Math.rint(number)) {
            throw row.refusal(column, "an asset's number from 1 to " + size);
        }
        return (int) number - 1;
    }
}
