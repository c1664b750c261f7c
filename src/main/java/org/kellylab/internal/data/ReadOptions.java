package org.kellylab.internal.data;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Separator;
import org.kellylab.internal.market.bets.BetsBuilder;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/**
 * What a user can say about market data. The readers guess whatever is not given. Every option is read from text, in
 * which a list has commas between its items, and every refusal names the option's flag.
 */
public final class ReadOptions {
    public static final Option<String> VALUES = choice(
            "values",
            "prices|returns|percent|gross|log|moments",
            "What the numbers are. A rise of 1% is 0.01 in returns, 1 in percent, 1.01 in gross and ln 1.01 in log.");
    public static final Option<String> LAYOUT =
            choice("layout", "wide|long|single", "A column an asset, a row an asset and date, or one asset a file.");
    public static final Option<Charset> ENCODING = option(
            "encoding", "CHARSET", ReadOptions::charset, "The encoding of text files, such as utf-8 or windows-1250.");
    public static final Option<Separator> SEPARATOR = option(
            "separator",
            "CHAR",
            Separator::named,
            "The separator of cells: comma, semicolon, tab, pipe, space, none or one character.");
    public static final Option<DecimalMark> DECIMAL =
            option("decimal", "point|comma", ReadOptions::decimalMark, "The decimal mark.");
    public static final Option<String> DATE_ORDER =
            choice("date_order", "dmy|mdy|ymd", "The order of day, month and year in dates such as 01/02/03.");
    public static final Option<List<String>> MISSING =
            list("missing", "MARK,...", "Further marks of a missing value; they replace -99.99 and -999.");
    public static final Option<String> SHEET = name("sheet", "The sheet of a workbook, by name or by number from 1.");
    public static final Option<Integer> SKIP_LINES = count(
                    "skip_lines", "How many lines at the top of a file to pass over.")
            .byDefault(0)
            .usually("");
    public static final Option<Integer> HEADER_ROWS =
            count("header_rows", "How many header rows the table has, counted after the skipped lines.");
    public static final Option<String> DATE_COLUMN =
            name("date_column", "The column of dates, by name or by number from 1, or none.");
    public static final Option<String> ASSET_COLUMN =
            name("asset_column", "The column of asset names in a long table, by name or by number from 1.");
    public static final Option<String> COLUMN = name(
            "column", "The field to read where an asset has several, such as Close, or the column of a bet's odds.");
    public static final Option<String> ROW_ORDER =
            choice("row_order", "oldest-first|newest-first", "The order of rows that have no dates.");
    public static final Option<List<String>> ASSETS = list("assets", "NAME,...", "The assets to keep.");
    public static final Option<String> FROM =
            option("from", "DATE", ReadOptions::date, "The first date to keep, as 2020-01-31, 2020-01 or 2020.");
    public static final Option<String> TO =
            option("to", "DATE", ReadOptions::date, "The last date to keep, as 2020-12-31, 2020-12 or 2020.");
    public static final Option<String> RESAMPLE =
            choice("resample", "daily|weekly|monthly", "Turns the data into calendar days, weeks or months.");
    public static final Option<String> UNIVERSE = choice(
            "universe",
            "common|changing",
            "Keeps the dates that all assets have or, for a backtest, lets assets come and go.");
    public static final Option<Double> PERIODS_PER_YEAR = option(
            "periods_per_year",
            "N",
            ReadOptions::positive,
            "How many periods make a year, for yearly figures. Default: as the dates have it.");

    /** Only a backtest takes it. The reader needs it, since a column of rates may stand beside prices. */
    public static final Option<String> CASH_COLUMN = name(
                    "cash_column",
                    "The column that holds each period's return on cash. `--borrow` is then a spread above it.")
            .usually("none");

    public static final Option<String> ODDS =
            choice("odds", "decimal|fractional|american|price", "How a table of bets writes its odds.");
    public static final Option<String> EVENTS = choice(
            "events",
            "exclusive|independent",
            "Whether only one bet of a table can win, or each is an event of its own.");
    public static final Option<Double> COMMISSION = option(
            "commission", "RATE", ReadOptions::commission, "The share of a bet's net winnings that is kept from you.");

    public static final List<Option<?>> OF_BETS = List.of(ODDS, EVENTS, COMMISSION);

    public static final List<Option<?>> ALL = List.of(
            VALUES,
            LAYOUT,
            ENCODING,
            SEPARATOR,
            DECIMAL,
            DATE_ORDER,
            MISSING,
            SHEET,
            SKIP_LINES,
            HEADER_ROWS,
            DATE_COLUMN,
            ASSET_COLUMN,
            COLUMN,
            ROW_ORDER,
            ASSETS,
            FROM,
            TO,
            RESAMPLE,
            UNIVERSE,
            PERIODS_PER_YEAR,
            ODDS,
            EVENTS,
            COMMISSION);

