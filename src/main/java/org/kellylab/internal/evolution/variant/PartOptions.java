package org.kellylab.internal.evolution.variant;

import java.util.List;
import java.util.Locale;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.de.CrossoverKind;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.ValueType;

/** The keys that compose a differential evolution. */
public final class PartOptions {
    /** The fewest members of any population. */
    static final int SMALLEST = 4;

    /** The population after a stall. */
    public enum Restart {
        NONE,
        SAME,
        DOUBLE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A plug-in's name must have been replaced by its {@link PluginMutation}. */
    public static final Option<MutationRule> MUTATION = Option.of(
            "mutation",
            "FORMULA",
            (name, given) -> given instanceof MutationRule rule
                    ? rule
                    : FormulaMutation.of(
                            ValueType.cast(name, given, String.class, "a formula or a name, in quotes"), List.of()),
            "a formula, a classic name or a plug-in's name");

    static final Option<CrossoverKind> CROSSOVER = Option.choice("crossover", List.of(CrossoverKind.values()), "");
    static final Option<Adaptation> ADAPTATION = Option.choice("adaptation", List.of(Adaptation.values()), "");
    static final Option<Restart> RESTART = Option.choice("restart", List.of(Restart.values()), "");
    static final Option<Double> FINAL_POPULATION = Parameters.whole(
            "final_population", Double.NaN, SMALLEST, Parameters.MAX_POPULATION, "members at the end of the budget");
    static final Option<Double> SCALE = Parameters.real("f", Double.NaN, 0, 2, "scale factor");
    static final Option<Double> DITHER =
            Parameters.real("dither", Double.NaN, 0, 2, "each generation's F is drawn from [f, f + dither)");
    static final Option<Double> RATE = Parameters.real("cr", Double.NaN, 0, 1, "crossover rate");
    static final Option<Double> PBEST =
            Parameters.real("pbest", Double.NaN, 0, 1, "share of the population that counts as good");
    static final Option<Double> MEMORY = Parameters.whole("memory", Double.NaN, 1, 10_000, "slots of history");
    static final Option<Double> LEARNING_RATE = Parameters.real("c", Double.NaN, 0, 1, "learning rate");
    static final Option<Double> ARCHIVE =
            Parameters.real("archive", Double.NaN, 0, 10, "archive size over population size");

    static final Option<Double> STALL_DIGITS =
            Parameters.whole("stall_digits", Double.NaN, 3, 13, "costs that agree to so many digits make a restart");

    /** The keys that decide which of the others have an effect. */
    public static final List<Option<?>> STRUCTURE = List.of(MUTATION, CROSSOVER, ADAPTATION, RESTART);

    /** The numbers that those parts read. */
    public static final List<Option<?>> NUMBERS =
            List.of(SCALE, DITHER, RATE, PBEST, MEMORY, LEARNING_RATE, ARCHIVE, STALL_DIGITS);

    public static final List<Option<?>> ALL = Option.join(STRUCTURE, List.of(FINAL_POPULATION), NUMBERS);

    /** The keys whose values {@link Parts#mended} may change. */
    public static final List<String> SIZES = List.of("population", FINAL_POPULATION.key());

    private PartOptions() {}
}
