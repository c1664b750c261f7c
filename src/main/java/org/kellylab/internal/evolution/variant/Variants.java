package org.kellylab.internal.evolution.variant;

import static org.kellylab.internal.evolution.variant.PartOptions.ARCHIVE;
import static org.kellylab.internal.evolution.variant.PartOptions.CROSSOVER;
import static org.kellylab.internal.evolution.variant.PartOptions.DITHER;
import static org.kellylab.internal.evolution.variant.PartOptions.FINAL_POPULATION;
import static org.kellylab.internal.evolution.variant.PartOptions.LEARNING_RATE;
import static org.kellylab.internal.evolution.variant.PartOptions.MEMORY;
import static org.kellylab.internal.evolution.variant.PartOptions.PBEST;
import static org.kellylab.internal.evolution.variant.PartOptions.RATE;
import static org.kellylab.internal.evolution.variant.PartOptions.RESTART;
import static org.kellylab.internal.evolution.variant.PartOptions.SCALE;
import static org.kellylab.internal.evolution.variant.PartOptions.SMALLEST;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Parts;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Archive;
import org.kellylab.internal.evolution.de.Configuration;
import org.kellylab.internal.evolution.de.CrossoverKind;
import org.kellylab.internal.evolution.de.FormulaMutator;
import org.kellylab.internal.evolution.de.Restarting;
import org.kellylab.internal.evolution.formula.Formula;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.Lazy;

/** The published strategies with their published defaults, and researchers' own. */
public final class Variants {
    private static final String PBEST_1 = "current-to-pbest/1";

    private Variants() {}

    public static List<Variant> published() {
        List<Variant> all = new ArrayList<>();
        for (String mutation : List.of(
                "rand/1", "rand/2", "best/1", "best/2", "current-to-best/1", "rand-to-best/1", "rand-to-best/2")) {
            for (String crossover : List.of("bin", "exp")) {
                all.add(classic(
                        mutation + "/" + crossover,
                        FormulaMutation.classic().getOrDefault(mutation, ""),
                        mutation,
                        crossover,
                        0));
            }
        }
        all.add(classic(
                "current-to-rand/1",
                FormulaMutation.classic().get("current-to-rand/1") + ", with no crossover",
                "current-to-rand/1",
                "none",
                0));
        all.add(classic("dither", "rand/1/bin with F drawn each generation", "rand/1", "bin", 0.5));
        all.addAll(List.of(jde(), sade(), jade(), shade(), lshade(), jso(), lsrtde(), rdex()));
        return all;
    }

    /** SHADE, which starts again with twice the population whenever its members' costs have become the same. */
    public static void restarting(int firstSize, Run run) {
        Formula formula = FormulaMutation.of(PBEST_1, List.of()).formula();
        new Restarting(
                        size -> new Configuration(
                                size,
                                size,
                                population -> new FormulaMutator(formula, population),
                                CrossoverKind.BIN,
                                new ShadeControl(ShadeControl.Flavour.SHADE, 6, 0.2),
                                0,
                                new Archive(1, true),
                                true),
                        Math.max(SMALLEST, firstSize),
                        2,
                        new Restarting.Stall(1e-13, 0, Long.MAX_VALUE),
                        run)
                .search();
    }

    /**
     * Our own composition. Its third difference points from where the population has been to where it is good now, so
     * it acts as momentum.
     */
    public static Variant kellyDe() {
        Map<String, Object> parts = parts("x + F*(pbest - x) + F*(r1 - r2) + U*F*(pbest - a1)", "bin", "shade");
        parts.put(RESTART.key(), "same");
        return preset(
                "kelly-de",
                "SHADE with restarts, and a step from a past member towards a good one; no local search",
                parts,
                List.of(
                        populationBySize("N, and at least 20"),
                        MEMORY.byDefault(5.0),
                        PBEST.byDefault(0.1),
                        ARCHIVE.byDefault(2.0),
                        PartOptions.STALL_DIGITS.byDefault(Preset.USUAL_DIGITS)),
                dimension -> Math.max(20, dimension));
    }

