package org.kellylab.internal.evolution.variant;

import static org.kellylab.internal.evolution.variant.PartOptions.ADAPTATION;
import static org.kellylab.internal.evolution.variant.PartOptions.ARCHIVE;
import static org.kellylab.internal.evolution.variant.PartOptions.CROSSOVER;
import static org.kellylab.internal.evolution.variant.PartOptions.FINAL_POPULATION;
import static org.kellylab.internal.evolution.variant.PartOptions.MEMORY;
import static org.kellylab.internal.evolution.variant.PartOptions.MUTATION;
import static org.kellylab.internal.evolution.variant.PartOptions.PBEST;
import static org.kellylab.internal.evolution.variant.PartOptions.RESTART;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.kellylab.internal.evolution.Parts;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Configuration;
import org.kellylab.internal.evolution.de.CrossoverKind;
import org.kellylab.internal.evolution.de.DifferentialEvolution;
import org.kellylab.internal.evolution.de.Evolution;
import org.kellylab.internal.evolution.de.Mutator;
import org.kellylab.internal.evolution.de.Population;
import org.kellylab.internal.evolution.de.Restarting;
import org.kellylab.internal.evolution.formula.Formula;
import org.kellylab.internal.evolution.formula.Point;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/**
 * A differential evolution that is composed of parts, any of which a user may swap.
 *
 * @param own its mutation, crossover and adaptation, and any final population or restart
 * @param parameters those that it was released with, which are therefore no parts
 * @param usualSize the population for a dimension, where that is not a parameter's default
 */
record Preset(Supplier<Settings> own, List<Option<?>> parameters, IntUnaryOperator usualSize) implements Parts {
    static final double USUAL_DIGITS = 10;

    /** See {@link Restarting.Stall}. Both were chosen on synthetic markets of seeds 101 to 108. */
    private static final double HOPELESS = 0.3;

    private static final int PATIENCE = 20;

    private static final String POPULATION = "population";

    private static final Map<String, Object> USUAL = Map.of(
            "restart",
            PartOptions.Restart.NONE,
            "f",
            0.5,
            "dither",
            0.0,
            "cr",
            0.9,
            "c",
            0.1,
            "stall_digits",
            USUAL_DIGITS);

    @Override
    public List<Option<?>> options() {
        List<Option<?>> parts = new ArrayList<>(PartOptions.ALL);
        parameters.forEach(parameter -> parts.removeIf(part -> part.key().equals(parameter.key())));
        return parts;
    }

    @Override
    public Optional<String> whyUnused(String key, Settings values) {
        return unused(key, own.get().with(engineValues(values)));
    }

