package org.kellylab.internal.data.distribution;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Vocabulary;
import org.kellylab.internal.data.layouts.DecimalGuess;
import org.kellylab.internal.data.layouts.Header;
import org.kellylab.internal.data.series.Roster;
import org.kellylab.internal.data.series.ValueKind;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.market.History;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Reads a table with one row for each outcome: its probability, and each bet's net return per unit staked. */
public final class OutcomesTable {
    private static final int LEAST_OUTCOMES = 2;
    private static final double SUM_TOLERANCE = 0.02;

    private final CellRow header;
    private final int probabilityColumn;

    private OutcomesTable(CellRow header, int probabilityColumn) {
        this.header = header;
        this.probabilityColumn = probabilityColumn;
    }

    /** The table, if the last header above the first numbers has a column of probabilities. */
    public static Optional<OutcomesTable> find(List<CellRow> sample) {
        OutcomesTable found = null;
        for (CellRow row : sample) {
            OptionalInt column = row.columns(CellRow.Kind.TEXT)
                    .filter(at -> Keyword.PROBABILITY.matches(row.cell(at))
                            || (Keyword.PERHAPS_PROBABILITY.matches(row.cell(at))
                                    && holdsProbabilities(sample, row, at)))
                    .findFirst();
            if (column.isPresent() && row.filled().size() > 1) {
                found = new OutcomesTable(row, column.getAsInt());
            } else if (row.hasFractions() || (found != null && row.has(CellRow.Kind.NUMBER))) {
                break;
            }
        }
        return Optional.ofNullable(found);
    }

    /** Whether the numbers under a title are not negative and sum to about 1 or 100, in a table without dates. */
    private static boolean holdsProbabilities(List<CellRow> sample, CellRow header, int column) {
        double[] numbers = sample.stream()
                .filter(row -> row.line() > header.line()
                        && row.kind(column) == CellRow.Kind.NUMBER
                        && !Keyword.SUMMARY.matches(row.cell(0)))
                .mapToDouble(row ->
                        row.number(column, row.cell(column).contains(",") ? DecimalMark.COMMA : DecimalMark.POINT))
                .toArray();
        double sum = DoubleStream.of(numbers).reduce(0, Double::sum);
        return !CellRow.areDated(sample)
                && numbers.length >= LEAST_OUTCOMES
                && DoubleStream.of(numbers).allMatch(number -> number >= 0)
                && (Math.abs(sum - 1) < SUM_TOLERANCE || Math.abs(sum / 100 - 1) < SUM_TOLERANCE);
    }

    /** Refuses odds without probabilities, which would be misread as prices. Above dates, "ODDS" may be a ticker. */
    public static void refuseOdds(List<CellRow> sample) {
        Optional<String> title = sample.stream()
                .takeWhile(row -> !row.hasFractions())
                .filter(row -> row.filled().size() > 1)
                .flatMap(row -> row.filled().stream())
                .filter(Keyword.ODDS::matches)
                .findFirst();
        if (title.isPresent() && !CellRow.areDated(sample)) {
            throw new BadInputException("the column " + Phrases.quote(title.get())
                    + " holds odds; expected a column named probability beside it, with each bet's chance to win");
        }
    }

