package org.kellylab.internal.study;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.experiment.Experiment;
import org.kellylab.internal.experiment.ExperimentBuilder;
import org.kellylab.internal.solve.Solvers;
import org.kellylab.internal.support.FileNames;
import org.kellylab.internal.support.Names;

/** Reads an experiment file of any kind. Everything is checked here, before any output is touched. */
public final class Studies {
    static final List<String> COMMON_KEYS = List.of("kind", "name", "seed");

    private static final Map<String, BiConsumer<Section, Context>> KINDS = new TreeMap<>(Map.of(
            "paper", PaperStudy::define,
            "suite", SuiteStudy::define,
            "cost", CostStudy::define,
            "backtest", BacktestStudy::define));

    private Studies() {}

    public static Experiment read(Path file, @Nullable Path dataFolder, Solvers solvers, Consumer<String> warn) {
        Definition definition = Definition.read(file);
        Section root = definition.root();
        if (!root.has("kind")) {
            String near = root.keys().stream()
                    .filter(key -> Names.isNear(key, "kind"))
                    .findFirst()
                    .orElse("");
            throw root.refusal(
                    near,
                    (near.isEmpty() ? "kind is missing;" : "unknown key \"" + near + "\"; did you mean \"kind\"? It is")
                            + " expected to be one of " + String.join(", ", KINDS.keySet()));
        }
        String kind = root.choice("kind", "", KINDS.keySet());
        ExperimentBuilder builder = new ExperimentBuilder(kind, root.text("name", FileNames.stem(file)));
        Path beside = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        List<Path> folders = dataFolder == null ? List.of(beside, Path.of("")) : List.of(dataFolder, beside);
        long seed = root.whole("seed", 1, Long.MIN_VALUE, Long.MAX_VALUE);
        Set<String> said = new HashSet<>();
        Consumer<String> warnOnce = warning -> {
            if (said.add(warning)) {
                warn.accept(warning);
            }
        };
        Objects.requireNonNull(KINDS.get(kind)).accept(root, new Context(folders, solvers, warnOnce, builder, seed));
        return root.at("", () -> builder.build(definition.text()));
    }
}
