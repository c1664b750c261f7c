package org.kellylab.internal.data.series;

import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.data.Medians;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.sources.InputFile;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** What the numbers of a history are. */
public enum ValueKind {
    PRICES("prices"),
    RETURNS("simple returns"),
    PERCENT("returns in percent"),
    GROSS("gross returns, with 1.01 for 1%"),
    LOG("log returns");

    private final String description;

    ValueKind(String description) {
        this.description = description;
    }

    public static Optional<ValueKind> declared(Settings options) {
        return Stream.of(values())
                .filter(kind -> options.is(ReadOptions.VALUES, kind.key()))
                .findFirst();
    }

    /** The kind that the user declared, or else the one that every file looks like. */
    public static ValueKind of(List<AssetSeries> all, Settings options, Notes notes) {
        // By path, since the first hash of a record would cost a short command a twentieth of its time.
        Collection<List<AssetSeries>> byFile = all.stream()
                .collect(Collectors.groupingBy(
                        series -> series.origin().file().toString(), LinkedHashMap::new, Collectors.toList()))
                .values();
        Optional<ValueKind> declared = declared(options);
        if (declared.isPresent()) {
            byFile.forEach(series -> GrossReturns.checkDeclared(
                    declared.get(), series, notes.about(fileOf(series).name())));
            return declared.get();
        }
        Map<ValueKind, InputFile> examples = new EnumMap<>(ValueKind.class);
        byFile.forEach(series -> examples.putIfAbsent(
                ValueGuess.of(series, notes.about(fileOf(series).name())), fileOf(series)));
        if (examples.size() > 1) {
            throw new BadInputException(examples.entrySet().stream()
                            .map(example -> example.getValue() + " looks like " + example.getKey().description)
                            .collect(Collectors.joining(", but "))
                    + "; expected one kind in all files (" + ReadOptions.VALUES.usage() + ")");
        }
        ValueKind kind = examples.keySet().iterator().next();
        notes.assume(
                "the values were read as " + (kind == RETURNS ? "returns, with 0.01 for 1%" : kind.description),
                ReadOptions.VALUES);
        return kind;
    }

    private static InputFile fileOf(List<AssetSeries> series) {
        return series.get(0).origin().file();
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Refuses the first impossible value, and turns any returns into simple ones in place. */
    public void checkAndScale(AssetSeries series) {
        double[] values = series.values();
        for (int i = 0; i < values.length; i++) {
            double value = this == PRICES
                    ? values[i]
                    : toReturn(values[i], series.origin().percentSigns());
            if (this == PRICES ? value <= 0 : value < -1) {
                throw series.refusal(i, expectation(series, values[i]));
            }
            values[i] = value;
        }
    }

    /** Another kind is advised only where the series could be one. */
    private String expectation(AssetSeries series, double found) {
        String gap = ReadOptions.MISSING.flag() + " " + Numbers.exact(found) + " if it marks a gap)";
        String values = ReadOptions.VALUES.flag();
        if (this == PRICES) {
            boolean small = series.present().allMatch(value -> value >= -1) && Medians.lower(series.present()) < 1;
            return "a price above 0 (" + (small ? values + " returns if these are returns, " : "") + gap;
        }
        boolean percent = this == RETURNS && found >= -100 && !series.origin().percentSigns();
        return (this == GROSS ? "a gross return of 0 or more (" : "a return of -100% or more (")
                + (percent ? values + " percent if -1 means -1%, " + values + " log if these are log returns, " : "")
                + gap;
    }

    /** The simple return that a number of this kind stands for, given whether it was written with a percent sign. */
    public double toReturn(double value, boolean percentSign) {
        double fraction = this == PERCENT || percentSign ? value / 100 : value;
        return switch (this) {
            case GROSS -> fraction - 1;
            case LOG -> StrictMath.expm1(fraction);
            default -> fraction;
        };
    }
}