    /** rand/1/bin with a researcher's mutation. */
    public static Variant of(PluginMutation mutation) {
        List<Option<?>> parameters = classicParameters(SMALLEST, 0);
        Option<Double> members = Parameters.population(50, SMALLEST);
        for (Option<?> own : mutation.parameters()) {
            parameters.removeIf(parameter -> parameter.key().equals(own.key()));
            // The engine needs its members, whoever declares their number.
            parameters.add(
                    own.key().equals(members.key())
                            ? members.byDefault(members.type().read(own.key(), Objects.requireNonNull(own.fallback())))
                            : own);
        }
        return preset(
                mutation.toString(),
                mutation.provider().description(),
                parts(mutation, "bin", "none"),
                parameters,
                dimension -> 0);
    }

    private static Variant classic(String name, String description, String mutation, String crossover, double dither) {
        int least = Math.max(SMALLEST, mutation.equals("rand/2") ? 6 : mutation.endsWith("/2") ? 5 : 0);
        List<Option<?>> parameters = classicParameters(least, dither);
        parameters.removeIf(
                parameter -> crossover.equals("none") && parameter.key().equals(RATE.key()));
        return preset(name, description, parts(mutation, crossover, "none"), parameters, dimension -> 0);
    }

    private static List<Option<?>> classicParameters(int leastPopulation, double dither) {
        return new ArrayList<>(List.of(
                Parameters.population(50, leastPopulation),
                SCALE.byDefault(0.5),
                DITHER.byDefault(dither),
                RATE.byDefault(0.9)));
    }

    private static Variant jde() {
        return preset(
                "jde",
                "rand/1/bin whose members carry their own F and CR (Brest et al. 2006)",
                parts("rand/1", "bin", "jde"),
                List.of(Parameters.population(100, SMALLEST)),
                dimension -> 0);
    }

    private static Variant sade() {
        Parts parts = new FewParts(
                List.of(CROSSOVER, RESTART, PartOptions.STALL_DIGITS),
                Settings.NONE
                        .with(CROSSOVER, CrossoverKind.BIN)
                        .with(RESTART, PartOptions.Restart.NONE)
                        .with(PartOptions.STALL_DIGITS, Preset.USUAL_DIGITS),
                "its adaptation deals four mutations of its own to a population of fixed size");
        return new Variant(
                "sade",
                "four schemes, dealt by their recent success (Qin et al. 2009)",
                List.of(
                        Parameters.population(50, SadeMutator.DONORS + 1),
                        Parameters.whole("learning_period", 50, 1, 1000, "generations remembered")),
                parts,
                (values, run) -> {
                    Settings all = parts.complete(values);
                    IntFunction<Configuration> ofSize = size -> {
                        SadeControl control = new SadeControl(size, values.whole("learning_period"));
                        return new Configuration(
                                size,
                                size,
                                population -> new SadeMutator(control, population),
                                all.get(CROSSOVER),
                                control,
                                0,
                                Archive.NONE,
                                true);
                    };
                    return Preset.restarting(all, ofSize, values.whole("population"), run);
                });
    }

    private static Variant jade() {
        return preset(
                "jade",
                "current-to-pbest/1/bin with drifting centres for F and CR (Zhang and Sanderson 2009)",
                parts(PBEST_1, "bin", "jade"),
                List.of(
                        populationBySize("30 up to 10 assets, 100 below 100, else 400"),
                        PBEST.byDefault(0.05),
                        LEARNING_RATE.byDefault(0.1),
                        ARCHIVE.byDefault(1.0)),
                dimension -> dimension <= 10 ? 30 : dimension < 100 ? 100 : 400);
    }

    private static Variant shade() {
        return preset(
                "shade",
                "JADE with a history of successful parameters (Tanabe and Fukunaga 2013)",
                parts(PBEST_1, "bin", "shade"),
                history(Parameters.population(100, SMALLEST), Adaptation.SHADE, 1),
                dimension -> 0);
    }

