package org.kellylab.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.support.Names;
import org.kellylab.model.Model;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;

class OptimumTest {
    static Market orLibrary(String file) {
        return Market.lognormal(MarketReader.read(List.of(Fixtures.outsideData("orlib/" + file)), Settings.NONE)
                .moments());
    }

    /** The reference is from SciPy; its coupled rows use a tensor rule, where we use scenarios. */
    @Test
    void matchesTheReferenceOnThePapersProblems() throws IOException {
        for (Csv row : Fixtures.rows(Fixtures.reference("paper-portfolios").where("source", "exact"))) {
            Model model = Names.choose("model", row.text("model"), List.of(Model.values()));
            Optimum optimum = Optimum.of(Fixtures.paper(model, row.number("p")));
            assertThat(optimum.objective())
                    .isCloseTo(row.number("objective"), within(model == Model.COUPLED ? 2e-5 : 1e-11));
            assertThat(optimum.gap(optimum.objective())).isLessThan(1e-10);
            assertThat(optimum.weights()[4]).isCloseTo(row.number("X5"), within(1e-4));
        }
    }

    @Property(seed = "1", tries = 900)
    void theCertificateIsTightAndNothingBeatsIt(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(40);
        Box box = random.nextBoolean()
                ? Fixtures.randomBounds(size, 0, random)
                : Box.uniform(new Synthetic(size, 0).names(), 0, 1, 0);
        double p = Vectors.clamp(1.4 * random.nextDouble() - 0.2, 0, 1);
        Problem problem = Problem.of(Fixtures.anyMarket(size, random), model, p, box);
        Optimum optimum = Optimum.of(problem);
        assertThat(optimum.gap(optimum.objective())).isLessThan(1e-10);
        for (int k = 0; k < 5; k++) {
            double[] near = optimum.weights().clone();
            Vectors.addScaled(
                    near, Math.pow(10, -k), random.doubles(size, -1, 1).toArray());
            box.bounds().project(near, size);
            assertThat(problem.objective(near)).isLessThanOrEqualTo(optimum.bound() + 1e-11 * optimum.scale());
        }
    }

    @Property(seed = "1", tries = 20)
    void meanVarianceAgreesWithOjAlgo(@ForAll long seed) {
        System.setProperty("shut.up.ojAlgo", "true");
        Random random = new Random(seed);
        Moments moments = new Synthetic(15, seed).moments();
        Box box = Fixtures.randomBounds(15, 0, random);
        double p = 0.8 * random.nextDouble();
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression budget = model.addExpression().level(1);
        Expression risk = model.addExpression().weight(1 - p);
        for (int i = 0; i < 15; i++) {
            model.addVariable()
                    .lower(box.bounds().lower()[i])
                    .upper(box.bounds().upper()[i])
                    .weight(-p * moments.mean()[i]);
        }
        for (int i = 0; i < 15; i++) {
            budget.set(i, 1);
            for (int j = 0; j < 15; j++) {
                risk.set(i, j, moments.covariance()[i][j]);
            }
        }
        assertThat(Optimum.of(Problem.of(Market.lognormal(moments), Model.MEAN_VARIANCE, p, box))
                        .objective())
                .isCloseTo(-model.minimise().getValue(), within(1e-9));
    }

    @Property(seed = "1", tries = 120)
    void branchAndBoundMatchesBruteForce(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        int size = 4 + random.nextInt(4);
        int holdings = 1 + random.nextInt(size);
        Box box = Fixtures.randomBounds(size, holdings, random);
        Market market = Fixtures.anyMarket(size, random);
        double p = random.nextDouble() * random.nextDouble();
        double best = Double.NEGATIVE_INFINITY;
        for (int set = 1; set < 1 << size; set++) {
            double[] lower = new double[size];
            double[] upper = new double[size];
            for (int j = 0; j < size; j++) {
                lower[j] = (set >> j & 1) * box.bounds().lower()[j];
                upper[j] = (set >> j & 1) * box.bounds().upper()[j];
            }
            if (Integer.bitCount(set) <= holdings && !new BudgetSet(lower, upper).isEmpty()) {
                Box held = new Box(market.moments().names(), lower, upper, 0, Assets.NO_CASH);
                best = Math.max(
                        best, Optimum.of(Problem.of(market, model, p, held)).objective());
            }
        }
        Optimum optimum = Optimum.of(Problem.of(market, model, p, box));
        assertThat(optimum.proven()).isTrue();
        assertThat(optimum.objective()).isCloseTo(best, within(1e-9 * optimum.scale()));
    }