    private static Optional<String> unused(String key, Settings all) {
        Adaptation adaptation = all.get(ADAPTATION);
        MutationRule mutation = all.get(MUTATION);
        if (mutation instanceof PluginMutation plugin
                && plugin.provider().parameters().containsKey(key)) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (key) {
                    case "f", "dither" ->
                        adaptation == Adaptation.NONE ? null : "the adaptation " + adaptation + " sets F";
                    case "cr" ->
                        all.get(CROSSOVER) == CrossoverKind.NONE
                                ? "there is no crossover"
                                : adaptation == Adaptation.NONE ? null : "the adaptation " + adaptation + " sets CR";
                    case "memory" -> adaptation.usualMemory > 0 ? null : "only shade, lshade and jso keep a history";
                    case "c" -> adaptation == Adaptation.JADE ? null : "only jade has a learning rate";
                    case "pbest" -> mutation.mayUsePbest() ? null : "the mutation has no pbest";
                    case "archive" -> mutation.mayUseArchive() ? null : "the mutation has no a1 or a2";
                    case "stall_digits" ->
                        all.find(RESTART).orElse(PartOptions.Restart.NONE) != PartOptions.Restart.NONE
                                ? null
                                : "there is no restart";
                    default -> null;
                });
    }

    @Override
    public Settings complete(Settings values) {
        Settings all = own.get().with(engineValues(values));
        Adaptation adaptation = all.get(ADAPTATION);
        Map<String, Object> usual = new TreeMap<>(USUAL);
        usual.put(PBEST.key(), adaptation.usualPbest);
        usual.put(MEMORY.key(), (double) adaptation.usualMemory);
        // A plug-in does not say whether it wants an archive, and one that is not wanted would cost random numbers.
        usual.put(ARCHIVE.key(), all.get(MUTATION) instanceof FormulaMutation rule && rule.mayUseArchive() ? 1.0 : 0.0);
        usual.putAll(all.values());
        for (Option<?> number : PartOptions.NUMBERS) {
            if (unused(number.key(), all).isPresent()) {
                usual.remove(number.key());
            }
        }
        return new Settings(usual);
    }

    @Override
    public String key(Settings values) {
        StringBuilder key = new StringBuilder();
        for (Option<?> part : options()) {
            if (values.has(part)) {
                String given = text(part, complete(values), values);
                if (!given.equals(text(part, complete(values.without(part)), values))) {
                    key.append(' ').append(part.key()).append('=').append(given);
                }
            }
        }
        return key.toString();
    }

    @Override
    public String stateHash(Settings values) {
        return engineValues(values).find(MUTATION).orElse(null) instanceof PluginMutation plugin
                ? plugin.stateHash()
                : "";
    }

    @Override
    public void check(Settings values) {
        Settings all = complete(values);
        double first = all.number(POPULATION);
        double last = all.numberOr(FINAL_POPULATION.key(), first);
        if (last > first) {
            throw new BadInputException("final_population is " + (int) last + " and population is " + (int) first
                    + "; expected a population that shrinks or stays");
        }
        if (all.get(MUTATION) instanceof FormulaMutation rule && last < leastSize(rule)) {
            Formula formula = rule.formula();
            Point extra = formula.donors().get((int) last - 1);
            throw new BadInputException("the mutation \"" + rule + "\" has "
                    + formula.donors().size() + " donors, and the smallest population of " + (int) last
                    + " has none left for " + extra
                    + (rule.name().equals(formula.text())
                            ? " in column " + (formula.text().indexOf(extra.toString()) + 1)
                            : "")
                    + "; expected " + (last < first || Double.isNaN(first) ? FINAL_POPULATION.key() : POPULATION)
                    + " to be at least " + leastSize(rule));
        }
    }

    @Override
    public Settings mended(Settings values) {
        Settings all = complete(values);
        double least = leastSize(all.get(MUTATION));
        double first = Math.max(least, all.number(POPULATION));
        double last = all.number(FINAL_POPULATION.key());
        double legal = Math.max(least, last > first ? first : last);
        Settings mended = Double.isNaN(first) ? values : values.with(new Settings(Map.of(POPULATION, first)));
        return Double.isNaN(last) || last == legal ? mended : mended.with(FINAL_POPULATION, legal);
    }

    Evolution start(Settings values, Run run) {
        Settings all = complete(values);
        MutationRule mutation = all.get(MUTATION);
        Adaptation adaptation = all.get(ADAPTATION);
        int last = (int) all.numberOr(FINAL_POPULATION.key(), 0);
        int first = Math.max(Math.max(last, leastSize(mutation)), (int)
                all.numberOr(POPULATION, usualSize.applyAsInt(run.landscape().dimension())));
        // A plug-in has always been given f, cr and dither, whichever strategy it is in.
        Function<Population, Mutator> mutator = mutation.start(
                new Settings(Map.of(POPULATION, (double) first, "f", 0.5, "cr", 0.9, "dither", 0.0)).with(values), run);
        IntFunction<Configuration> ofSize = size -> new Configuration(
                size,
                last == 0 || last == first ? size : last,
                mutator,
                all.get(CROSSOVER),
                adaptation.control(all, size),
                all.numberOr(PBEST.key(), 0),
                adaptation.archive(all.numberOr(ARCHIVE.key(), 0)),
                adaptation.tiesWin());
        return restarting(all, ofSize, first, run);
    }

    static Evolution restarting(Settings all, IntFunction<Configuration> ofSize, int size, Run run) {
        PartOptions.Restart restart = all.get(RESTART);
        if (restart == PartOptions.Restart.NONE) {
            return new DifferentialEvolution(ofSize.apply(size), run);
        }
        Restarting.Stall stall =
                new Restarting.Stall(StrictMath.pow(10, -all.get(PartOptions.STALL_DIGITS)), HOPELESS, PATIENCE);
        return new Restarting(ofSize, size, restart == PartOptions.Restart.DOUBLE ? 2 : 1, stall, run);
    }

    static int leastSize(MutationRule mutation) {
        return Math.max(
                PartOptions.SMALLEST,
                mutation instanceof FormulaMutation rule
                        ? rule.formula().donors().size() + 1
                        : 0);
    }

    /** A plug-in's parameter that has the name of a part is the plug-in's alone, but for F, CR and the dither. */
    private Settings engineValues(Settings values) {
        Settings engine = values;
        if (own.get().get(MUTATION) instanceof PluginMutation plugin) {
            for (Option<?> parameter : plugin.parameters()) {
                engine = List.of(POPULATION, "f", "cr", "dither").contains(parameter.key())
                        ? engine
                        : engine.without(parameter);
            }
        }
        return engine;
    }

    private static String text(Option<?> part, Settings all, Settings given) {
        if (part.equals(FINAL_POPULATION)) {
            return Numbers.exact(all.numberOr(part.key(), all.number(POPULATION)));
        }
        return part.equals(MUTATION)
                ? all.get(MUTATION).key(given)
                : all.find(part).map(Option::plain).orElse("");
    }
}
