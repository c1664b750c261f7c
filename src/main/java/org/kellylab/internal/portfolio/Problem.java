package org.kellylab.internal.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.constraint.DrawdownLimit;
import org.kellylab.internal.portfolio.model.CoupledReturn;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.model.TwoMomentReturn;
import org.kellylab.internal.portfolio.risk.Variance;
import org.kellylab.internal.portfolio.term.Expansion;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Numbers;
import org.kellylab.model.Model;

/**
 * Maximise {@code P * (return - trading cost) - (1 - P) * risk} over feasible weights. Safe to share between threads.
 *
 * <p>Its {@linkplain Terms terms} are functions of a point: the weights and then, if there are any, the charges.
 */
public final class Problem {

    /** How far past a constraint rounding may take a point that solvers call feasible. */
    public static final double TOLERANCE = 1e-12;

    private final Market market;
    private final ReturnModel model;
    private final double riskParameter;
    private final Mandate mandate;
    private final Terms terms;
    private final boolean plain;

    /** The largest blend of mean and risk of any asset. */
    private final double typicalSize;

    /** The least such blend of any risky asset. */
    private final double leastSize;

    private Problem(Market market, ReturnModel model, double riskParameter, Mandate mandate, Terms terms) {
        this.market = market;
        this.model = model;
        this.riskParameter = riskParameter;
        this.mandate = mandate;
        this.terms = terms;
        plain = mandate.isPlain();
        double largest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < size(); j++) {
            double variance = market.moments().covariance()[j][j];
            double own =
                    blend(market.moments().mean()[j], mandate.risk().isVariance() ? variance : Math.sqrt(variance));
            largest = Math.max(largest, own);
            least = variance > 0 && own > 0 ? Math.min(least, own) : least;
        }
        typicalSize = largest;
        leastSize = Math.min(least, largest);
    }

    public static Problem of(Market market, Model model, double riskParameter, Box box) {
        return of(
                market,
                ReturnModel.of(model),
                riskParameter,
                Mandate.of(market.moments().names(), box),
                Evaluation.TABLE);
    }

    public static Problem of(
            Market market, ReturnModel model, double riskParameter, Mandate given, Evaluation evaluation) {
        Mandate mandate = market.round().isEmpty()
                ? given
                : given.with(given.box().keepingCash(Bets.LEAST_CASH), given.constraints());
        return new Problem(market, model, riskParameter, mandate, Terms.of(market, model, mandate, evaluation));
    }

    /** The same problem at another P, sharing its tables. */
    public Problem at(double otherRiskParameter) {
        return new Problem(market, model, otherRiskParameter, mandate, terms);
    }

    /** The same problem with one term of one of the return's {@linkplain Term#covers covers} in its place. */
    public Problem under(int cover, int part) {
        ReturnModel covering = ReturnModel.builtIn(
                model.name(),
                model.description(),
                List.of(),
                (on, box, evaluation, settings) ->
                        model.on(on, box, evaluation).covers().get(cover).get(part));
        return of(market, covering, riskParameter, mandate, Evaluation.TABLE);
    }

    /** The same objective on another feasible set. */
    public Problem within(Box box, List<Constraint> constraints) {
        return of(market, model, riskParameter, mandate.with(box, constraints), Evaluation.TABLE);
    }

    public Market market() {
        return market;
    }

    public ReturnModel model() {
        return model;
    }

    public double riskParameter() {
        return riskParameter;
    }

    public Mandate mandate() {
        return mandate;
    }

    public Box box() {
        return mandate.box();
    }

    public Terms terms() {
        return terms;
    }

    /** See {@link Mandate#isPlain}. */
    public boolean isPlain() {
        return plain;
    }

    /** Whether a bound can be proven. */
    public boolean isConcave() {
        return riskParameter == 0 || terms.returns().isConcave();
    }

    public int size() {
        return market.size();
    }

    /** The model's return, after interest and fees. */
    public double gain(double[] weights) {
        return terms.returns().value(terms.point(weights));
    }

    /** False where the objective rests on an approximation that has lost its meaning. */
    public boolean holdsAt(double[] weights) {
        return riskParameter == 0 || terms.returns().holdsAt(terms.point(weights));
    }

    /** How far the portfolio's mean over the scenarios is from its mean under the law that they stand for. */
    public double samplingError(double[] weights) {
        Market law = terms.market();
        return law.scenarios().mean(gains(weights)) - Vectors.dot(law.moments().mean(), terms.point(weights));
    }

    public double risk(double[] weights) {
        return 0 - terms.negatedRisk().value(terms.point(weights));
    }

    /** What cash earns, less interest and fees. */
    public double certainGain(double[] weights) {
        int cash = mandate.assets().cash();
        return (cash == Assets.NO_CASH ? 0 : weights[cash] * market.moments().mean()[cash])
                - terms.charges().at(weights);
    }

    public double variance(double[] weights) {
        return 0 - new Variance(market, 0, 1).value(weights);
    }

    /** The portfolio's return in each scenario, after interest and fees. */
    public double[] gains(double[] weights) {
        return terms.market().scenarios().gains(terms.point(weights));
    }

    /** Draws the portfolio's return, after interest and fees. */
    public Function<UniformRandomProvider, DoubleSupplier> gainSampler(double[] weights) {
        return terms.market().gainSampler(terms.point(weights));
    }

    /** A bound on the chance that wealth ever falls by a share from its start. */
    public double boundOnLosing(double loss, double[] weights) {
        return DrawdownLimit.leastChance(loss, terms.market(), terms.point(weights));
    }

    /** The coupled return: what the rebalanced portfolio really earns, whichever model chose it. */
    public double growth(double[] weights) {
        return CoupledReturn.on(terms.market(), box()).value(terms.point(weights));
    }

    public double objective(double[] weights) {
        return objective(weights, mandate.tradingCost().at(weights));
    }

    /** For weights that are reached at another cost than the mandate's, as a fraction of the chosen ones is. */
    public double objective(double[] weights, double tradingCost) {
        return riskParameter * (gain(weights) - tradingCost) - (1 - riskParameter) * risk(weights);
    }

    /** The objective near a point, but for the trading cost. */
    public Expansion expand(double[] point) {
        return expandReturn(point).plus(riskParameter, terms.negatedRisk().expand(point), 1 - riskParameter);
    }

    /** The return near a point. At P = 0 it does not count, and is left flat. */
    public Expansion expandReturn(double[] point) {
        return riskParameter > 0 ? terms.returns().expand(point) : Expansion.flat(0, new double[point.length], false);
    }

    /** What each of the mandate's constraints leaves: negative where it is broken. */
    public double[] slacks(double[] weights) {
        Iterator<Term> curved = terms.slacks().iterator();
        return mandate.constraints().stream()
                .mapToDouble(one -> one instanceof Constraint.Linear linear
                        ? linear.most() - linear.function().at(weights)
                        : curved.next().value(terms.point(weights)))
                .toArray();
    }

    public boolean allows(double[] weights, double tolerance) {
        return box().allow(weights)
                && (mandate.constraints().isEmpty()
                        || Arrays.stream(slacks(weights)).allMatch(slack -> slack >= -tolerance));
    }

    /** The last guard before an answer is shown. */
    public double[] checked(double[] weights) {
        if (!allows(weights, 100 * TOLERANCE)) {
            throw new IllegalStateException("a solver's answer breaks its constraints: " + Numbers.exact(weights));
        }
        return weights;
    }

    /**
     * What gaps are relative to, given the optimum: {@code P (|return| + trading cost) + (1 - P) |risk|}. Where that
     * vanishes
     * beside even the least asset, as for cash at no interest, the largest mean and risk of any asset stand in.
     */
    public double scale(double[] optimum) {
        double scale = blend(
                riskParameter > 0
                        ? Math.abs(gain(optimum)) + mandate.tradingCost().at(optimum)
                        : 0,
                risk(optimum));
        return scale > (plain ? 1e-9 : 1e-5) * leastSize ? scale : typicalSize();
    }

    /** The size of the objective for a single asset; never 0. */
    public double typicalSize() {
        return typicalSize > 0 ? typicalSize : 1;
    }

    /** How far rounding, the tables and the slack in a sum of weights can move an objective whose terms have a size. */
    public double rounding(double size) {
        return 1e-10 * (size + typicalSize) + 4 * Math.ulp(riskParameter);
    }

    /** Minus the objective, for a minimiser on one thread. */
    public BatchFunction newCostFunction() {
        BatchFunction gain = terms.returns().newBatchFunction();
        TwoMomentReturn sharing =
                mandate.risk().isVariance() && terms.returns() instanceof TwoMomentReturn two ? two : null;
        BatchFunction negatedRisk = terms.negatedRisk().newBatchFunction();
        Scratch scratch = new Scratch();
        Scratch tradingCosts = new Scratch();
        double p = riskParameter;
        boolean trades = !mandate.tradingCost().isZero();
        return terms.onWeights((points, count, costs) -> {
            double[] other = scratch.forPoints(count);
            if (p < 1 || plain || sharing != null) {
                negatedRisk.evaluate(points, count, other);
            }
            if (sharing == null) {
                gain.evaluate(points, count, costs);
            } else {
                sharing.evaluate(points, count, -1, other, costs);
            }
            if (trades) {
                double[] paid = tradingCosts.forPoints(count);
                Elementwise.active().piecewiseLinear(mandate.tradingCost(), points, count, paid);
                for (int i = 0; i < count; i++) {
                    costs[i] -= paid[i];
                }
            }
            for (int i = 0; i < count; i++) {
                costs[i] = (p - 1) * other[i] - p * costs[i];
            }
        });
    }

    /** The sum of what the constraints are broken by, past the tolerance, for one thread. */
    public BatchFunction newViolationFunction() {
        List<BatchFunction> slacks = new ArrayList<>(
                terms.slacks().stream().map(Term::newBatchFunction).toList());
        for (Constraint.Linear linear : mandate.linear()) {
            slacks.add((points, count, values) -> {
                Elementwise.active().piecewiseLinear(linear.function(), points, count, values);
                for (int i = 0; i < count; i++) {
                    values[i] = linear.most() - values[i];
                }
            });
        }
        Scratch scratch = new Scratch();
        return terms.onWeights((points, count, violations) -> {
            double[] left = scratch.forPoints(count);
            Arrays.fill(violations, 0, count, 0);
            for (int k = 0; k < slacks.size(); k++) {
                slacks.get(k).evaluate(points, count, left);
                for (int i = 0; i < count; i++) {
                    violations[i] += left[i] >= -TOLERANCE ? 0 : -left[i];
                }
            }
        });
    }

    private double blend(double gain, double risk) {
        return riskParameter * Math.abs(gain) + (1 - riskParameter) * Math.abs(risk);
    }
}
