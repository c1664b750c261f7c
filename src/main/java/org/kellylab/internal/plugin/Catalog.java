package org.kellylab.internal.plugin;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.evolution.variant.PluginMutation;
import org.kellylab.internal.evolution.variant.Variants;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/** Every algorithm and model by name: the built-in ones, and those of plug-ins. */
public record Catalog(List<Algorithm> algorithms, List<ReturnModel> models, List<PluginMutation> mutations) {
    public static final Catalog BUILT_IN = new Catalog(Algorithms.BUILT_IN, ReturnModel.BUILT_IN, List.of());

    /** The tables use these where they name a model. */
    private static final List<String> NO_MODELS = List.of("equal-weights", "risk");

    /**
     * A plug-in written for an earlier release may have one of these names, so it takes the built-in solver's place.
     */
    private static final List<String> ONCE_FREE = List.of(
            "l-srtde",
            "rdex",
            "cma-es",
            "nelder-mead",
            "random-search",
            "rand-to-best/1/bin",
            "rand-to-best/1/exp",
            "kelly-de");

    public Algorithm algorithm(String name) {
        return Names.choose("strategy", name, algorithms);
    }

    public ReturnModel model(String name) {
        return Names.choose("model", name.strip(), models);
    }

    /** The key of every parameter that some algorithm takes. */
    public List<String> parameterNames() {
        return algorithms.stream()
                .flatMap(algorithm -> algorithm.options().stream())
                .map(Option::key)
                .distinct()
                .toList();
    }

    public Catalog with(Algorithm algorithm) {
        List<Algorithm> kept = algorithms.stream()
                .filter(one -> !(one.name().equals(algorithm.name()) && givesWay(one)))
                .toList();
        checkName("strategy", algorithm.name(), kept.stream().map(Algorithm::name));
        return new Catalog(Stream.concat(kept.stream(), Stream.of(algorithm)).toList(), models, mutations);
    }

    /** A mutation is a strategy of its own, and a value of any strategy's key {@code mutation}. */
    public Catalog with(PluginMutation mutation) {
        Catalog wider = with(Algorithm.of(Variants.of(mutation)).ofPlugin(mutation.codeHash(), mutation.stateHash()));
        return new Catalog(
                wider.algorithms,
                models,
                Stream.concat(mutations.stream(), Stream.of(mutation)).toList());
    }

    public Catalog with(ReturnModel model) {
        List<ReturnModel> kept = models.stream()
                .filter(one -> !(one.name().equals(model.name()) && givesWay(one)))
                .toList();
        checkName(
                "model",
                model.name(),
                Stream.concat(NO_MODELS.stream(), kept.stream().map(ReturnModel::name)));
        return new Catalog(
                algorithms, Stream.concat(kept.stream(), Stream.of(model)).toList(), mutations);
    }

    /** The first releases had only the paper's models. */
    private static boolean givesWay(ReturnModel model) {
        return ReturnModel.BUILT_IN.contains(model) && model.published().isEmpty();
    }

    private static boolean givesWay(Algorithm algorithm) {
        return Algorithms.BUILT_IN.contains(algorithm) && ONCE_FREE.contains(algorithm.name());
    }

    private static void checkName(String what, @Nullable String name, Stream<String> taken) {
        if (name == null || name.isBlank()) {
            throw new BadInputException("a " + what + " has no name; expected one");
        }
        if (taken.anyMatch(name::equals)) {
            throw new BadInputException("the " + what + " name \"" + name + "\" is taken; expected a new one");
        }
    }
}
