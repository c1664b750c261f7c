package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.model.Model;

/** What must not pass in silence, and that the commands and Java say it in the same words. */
class WarningsTest {
    private static final Path SAMPLE = Path.of("examples/synthetic-prices.csv");

    @TempDir
    private Path folder;

    private static List<String> said(String command, Path file, String flags) {
        return Kelly.run(Stream.concat(Stream.of(command, file), Arrays.stream(flags.split(" ")))
                        .toArray())
                .succeeded()
                .err()
                .lines()
                .filter(line -> line.startsWith("kelly: warning: "))
                .map(line -> line.substring("kelly: warning: ".length()))
                .toList();
    }

    private static String optimize(Path file, String flags, Optimizer same) {
        List<String> warnings = same.solve(MarketData.read(file)).warnings();
        return sameIn(said("optimize", file, flags), warnings);
    }

    private String backtest(String flags, Optimizer same) {
        List<String> warnings =
                Backtest.rolling(156, 100).run(same, MarketData.read(SAMPLE)).warnings();
        return sameIn(said("backtest", SAMPLE, flags + " --window 156 --hold 100 --out " + folder), warnings);
    }

    /** Java says what the command says, without its flags. */
    private static String sameIn(List<String> command, List<String> java) {
        assertThat(java).isEqualTo(JavaTerms.of(command.stream())).noneMatch(warning -> warning.contains("--"));
        return String.join("\n", command);
    }

    @Test
    @Tag("slow")
    void weightsFarFromAProvenOptimum() {
        String flags = "--model mean-variance --p 0.02 --max-holdings 3 --min-weight 0.2";
        Optimizer optimizer =
                Optimizer.of(Model.MEAN_VARIANCE, 0.02).maxHoldings(3).bounds(0.2, 1);
        assertThat(optimize(SAMPLE, flags, optimizer)).isEmpty();
        assertThat(optimize(SAMPLE, flags + " --solver paper-de", optimizer.solver("paper-de", 1)))
                .contains("with a gap of 7.5", "not near the optimum");
        assertThat(backtest(flags + " --solver paper-de", optimizer.solver("paper-de", 1)))
                .contains("of 4 windows: the solver stopped short", "the largest gap");
    }

    @Test
    @Tag("slow")
    void windowsThatAreNotProven() {
        assertThat(backtest(
                        "--model coupled --max-holdings 3 --min-weight 0.2 --p 0 --node-limit 1",
                        Optimizer.of(Model.COUPLED, 0)
                                .maxHoldings(3)
                                .bounds(0.2, 1)
                                .nodeLimit(1)))
                .contains("of 4 windows", "only the best known", "--node-limit");
    }

    /** 1.04 to the power of 365.25 / 7 is 7.74. */
    @Test
    void aYearlyCashRateOnWeeklyData() {
        Optimizer optimizer = Optimizer.of(Model.COUPLED, 0.5);
        assertThat(optimize(SAMPLE, "--model coupled --cash 0.04", optimizer.cash(0.04)))
                .contains("674% a year");
        assertThat(optimize(SAMPLE, "--model coupled --cash 0.001", optimizer.cash(0.001)))
                .isEmpty();
        assertThat(backtest("--model coupled --cash 0.04", optimizer.cash(0.04)))
                .contains("674% a year");
    }

    @Test
    @Tag("slow")
    void aFractionOfABetThatIsNotKellys() throws IOException {
        Optimizer half = Optimizer.of(Model.COUPLED, 1).fraction(0.5);
        String flags = "--model coupled --p 1 --fraction 0.5";
        assertThat(optimize(SAMPLE, flags, half)).contains("full Kelly would borrow");
        assertThat(backtest(flags, half)).contains("windows: the budget binds");
        Path bet = Files.writeString(folder.resolve("bet.csv"), "A\n1.0\n-0.5\n");
        assertThat(optimize(bet, flags + " --cash 0", half.cash(0))).doesNotContain("full Kelly");
        assertThat(optimize(bet, flags, half)).contains("full Kelly would hold cash");
    }

    @Test
    void dataFromMemoryIsWarnedOfLikeAFile() throws IOException {
        Path file = Files.writeString(folder.resolve("twins.csv"), "A,B\n-0.02,-0.02\n0.01,0.01\n-0.03,-0.03\n");
        assertThat(MarketData.ofReturns(
                                List.of("A", "B"), new double[][] {{-0.02, -0.02}, {0.01, 0.01}, {-0.03, -0.03}})
                        .warnings())
                .hasSize(2)
                .isEqualTo(JavaTerms.of(said("optimize", file, "--model coupled").stream()));
    }
}
