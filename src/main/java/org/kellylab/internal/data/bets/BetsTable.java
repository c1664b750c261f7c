package org.kellylab.internal.data.bets;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.AssetNames;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.distribution.Probabilities;
import org.kellylab.internal.data.layouts.DecimalGuess;
import org.kellylab.internal.data.layouts.Header;
import org.kellylab.internal.data.series.Roster;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.market.bets.BetsBuilder;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** Reads a table with one row for each bet: its probability, its odds, and perhaps its name and its event. */
public final class BetsTable {
    /** Exclusive probabilities that were rounded may sum to this much. */
    private static final double ROUNDED_SUM = 1.02;

    private final CellRow header;

    private BetsTable(CellRow header) {
        this.header = header;
    }

    /** The table, if a line above the first figures heads one. */
    public static Optional<BetsTable> find(List<CellRow> sample) {
        return sample.stream()
                .takeWhile(row -> !row.hasFractions() || row.filled().size() < 3)
                .filter(row -> BetColumns.isHeader(row, sample))
                .findFirst()
                .map(BetsTable::new);
    }

    public Bets read(CellRows file, Roster roster, Settings options, Notes notes) {
        file.skipHeader(header, notes);
        List<CellRow> rows = betRows(file, notes);
        BetColumns columns = BetColumns.of(header, rows, options);
        checkOtherColumns(rows, columns, options, notes);
        DecimalMark mark = DecimalGuess.of(
                rows, new int[] {columns.probability(), columns.odds()}, file.suggestsDecimalComma(), options, notes);
        double[] probabilities = probabilities(rows, columns.probability(), mark, options, notes);
        double[] odds = new OddsColumn(header, columns.odds(), rows, mark).read(probabilities, options, notes);
        IntFunction<String> events = events(rows, columns, Vectors.sum(probabilities), options, notes);
        BetsBuilder builder =
                new BetsBuilder(options.find(ReadOptions.COMMISSION).orElse(0.0));
        for (int k = 0; k < rows.size(); k++) {
            String name = columns.hasNames() ? AssetNames.of(rows.get(k).cell(columns.name())) : "bet " + (k + 1);
            String event = events.apply(k);
            try {
                builder.add(event, name, probabilities[k], odds[k]);
            } catch (BadInputException e) {
                throw e.at(rows.get(k).placement().unit() + " " + rows.get(k).line());
            }
        }
        Bets bets = builder.build(name -> roster.admit(name).isPresent());
        roster.close(notes);
        return bets;
    }

