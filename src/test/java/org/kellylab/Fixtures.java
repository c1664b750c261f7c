package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.DrawdownLimit;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** Inputs that many tests share. */
public final class Fixtures {
    private Fixtures() {}

    public static Csv reference(String name) throws IOException {
        return Csv.read(Path.of("src/test/resources/reference", name + ".csv"));
    }

    /** Each row as a table of its own. */
    public static List<Csv> rows(Csv table) {
        return table.each();
    }

    /** Skips the calling test where the folder of public files is absent. */
    public static Path outsideData(String file) {
        Path folder = Path.of(System.getProperty("kelly.data", "../shared/data"));
        assumeTrue(Files.isDirectory(folder), "no public data at " + folder + "; name its folder with -Dkelly.data");
        return folder.resolve(file);
    }

    public static Problem paper(Model model, double p) {
        return problem(Market.lognormal(Peterson.moments()), model, p, 0.05, 0.95, 0);
    }

    public static Problem problem(Market market, Model model, double p, double min, double max, int holdings) {
        return Problem.of(market, model, p, Box.uniform(market.moments().names(), min, max, holdings));
    }

    public static Draws draws(long seed) {
        return new Draws(RandomStreams.of(seed, "test", 0));
    }

    /** On any scale from a quiet day to a wild year, and perhaps with more assets than periods. */
    public static History randomHistory(int assets, Random random) {
        double scale = Math.pow(10, -3 + 2.7 * random.nextDouble());
        double[] common = random.doubles(3 + random.nextInt(40)).toArray();
        double[][] returns = new double[assets][common.length];
        for (double[] series : returns) {
            double deviation = scale * (0.1 + random.nextDouble());
            double drift = deviation * deviation * 2 * random.nextGaussian();
            Arrays.setAll(series, t -> Math.expm1(drift + deviation * (random.nextGaussian() + 2 * common[t] - 1)));
        }
        return new History(new Synthetic(assets, 0).names(), List.of(), returns);
    }

    /** Under either law. */
    public static Market randomMarket(int assets, Random random) {
        History history = randomHistory(assets, random);
        return Market.of(history.moments(), history, random.nextBoolean() ? Law.LOGNORMAL : Law.EMPIRICAL, 256);
    }

    /** A history with the awkward things in it: total losses, twins, a constant asset, and cash. */
    public static Market awkwardMarket(int assets, Random random) {
        History history = randomHistory(assets - 1, random);
        double[][] returns = history.returns();
        for (int j = 0; j < returns.length; j++) {
            switch (random.nextInt(6)) {
                case 0, 1 -> returns[j][random.nextInt(2)] = -1;
                case 2 -> returns[j] = returns[0].clone();
                case 3 -> Arrays.fill(returns[j], returns[j][2]);
                default -> {}
            }
        }
        return new Estimation(null, 2, false, random.nextBoolean() ? 0 : 0.1 * returns[0][2])
                .market(history.moments(), history);
    }

    /** One time in three an awkward one, whose last asset is riskless. */
    public static Market anyMarket(int assets, Random random) {
        return assets > 1 && random.nextInt(3) == 0 ? awkwardMarket(assets, random) : randomMarket(assets, random);
    }

    /** A jar that names classes of the tests as services. */
    public static Path plugin(Path folder, Class<?> service, Class<?>... providers) throws IOException {
        Path jar = folder.resolve(providers[0].getSimpleName() + ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            JarEntry entry = new JarEntry("META-INF/services/" + service.getName());
            entry.setTime(0);
            out.putNextEntry(entry);
            for (Class<?> provider : providers) {
                out.write((provider.getName() + "\n").getBytes(StandardCharsets.UTF_8));
            }
        }
        return jar;
    }

