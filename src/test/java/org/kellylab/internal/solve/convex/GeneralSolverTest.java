package org.kellylab.internal.solve.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.kellylab.Fixtures;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.PolicyReader;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.PortfolioLandscape;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** Random mixes of limits, on markets from a quiet day to a wild year, singular and ruinous ones among them. */
class GeneralSolverTest {
    record Sample(Section options, History history, ReturnModel model, double p) {
        static Sample of(Model model, Random random) {
            int size = 2 + random.nextInt(random.nextInt(8) == 0 ? 70 : 9);
            History history = Fixtures.randomHistory(size, random);
            Law law = random.nextInt(4) == 0 ? Law.LOGNORMAL : Law.EMPIRICAL;
            if (law == Law.EMPIRICAL && random.nextInt(5) == 0) {
                history.returns()[0][0] = -1;
                history.returns()[size - 1] = history.returns()[random.nextInt(size)].clone();
            }
            if (law == Law.EMPIRICAL && random.nextInt(5) == 0) {
                double[] chances = random.doubles(history.periods())
                        .map(u -> 1e-4 + u * u * u)
                        .toArray();
                history = new History(
                        history.names(),
                        List.of(),
                        history.returns(),
                        Vectors.scaled(1 / Vectors.sum(chances), chances));
            }
            Section options = Fixtures.randomLimits(history.names(), Market.lognormal(history.moments()), random)
                    .with(PolicyOptions.LAW, law.toString())
                    .with(PolicyOptions.SCENARIOS, 128);
            if (model == Model.DECOUPLED) {
                options = options.without(PolicyOptions.MIN_WEIGHT)
                        .orElse(Section.EMPTY.with(PolicyOptions.MAX_WEIGHT, 1));
            }
            return new Sample(
                    options, history, ReturnModel.of(model), Vectors.clamp(1.5 * random.nextDouble() - 0.1, 0, 1));
        }

        Problem problem(Section chosen) {
            Policy policy = PolicyReader.read(chosen, history.names(), Double.NaN, 1, List.of(Algorithms.EXACT), false);
            return Problem.of(
                    policy.estimation().market(history.moments(), history),
                    model,
                    p,
                    policy.mandate(),
                    Evaluation.TABLE);
        }
    }

    /** Empty where the limits are proven to conflict. */
    private static Optional<Optimum> solve(Problem problem) {
        try {
            return Optional.of(Optimum.of(problem));
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining("no portfolio within the bounds");
            return Optional.empty();
        }
    }

    @Property(seed = "1", tries = 400)
    void theAnswerIsFeasibleAndProvenAndNoSampledPointPassesItsBound(@ForAll long seed, @ForAll Model model) {
        Sample sample = Sample.of(model, new Random(seed));
        Problem problem = sample.problem(sample.options());
        solve(problem).ifPresent(optimum -> {
            assertThat(problem.allows(optimum.weights(), 1e-10)).isTrue();
            assertThat(optimum.gap(optimum.objective())).isLessThan(1e-9);
            PortfolioLandscape landscape = new PortfolioLandscape(problem, Handling.PROJECTION);
            Draws draws = Fixtures.draws(seed);
            Batch points = new Batch(problem.size(), 16);
            landscape.sample(points, 16, draws);
            double[] point = new double[problem.size()];
            // The feasible set is convex, so these lie in it, at every distance from the optimum.
            for (int i = 0; i < 16; i++) {
                points.read(i, point);
                double share = Math.pow(0.3, i);
                Arrays.setAll(
                        point,
                        j -> Vectors.clamp(
                                optimum.weights()[j] + share * (point[j] - optimum.weights()[j]),
                                problem.box().bounds().lower()[j],
                                problem.box().bounds().upper()[j]));
                points.write(i, point);
            }
            double[] costs = new double[16];
            problem.newCostFunction().evaluate(points, 16, costs);
            for (int i = 0; i < 16; i++) {
                points.read(i, point);
                assertThat(problem.allows(point, 1e-10)).isTrue();
                assertThat(problem.objective(point))
                        .isCloseTo(-costs[i], within(optimum.rounding()))
                        .isLessThanOrEqualTo(optimum.bound() + optimum.rounding());
            }
        });
    }

