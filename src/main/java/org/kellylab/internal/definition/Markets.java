package org.kellylab.internal.definition;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Range;

/** Reads {@code market} and the keys on how its files are read. */
public final class Markets {
    /** Its value may also be a {@link MarketSource} that has been read already. */
    public static final Option<Object> MARKET = Option.of(
                    "market", "MARKET", (name, given) -> given, "The market's data.")
            .taking(Option.Arity.WHOLE);

    public static final List<Option<?>> OPTIONS = Option.join(List.of(MARKET), ReadOptions.ALL);

    private static final Option<Integer> SYNTHETIC =
            Option.count("synthetic", "N", 1, Moments.MAX_ASSETS, "The number of assets.");
    private static final Option<Integer> LENGTH = Option.count("periods", "N", 2, 30_000, "The length of a history.");
    private static final List<String> SYNTHETIC_KEYS = Option.keys(List.of(SYNTHETIC, LENGTH, PolicyOptions.SEED));

    private final Section section;
    private final Context context;

    private Markets(Section section, Context context) {
        this.section = section;
        this.context = context;
    }

    /** The most markets that {@code market} can stand for, found without reading any file. */
    static double count(Section section) {
        double count = 0;
        for (Object value : section.values("market")) {
            count += value instanceof Section synthetic ? synthetic.gridSize(SYNTHETIC_KEYS) : 1;
        }
        return Math.max(1, count);
    }

    /** The fewest markets that {@code market} can stand for: a list of files may be one market. */
    public static double leastCount(Section section) {
        return section.values("market").stream().allMatch(Markets::isFile) ? 1 : count(section);
    }

    public static List<MarketSource> all(Section section, Context context) {
        if (!section.has("market")) {
            throw section.refusal(
                    "market", "market is missing; expected \"peterson\", a file, a list of files or { synthetic = N }");
        }
        List<MarketSource> sources = section.at("market", new Markets(section, context)::read);
        sources.forEach(source -> source.creditIn(context.builder()));
        return sources;
    }

    public static MarketSource one(Section section, Context context) {
        List<MarketSource> sources = count(section) > 1 && leastCount(section) > 1 ? List.of() : all(section, context);
        if (sources.size() != 1) {
            throw section.refusal("market", "this kind of experiment takes one market; expected no grid of them");
        }
        return sources.get(0);
    }

    /** Those of the options that say how files are read. */
    public static Settings readingOptions(Section section) {
        return Settings.given(ReadOptions.WITH_CASH_COLUMN, section);
    }

    /** A list of files is one market, unless they hold moments, which cannot be joined. */
    private List<MarketSource> read() {
        List<?> values = section.values("market");
        if (values.size() > 1 && values.stream().allMatch(Markets::isFile) && !holdsMoments(values.get(0))) {
            return List.of(files(values));
        }
        List<MarketSource> sources = new ArrayList<>();
        for (Object value : values) {
            if (value instanceof MarketSource source) {
                sources.add(source);
            } else if (value instanceof Section synthetic) {
                synthetic.allow(SYNTHETIC_KEYS);
                synthetic.grid(SYNTHETIC_KEYS).forEach(one -> sources.add(synthetic(one)));
            } else if (Peterson.NAME.equals(value)) {
                sources.add(MarketSource.peterson());
            } else {
                sources.add(files(value instanceof List<?> list ? list : List.of(value)));
            }
        }
        return sources;
    }

    private static boolean isFile(Object value) {
        return value instanceof String && !Peterson.NAME.equals(value);
    }

    private boolean holdsMoments(Object file) {
        try {
            return MarketReader.read(List.of(find(file)), readingOptions(section))
                            .history()
                    == null;
        } catch (BadInputException notAlone) {
            return false;
        }
    }

    private static MarketSource synthetic(Section one) {
        if (!one.has(SYNTHETIC)) {
            throw one.refusal("", "synthetic is missing; expected the number of assets");
        }
        Synthetic market = new Synthetic(one.get(SYNTHETIC), one.get(PolicyOptions.SEED));
        return one.find(LENGTH)
                .map(periods -> MarketSource.of(market, periods))
                .orElseGet(() -> MarketSource.of(market));
    }

    private MarketSource files(List<?> names) {
        return MarketSource.read(names.stream().map(this::find).toList(), readingOptions(section));
    }

    private Path find(Object name) {
        if (!(name instanceof String text) || text.isEmpty()) {
            throw new BadInputException("market holds something else than a file's name in quotes");
        }
        return context.find(text);
    }

    /** The option {@code periods_per_year} for a market that comes from no file. NaN if it is not given. */
    static double periodsPerYear(Section section) {
        String key = ReadOptions.PERIODS_PER_YEAR.key();
        ValueType<Double> number = ValueType.number(Range.above(0, 1e8));
        return section.has(key)
                ? section.at(
                        key,
                        () -> number.read(
                                key,
                                section.values(key).get(0) instanceof String text
                                        ? number.fromWord(text)
                                        : section.values(key).get(0)))
                : Double.NaN;
    }
}
