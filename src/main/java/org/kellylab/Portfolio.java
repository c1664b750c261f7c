package org.kellylab;

import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.RETURN;
import static org.kellylab.internal.table.Columns.RISK;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.BetSlip;
import org.kellylab.internal.allocate.Explanation;
import org.kellylab.internal.allocate.Exposure;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;
import org.kellylab.internal.table.Column;

/** An optimizer's answer. Its figures are for one period of the data. */
public final class Portfolio {
    private final Map<Column.Real, Double> figures;
    private final Map<String, Double> weights;
    private final double riskParameter;
    private final double fraction;
    private final double heldOutGrowth;
    private final double heldOutError;
    private final boolean proven;
    private final List<String> warnings;

    private final Exposure exposure;
    private final Lazy<Explanation> explanation;
    private final Lazy<BetSlip> slip;

    private Portfolio(Allocation answer, Policy policy, List<String> warnings) {
        weights = Assets.byName(policy.assets().names(), answer.weights());
        riskParameter = answer.riskParameter();
        fraction = answer.fraction();
        heldOutGrowth = answer.heldOutGrowth();
        heldOutError = answer.heldOutError();
        proven = answer.isProven();
        exposure = answer.exposure();
        explanation = new Lazy<>(() -> Explanation.of(answer, policy));
        slip = new Lazy<>(() -> BetSlip.of(answer)
                .orElseThrow(() -> new IllegalStateException("only a portfolio of bets has this figure")));
        figures = answer.figures();
        this.warnings = List.copyOf(warnings);
    }

    static List<Portfolio> solveEach(Request request) {
        Allocator allocator = request.allocator();
        return request.choices().stream()
                .map(choice -> {
                    Allocation answer = allocator.allocate(choice.model(), choice.riskParameter());
                    List<String> warnings = request.at(choice).warnings(allocator, List.of(answer));
                    return new Portfolio(answer, request.policy(), JavaTerms.of(warnings.stream()));
                })
                .toList();
    }

    /** The values of P along a frontier. */
    static List<Double> evenlySpaced(int points) {
        Range.whole(2, 10_000).checked("points", points);
        return IntStream.range(0, points)
                .mapToObj(k -> (double) k / (points - 1))
                .toList();
    }

    /** {@return every asset's weight, in the market's order} */
    public Map<String, Double> weights() {
        return Collections.unmodifiableMap(weights);
    }

    /** {@return the return as the model defines it} */
    public double modelReturn() {
        return figure(RETURN);
    }

    /** {@return the variance, or the measure of risk that was asked for} */
    public double risk() {
        return figure(RISK);
    }

    /** {@return {@code P * modelReturn() - (1 - P) * risk()}, less P times any cost of trading} */
    public double objective() {
        return figure(OBJECTIVE);
    }

    /** {@return the rate at which the rebalanced portfolio really grows, whichever model chose it} */
    public double growth() {
        return figure(GROWTH);
    }

    /** {@return the growth on periods that the fit has not seen; -1 for a ruin, NaN unless all folds were solved} */
    public double heldOutGrowth() {
        return heldOutGrowth;
    }

    /** {@return the standard error of {@link #heldOutGrowth}; NaN where that is NaN or -1} */
    public double heldOutStandardError() {
        return heldOutError;
    }

    /** {@return the share of the full bet that is kept, whether it was given or the folds chose it} */
    public double fraction() {
        return fraction;
    }

    /** {@return a proven limit on the relative distance from the optimum, before any Kelly fraction is taken} */
    public double gap() {
        return figure(GAP);
    }

    /** {@return whether the weights are proven to be within a gap of 1e-8 of the optimum} */
    public boolean isProven() {
        return proven;
    }

    /** {@return P, the weight of return against risk} */
    public double riskParameter() {
        return riskParameter;
    }

    /** {@return what the answer's user should know of it and of the data, as {@code kelly optimize} warns} */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * {@return the sum of the risky weights' sizes}
     */
    public double gross() {
        return exposure.gross();
    }

    /**
     * {@return the sum of the risky weights}
     */
    public double net() {
        return exposure.net();
    }

    /**
     * {@return the return that would take all wealth if every asset had it; NaN without leverage or a net short}
     */
    public double ruinMove() {
        return exposure.ruinMove();
    }

    /**
     * {@return the size of a move against every position that would take all wealth; NaN without leverage or shorts}
     */
    public double adverseMove() {
        return exposure.adverseMove();
    }

    /**
     * {@return what to buy of each risky asset, or to sell if negative; empty without current weights}
     */
    public Map<String, Double> trades() {
        return Collections.unmodifiableMap(explanation.get().trades());
    }

    /**
     * {@return each limit that the optimum has reached, with the objective that it costs}
     */
    public Map<String, Double> bindingLimits() {
        Map<String, Double> costs = new LinkedHashMap<>();
        explanation.get().limits().forEach(limit -> costs.put(limit.name(), limit.cost()));
        return costs;
    }

    /** {@return for bets, the chance that the round ends with less than it began with} */
    public double chanceOfLosing() {
        return slip.get().chanceOfLosing();
    }

    /** {@return for bets, the chance that none with a stake wins} */
    public double chanceOfLosingAll() {
        return slip.get().chanceOfLosingAll();
    }

    /** {@return for bets, the stake that each would get as the only one, at the same fraction} */
    public Map<String, Double> stakesAlone() {
        return Collections.unmodifiableMap(
                Assets.byName(slip.get().bets().names(), slip.get().alone()));
    }

    /** {@return for bets, the growth of placing all {@link #stakesAlone} together; -1 if that can lose everything} */
    public double growthAlone() {
        return slip.get().growthAlone();
    }

    private double figure(Column.Real column) {
        return Objects.requireNonNull(figures.get(column));
    }

    @Override
    public String toString() {
        return weights + " with gap " + Numbers.rounded(gap(), 2);
    }
}
