package org.kellylab.internal.definition;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.kellylab.internal.data.reader.SideFile;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** Reads the files that options name, and puts their contents in the names' place. */
final class SideFiles {
    /** Weights that add up to more than this are share counts or amounts, unless the options allow such leverage. */
    private static final double MOST_LIKELY_GROSS = 20;

    private SideFiles() {}

    /** The function finds a file by its name. Tables that a program gave stay as they are. */
    static Section read(Section options, Function<String, Path> find, List<String> assets) {
        Set<String> known = new HashSet<>(assets);
        known.addAll(options.find(PolicyOptions.BOUNDS).orElse(Map.of()).keySet());
        Section withCurrent = read(options, PolicyOptions.CURRENT, name -> weights(find.apply(name), known, options));
        Section withMeans = read(withCurrent, PolicyOptions.MEANS, name -> means(find.apply(name), known));
        return read(withMeans, PolicyOptions.GROUPS, name -> SideFile.texts(find.apply(name), "group", known));
    }

    /** Refuses options that name a column which the market has set aside. They must have been {@link #read}. */
    static void refuseAny(List<String> setAside, Section options) {
        for (Option<?> option : Option.join(PolicyOptions.SIDE_FILES, List.of(PolicyOptions.BOUNDS))) {
            Section table = options.table(option.key());
            setAside.stream().filter(table::has).findFirst().ifPresent(column -> {
                throw table.refusal(
                        column,
                        options.name(option) + " names " + column + ", which is a benchmark or the rate on"
                                + " cash, and cannot be held; to hold it too, copy its column under another name");
            });
        }
    }

    private static List<SideFile.Entry<Double>> weights(Path file, Set<String> known, Section options) {
        List<SideFile.Entry<Double>> weights = SideFile.weights(file, known);
        double gross =
                weights.stream().mapToDouble(entry -> Math.abs(entry.value())).reduce(0, Double::sum);
        double allowed = Math.max(
                options.find(PolicyOptions.LEVERAGE).orElse(0.0),
                options.find(PolicyOptions.MAX_WEIGHT).orElse(0.0) * weights.size());
        if (gross
                > Math.max(
                        MOST_LIKELY_GROSS,
                        options.has(PolicyOptions.BORROW) || options.get(PolicyOptions.MIN_WEIGHT) < 0
                                ? 2 * allowed
                                : 0)) {
            throw new BadInputException(file + ": the numbers add up to " + Numbers.rounded(gross, 6)
                    + ", like share counts, amounts or percent; expected each asset's share"
                    + " of wealth, such as 0.125 or 12.5%");
        }
        return weights;
    }

    /** An account may hold nothing, but a file without a mean would leave every estimate as it is. */
    private static List<SideFile.Entry<Double>> means(Path file, Set<String> known) {
        List<SideFile.Entry<Double>> means = SideFile.numbers(file, "mean", known);
        if (means.isEmpty()) {
            throw new BadInputException(
                    file + ": the file has only a header; expected a row with an asset and its mean");
        }
        return means;
    }

    private static Section read(
            Section options, Option<Object> option, Function<String, List<? extends SideFile.Entry<?>>> reader) {
        if (!(options.find(option).orElse(Section.EMPTY) instanceof String name)) {
            return options;
        }
        Map<String, List<Object>> values = new LinkedHashMap<>();
        Map<String, String> places = new HashMap<>();
        for (SideFile.Entry<?> entry : options.at(option.key(), () -> reader.apply(name))) {
            values.computeIfAbsent(entry.asset(), first -> new ArrayList<>()).add(entry.value());
            places.putIfAbsent(entry.asset(), entry.place());
        }
        return options.with(option.key(), Section.of(name, values, asset -> places.getOrDefault(asset, name)));
    }
}
