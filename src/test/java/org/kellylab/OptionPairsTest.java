package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.internal.numeric.random.RandomStreams;

/** Draws options in random combinations, and recomputes all that is reported from the reported weights. */
class OptionPairsTest {
    private static final List<String> NAMES = List.of("A", "B", "C", "D", "E");
    private static final int PERIODS = 40;
    private static final int WINDOW = 20;

    /** The option behind each limit, by the start of the limit's name. */
    private static final Map<String, String> OPTIONS = Map.of(
            "leverage",
            "leverage",
            "turnover",
            "max-turnover",
            "volatility",
            "max-volatility",
            "first at most",
            "groups",
            "drawdown",
            "drawdown-risk",
            "at most",
            "max-holdings");

    @TempDir
    private Path folder;

    private PlainAccounts draw(int seed) throws IOException {
        Random random = new Random(RandomStreams.of(seed, "options", 0).nextLong());
        double[][] returns = new double[PERIODS][];
        Arrays.setAll(
                returns,
                t -> IntStream.range(0, NAMES.size())
                        .mapToDouble(j -> 0.004 * (j - 1) + 0.015 * (j + 2) * random.nextGaussian())
                        .toArray());
        Files.write(
                folder.resolve("returns.csv"),
                Stream.concat(
                                Stream.of(String.join(",", NAMES)),
                                Arrays.stream(returns)
                                        .map(row -> Arrays.stream(row)
                                                .mapToObj(Double::toString)
                                                .collect(Collectors.joining(","))))
                        .toList());
        Map<String, String> options = new TreeMap<>();
        for (String choices : List.of(
                "cash 0 0.001",
                "borrow 0.001 0.003",
                "short-fee 0.002",
                "min-weight -0.3 0.05",
                "max-weight 0.4 1.5",
                "leverage 1.2 2",
                "max-volatility 0.03 0.05",
                "drawdown-risk 0.2:0.1",
                "cost 0.002 0.02",
                "max-turnover 0.3 1.1",
                "risk cvar cvar var",
                "level 0.9 0.82",
                "max-holdings 3",
                "fraction 0.5",
                "groups " + Files.writeString(folder.resolve("groups.csv"), "A,first\nB,first\n"),
                "current " + Files.writeString(folder.resolve("now.csv"), "A,0.2\nC,0.5\nE,0.3\n"))) {
            String[] words = choices.split(" ");
            if (random.nextInt(10) < (words[0].equals("current") ? 7 : 3)) {
                options.put(words[0], words[1 + random.nextInt(words.length - 1)]);
            }
        }
        options.put("model", List.of("mean-variance", "coupled", "decoupled").get(random.nextInt(3)));
        options.put("p", List.of("0.3", "0.8", "1").get(random.nextInt(3)));
        options.put("hold", List.of("2", "5").get(random.nextInt(2)));
        return new PlainAccounts(
                returns,
                options,
                options.containsKey("current") ? new double[] {0.2, 0, 0.5, 0, 0.3} : new double[NAMES.size()]);
    }

    private Kelly run(String command, Map<String, String> options, List<String> more) {
        List<Object> words = new ArrayList<>(List.of(command, folder.resolve("returns.csv"), "--values=returns"));
        options.forEach((option, value) -> words.add("--" + option + "=" + value));
        if (options.containsKey("groups")) {
            words.add("--bounds=first=-100:0.3");
        }
        words.addAll(more);
        return Kelly.run(words.toArray());
    }

    private static double[] weights(JsonNode portfolio, double fraction) {
        return NAMES.stream()
                .mapToDouble(name -> portfolio.get("weights").get(name).asDouble() / fraction)
                .toArray();
    }

    @Test
    void optimizeReportsWhatItsWeightsDo() throws IOException {
        int solved = 0;
        Set<String> priced = new HashSet<>();
        for (int seed = 0; seed < 150; seed++) {
            PlainAccounts plain = draw(seed);
            Kelly said = run("optimize", plain.options(), List.of("--json"));
            if (said.status() != 2) {
                JsonNode answer = said.json().at("/portfolios/0");
                checkFigures(plain, answer);
                checkLimits(plain, answer);
                for (JsonNode limit : answer.get("binding")) {
                    checkCost(plain, answer, limit);
                    priced.add(limit.get("limit").asText().substring(0, 5));
                }
                solved++;
            }
        }
        assertThat(solved).isGreaterThan(90);
        assertThat(priced).contains("lever", "turno", "volat", "first", "drawd", "at mo", "the c", "the f");
    }

    private static void checkFigures(PlainAccounts plain, JsonNode answer) {
        double[] held = weights(answer, 1);
        Map<String, Double> right = new HashMap<>(Map.of(
                "objective",
                plain.objective(held),
                "growth",
                plain.growth(held),
                "return",
                plain.gain(held),
                "risk",
                plain.risk(held),
                "gross",
                PlainAccounts.gross(held),
                "net",
                1 - answer.at("/weights/cash").asDouble(0)));
        if (plain.options().containsKey("current")) {
            right.put("turnover", PlainAccounts.turnover(plain.current(), held));
        }
        right.forEach((name, value) -> assertThat(answer.get(name).asDouble())
                .as(name + " with " + plain.options())
                .isCloseTo(value, within(1e-9)));
    }

