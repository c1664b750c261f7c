package org.kellylab.internal.data.distribution;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.layouts.DecimalGuess;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Reads a table with the header {@code asset,mean,<names>} and a row an asset. Names match rows to columns. */
public final class MomentsTable {
    private final CellRow header;
    private final int nameColumn;
    private final int meanColumn;

    private MomentsTable(CellRow header, int nameColumn, int meanColumn) {
        this.header = header;
        this.nameColumn = nameColumn;
        this.meanColumn = meanColumn;
    }

    /** The table, if a header above the first numbers has a column of means and there are no dates. */
    public static Optional<MomentsTable> find(List<CellRow> sample) {
        int firstNumbers = IntStream.range(0, sample.size())
                .filter(i -> sample.get(i).hasFractions())
                .findFirst()
                .orElse(sample.size() - 1);
        for (int i = firstNumbers - 1; i >= 0; i--) {
            CellRow header = sample.get(i);
            CellRow below = sample.get(firstNumbers);
            OptionalInt mean = header.columns(CellRow.Kind.TEXT)
                    .filter(column -> Keyword.MEAN.matches(header.cell(column)))
                    .findFirst();
            if (mean.isPresent()
                    && !below.has(CellRow.Kind.DATE)
                    && header.filled().stream().noneMatch(Keyword.TIME::matches)) {
                return Optional.of(
                        new MomentsTable(header, nameColumn(header, below, mean.getAsInt()), mean.getAsInt()));
            }
        }
        return Optional.empty();
    }

    private static int nameColumn(CellRow header, CellRow below, int meanColumn) {
        IntStream titled =
                header.columns(CellRow.Kind.TEXT).filter(column -> Keyword.ASSET.matches(header.cell(column)));
        return IntStream.concat(
                        IntStream.concat(titled, below.columns(CellRow.Kind.TEXT)), IntStream.range(0, meanColumn))
                .filter(column -> column != meanColumn)
                .findFirst()
                .orElseThrow(() -> header.refusal(
                        meanColumn,
                        "a column of names, as in asset,mean,<names>; if these are no moments, give "
                                + ReadOptions.VALUES.flag()));
    }

    /** The moments as written, in the order of the rows. */
    public Moments read(CellRows rows, Settings options, Notes notes) {
        rows.skipHeader(header, notes);
        Map<String, Integer> columns = columnsByName(rows.sample(), notes);
        int[] numeric = IntStream.range(0, header.width())
                .filter(column -> column != nameColumn)
                .toArray();
        DecimalMark mark = DecimalGuess.of(rows.sample(), numeric, rows.suggestsDecimalComma(), options, notes);
        List<String> names = new ArrayList<>();
        Map<Integer, double[]> numbersByColumn = new LinkedHashMap<>();
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            String name = row.cell(nameColumn);
            Integer column = columns.get(columns.containsKey(name) ? name : respelled(name, columns.keySet()));
            if (column != null) {
                names.add(name);
                if (numbersByColumn.put(column, numbers(row, columns.values(), mark)) != null) {
                    throw row.refusal(nameColumn, "one row for each asset");
                }
            } else if (row.kind(meanColumn) == CellRow.Kind.NUMBER && !Keyword.SUMMARY.matches(name)) {
                throw row.refusal(nameColumn, "an asset that the header names: " + Phrases.some(columns.keySet()));
            } else {
                notes.drop("no asset: " + row.describe());
            }
        }
        for (int column : columns.values()) {
            if (!numbersByColumn.containsKey(column)) {
                throw header.refusal(column, "a row for each asset of the header");
            }
        }
        return new Moments(
                names,
                numbersByColumn.values().stream()
                        .mapToDouble(numbers -> numbers[meanColumn])
                        .toArray(),
                numbersByColumn.values().stream()
                        .map(numbers -> numbersByColumn.keySet().stream()
                                .mapToDouble(column -> numbers[column])
                                .toArray())
                        .toArray(double[][]::new));
    }

    /** The name as the header spells it, which may be in another case. */
    private static String respelled(String name, Set<String> names) {
        return names.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
    }

    private Map<String, Integer> columnsByName(List<CellRow> sample, Notes notes) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        IntStream.range(0, header.width())
                .filter(column -> column != nameColumn
                        && column != meanColumn
                        && !header.cell(column).isEmpty())
                .forEach(column -> {
                    if (sample.stream().noneMatch(row -> row.kind(column) == CellRow.Kind.NUMBER)) {
                        notes.drop("the column " + Phrases.quote(header.cell(column)) + ", which has no numbers");
                    } else if (columns.put(header.cell(column), column) != null) {
                        throw header.refusal(column, "each asset once in the header");
                    }
                });
        if (columns.isEmpty()) {
            throw new BadInputException(
                    header.describe() + " names no asset; expected asset,mean,<names> above the covariances");
        }
        SizeLimits.check(columns.size(), Moments.MAX_ASSETS, "assets");
        return columns;
    }

    private double[] numbers(CellRow row, Collection<Integer> columns, DecimalMark mark) {
        row.requireNoWiderThan(header);
        double[] numbers = new double[header.width()];
        Stream.concat(Stream.of(meanColumn), columns.stream()).forEach(column -> {
            numbers[column] = row.fraction(column, mark);
            if (Double.isNaN(numbers[column])) {
                throw row.refusal(column, DecimalGuess.expectation(mark));
            }
        });
        return numbers;
    }
}
