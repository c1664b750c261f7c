package org.kellylab.internal.allocate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Verdict;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** Applies a policy to one set of data. Safe to share between threads. */
public final class Allocator {

    private static final double TARGET_GAP = 1e-12;

    /** So many multiply-adds take about a second, which a search may always spend. */
    private static final double MULTIPLY_ADDS_A_SECOND = 2e9;

    private final Policy policy;
    private final Market market;
    private final Box box;

    public Allocator(Moments moments, @Nullable History history, Policy policy) {
        this.policy = policy;
        box = policy.mandate().box();
        market = policy.estimation().market(moments, history);
    }

    public Market market() {
        return market;
    }

    public Allocation allocate(ReturnModel model, double riskParameter) {
        Problem problem = Problem.of(market, model, riskParameter, policy.mandate(), Evaluation.TABLE);
        Optimum optimum = Optimum.of(problem, policy.search().nodeLimit());
        StopRule rule = Algorithms.patientRule(problem);
        double[] weights;
        if (policy.search().algorithm() == Algorithms.EXACT) {
            optimum = optimum.proven() ? optimum : evolved(problem, optimum, rule);
            weights = optimum.weights();
        } else {
            weights = search(
                    policy.search().algorithm(),
                    problem,
                    optimum,
                    optimum.proven() ? rule.orAtCost(-optimum.objectiveAt(TARGET_GAP)) : rule);
        }
        double[] shown = fractional(weights);
        List<String> warnings = new ArrayList<>();
        if (market.law() == Law.EMPIRICAL && Ruin.isAmong(problem.gains(shown))) {
            warnings.add("the weights lose everything in at least one period");
        }
        if (policy.fraction() < 1) {
            budgetNote(problem, optimum.weights()).ifPresent(warnings::add);
            if (ReachedLimit.of(policy, problem, optimum.weights()).stream().anyMatch(ReachedLimit::holdsBack)) {
                warnings.add(
                        "a cap or a limit binds, so this is a fraction of a capped bet, and less than that fraction of"
                                + " Kelly's; --leverage and --max-weight raise the caps");
            }
        }
        // The mandate's cost is that of the chosen weights, from the current ones over the fraction.
        return new Allocation(
                problem,
                shown,
                optimum.gap(problem.objective(weights)),
                optimum,
                warnings,
                policy.fraction() * policy.mandate().tradingCost().at(weights));
    }

    /** An answer's warnings without their figures, so that a backtest can count equal ones over its windows. */
    public List<String> warningsInWords(Allocation allocation) {
        return Stream.of(
                        market.checkLaw().map(any -> "no lognormal law has exactly the covariance").stream(),
                        allocation.warnings().stream(),
                        allocation
                                .exposure()
                                .warning()
                                .map(any -> "one period could ruin the portfolio. " + Exposure.CAVEAT)
                                .stream())
                .flatMap(some -> some)
                .toList();
    }

    /** What a user should know about these answers. */
    public List<String> warnings(List<Allocation> allocations) {
        List<String> warnings = new ArrayList<>();
        market.checkLaw().ifPresent(warnings::add);
        for (Allocation allocation : allocations) {
            String which = allocation.model() + " at P=" + Numbers.exact(allocation.riskParameter());
            Verdict.doubt(allocation.optimum().status(), allocation.gap())
                    .ifPresent(doubt -> warnings.add(
                            which + ", with a gap of " + Numbers.rounded(allocation.gap(), 2) + ": " + doubt));
            Stream.concat(allocation.warnings().stream(), allocation.exposure().warning().stream())
                    .forEach(warning -> warnings.add(which + ": " + warning));
        }
        return warnings;
    }

    /** Warns where the sum of 1 held the bet back or forced it up: the fraction is then not one of full Kelly. */
    private Optional<String> budgetNote(Problem problem, double[] weights) {
        int cash = policy.assets().cash();
        double[] slopes = problem.expand(problem.terms().point(weights)).gradient();
        double gainFromBettingMore = Vectors.dot(weights, slopes, weights.length) - slopes[cash];
        if (Math.abs(gainFromBettingMore) <= 1e-6 * problem.scale(weights)) {
            return Optional.empty();
        }
        if (gainFromBettingMore > 0) {
            return Optional.of("the budget binds and full Kelly would borrow, so this is a fraction of a capped bet")
                    .filter(note -> weights[cash] <= box.bounds().lower()[cash]
                            && !policy.limits().bounds().borrows());
        }
        return Optional.of("full Kelly would hold cash, so this is a fraction of too large a bet; --cash offers it")
                .filter(note -> box.bounds().upper()[cash] == 0);
    }

    /**
     * Where there is no proof, evolution may do better. A node limit below the usual one shortens that in proportion.
     */
    private Optimum evolved(Problem problem, Optimum optimum, StopRule patient) {
        double share = (double) policy.search().nodeLimit() / Policy.Search.USUAL.nodeLimit();
        double rows = problem.isPlain() && !problem.model().is(Model.COUPLED)
                ? problem.size()
                : market.scenarios().count();
        long budget = (long) Math.max(share * patient.budget(), MULTIPLY_ADDS_A_SECOND / problem.size() / rows);
        double[] evolved = search(
                Algorithms.DE,
                problem,
                optimum,
                budget < patient.budget()
                        ? StopRule.after(Math.max(1, budget)).orStalledFor(patient.stall())
                        : patient);
        double objective = problem.objective(evolved);
        return objective > optimum.objective() ? optimum.improvedTo(evolved, objective) : optimum;
    }

    /** The stream does not depend on the data, so that a change elsewhere in a history changes nothing here. */
    private double[] search(Algorithm solver, Problem problem, Optimum optimum, StopRule rule) {
        Draws draws = new Draws(RandomStreams.of(
                policy.search().seed(), problem.model() + " " + Numbers.exact(problem.riskParameter()), 0));
        return solver.withDefaults().solve(problem, optimum, rule, draws).weights();
    }

    private double[] fractional(double[] weights) {
        if (policy.fraction() == 1) {
            return weights;
        }
        double[] scaled = new double[weights.length];
        Vectors.addScaled(scaled, policy.fraction(), weights);
        scaled[policy.assets().cash()] += 1 - policy.fraction();
        return scaled;
    }
}
