package org.kellylab.internal.portfolio.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.Kelly;
import org.kellylab.MarketData;
import org.kellylab.Optimizer;
import org.kellylab.Portfolio;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.support.BadInputException;

class TwoMomentReturnTest {
    private static final ReturnModel MODEL = Catalog.BUILT_IN.model("two-moment");

    private static Problem problem(Market market, double p, double min, double max) {
        List<String> names = market.moments().names();
        return Problem.of(market, MODEL, p, Mandate.of(names, Box.uniform(names, min, max, 0)), Evaluation.TABLE);
    }

    /** The formula rises without end with leverage, which must not pass for what a limit costs. */
    @Test
    void keepsToWhereTwoMomentsHold() {
        MarketData sample = MarketData.read(Path.of("examples/synthetic-prices.csv"));
        Optimizer borrowing = Optimizer.of("two-moment", 1).cash(0.0005).borrow(0.001);
        Portfolio capped = borrowing.leverage(3).solve(sample);
        Portfolio free = borrowing.leverage(100).solve(sample);

        assertThat(free.isProven()).isTrue();
        assertThat(free.warnings()).noneMatch(warning -> warning.contains("two moments"));
        assertThat(capped.bindingLimits().get("leverage 3"))
                .isCloseTo(free.objective() - capped.objective(), within(1e-9));
        assertThat(borrowing.leverage(900).solve(sample).warnings())
                .anyMatch(warning -> warning.contains("two moments no longer"));
        // At a Sharpe ratio of 1 the formula has no peak at all.
        MarketData rich = MarketData.ofMoments(List.of("A"), new double[] {0.02}, new double[][] {{0.0004}});
        assertThat(borrowing.leverage(3).solve(rich).bindingLimits().get("leverage 3"))
                .isNaN();
    }

    /** The reference was computed with SciPy. */
    @Test
    void findsTheReferenceOptima() throws IOException {
        for (Csv row : Fixtures.reference("two-moment-optima").each()) {
            Portfolio found = Optimizer.of("two-moment", row.number("p"))
                    .bounds(row.number("min_weight"), row.number("max_weight"))
                    .solve(
                            row.text("market").equals("peterson")
                                    ? MarketData.peterson()
                                    : MarketData.read(Path.of("examples/synthetic-prices.csv")));
            assertThat(found.objective()).isCloseTo(row.number("objective"), within(1e-12));
            assertThat(found.isProven()).isTrue();
        }
    }

    @Test
    void itsSlopesAndCurvatureAreThoseOfDifferences() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            Term model =
                    problem(Fixtures.randomMarket(3, random), 1, -9, 9).terms().returns();
            Term term = trial % 2 == 0 ? model : model.covers().get(trial % 5).get(0);
            double[] at = random.doubles(3, -6, 6).toArray();
            Expansion here = term.expand(at);
            double[][] curvature = here.curvature().apply(new int[] {0, 1, 2});
            for (int j = 0; j < 3; j++) {
                double[] up = at.clone();
                double[] down = at.clone();
                up[j] += 1e-5;
                down[j] -= 1e-5;
                assertThat(here.gradient()[j]).isCloseTo((term.value(up) - term.value(down)) / 2e-5, within(1e-8));
                double[] bend = term.expand(down).gradient();
                Vectors.addScaled(bend, -1, term.expand(up).gradient());
                assertThat(curvature[j]).containsExactly(Vectors.scaled(1 / 2e-5, bend), within(1e-7));
            }
        }
    }

    /** Two assets, so that a fine grid finds the true optimum, which here may be any of several local ones. */
    @Test
    void itsBoundHoldsWhereItIsNotConcave() {
        Random random = new Random(2);
        int proven = 0;
        for (int trial = 0; trial < 150; trial++) {
            double[] deviations = random.doubles(2, 0, 2).toArray();
            double shared = (2 * random.nextDouble() - 1) * deviations[0] * deviations[1];
            Moments moments =
                    new Moments(List.of("A", "B"), random.doubles(2, -0.2, 1).toArray(), new double[][] {
                        {deviations[0] * deviations[0], shared}, {shared, deviations[1] * deviations[1]}
                    });
            double shorts = trial % 2 * 5 * random.nextDouble();
            Problem problem = problem(Market.lognormal(moments), trial % 3 == 0 ? 0.9 : 1, -shorts, 1 + shorts);
            double best = IntStream.rangeClosed(0, 2_000)
                    .mapToDouble(k -> -shorts + (1 + 2 * shorts) * k / 2_000)
                    .map(weight -> problem.objective(new double[] {weight, 1 - weight}))
                    .max()
                    .orElseThrow();
            Optimum optimum = Optimum.of(problem);
            assertThat(optimum.bound()).isFinite().isGreaterThan(best - 1e-12);
            if (optimum.proven()) {
                assertThat(optimum.objective()).isGreaterThan(best - 1e-9);
                proven += problem.isConcave() ? 0 : 1;
            }
        }
        assertThat(proven).isBetween(50, 140);
    }

    /** The batch form shares the variance with the risk where it can. */
    @Test
    void everyLimitGivesAProofAndTheSameObjectiveInBatches() {
        Random random = new Random(3);
        int solved = 0;
        for (int trial = 0; trial < 60; trial++) {
            History history = new Synthetic(5, trial).history(40);
            Section limits = Fixtures.randomLimits(history.names(), Market.lognormal(history.moments()), random);
            Allocation answer;
            try {
                Section options = trial % 4 == 0 ? limits.with(PolicyOptions.MAX_HOLDINGS, 3) : limits;
                answer = Request.of(options, MarketSource.of("m", Reading.of(history)), Catalog.BUILT_IN)
                        .allocator()
                        .allocate(MODEL, trial % 2 == 0 ? 1 : 0.6);
            } catch (BadInputException conflictingLimits) {
                continue;
            }
            solved++;
            assertThat(answer.isProven()).as(limits.toString()).isTrue();
            Batch points = new Batch(answer.weights().length, 1);
            points.write(0, answer.weights());
            double[] costs = new double[Batch.WIDTH];
            answer.problem().newCostFunction().evaluate(points, 1, costs);
            assertThat(-costs[0]).isCloseTo(answer.objective(), within(1e-14));
        }
        assertThat(solved).isGreaterThan(30);
    }

    @Test
    void itRunsOnlyWhenNamed() {
        String sample = "examples/synthetic-prices.csv";
        assertThat(Kelly.run("optimize", sample).succeeded().out()).doesNotContain("two-moment");
        assertThat(Kelly.run("backtest", sample, "--model", "two-moment", "--window", "400", "--hold", "60")
                        .succeeded()
                        .out())
                .contains("two-moment");
    }

    @Test
    void aPluginOfAnEarlierReleaseKeepsTheName() {
        ReturnModel own = new ReturnModel(
                "two-moment", "", "hash", 1, List.of(), Settings.NONE, (market, box, evaluation, settings) -> null);
        Catalog catalog = Catalog.BUILT_IN.with(own);
        assertThat(catalog.model("two-moment")).isSameAs(own);
        assertThatThrownBy(() -> catalog.with(own)).hasMessageContaining("is taken");
    }
}
