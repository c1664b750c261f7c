package org.kellylab.internal.data.bets;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/**
 * Where a table of bets has what. All other columns are passed over.
 *
 * @param event -1 if there is no such column, as for the name
 */
record BetColumns(int probability, int odds, int event, int name) {
    private static final int NONE = -1;

    /** Whether the row heads a table of bets. Above dates, "P" and "ODDS" alone may be tickers. */
    static boolean isHeader(CellRow row, List<CellRow> sample) {
        boolean hasOdds = matching(row, Keyword.ODDS).length > 0;
        if (!hasOdds && matching(row, Keyword.CONTRACT_PRICE).length == 0) {
            return false;
        }
        boolean named = matching(row, Keyword.BET).length + matching(row, Keyword.EVENT).length > 0;
        return matching(row, Keyword.PROBABILITY).length + matching(row, Keyword.OWN_PROBABILITY).length > 0
                || (matching(row, Keyword.PERHAPS_PROBABILITY).length > 0
                        && ((hasOdds && named) || !CellRow.areDated(sample)));
    }

    static BetColumns of(CellRow header, List<CellRow> rows, Settings options) {
        int[] probabilities = Stream.of(Keyword.OWN_PROBABILITY, Keyword.PROBABILITY, Keyword.PERHAPS_PROBABILITY)
                .map(keyword -> matching(header, keyword))
                .filter(columns -> columns.length > 0)
                .findFirst()
                .orElseThrow();
        if (probabilities.length > 1) {
            throw header.refusal(probabilities[1], "one column of probabilities; rename the one that is not meant");
        }
        int odds = odds(header, options);
        int event = best(header, Keyword.EVENT, Keyword.PERHAPS_EVENT);
        int name = best(header, Keyword.BET, Keyword.OUTCOME, Keyword.ASSET);
        if (name == NONE || name == event) {
            name = IntStream.range(0, header.width())
                    .filter(column -> column != event && column != odds && column != probabilities[0])
                    .filter(column -> rows.stream().allMatch(row -> row.kind(column) == CellRow.Kind.TEXT))
                    .filter(column -> rows.stream()
                                    .map(row -> row.cell(column))
                                    .distinct()
                                    .count()
                            == rows.size())
                    .findFirst()
                    .orElse(event);
        }
        return new BetColumns(probabilities[0], odds, event, name);
    }

    boolean hasEvents() {
        return event != NONE;
    }

    boolean hasNames() {
        return name != NONE;
    }

    private static int odds(CellRow header, Settings options) {
        if (options.has(ReadOptions.COLUMN)) {
            List<String> titles =
                    IntStream.range(0, header.width()).mapToObj(header::cell).toList();
            return titles.indexOf(Names.choose("column", options.get(ReadOptions.COLUMN), titles));
        }
        int[] found = IntStream.concat(
                        Arrays.stream(matching(header, Keyword.ODDS)),
                        Arrays.stream(matching(header, Keyword.CONTRACT_PRICE)))
                .toArray();
        int[] fitting = Arrays.stream(found)
                .filter(column -> OddsFormat.namedIn(header.cell(column))
                        .or(() -> Optional.of(OddsFormat.PRICE)
                                .filter(price -> Keyword.CONTRACT_PRICE.matches(header.cell(column))))
                        .filter(format -> options.is(ReadOptions.ODDS, format.toString()))
                        .isPresent())
                .toArray();
        if (found.length > 1 && fitting.length != 1) {
            throw new BadInputException("several columns hold odds: "
                    + Phrases.some(Arrays.stream(found)
                            .mapToObj(column -> Phrases.quote(header.cell(column)))
                            .toList())
                    + ". Which is meant? Expected " + ReadOptions.COLUMN.usage());
        }
        return found.length == 1 ? found[0] : fitting[0];
    }

    /** The first column under the first of the keywords that has one. An event's column names no bet. */
    private static int best(CellRow header, Keyword... keywords) {
        return Arrays.stream(keywords)
                .flatMapToInt(keyword -> Arrays.stream(matching(header, keyword))
                        .filter(column -> keyword == Keyword.EVENT || !Keyword.EVENT.matches(header.cell(column))))
                .findFirst()
                .orElse(NONE);
    }

    /** "Win" alone may head the odds of a win, or the amount. */
    static int[] matching(CellRow row, Keyword keyword) {
        return row.columns(CellRow.Kind.TEXT)
                .filter(column -> keyword.matches(row.cell(column))
                        || (keyword == Keyword.OWN_PROBABILITY
                                && row.cell(column).matches("(?i)win\\W*%\\W*")))
                .toArray();
    }
}