    /** Fails unless the process ends soon. One that waits only for a parent to collect it has no command any more. */
    public static void awaitEnd(long pid) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(20);
        while (ProcessHandle.of(pid)
                .flatMap(process -> process.info().command())
                .isPresent()) {
            assertThat(System.nanoTime())
                    .as("process " + pid + " is still running")
                    .isLessThan(deadline);
            Thread.yield();
        }
    }

    /** With every limit at random, most of them met by some portfolio. */
    public static Section randomLimits(List<String> names, Market market, Random random) {
        int size = names.size();
        double deviation = Math.sqrt(IntStream.range(0, size)
                .mapToDouble(j -> market.moments().covariance()[j][j])
                .average()
                .orElseThrow());
        double rate = Math.min(0.5, deviation * deviation) * random.nextInt(3) / 4;
        double leverage = 1 + 4 * random.nextDouble() * random.nextInt(3) / 2;
        Map<Option<?>, Object> all = new LinkedHashMap<>();
        all.put(PolicyOptions.CASH, rate);
        all.put(PolicyOptions.BORROW, rate * (1 + random.nextInt(3)));
        all.put(PolicyOptions.SHORT_FEE, rate);
        all.put(PolicyOptions.MIN_WEIGHT, -leverage * random.nextDouble());
        all.put(PolicyOptions.MAX_WEIGHT, Math.min(1, 1.5 / size + random.nextDouble()));
        all.put(PolicyOptions.LEVERAGE, leverage);
        all.put(
                PolicyOptions.DRAWDOWN_RISK,
                new DrawdownLimit.Tolerance(0.05 + 0.6 * random.nextDouble(), 0.01 + 0.4 * random.nextDouble()));
        all.put(PolicyOptions.MAX_VOLATILITY, deviation * (0.2 + random.nextDouble()) + 1e-6);
        all.put(PolicyOptions.COST, Math.min(0.2, deviation * random.nextDouble() / 4));
        all.put(PolicyOptions.MAX_TURNOVER, 0.1 + 1.5 * random.nextDouble());
        all.put(PolicyOptions.RISK, "cvar");
        Section current = Section.EMPTY;
        Section groups = Section.EMPTY;
        for (int j = 0; j < size; j++) {
            current = current.with(names.get(j), (j % 2 == 0 && j < size - 1 ? 1.5 : j % 2 == 1 ? 0.5 : 1) / size);
            groups = groups.with(names.get(j), List.of(j % 2 == 0 ? "even" : "odd", j < 2 ? "first" : "last"));
        }
        double floor = 0.4 * random.nextDouble();
        all.put(
                PolicyOptions.BOUNDS,
                Section.EMPTY
                        .with("even", List.of(floor, floor + 0.3 * random.nextInt(3)))
                        .with("first", List.of(-0.1, 0.3 + random.nextDouble())));
        Section options = Section.EMPTY
                .with(PolicyOptions.CURRENT, current)
                .with(PolicyOptions.GROUPS, groups)
                .with(PolicyOptions.LEVEL, 0.5 + 0.49 * random.nextDouble());
        for (Map.Entry<Option<?>, Object> option : all.entrySet()) {
            options = random.nextInt(5) < 2 ? options.with(option.getKey(), option.getValue()) : options;
        }
        return options;
    }

    public static Path sampleCase(String name) {
        return Path.of("src/test/resources/cases", name);
    }

    /** Different for each asset, and often binding. */
    public static Box randomBounds(int assets, int holdings, Random random) {
        int held = holdings == 0 ? assets : holdings;
        double[] lower =
                random.doubles(assets).map(u -> u < 0.4 ? 0 : u * 0.9 / held).toArray();
        double[] upper = random.doubles(assets)
                .map(u -> u < 0.3 ? 1 : Math.min(1, (1 + 2 * u) / held))
                .toArray();
        return new Box(new Synthetic(assets, 0).names(), lower, upper, holdings, Assets.NO_CASH);
    }

    public static double[] randomPortfolio(Box box, Random random) {
        double[] weights =
                random.doubles(box.bounds().size()).map(u -> u * u * u).toArray();
        box.bounds().project(weights, weights.length);
        return weights;
    }
}
