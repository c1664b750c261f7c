package org.kellylab.internal.evolution.variant;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Archive;
import org.kellylab.internal.evolution.de.Breeder;
import org.kellylab.internal.evolution.de.Configuration;
import org.kellylab.internal.evolution.de.DifferentialEvolution;
import org.kellylab.internal.evolution.de.ParameterControl;
import org.kellylab.internal.evolution.de.PluginMutator;
import org.kellylab.internal.evolution.de.Scheme;
import org.kellylab.internal.evolution.de.SchemeMutator;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.strategy.MutationProvider;

/** The published strategies with their published defaults, and researchers' own. */
public final class Variants {
    private static final int SMALLEST = 4;
    private static final Option<Double> SCALE = Parameters.real("f", 0.5, 0, 2, "scale factor");
    private static final Option<Double> RATE = Parameters.real("cr", 0.9, 0, 1, "crossover rate");

    /** Makes a fresh configuration for each run. */
    @FunctionalInterface
    private interface Composer {
        Configuration configuration(Settings values, int dimension);
    }

    private Variants() {}

    public static List<Variant> published() {
        List<Variant> all = new ArrayList<>();
        for (Scheme scheme : List.of(
                Scheme.RAND_1,
                Scheme.RAND_2,
                Scheme.BEST_1,
                Scheme.BEST_2,
                Scheme.CURRENT_TO_BEST_1,
                Scheme.RAND_TO_BEST_2)) {
            all.add(classic(scheme.label + "/bin", scheme.formula, scheme, 0));
            all.add(exponential(scheme));
        }
        all.add(currentToRand());
        all.add(classic("dither", "rand/1/bin with F drawn each generation", Scheme.RAND_1, 0.5));
        all.addAll(List.of(jde(), sade(), jade(), shade(), lshade(), jso(), lsrtde(), rdex()));
        return all;
    }

    /** SHADE, which starts again with twice the population whenever its members' costs have become the same. */
    public static void restarting(int firstSize, Run run) {
        for (int size = Math.max(SMALLEST, firstSize);
                !run.finished();
                size = Math.min(2 * size, Parameters.MAX_POPULATION)) {
            ParameterControl control = new ShadeControl(ShadeControl.Edition.SHADE, 6, 0.2);
            DifferentialEvolution engine = new DifferentialEvolution(
                    Configuration.of(size, Scheme.CURRENT_TO_PBEST_1, control).with(new Archive(1, true)), run);
            engine.start();
            while (!run.finished() && !engine.hasConverged()) {
                engine.step();
            }
        }
    }

    public static Variant of(MutationProvider provider) {
        List<Option<?>> parameters = new ArrayList<>(classicParameters(SMALLEST, 0));
        for (Option<?> own : Parameters.ofPlugin(provider.name(), provider.parameters())) {
            parameters.removeIf(parameter -> parameter.key().equals(own.key()));
            // The engine needs its members, whoever declares their number.
            Option<Double> members = Parameters.population(50, SMALLEST);
            parameters.add(
                    own.key().equals(members.key())
                            ? Parameters.population(
                                    (int) (double)
                                            members.type().read(own.key(), Objects.requireNonNull(own.fallback())),
                                    SMALLEST)
                            : own);
        }
        return variant(
                provider.name(),
                provider.description(),
                parameters,
                (values, dimension) -> fixed(values, Scheme.RAND_1, values.number("cr"))
                        .mutatedBy(new PluginMutator(provider.start(values.numbers()))));
    }

    private static Variant classic(String name, String formula, Scheme scheme, double dither) {
        return variant(
                name,
                formula,
                classicParameters(Math.max(SMALLEST, scheme.donors() + 1), dither),
                (values, dimension) -> fixed(values, scheme, values.number("cr")));
    }

    private static Variant exponential(Scheme scheme) {
        return variant(
                scheme.label + "/exp",
                scheme.formula,
                classicParameters(Math.max(SMALLEST, scheme.donors() + 1), 0),
                (values, dimension) -> {
                    SchemeMutator mutator = new SchemeMutator(values.whole("population"), List.of(scheme));
                    return fixed(values, scheme, values.number("cr"))
                            .bredBy(Breeder.exponential(mutator, values.number("cr")));
                });
    }

    private static Variant currentToRand() {
        Scheme scheme = Scheme.CURRENT_TO_RAND_1;
        List<Option<?>> parameters = classicParameters(SMALLEST, 0).stream()
                .filter(parameter -> !parameter.key().equals(RATE.key()))
                .toList();
        return variant(scheme.label, scheme.formula, parameters, (values, dimension) -> fixed(values, scheme, 1));
    }

    private static List<Option<?>> classicParameters(int leastPopulation, double dither) {
        return List.of(
                Parameters.population(50, leastPopulation),
                SCALE,
                Parameters.real("dither", dither, 0, 2, "each generation's F is drawn from [f, f + dither)"),
                RATE);
    }

    private static Configuration fixed(Settings values, Scheme scheme, double rate) {
        ParameterControl control = ParameterControl.fixed(values.number("f"), values.number("dither"), rate);
        return Configuration.of(values.whole("population"), scheme, control);
    }

