package org.kellylab.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.Csv;
import org.kellylab.Fixtures;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.PolicyReader;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.risk.TailMeasure;
import org.kellylab.internal.solve.branch.BranchAndBound;
import org.kellylab.internal.solve.branch.HoldingsNode;
import org.kellylab.internal.solve.branch.ValueAtRiskTree;
import org.kellylab.internal.solve.branch.WorkBudget;
import org.kellylab.internal.solve.convex.ConvexProgram;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.model.Model;

class ValueAtRiskTest {
    /** Brute force solves the convex problem for every set of periods that can be given up. */
    @Property(seed = "1", tries = 40)
    void everyBoundAgreesWithBruteForce(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        Problem problem = smallProblem(model, random);
        Scenarios law = problem.market().scenarios();
        double best = Double.NEGATIVE_INFINITY;
        for (int set = 0; set < 1 << law.count(); set++) {
            BitSet givenUp = BitSet.valueOf(new long[] {set});
            double left = 1
                    - ((TailMeasure) problem.mandate().risk()).level()
                    + 1e-12
                    - givenUp.stream().mapToDouble(s -> law.probabilities()[s]).sum();
            int[] kept =
                    IntStream.range(0, law.count()).filter(s -> !givenUp.get(s)).toArray();
            if (left >= 0 && Arrays.stream(kept).allMatch(s -> law.probabilities()[s] > left)) {
                best = Math.max(
                        best,
                        BranchAndBound.solve(
                                        problem,
                                        Relaxation.of(ConvexProgram.of(problem).worstOf(kept)),
                                        10_000)
                                .value());
            }
        }
        if (best == Double.NEGATIVE_INFINITY) {
            assertThatThrownBy(() -> Optimum.of(problem)).isInstanceOf(BadInputException.class);
            return;
        }
        Optimum optimum = Optimum.of(problem);
        double slack = 1e-9 * optimum.scale();
        assertThat(optimum.proven()).isTrue();
        assertThat(optimum.objective()).isCloseTo(best, within(slack));
        assertThat(new ValueAtRiskTree(problem, new WorkBudget(1))
                        .pigeonholeBound(optimum.feasible().get()))
                .isGreaterThan(best - slack);
        Solution poor = new Solution(optimum.feasible().get(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
        Solution cut = new ValueAtRiskTree(problem, new WorkBudget(10))
                .search(poor, new int[0], HoldingsNode.root(problem.box()), random.nextInt(3_000_000));
        assertThat(best).isBetween(cut.value() - slack, cut.bound() + slack);
    }

    @Test
    void aSearchThatIsCutShortIsBestKnownAndARunThatBeatsItIsNotClipped() {
        Problem problem =
                problem(new Synthetic(12, 5).history(160), Model.MEAN_VARIANCE, 0, Section.EMPTY.with("risk", "var"));
        Optimum cut = Optimum.of(problem, 1);
        Optimum whole = Optimum.of(problem);
        assertThat(List.of(cut.status(), whole.status())).containsExactly("best-known", "proven");
        assertThat(cut.bound()).isFinite().isGreaterThan(whole.objective());
        assertThat(cut.isNewRecord(whole.objective())).isTrue();
        assertThat(cut.shortfall(whole.objective()))
                .isEqualTo((cut.objective() - whole.objective()) / cut.scale())
                .isNegative();
        assertThat(cut.isNewRecord(Math.nextUp(cut.objective()))).isFalse();
        assertThat(whole.isNewRecord(whole.bound())).isFalse();
    }

    /** The optima were proven by HiGHS. */
    @Test
    void exactAndDeFindTheReferenceOptima() throws IOException {
        for (Csv row : Fixtures.rows(Fixtures.reference("var-optima"))) {
            List<String> lines = Files.readAllLines(Fixtures.outsideData(row.text("file")));
            double[][] returns = new double[(int) row.number("first_assets")][(int) row.number("first_periods")];
            for (int j = 0; j < returns.length; j++) {
                int asset = j;
                Arrays.setAll(returns[j], t -> Double.parseDouble(lines.get(t).split(",")[asset]) - 1);
            }
            Problem problem = problem(
                    new History(new Synthetic(returns.length, 0).names(), List.of(), returns),
                    Model.MEAN_VARIANCE,
                    0,
                    Section.EMPTY.with("risk", "var").with("level", row.number("level")));
            Optimum optimum = Optimum.of(problem, 2_000);
            assertThat(optimum.proven()).isTrue();
            assertThat(optimum.objective()).isCloseTo(row.number("objective"), withinPercentage(1e-7));
            assertThat(gapOfDe(problem, optimum, 1e-3, 1)).isLessThanOrEqualTo(1e-3);
        }
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void deSolvesTailRiskWithAndWithoutALimitOnHoldings(Model model) {
        for (Section limits :
                List.of(Section.EMPTY, Section.EMPTY.with("max_holdings", 3).with("min_weight", 0.05))) {
            for (String risk : List.of("cvar", "var")) {
                Problem problem = problem(new Synthetic(8, 7).history(80), model, 0.5, limits.with("risk", risk));
                assertThat(gapOfDe(problem, Optimum.of(problem), 1e-7, 2)).isLessThanOrEqualTo(1e-7);
            }
        }
    }

    @Property(seed = "1", tries = 40)
    void deGivesAFeasibleAnswerWithinAnyBudget(@ForAll long seed, @ForAll Model model) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(5);
        History history = Fixtures.randomHistory(size, random);
        Section limits = Section.EMPTY
                .with("risk", random.nextBoolean() ? "var" : "cvar")
                .with("level", 0.97);
        limits = switch (random.nextInt(4)) {
            case 0 -> limits.with("max_weight", 1.0 / size + 1e-14);
            case 1 -> limits.with("max_holdings", 1 + random.nextInt(size));
            case 2 ->
                limits.with("cash", 0.001)
                        .with("min_weight", model == Model.DECOUPLED ? 0 : -0.5)
                        .with("short_fee", 0.001);
            default -> limits;
        };
        Problem problem = problem(history, model, random.nextInt(3) / 2.0, limits);
        Optimum optimum = Optimum.of(problem);
        int budget = 1 + random.nextInt(1000);
        Answer answer = Algorithms.DE
                .withDefaults()
                .under(Handling.values()[random.nextInt(3)])
                .solve(problem, optimum, StopRule.after(budget), Fixtures.draws(seed));
        assertThat(answer.evaluations()).isEqualTo(budget);
        assertThat(problem.objective(answer.weights())).isCloseTo(answer.objective(), within(1e-10));
        assertThat(optimum.gap(answer.objective())).isNotNegative();
    }

    private static double gapOfDe(Problem problem, Optimum optimum, double target, long seed) {
        StopRule rule = StopRule.after(200_000).orAtCost(-optimum.objectiveAt(target));
        return optimum.gap(Algorithms.DE
                .withDefaults()
                .solve(problem, optimum, rule, Fixtures.draws(seed))
                .objective());
    }

    private static Problem smallProblem(Model model, Random random) {
        History history = new Synthetic(2 + random.nextInt(3), random.nextLong()).history(6 + random.nextInt(4));
        Section limits =
                switch (random.nextInt(4)) {
                    case 0 -> Section.EMPTY.with("max_holdings", 2).with("min_weight", 0.1);
                    case 1 ->
                        Section.EMPTY
                                .with("cash", 0.001)
                                .with("borrow", 0.002)
                                .with("leverage", 2)
                                .with("min_weight", model == Model.DECOUPLED ? 0 : -1);
                    case 2 -> Section.EMPTY.with("max_volatility", 0.06).with("max_weight", 0.8);
                    default -> Section.EMPTY;
                };
        limits = random.nextInt(3) == 0 ? limits.with("half_life", 4) : limits;
        return problem(
                history,
                model,
                random.nextInt(3) * 0.45,
                limits.with("risk", "var").with("level", 0.6 + 0.35 * random.nextDouble()));
    }

    private static Problem problem(History history, Model model, double p, Section options) {
        Policy policy = PolicyReader.read(options, history.names(), 252, 21, List.of(Algorithms.EXACT), false);
        return Problem.of(
                policy.estimation().market(history.moments(), history),
                ReturnModel.of(model),
                p,
                policy.mandate(),
                Evaluation.TABLE);
    }
}
