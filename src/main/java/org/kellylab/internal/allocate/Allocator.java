package org.kellylab.internal.allocate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Verdict;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** Applies a policy to one set of data. Safe to share between threads. */
public final class Allocator {

    private static final double TARGET_GAP = 1e-12;

    /** In units of the volatility. It is about what 40,000 random draws leave. */
    private static final double LARGE_SAMPLING_ERROR = 0.005;

    /** So many multiply-adds take about a second, which a search may always spend. */
    private static final double MULTIPLY_ADDS_A_SECOND = 2e9;

    /** The evaluations of one bet that take about as long. */
    private static final double BET_EVALUATIONS = 2e5;

    private final Policy policy;
    private final Market market;
    private final Box box;

    /** Null for moments and outcomes, which are no sample. */
    private final @Nullable History sample;

    private final Lazy<CrossValidation> folds;

    /** A policy that folds needs a history. */
    public Allocator(Moments moments, @Nullable History history, Policy policy) {
        this(policy.estimation().market(moments, history), history, policy);
    }

    /** The market is the policy's estimate from the history, if there is one. */
    public Allocator(Market market, @Nullable History history, Policy policy) {
        this.policy = policy;
        this.market = market;
        sample = history == null || history.probabilities() != null ? null : history;
        box = policy.mandate().box();
        folds = new Lazy<>(() -> new CrossValidation(Objects.requireNonNull(sample), policy));
    }

    public Market market() {
        return market;
    }

    /** The same market under a policy that estimates it alike. */
    public Allocator under(Policy other) {
        return new Allocator(market, sample, other);
    }

    public Allocation allocate(ReturnModel model, double riskParameter) {
        if (!policy.folding().isOn()) {
            return solve(model, riskParameter);
        }
        if (!policy.folding().choosesFraction()) {
            return solve(model, riskParameter).with(folds.get().of(model, riskParameter));
        }
        HeldOut heldOut = folds.get().of(model, riskParameter);
        return allocate(model, riskParameter, heldOut.bestFraction()).with(heldOut);
    }

    /** The policy's fraction, or the one that its folds choose. */
    public double fraction(ReturnModel model, double riskParameter) {
        return policy.folding().choosesFraction()
                ? folds.get().of(model, riskParameter).bestFraction()
                : policy.fraction();
    }

    /** At a fraction from 0 to 1 in the place of the policy's. */
    public Allocation allocate(ReturnModel model, double riskParameter, double fraction) {
        return fraction > 0
                ? under(policy.withFraction(fraction)).solve(model, riskParameter)
                : noBet(under(policy.withoutTurnoverLimit()).solve(model, riskParameter));
    }

    /** Sells all that is held, or as much of it as the limit on turnover allows. */
    private Allocation noBet(Allocation full) {
        double[] current = policy.position().current();
        double held = Exposure.of(full.problem(), current).gross();
        double sold = Math.min(held, Objects.requireNonNullElse(policy.trading().maxTurnover(), held));
        return new Allocation(
                full.problem(),
                Allocation.scaled(current, sold < held ? 1 - sold / held : 0, policy.assets()),
                full.gap(),
                full.optimum(),
                List.of("no fraction of the bet grew faster than cash on the periods held out, so nothing is bet"
                        + (sold < held ? " but what the limit on turnover leaves unsold" : "")),
                sold * policy.trading().cost() / policy.trading().hold(),
                full.fullBet(),
                0,
                null);
    }

    private Allocation solve(ReturnModel model, double riskParameter) {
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
        double[] shown = Allocation.scaled(weights, policy.fraction(), policy.assets());
        List<String> warnings = new ArrayList<>();
        if (market.round().isPresent()) {
            BetSlip.warning(market.round().get(), shown).ifPresent(warnings::add);
        } else if (market.law() == Law.EMPIRICAL && Ruin.isAmong(problem.gains(shown))) {
            warnings.add("the weights lose everything in at least one period");
        }
        if (!problem.holdsAt(weights)) {
            warnings.add("the volatility is so large that two moments no longer approximate growth, and reward any"
                    + " leverage; use --model coupled, or tighter limits");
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
                policy.fraction() * policy.mandate().tradingCost().at(weights),
                weights,
                policy.fraction(),
                null);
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
            Stream.of(
                            allocation.warnings().stream(),
                            Stream.ofNullable(allocation.heldOut())
                                    .flatMap(heldOut -> heldOut.warning(allocation.fraction()).stream()),
                            samplingNote(allocation).stream(),
                            allocation.exposure().warning().stream())
                    .flatMap(some -> some)
                    .forEach(warning -> warnings.add(which + ": " + warning));
        }
        if (sample != null && !policy.folding().isOn()) {
            Overstatement.warning(allocations, policy, sample).ifPresent(warnings::add);
        }
        return warnings;
    }

    /** The growth is measured on the scenarios, so an error in their mean is one in it too. */
    private Optional<String> samplingNote(Allocation allocation) {
        if (market.law() != Law.LOGNORMAL) {
            return Optional.empty();
        }
        double error = allocation.problem().samplingError(allocation.weights());
        double volatility = Math.sqrt(allocation.problem().variance(allocation.weights()));
        return Optional.of("the scenarios make the growth about " + Numbers.rounded(100 * Math.abs(error), 2)
                        + " percentage points a period too " + (error > 0 ? "high" : "low")
                        + "; more --scenarios, or --sampling matched, would mend that")
                .filter(note -> Math.abs(error) > LARGE_SAMPLING_ERROR * volatility + TARGET_GAP);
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
                    .filter(note -> weights[cash]
                                    <= box.bounds().lower()[cash]
                                            + (market.round().isPresent() ? 1e-9 : 0)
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
        long budget = (long)
                (market.round().isPresent() ? budgetForBets(problem) : usualBudget(problem, share * patient.budget()));
        if (budget == 0) {
            return optimum;
        }
        double[] evolved = search(
                Algorithms.DE,
                problem,
                optimum,
                budget < patient.budget() ? StopRule.after(budget).orStalledFor(patient.stall()) : patient);
        double objective = problem.objective(evolved);
        return objective > optimum.objective() ? optimum.improvedTo(evolved, objective) : optimum;
    }

    private double usualBudget(Problem problem, double wanted) {
        double rows = problem.isPlain() && !problem.model().is(Model.COUPLED)
                ? problem.size()
                : market.scenarios().count();
        return Math.max(1, Math.max(wanted, MULTIPLY_ADDS_A_SECOND / problem.size() / rows));
    }

    /** Frullani's integral is slow, and on a convex problem evolution never catches up with the exact solver. */
    private static double budgetForBets(Problem problem) {
        return problem.isConcave() && !problem.box().limited() ? 0 : BET_EVALUATIONS / (problem.size() + 20.0);
    }

    /** The stream does not depend on the data, so that a change elsewhere in a history changes nothing here. */
    private double[] search(Algorithm solver, Problem problem, Optimum optimum, StopRule rule) {
        Draws draws = new Draws(RandomStreams.of(
                policy.search().seed(), problem.model() + " " + Numbers.exact(problem.riskParameter()), 0));
        return solver.withDefaults().solve(problem, optimum, rule, draws).weights();
    }
}
