package org.kellylab.internal.kind.backtest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.Kelly;
import org.kellylab.internal.report.Rows;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.table.Table;

/** The figures and sentences that a backtest's page derives from its tables. */
class BacktestPageTest {
    @TempDir
    private Path folder;

    private Kelly backtest(Path file, String options) {
        return Kelly.run(Stream.concat(
                        Stream.of("backtest", file, "--model", "mean-variance", "--out", folder.resolve("out")),
                        Arrays.stream(options.split(" ")))
                .toArray());
    }

    private Path returns(int periods, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve("data.csv"),
                IntStream.range(0, periods).mapToObj(row).collect(Collectors.joining("\n", "A,B\n", "\n")));
    }

    private String page() throws IOException {
        return Files.readString(folder.resolve("out/report.html"));
    }

    private Csv table(String name) throws IOException {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    private static String growthAYear(Kelly result) {
        return result.succeeded()
                .out()
                .lines()
                .filter(line -> line.startsWith("equal-weights"))
                .findFirst()
                .orElseThrow()
                .split(" +")[1];
    }

    @Test
    void aShortTestGetsNoIntervalAndNoVerdict() throws IOException {
        assertThat(backtest(Fixtures.sampleCase("ipo.csv"), "--window 6 --hold 1")
                        .succeeded()
                        .err())
                .contains("2 periods, too few");
        assertThat(table("differences").texts("low")).hasSize(3).containsOnly("");
        assertThat(page())
                .contains("too short to tell")
                .doesNotContain("grew faster", "grew more", "cannot be told", "significant");
    }

    /** The file's price grows by 10% a year. */
    @Test
    void yearlyFiguresFollowTheTimeThatPassed() {
        Path file = Fixtures.sampleCase("six_day_week.csv");
        assertThat(growthAYear(backtest(file, "--window 6 --hold 24"))).isEqualTo("10.0%");
        // The 24 periods took 28 days, and 1.1^(28 / 365.25) is 1.00733.
        assertThat(growthAYear(backtest(file, "--window 6 --hold 24 --periods-per-year 24")))
                .isEqualTo("0.73%");
    }

    @ParameterizedTest
    @CsvSource({"--p 1, grew faster than", "--p 0, grew more slowly than", "--max-weight 0.5, grew as fast as"})
    void theVerdictFollowsTheInterval(String option, String verdict) throws IOException {
        backtest(
                        returns(28, t -> (t % 2 == 0 ? "0.05" : "0.03") + ",0.001"),
                        "--values returns --window 4 --hold 6 " + option)
                .succeeded();
        assertThat(page()).contains(verdict + " equal-weights");
        Csv growth = table("differences").where("measure", "growth");
        double[] both = table("performance").numbers("growth");
        assertThat(growth.number("difference"))
                .isEqualTo(both[0] - both[1])
                .isBetween(growth.number("low"), growth.number("high"));
    }

    /** All is in A, which gains 10% and then is lost. */
    @Test
    void figuresEndAtARuin() throws IOException {
        Kelly result = backtest(
                returns(40, t -> (t == 3 ? "-1" : "0.1") + "," + t % 2 / 100.0),
                "--values returns --window 2 --hold 1 --p 1");
        assertThat(result.succeeded().err()).contains("mean-variance at P=1 lost everything in period 2 of the test");
        Csv ruined = table("performance").where("model", "mean-variance");
        assertThat(Stream.of("growth", "drawdown", "turnover", "final_wealth", "periods")
                        .mapToDouble(ruined::number)
                        .toArray())
                .containsExactly(-1, 1, 0.5, 0, 2);
        assertThat(ruined.number("volatility")).isCloseTo(1.1 / Math.sqrt(2), within(1e-15));
        assertThat(table("wealth").where("model", "mean-variance").numbers("wealth"))
                .hasSize(38)
                .startsWith(1.1, 0, 0);
        assertThat(table("differences").texts("high")).containsOnly("");
        assertThat(page()).contains("is not compared with equal-weights", "not by the end");
        assertThat(result.out())
                .startsWith("In 38 periods out of sample, mean-variance at P = 1 lost everything in period 4.");
    }

    /** From period 2 on, wealth is 1, 1.25, 1, 0.75, 1.5 and 1.35. */
    @Test
    void theLargestDrawdownHasItsPeakTroughAndRecovery() throws IOException {
        double[] moves = {0.1, 0.2, 0.25, -0.2, -0.25, 1, -0.1};
        backtest(returns(7, t -> moves[t] + "," + moves[t]), "--values returns --window 2 --hold 1 --cost 0")
                .succeeded();
        assertThat(page().replaceAll("<td[^>]*>", "|"))
                .contains("|equal-weights||40.0%|period 3|period 5|period 6|2\n");
    }

    /** Each policy's holdings change on its own calendar. */
    @Test
    void aGridShowsTheHoldingsOfEachPolicy() throws IOException {
        returns(26, t -> t / 4 % 2 == 0 ? "0.05,0" : "0,0.05");
        String grid = "kind = 'backtest'\nmarket = 'data.csv'\nvalues = 'returns'\nmodel = 'mean-variance'\np = 1\n"
                + "window = 2\nhold = [4, 24]";
        Kelly.run("run", Files.writeString(folder.resolve("grid.toml"), grid), "--out", folder.resolve("out"))
                .succeeded();
        String[] panels = Files.readString(folder.resolve("out/holdings.svg")).split("\\(b\\) ");
        assertThat(panels[0]).contains("<title>A</title>", "<title>B</title>");
        assertThat(panels[1].substring(0, panels[1].indexOf(">A</text>")))
                .contains("<title>A</title>")
                .doesNotContain("<title>B</title>");
    }

    /** The second window could not be solved, and the third is short in B. */
    @Test
    void holdingsAreStackedOnBothSidesOfZero() {
        Table weights = Rows.of("run,asset,weight", "1,A,0.5", "1,B,0.25", "1,C,0.25", "3,A,1.5", "3,B,-0.5");
        List<Series> areas = HoldingsChart.areas(weights, List.of("A", "B"), new double[] {0, 4, 8, 10});
        assertThat(areas).extracting(Series::name).containsExactly("A", "B", HoldingsChart.REST, "B");
        assertThat(areas.get(0).x()).containsExactly(0, 4, 4, 8, 8, 10);
        assertThat(areas.get(0).high()).containsExactly(0.5, 0.5, 0.5, 0.5, 1.5, 1.5);
        assertThat(areas.get(2).high()).containsExactly(1, 1, 1, 1, 1.5, 1.5);
        assertThat(areas.get(3).high()).containsExactly(0, 0, 0, 0, -0.5, -0.5);
    }

    @Test
    void drawingAgainGivesTheSameBytes() throws IOException {
        backtest(returns(30, t -> t % 3 / 50.0 + "," + t % 2 / 40.0), "--values returns --window 4 --hold 2")
                .succeeded();
        Map<Path, byte[]> first = new LinkedHashMap<>();
        for (String name : List.of("report.html", "wealth.pdf", "drawdown.svg", "holdings.png", "performance.tex")) {
            first.put(folder.resolve("out/" + name), Files.readAllBytes(folder.resolve("out/" + name)));
        }
        Kelly.run("report", folder.resolve("out")).succeeded();
        first.forEach((file, bytes) -> assertThat(file).hasBinaryContent(bytes));
    }
}