    private static Variant jde() {
        return variant(
                "jde",
                "rand/1/bin whose members carry their own F and CR (Brest et al. 2006)",
                List.of(Parameters.population(100, SMALLEST)),
                (values, dimension) -> {
                    int size = values.whole("population");
                    return Configuration.of(size, Scheme.RAND_1, new JdeControl(size))
                            .withStrictSelection();
                });
    }

    private static Variant sade() {
        return variant(
                "sade",
                "four schemes, dealt by their recent success (Qin et al. 2009)",
                List.of(
                        Parameters.population(50, Scheme.RAND_2.donors() + 1),
                        Parameters.whole("learning_period", 50, 1, 1000, "generations remembered")),
                (values, dimension) -> {
                    int size = values.whole("population");
                    ParameterControl control = new SadeControl(size, values.whole("learning_period"));
                    return Configuration.of(size, Scheme.RAND_1, control)
                            .mutatedBy(new SchemeMutator(size, SadeControl.POOL));
                });
    }

    private static Variant jade() {
        return variant(
                "jade",
                "current-to-pbest/1/bin with drifting centres for F and CR (Zhang and Sanderson 2009)",
                List.of(
                        populationBySize("30 up to 10 assets, 100 below 100, else 400"),
                        greed(0.05),
                        Parameters.real("c", 0.1, 0, 1, "learning rate"),
                        archive(1)),
                (values, dimension) -> {
                    int size = (int) values.numberOr("population", dimension <= 10 ? 30 : dimension < 100 ? 100 : 400);
                    ParameterControl control = new JadeControl(values.number("pbest"), values.number("c"));
                    return Configuration.of(size, Scheme.CURRENT_TO_PBEST_1, control)
                            .withStrictSelection()
                            .with(new Archive(values.number("archive"), false));
                });
    }

    private static Variant shade() {
        return variant(
                "shade",
                "JADE with a history of successful parameters (Tanabe and Fukunaga 2013)",
                List.of(Parameters.population(100, SMALLEST), memory(100), greed(0.2), archive(1)),
                (values, dimension) -> history(ShadeControl.Edition.SHADE, values, values.whole("population")));
    }

    private static Variant lshade() {
        return variant(
                "lshade",
                "SHADE with a population that shrinks to 4 over the budget (Tanabe and Fukunaga 2014)",
                List.of(populationBySize("18 N at first"), memory(5), greed(0.11), archive(1.4)),
                (values, dimension) -> history(
                                ShadeControl.Edition.LSHADE, values, values.numberOr("population", 18 * dimension))
                        .shrinkingTo(SMALLEST));
    }

    private static Variant jso() {
        return variant(
                "jso",
                "L-SHADE with schedules for F, CR and greed (Brest et al. 2017)",
                List.of(populationBySize("25 sqrt(N) ln N at first"), memory(5), greed(0.25), archive(1)),
                (values, dimension) -> {
                    double usual = Math.max(SMALLEST, Math.rint(25 * Math.sqrt(dimension) * StrictMath.log(dimension)));
                    return history(ShadeControl.Edition.JSO, values, values.numberOr("population", usual))
                            .shrinkingTo(SMALLEST);
                });
    }

    private static Variant lsrtde() {
        return new Variant(
                "l-srtde",
                "two shrinking populations, with F and greed set by the success rate (Stanovov and Semenkin 2024)",
                successRateParameters("20 N at first"),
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
                (values, run) -> new Rdex(sizeForEachAsset(18, values, run), values, run));
    }

    private static List<Option<?>> successRateParameters(String sizeRule) {
        return List.of(
                populationBySize(sizeRule),
                memory(5),
                Parameters.real("f", 0.4, 0, 0.75, "l-srtde, rdex: F when no trial wins; wins add up to 0.25"),
                Parameters.real("pbest", 0.7, 0, 1, "l-srtde, rdex: share that counts as good when no trial wins"),
                Parameters.real("pressure", 3, 0.01, 10, "how strongly a donor is chosen by rank"));
    }

    private static int sizeForEachAsset(int members, Settings values, Run run) {
        return (int) values.numberOr(
                "population", Math.min(members * run.landscape().dimension(), Parameters.MAX_POPULATION));
    }

    private static Configuration history(ShadeControl.Edition edition, Settings values, double size) {
        ParameterControl control = new ShadeControl(edition, values.whole("memory"), values.number("pbest"));
        return Configuration.of((int) size, Scheme.CURRENT_TO_PBEST_1, control)
                .with(new Archive(values.number("archive"), edition != ShadeControl.Edition.SHADE));
    }

    private static Option<Double> populationBySize(String rule) {
        return Parameters.whole("population", Double.NaN, SMALLEST, Parameters.MAX_POPULATION, "members: " + rule);
    }

    private static Option<Double> greed(double fallback) {
        return Parameters.real("pbest", fallback, 0, 1, "share of the population that counts as good");
    }

    private static Option<Double> memory(int fallback) {
        return Parameters.whole("memory", fallback, 1, 10_000, "slots of history");
    }

    private static Option<Double> archive(double fallback) {
        return Parameters.real("archive", fallback, 0, 10, "archive size over population size");
    }

    private static Variant variant(String name, String description, List<Option<?>> parameters, Composer composer) {
        return new Variant(
                name,
                description,
                parameters,
                (values, run) -> new DifferentialEvolution(
                        composer.configuration(values, run.landscape().dimension()), run));
    }
}