    private static Variant lshade() {
        return preset(
                "lshade",
                "SHADE with a population that shrinks to 4 over the budget (Tanabe and Fukunaga 2014)",
                shrinking(parts(PBEST_1, "bin", "lshade")),
                history(populationBySize("18 N at first"), Adaptation.LSHADE, 1.4),
                dimension -> 18 * dimension);
    }

    private static Variant jso() {
        return preset(
                "jso",
                "L-SHADE with schedules for F, CR and greed (Brest et al. 2017)",
                shrinking(parts("current-to-pbest-w/1", "bin", "jso")),
                history(populationBySize("25 sqrt(N) ln N at first"), Adaptation.JSO, 1),
                dimension -> (int) Math.rint(25 * Math.sqrt(dimension) * StrictMath.log(dimension)));
    }

    private static List<Option<?>> history(Option<Double> population, Adaptation adaptation, double archive) {
        return List.of(
                population,
                MEMORY.byDefault((double) adaptation.usualMemory),
                PBEST.byDefault(adaptation.usualPbest),
                ARCHIVE.byDefault(archive));
    }

    private static Variant lsrtde() {
        return new Variant(
                "l-srtde",
                "two shrinking populations, with F and greed set by the success rate (Stanovov and Semenkin 2024)",
                successRateParameters("20 N at first"),
                twoPopulations(),
                (values, run) -> new Lsrtde(sizeForEachAsset(20, values, run), values, run));
    }

    private static Variant rdex() {
        List<Option<?>> parameters = new ArrayList<>(successRateParameters("18 N at first"));
        parameters.add(Parameters.real("hybrid_start", 0.7, 0, 1, "share of the budget before the ordered mutation"));
        parameters.add(
                Parameters.real("perturbation", 0.4, 0, 1, "share of trials with noise where they do not cross"));
        return new Variant(
                "rdex",
                "L-SRTDE with Cauchy noise, and a late mutation by ordered donors (Tao et al. 2025)",
                parameters,
                twoPopulations(),
                (values, run) -> new Rdex(sizeForEachAsset(18, values, run), values, run));
    }

    private static Parts twoPopulations() {
        return new FewParts(
                List.of(FINAL_POPULATION),
                Settings.NONE.with(FINAL_POPULATION, (double) SMALLEST),
                "its mutation, crossover and adaptation are one design over two populations, which take the"
                        + " place of an archive and last the whole budget");
    }

    private static List<Option<?>> successRateParameters(String sizeRule) {
        return List.of(
                populationBySize(sizeRule),
                MEMORY.byDefault(5.0),
                Parameters.real("f", 0.4, 0, 0.75, "l-srtde, rdex: F when no trial wins; wins add up to 0.25"),
                Parameters.real("pbest", 0.7, 0, 1, "l-srtde, rdex: share that counts as good when no trial wins"),
                Parameters.real("pressure", 3, 0.01, 10, "how strongly a donor is chosen by rank"));
    }

    private static int sizeForEachAsset(int members, Settings values, Run run) {
        return (int) values.numberOr(
                "population", Math.min(members * run.landscape().dimension(), Parameters.MAX_POPULATION));
    }

    private static Option<Double> populationBySize(String rule) {
        return Parameters.whole("population", Double.NaN, SMALLEST, Parameters.MAX_POPULATION, "members: " + rule);
    }

    private static Map<String, Object> parts(Object mutation, String crossover, String adaptation) {
        return new HashMap<>(Map.of("mutation", mutation, "crossover", crossover, "adaptation", adaptation));
    }

    private static Map<String, Object> shrinking(Map<String, Object> parts) {
        parts.put(FINAL_POPULATION.key(), SMALLEST);
        return parts;
    }

    private static Variant preset(
            String name,
            String description,
            Map<String, Object> parts,
            List<Option<?>> parameters,
            IntUnaryOperator usualSize) {
        Preset preset = new Preset(new Lazy<>(() -> Settings.of(PartOptions.ALL, parts)), parameters, usualSize);
        return new Variant(name, description, parameters, preset, preset::start);
    }
}