    @Property(seed = "1", tries = 150)
    void aLooserLimitNeverGivesLess(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        Sample sample = Sample.of(model, random);
        Section tight = sample.options();
        Section loose = tight.without(
                List.<Option<?>>of(PolicyOptions.DRAWDOWN_RISK, PolicyOptions.BOUNDS, PolicyOptions.MAX_VOLATILITY)
                        .get(random.nextInt(3)));
        loose = tight.has(PolicyOptions.MAX_TURNOVER)
                ? loose.with(PolicyOptions.MAX_TURNOVER, 1.1 * tight.get(PolicyOptions.MAX_TURNOVER))
                : loose;
        Optional<Optimum> freer = solve(sample.problem(loose));
        solve(sample.problem(tight))
                .ifPresent(optimum -> assertThat(freer.orElseThrow().objective())
                        .isGreaterThanOrEqualTo(optimum.objective() - 1e-9 * optimum.scale()));
    }

    @Property(seed = "1", tries = 60)
    void withAHoldingsLimitItMatchesBruteForce(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        Sample sample = Stream.generate(() -> Sample.of(model, random))
                .filter(one -> one.history().names().size() <= 5)
                .findFirst()
                .orElseThrow();
        int assets = sample.history().names().size();
        int most = 1 + random.nextInt(assets);
        Problem free = sample.problem(sample.options());
        double best = Double.NEGATIVE_INFINITY;
        for (int set = 0; set < 1 << assets; set++) {
            int held = set | 1 << assets;
            double[] lower = IntStream.range(0, free.size())
                    .mapToDouble(j -> (held >> j & 1) * free.box().bounds().lower()[j])
                    .toArray();
            double[] upper = IntStream.range(0, free.size())
                    .mapToDouble(j -> (held >> j & 1) * free.box().bounds().upper()[j])
                    .toArray();
            if (Integer.bitCount(set) <= most && !new BudgetSet(lower, upper).isEmpty()) {
                best = Math.max(
                        best,
                        solve(free.within(
                                        free.box().with(lower, upper),
                                        free.mandate().constraints()))
                                .map(Optimum::objective)
                                .orElse(best));
            }
        }
        Section limited = sample.options().with(PolicyOptions.MAX_HOLDINGS, most);
        if (best == Double.NEGATIVE_INFINITY) {
            assertThatThrownBy(() -> Optimum.of(sample.problem(limited)))
                    .hasMessageFindingMatch("no portfolio within|cannot sum to 1");
            return;
        }
        Optimum optimum = Optimum.of(sample.problem(limited));
        assertThat(optimum.proven()).isTrue();
        assertThat(optimum.objective()).isCloseTo(best, within(1e-9 * optimum.scale()));
    }

    @Property(seed = "1", tries = 100)
    void evolutionAnswersOnlyWithFeasiblePoints(@ForAll long seed, @ForAll Model model, @ForAll Handling handling) {
        Random random = new Random(seed);
        Sample sample = Sample.of(model, random);
        int assets = sample.history().names().size();
        Problem problem = sample.problem(
                assets < 8 && random.nextBoolean()
                        ? sample.options()
                                .without(PolicyOptions.MAX_WEIGHT)
                                .with(PolicyOptions.MAX_HOLDINGS, assets - 1)
                                .orElse(Section.EMPTY.with(PolicyOptions.MAX_WEIGHT, 1))
                        : sample.options());
        Algorithm algorithm = Catalog.BUILT_IN.algorithm(
                List.of("de", "transfer", "jade", "best/2/exp").get(random.nextInt(4)));
        solve(problem).ifPresent(optimum -> {
            Answer answer = algorithm
                    .withDefaults()
                    .under(handling)
                    .solve(problem, optimum, StopRule.after(600), Fixtures.draws(seed));
            assertThat(problem.allows(answer.weights(), 1e-10)).isTrue();
            assertThat(answer.objective())
                    .isCloseTo(problem.objective(answer.weights()), within(optimum.rounding()))
                    .isLessThanOrEqualTo(optimum.bound() + optimum.rounding());
        });
    }
}