    private static void checkLimits(PlainAccounts plain, JsonNode answer) {
        double[] chosen = weights(answer, plain.number("fraction", 1));
        String listed = answer.get("binding").toString();
        plain.slacks(chosen).forEach((name, slack) -> {
            assertThat(slack).as(name + " with " + plain.options()).isGreaterThan(-1e-9);
            assertThat(listed.contains("\"" + name) ? slack < 1e-6 : slack > 1e-10)
                    .as(name + " in " + listed + " with " + plain.options())
                    .isTrue();
        });
        assertThat(Arrays.stream(chosen).filter(weight -> weight != 0).boxed().toList())
                .hasSizeLessThanOrEqualTo((int) plain.number("max-holdings", 9))
                .allMatch(weight -> weight > plain.number("min-weight", 0) - 1e-9 && weight < cap(plain) + 1e-9);
    }

    private static double cap(PlainAccounts plain) {
        return plain.number("max-weight", plain.number("leverage", 1));
    }

    /** By solving again with the limit taken off the command line. */
    private void checkCost(PlainAccounts plain, JsonNode answer, JsonNode limit) throws IOException {
        String name = limit.get("limit").asText();
        String widest = plain.options().get("model").equals("decoupled") ? "1" : "1000";
        double floor = plain.number("min-weight", 0);
        Map<String, String> freer = new TreeMap<>(plain.options());
        OPTIONS.forEach((start, option) -> {
            if (name.startsWith(start)) {
                freer.remove(option);
            }
        });
        if (name.startsWith("leverage")) {
            freer.putIfAbsent("max-weight", widest);
        }
        if (name.startsWith("at most") && floor > 0) {
            freer.remove("min-weight");
        }
        List<String> more = new ArrayList<>(List.of("--json"));
        NAMES.stream()
                .filter(asset -> name.startsWith("the ") && name.contains(asset))
                .forEach(asset -> more.add("--bounds=" + asset + "="
                        + (name.startsWith("the cap")
                                ? floor + ":" + widest
                                : (floor > 0 ? 0 : -1000) + ":" + cap(plain))));
        double fraction = plain.number("fraction", 1);
        PlainAccounts whole = new PlainAccounts(
                plain.returns(),
                plain.options(),
                Arrays.stream(plain.current()).map(weight -> weight / fraction).toArray());
        double gain =
                whole.objective(weights(run("optimize", freer, more).json().at("/portfolios/0"), fraction))
                        - whole.objective(weights(answer, fraction));
        assertThat(limit.get("cost").asDouble())
                .as(name + " with " + plain.options())
                .isCloseTo(gain, within(1e-8 * (1 + gain)));
    }

    @Test
    void aBacktestReportsWhatItsWeightsDid() throws IOException {
        int tested = 0;
        for (int seed = 1_000; seed < 1_030; seed++) {
            PlainAccounts plain = draw(seed);
            if (seed % 3 == 0) {
                plain.options().putAll(Map.of("fraction", "auto", "folds", "2"));
            }
            Path out = folder.resolve("out" + seed);
            if (run(
                                    "backtest",
                                    plain.options(),
                                    List.of(
                                            "--window=" + WINDOW,
                                            "--out=" + out,
                                            seed % 2 == 0 ? "--cost-aware" : "--growing"))
                            .status()
                    != 2) {
                checkAccount(plain, out);
                tested++;
            }
        }
        assertThat(tested).isGreaterThan(18);
    }

    private static void checkAccount(PlainAccounts plain, Path out) throws IOException {
        String model = plain.options().get("model");
        int hold = (int) plain.number("hold", 1);
        List<Csv> windows = Csv.read(out.resolve("windows.csv")).each();
        Csv weights = Csv.read(out.resolve("weights.csv"));
        double[] reported =
                Csv.read(out.resolve("wealth.csv")).where("model", model).numbers("wealth");
        double[] held = plain.current().clone();
        double wealth = 1;
        double traded = 0;
        for (int t = 0; t < PERIODS - WINDOW && wealth > 0; t++) {
            if (t % hold == 0 && windows.get(t / hold).text("error").isEmpty()) {
                Csv chosen = weights.where("run", Integer.toString(t / hold + 1));
                double[] target = NAMES.stream()
                        .mapToDouble(name -> Arrays.stream(
                                        chosen.where("asset", name).numbers("weight"))
                                .sum())
                        .toArray();
                double turnover = PlainAccounts.turnover(held, target);
                assertThat(turnover)
                        .as(plain.options().toString())
                        .isLessThan(
                                traded == 0 && !plain.options().containsKey("current")
                                        ? 1e9
                                        : plain.number("max-turnover", 1e9) + 1e-9);
                traded += turnover;
                wealth *= 1 - plain.number("cost", 0) * turnover;
                held = target;
            }
            wealth = Math.max(0, wealth * plain.hold(held, WINDOW + t));
            assertThat(reported[t])
                    .as("period " + t + " with " + plain.options())
                    .isCloseTo(wealth, within(1e-9));
        }
        Csv figures = Csv.read(out.resolve("performance.csv")).where("model", model);
        assertThat(figures.number("final_wealth")).isCloseTo(wealth, within(1e-9));
        if (wealth > 0) {
            assertThat(figures.number("turnover")).isCloseTo(traded / windows.size(), within(1e-9));
            assertThat(figures.number("growth")).isCloseTo(Math.pow(wealth, 1.0 / reported.length) - 1, within(1e-9));
        }
    }
}