    /** Leaves out notes, units, repeated headers and totals. */
    private List<CellRow> betRows(CellRows file, Notes notes) {
        List<CellRow> rows = new ArrayList<>();
        CellRow note = null;
        for (CellRow row = file.next(); row != null; row = file.next()) {
            boolean totals = Keyword.SUMMARY.matches(row.cell(0))
                    && row.filled().size() < header.filled().size();
            if (row.filled().size() == 1 && row.kind(0) == CellRow.Kind.TEXT
                    || row.cell(0).startsWith("# ")) {
                notes.drop("no bet: " + row.describe());
                note = row;
            } else if (totals || Header.holdsUnits(row) || row.filled().equals(header.filled())) {
                notes.drop("no bet: " + row.describe());
            } else {
                if (note != null && !note.cell(0).startsWith("#")) {
                    notes.warn("no bet, and not read as the name of an event: " + note.describe());
                }
                note = null;
                row.requireNoWiderThan(header);
                rows.add(row);
                SizeLimits.check(rows.size(), Bets.MOST, "bets");
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException(header.describe() + " has no bets below it; expected a row for each");
        }
        return rows;
    }

    /** Other columns are passed over, but these would change the stakes. */
    private void checkOtherColumns(List<CellRow> rows, BetColumns columns, Settings options, Notes notes) {
        for (CellRow row : rows) {
            for (int column = 0; column < row.width(); column++) {
                if (column != columns.name() && row.cell(column).equalsIgnoreCase("lay")) {
                    throw row.refusal(
                            column,
                            "only bets that back an outcome. Laying at decimal odds d is backing the opposite at"
                                    + " d / (d - 1)");
                }
            }
        }
        if (BetColumns.matching(header, Keyword.COMMISSION).length > 0 && !options.has(ReadOptions.COMMISSION)) {
            notes.dropAndWarn("the column of commissions is not read; " + ReadOptions.COMMISSION.flag()
                    + " takes one rate from every bet's winnings");
        }
    }

    /** Two markets of one match, or race 1 on two days, would be taken to exclude each other. */
    private void checkEventsAreWhole(List<CellRow> rows, BetColumns columns) {
        for (int column : BetColumns.matching(header, Keyword.PART_OF_EVENT)) {
            Map<String, CellRow> firsts = new HashMap<>();
            for (CellRow row : rows) {
                CellRow first = firsts.computeIfAbsent(eventOf(row, columns.event()), event -> row);
                boolean differs =
                        !row.cell(column).isEmpty() && !row.cell(column).equalsIgnoreCase(first.cell(column));
                if (differs && column != columns.name() && column != columns.event()) {
                    throw row.refusal(
                            column,
                            Phrases.quote(first.cell(column)) + ", as for the other bets on "
                                    + Phrases.quote(row.cell(columns.event()))
                                    + ". Do they exclude each other? If so, remove this column; if they are"
                                    + " independent, name their events apart. " + ReadOptions.EVENTS.flag()
                                    + " settles it for all bets");
                }
            }
        }
    }

    /** Bare numbers are percent if none could be a share but 0 and 1. */
    private double[] probabilities(List<CellRow> rows, int column, DecimalMark mark, Settings options, Notes notes) {
        boolean declared = options.is(ReadOptions.VALUES, "percent") || Header.saysPercent(header, column, rows);
        boolean guessed = rows.stream()
                        .anyMatch(row -> row.number(column, mark) >= 2
                                && !row.cell(column).contains("%"))
                && rows.stream().mapToDouble(row -> row.number(column, mark)).allMatch(p -> p == 0 || p >= 1);
        if (guessed && !declared) {
            notes.assume("the probabilities are in percent", ReadOptions.VALUES);
        }
        return rows.stream()
                .mapToDouble(row -> Probabilities.in(row, column, mark, declared || guessed))
                .toArray();
    }

    /** The event of each row. */
    private IntFunction<String> events(
            List<CellRow> rows, BetColumns columns, double sum, Settings options, Notes notes) {
        if (columns.hasEvents() && !options.has(ReadOptions.EVENTS)) {
            checkEventsAreWhole(rows, columns);
            notes.assume(
                    "bets with the same " + Phrases.quote(header.cell(columns.event())) + " exclude each other",
                    ReadOptions.EVENTS);
            return k -> eventOf(rows.get(k), columns.event());
        }
        if (columns.hasEvents()) {
            notes.dropAndWarn("the column " + Phrases.quote(header.cell(columns.event())) + " is passed over, since "
                    + ReadOptions.EVENTS.flag() + " is given");
        }
        boolean exclusive = options.find(ReadOptions.EVENTS)
                .map("exclusive"::equals)
                .orElseGet(() -> rows.size() == 1 || areExclusive(sum, notes));
        return k -> exclusive ? "" : Integer.toString(k);
    }

    private static boolean areExclusive(double sum, Notes notes) {
        String found = "the probabilities sum to " + Numbers.rounded(sum, 10);
        if (sum < 1 - Bets.ROUNDING) {
            throw new BadInputException(found + ", and no column names the events. Can only one of these bets win, or"
                    + " are they independent? Expected " + ReadOptions.EVENTS.usage() + ", or a column named event");
        }
        boolean exclusive = sum <= 1 + Bets.ROUNDING;
        String guess = found + ", so the bets are taken to " + (exclusive ? "exclude each other" : "be independent");
        notes.assume(guess, ReadOptions.EVENTS);
        if (!exclusive && sum <= ROUNDED_SUM) {
            notes.warn(guess + "; if only one can win, make them sum to 1");
        }
        return exclusive;
    }

    /** Spellings that differ only in case, spaces, width or a closing mark are one event. */
    private static String eventOf(CellRow row, int column) {
        if (row.cell(column).isEmpty()) {
            throw row.refusal(column, "the bet's event, in every row");
        }
        return Normalizer.normalize(row.cell(column), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\h+", " ")
                .replaceFirst("[ .,;:!?]+$", "");
    }
}
