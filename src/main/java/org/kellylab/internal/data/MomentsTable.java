package org.kellylab.internal.data;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.support.BadInputException;

/** Reads a table with the header {@code asset,mean,<names>} and a row an asset. Names match rows to columns. */
final class MomentsTable {
    private final Row header;
    private final int nameColumn;
    private final int meanColumn;

    private MomentsTable(Row header, int nameColumn, int meanColumn) {
        this.header = header;
        this.nameColumn = nameColumn;
        this.meanColumn = meanColumn;
    }

    /** The table, if a header has a column of means and names the asset of the row below it. */
    static Optional<MomentsTable> find(List<Row> sample) {
        for (int i = 0; i + 1 < sample.size(); i++) {
            Row header = sample.get(i);
            Row below = sample.get(i + 1);
            if (!below.has(Row.Kind.NUMBER) || header.has(Row.Kind.DATE)) {
                continue;
            }
            OptionalInt mean = header.columns(Row.Kind.TEXT)
                    .filter(column -> Vocabulary.isMean(header.cell(column)) && below.kind(column) == Row.Kind.NUMBER)
                    .findFirst();
            if (mean.isPresent() && !below.has(Row.Kind.DATE)) {
                Set<String> names = Set.copyOf(header.filled());
                OptionalInt name = IntStream.range(0, header.width())
                        .filter(column -> column != mean.getAsInt())
                        .filter(column -> Vocabulary.isAsset(header.cell(column))
                                || (names.contains(below.cell(column)) && column < mean.getAsInt()))
                        .findFirst();
                if (name.isPresent()) {
                    return Optional.of(new MomentsTable(header, name.getAsInt(), mean.getAsInt()));
                }
            }
        }
        return Optional.empty();
    }

    /** The moments as written, in the order of the rows. */
    Moments read(Rows rows, ReadOptions options, Notes notes) {
        Map<String, Integer> columns = columnsByName();
        if (rows.sample().get(0).line() < header.line()) {
            notes.drop("title lines, from " + rows.sample().get(0).describe());
        }
        rows.skipTo(header.line() + 1);
        int[] numeric = IntStream.range(0, header.width())
                .filter(column -> column != nameColumn)
                .toArray();
        DecimalMark mark = DecimalMark.of(rows.sample(), numeric, rows.source().suggestsDecimalComma(), options, notes);
        Map<String, double[]> numbersByName = new LinkedHashMap<>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            String name = row.cell(nameColumn);
            if (columns.containsKey(name)) {
                if (numbersByName.put(name, numbers(row, columns.values(), mark)) != null) {
                    throw row.refusal(nameColumn, "one row for each asset");
                }
            } else if (row.kind(meanColumn) == Row.Kind.NUMBER && !Vocabulary.isSummary(name)) {
                throw row.refusal(nameColumn, "an asset that the header names: " + Notes.some(columns.keySet()));
            } else {
                notes.drop("no asset: " + row.describe());
            }
        }
        columns.forEach((name, column) -> {
            if (!numbersByName.containsKey(name)) {
                throw header.refusal(column, "a row for each asset of the header");
            }
        });
        List<String> names = List.copyOf(numbersByName.keySet());
        int[] order = names.stream().mapToInt(columns::get).toArray();
        return new Moments(
                names,
                numbersByName.values().stream()
                        .mapToDouble(numbers -> numbers[meanColumn])
                        .toArray(),
                numbersByName.values().stream()
                        .map(numbers -> IntStream.of(order)
                                .mapToDouble(column -> numbers[column])
                                .toArray())
                        .toArray(double[][]::new));
    }

    private Map<String, Integer> columnsByName() {
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (int column = 0; column < header.width(); column++) {
            if (column != nameColumn
                    && column != meanColumn
                    && !header.cell(column).isEmpty()
                    && columns.put(header.cell(column), column) != null) {
                throw header.refusal(column, "each asset once in the header");
            }
        }
        if (columns.isEmpty()) {
            throw new BadInputException(
                    header.describe() + " names no asset; expected asset,mean,<names> above the covariances");
        }
        Limits.check(columns.size(), Moments.MAX_ASSETS, "assets");
        return columns;
    }

    private double[] numbers(Row row, Collection<Integer> columns, DecimalMark mark) {
        if (row.width() > header.width()) {
            throw row.refusal(row.width() - 1, "no more cells than the header has");
        }
        double[] numbers = new double[header.width()];
        Stream.concat(Stream.of(meanColumn), columns.stream()).forEach(column -> {
            numbers[column] = row.number(column, mark) / (row.cell(column).contains("%") ? 100 : 1);
            if (Double.isNaN(numbers[column])) {
                throw row.refusal(column, mark.expectation());
            }
        });
        return numbers;
    }
}