    @Test
    void anUnfinishedSearchBracketsTheOptimum() {
        Problem problem =
                Fixtures.problem(Market.lognormal(new Synthetic(40, 2).moments()), Model.MEAN_VARIANCE, 0, 0.01, 1, 5);
        Optimum cut = Optimum.of(problem, 3);
        Optimum whole = Optimum.of(problem, 1_000_000);
        assertThat(List.of(cut.status(), whole.status())).containsExactly("best-known", "proven");
        assertThat(whole.objective()).isBetween(cut.objective() - 1e-15, cut.bound());
        assertThat(cut.gap(cut.objective())).isGreaterThan(1e-4);
    }

    /** Beasley's frontiers: the best of their 2,000 points must have our objective. */
    @Tag("outside-data")
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void liesOnThePublishedFrontier(int set) throws IOException {
        Market market = orLibrary("port" + set + ".txt");
        List<double[]> frontier = Files.readAllLines(Fixtures.outsideData("orlib/portef" + set + ".txt")).stream()
                .filter(line -> !line.isBlank())
                .map(line -> Arrays.stream(line.strip().split("\\s+"))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        for (double p : new double[] {0, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.9, 1}) {
            Optimum optimum = Optimum.of(Fixtures.problem(market, Model.MEAN_VARIANCE, p, 0, 1, 0));
            double published = frontier.stream()
                    .mapToDouble(point -> p * point[0] - (1 - p) * point[1])
                    .max()
                    .orElseThrow();
            assertThat(optimum.objective()).isCloseTo(published, within(5e-6 * optimum.scale()));
            assertThat(optimum.gap(optimum.objective())).isLessThan(1e-10);
        }
    }

    @Tag("outside-data")
    @Test
    void exactAndDeReachTheReferenceOptimaUnderAHoldingsLimit() throws IOException {
        for (Csv row : Fixtures.rows(Fixtures.reference("holdings-optima"))) {
            Problem problem = Fixtures.problem(
                    orLibrary(row.text("file")),
                    Model.MEAN_VARIANCE,
                    row.number("p"),
                    row.number("min_weight"),
                    1,
                    (int) row.number("max_holdings"));
            Optimum optimum = Optimum.of(problem);
            assertThat(optimum.proven()).isTrue();
            assertThat(optimum.objective()).isCloseTo(row.number("objective"), withinPercentage(1e-7));
            assertThat(IntStream.range(0, problem.size())
                            .filter(j -> optimum.weights()[j] > 0)
                            .mapToObj(j -> "" + (j + 1)))
                    .containsExactly(row.text("assets_held").split(" "));
            assertThat(SolversTest.successes(problem, 100)).isGreaterThanOrEqualTo(95);
        }
    }

    @Test
    void anAnswerAboveTheBoundIsAnErrorAndNoGapOfZero() {
        Optimum optimum = Optimum.of(Fixtures.paper(Model.DECOUPLED, 0.5));
        assertThat(optimum.gap(Math.nextUp(optimum.bound()))).isZero();
        for (double impossible : new double[] {optimum.bound() + 1e-8 * optimum.scale(), Double.NaN}) {
            assertThatThrownBy(() -> optimum.gap(impossible)).hasMessageContaining("not within the proven bound");
        }
    }
}
