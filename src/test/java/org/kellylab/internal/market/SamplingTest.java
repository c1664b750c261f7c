package org.kellylab.internal.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.kellylab.Kelly;
import org.kellylab.MarketData;
import org.kellylab.Optimizer;
import org.kellylab.Portfolio;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.model.Law;

class SamplingTest {
    private static final String SAMPLE = "examples/synthetic-prices.csv";

    private static Scenarios matched(Moments moments, int count) {
        return Market.of(moments, null, null, count, Sampling.of(Sampling.Method.MATCHED, 1))
                .scenarios();
    }

    /** The short histories give singular covariances. */
    @Test
    void matchedScenariosHaveTheMarketsMoments() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int size = 1 + random.nextInt(12);
            History history = new Synthetic(size, trial).history(3 + random.nextInt(30));
            history.returns()[size - 1] = history.returns()[trial % size];
            Moments wanted = history.moments().withRiskless("cash", 0.001);
            double[][] returns = matched(wanted, size + 1 + random.nextInt(80)).returns();
            int count = returns[0].length;
            for (int i = 0; i <= size; i++) {
                assertThat(Vectors.sum(returns[i]) / count).isCloseTo(wanted.mean()[i], within(1e-11));
                for (int j = 0; j <= size; j++) {
                    assertThat(Vectors.dot(returns[i], returns[j]) / count - wanted.mean()[i] * wanted.mean()[j])
                            .isCloseTo(wanted.covariance()[i][j], within(1e-11));
                }
            }
        }
    }

    @Test
    void matchingIsRefusedWhereItCannotBeDone() {
        Kelly.run("optimize", SAMPLE, "--law", "lognormal", "--sampling", "matched", "--scenarios", "8")
                .refused("expected at least 9 scenarios");
        Moments wild = new Moments(List.of("A"), new double[] {0}, new double[][] {{4}});
        assertThatThrownBy(() -> matched(wild, 2)).hasMessageContaining("A loses more than everything");
    }

    @Test
    void onlyRandomDrawsFollowTheSeed() {
        BiFunction<String, Integer, String> answer = (sampling, seed) -> Kelly.run(
                        "optimize",
                        SAMPLE,
                        "--law=lognormal",
                        "--model=coupled",
                        "--p=1",
                        "--scenarios=64",
                        "--json",
                        "--sampling=" + sampling,
                        "--seed=" + seed)
                .succeeded()
                .out();
        assertThat(answer.apply("sobol", 1))
                .isEqualTo(answer.apply("sobol", 2))
                .isNotEqualTo(answer.apply("matched", 1));
        assertThat(answer.apply("random", 1))
                .isEqualTo(answer.apply("random", 1))
                .isNotEqualTo(answer.apply("random", 2));
    }

    /** The portfolio is the same under both samplings, so the difference in its growth is the draws' error. */
    @Test
    void fewRandomScenariosSayHowFarTheGrowthIsOff() {
        MarketData sample = MarketData.read(Path.of(SAMPLE));
        Optimizer plain = Optimizer.of("two-moment", 1).law(Law.LOGNORMAL);
        Portfolio fine = plain.solve(sample);
        Portfolio rough = plain.sampling("random").scenarios(16).set("seed", 4).solve(sample);

        Matcher said = Pattern.compile("growth about (\\S+) percentage points a period too high")
                .matcher(String.join("\n", rough.warnings()));
        assertThat(said.find()).isTrue();
        assertThat(Double.parseDouble(said.group(1)) / 100).isCloseTo(rough.growth() - fine.growth(), within(3e-4));
        assertThat(fine.warnings()).noneMatch(warning -> warning.contains("scenarios"));
        assertThat(plain.sampling("matched").scenarios(16).solve(sample).warnings())
                .noneMatch(warning -> warning.contains("scenarios"));
    }

    @Test
    void aHistorySaysThatItIsNotSampled() {
        assertThat(Kelly.run("optimize", SAMPLE, "--sampling=matched")
                        .succeeded()
                        .err())
                .contains("only with --law lognormal");
    }

    @Test
    void theDefaultLeavesEarlierKeysAsTheyWere() {
        assertThat(Estimation.DEFAULT.key()).isEqualTo("null 16384 false ");
    }

    @Test
    void oneFactorIsFoundWhereThereIsOne() {
        OneFactor hedged = new OneFactor(
                new double[5], new double[] {0.1, 0, -0.2, 0.05, 0.3}, new double[] {0.1, 0.2, 0.1, 0, 0.01});
        Moments moments = hedged.moments(new Synthetic(5, 0).names());
        OneFactor found = OneFactor.of(Market.lognormal(moments)).orElseThrow();
        assertThat(Vectors.scaled(Math.signum(found.loadings()[0]), found.loadings()))
                .containsExactly(hedged.loadings(), within(1e-14));
        assertThat(OneFactor.of(Market.lognormal(Peterson.moments()))).isEmpty();
        assertThat(OneFactor.of(Market.lognormal(new Synthetic(2, 0).moments())))
                .isPresent();
    }
}