    /** The outcomes of positive probability, with their values converted to simple returns. */
    public History read(CellRows rows, Roster roster, ValueKind kind, Settings options, Notes notes) {
        rows.skipHeader(header, notes);
        List<CellRow> sample = rows.sample();
        int[] bets = betColumns(sample, notes);
        int[] numeric = IntStream.concat(IntStream.of(bets), IntStream.of(probabilityColumn))
                .toArray();
        DecimalMark mark = DecimalGuess.of(sample, numeric, rows.suggestsDecimalComma(), options, notes);
        Probabilities probabilities = new Probabilities(header, probabilityColumn, sample, mark);
        List<String> names = new ArrayList<>();
        Map<Integer, DoubleArrayList> returns = new LinkedHashMap<>();
        for (int column : bets) {
            String title = header.cell(column);
            roster.admit(title.isEmpty() ? String.valueOf(Arrays.binarySearch(bets, column) + 1) : title)
                    .ifPresent(name -> {
                        names.add(name);
                        returns.put(column, new DoubleArrayList());
                    });
        }
        roster.close(notes);
        int impossible = 0;
        for (CellRow row = rows.next(); row != null; row = rows.next()) {
            if (isRemark(row, numeric)) {
                notes.drop("no outcome: " + row.describe());
                continue;
            }
            row.requireNoWiderThan(header);
            if (probabilities.add(row)) {
                roster.countValues(returns.size());
                for (Map.Entry<Integer, DoubleArrayList> bet : returns.entrySet()) {
                    bet.getValue().add(netReturn(row, bet.getKey(), mark, kind));
                }
            } else {
                impossible++;
            }
        }
        if (impossible > 0) {
            notes.drop(Phrases.count(impossible, "outcome") + " of probability 0");
        }
        double[] normalised = probabilities.normalised(notes);
        if (normalised.length < LEAST_OUTCOMES) {
            throw new BadInputException("only one outcome can happen; expected at least " + LEAST_OUTCOMES);
        }
        double[][] byBet =
                returns.values().stream().map(DoubleArrayList::toDoubleArray).toArray(double[][]::new);
        return new History(List.copyOf(names), List.of(), byBet, normalised);
    }

    private int[] betColumns(List<CellRow> sample, Notes notes) {
        IntArrayList bets = new IntArrayList();
        for (int column = 0; column < header.width(); column++) {
            String title = header.cell(column);
            if (column == probabilityColumn) {
                continue;
            }
            if (Keyword.PROBABILITY.matches(title)) {
                throw header.refusal(column, "one column of probabilities");
            }
            if (!isLabel(sample, column)) {
                bets.add(column);
            } else if (column < probabilityColumn || title.isEmpty() || Keyword.OUTCOME.matches(title)) {
                notes.drop("the labels in column " + (column + 1));
            } else {
                notes.dropAndWarn("left out for having no numbers: column " + Phrases.quote(title));
            }
        }
        if (bets.isEmpty()) {
            throw new BadInputException(
                    header.describe() + " names no bet; expected a column of net returns beside the probabilities");
        }
        return bets.toIntArray();
    }

    /** Whether the column labels the outcomes. Labels may be numbers, as the faces of a die are, or dates. */
    private boolean isLabel(List<CellRow> sample, int column) {
        String title = header.cell(column);
        List<CellRow> numbered = sample.stream()
                .filter(row -> row.kind(column) == CellRow.Kind.NUMBER)
                .toList();
        boolean numbersTheRows = (column < probabilityColumn || title.isEmpty())
                && numbered.stream().allMatch(row -> row.cell(column).matches("\\d+"))
                && (Vocabulary.isCounter(title) || Keyword.TIME.matches(title) || countsUp(numbered, column));
        return numbered.isEmpty() || Keyword.OUTCOME.matches(title) || numbersTheRows;
    }

    private static boolean countsUp(List<CellRow> rows, int column) {
        return IntStream.range(1, rows.size())
                .allMatch(i -> rows.get(i).number(column) == rows.get(i - 1).number(column) + 1);
    }

    /** A note, units, a repeated header, or a line of totals. */
    private boolean isRemark(CellRow row, int[] numeric) {
        boolean totals = Keyword.SUMMARY.matches(row.cell(0)) && row.kind(0) == CellRow.Kind.TEXT;
        boolean note = row.width() == 1 && row.kind(0) == CellRow.Kind.TEXT;
        return totals
                || note
                || Header.holdsUnits(row)
                || row.cell(0).startsWith("# ")
                || IntStream.of(numeric).allMatch(column -> row.cell(column).equals(header.cell(column)));
    }

    private static double netReturn(CellRow row, int column, DecimalMark mark, ValueKind kind) {
        double value = kind.toReturn(row.number(column, mark), row.cell(column).contains("%"));
        if (!(value >= -1)) {
            throw row.refusal(column, "the bet's net return per unit staked, from -1 for a lost stake upwards");
        }
        return value;
    }
}