    public static final List<Option<?>> WITH_CASH_COLUMN = Option.join(ALL, List.of(CASH_COLUMN));

    private static final Pattern ITEM = Pattern.compile("\\s*+\"((?:[^\"]++|\"\")*+)\"\\s*+(?=,|$)|[^,]+");

    private ReadOptions() {}

    /** From a program, which names the options by their keys. */
    public static Settings of(Map<String, String> values) {
        Settings options = Settings.NONE;
        for (Map.Entry<String, String> given : values.entrySet()) {
            Option<?> option = Option.withKey(given.getKey(), WITH_CASH_COLUMN);
            options = options.with(option, option.type().read(option.key(), given.getValue()));
        }
        return options;
    }

    /** The items of a list. An item with a comma stands in double quotes, as in CSV. */
    public static List<String> items(String value) {
        return ITEM.matcher(value)
                .results()
                .map(item ->
                        item.group(1) == null ? item.group() : item.group(1).replace("\"\"", "\""))
                .map(CellRow::clean)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    private static <T> Option<T> option(String key, String label, Function<String, T> parse, String help) {
        ValueType<T> type = (name, given) -> {
            try {
                return parse.apply(text(given, label.endsWith(",...")));
            } catch (BadInputException e) {
                throw e.at(Option.flagOf(key));
            }
        };
        return Option.of(key, label, ValueType.textual(type), help).usually("").taking(Option.Arity.WHOLE);
    }

    /** A value of an experiment file, spelled as on the command line. */
    private static String text(Object given, boolean takesList) {
        if (!(given instanceof List<?> items)) {
            return Option.plain(given);
        }
        if (!takesList && items.size() > 1) {
            throw new BadInputException("found a list; expected one value");
        }
        return items.stream()
                .map(Option::plain)
                .map(item -> takesList && item.contains(",") ? '"' + item.replace("\"", "\"\"") + '"' : item)
                .collect(Collectors.joining(","));
    }

    /** The label lists the valid words, with bars between them. */
    private static Option<String> choice(String key, String label, String help) {
        return option(
                key,
                label,
                text -> Names.choose(
                        "value", nonEmpty(text, label).toLowerCase(Locale.ROOT), List.of(label.split("\\|"))),
                help);
    }

    private static Option<String> name(String key, String help) {
        return option(key, "NAME", text -> nonEmpty(text, "NAME"), help);
    }

    private static Option<List<String>> list(String key, String label, String help) {
        return option(key, label, text -> items(nonEmpty(text, label)), help)
                .byDefault(List.of())
                .usually("");
    }

    private static Option<Integer> count(String key, String help) {
        return option(
                key,
                "N",
                text -> Integer.valueOf(require(text.strip().matches("\\d{1,8}"), text, "a whole number, 0 or more")),
                help);
    }

    private static double positive(String text) {
        boolean valid = text.strip().matches("\\d{0,8}\\.?\\d{1,20}") && Double.parseDouble(text.strip()) > 0;
        return Double.parseDouble(require(valid, text, "a number above 0, such as 252"));
    }

    private static double commission(String text) {
        double rate = DecimalMark.POINT.parse(text.strip()) / (text.contains("%") ? 100 : 1);
        require(rate >= 0 && rate <= BetsBuilder.COMMISSIONS.most(), text, "a share under 1, such as 0.05 or 5%");
        return rate;
    }

    /** Stays text, since messages repeat a date as the user wrote it. */
    private static String date(String text) {
        DateText.bound(text.strip(), false);
        return text.strip();
    }

    private static DecimalMark decimalMark(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        return Names.choose(
                "value", Map.of(".", "point", ",", "comma").getOrDefault(word, word), List.of(DecimalMark.values()));
    }

    private static Charset charset(String text) {
        try {
            return Charset.forName(text.strip());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(
                    "unknown encoding " + Phrases.quote(text.strip()) + "; expected one such as utf-8 or windows-1250");
        }
    }

    private static String nonEmpty(String text, String expected) {
        return require(!items(text.strip()).isEmpty(), text, expected);
    }

    /** Returns the text without the spaces around it. */
    private static String require(boolean valid, String text, String expected) {
        if (!valid) {
            throw new BadInputException("found " + Phrases.quote(text) + "; expected " + expected);
        }
        return text.strip();
    }
}
