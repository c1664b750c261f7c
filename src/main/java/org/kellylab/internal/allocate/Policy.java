package org.kellylab.internal.allocate;

import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.Forecast;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.portfolio.Limits;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.constraint.Position;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.Fingerprint;

/**
 * Everything that turns data on some assets into a portfolio, but for the model and P.
 *
 * @param estimation with cash wherever a portfolio can have some
 * @param mandate the limits at the position
 * @param periodsPerYear NaN if it is not known
 * @param pool whether the assets come and go, so that only those of an {@link InvestableUniverse} can be solved
 */
public record Policy(
        Estimation estimation,
        Position position,
        Limits limits,
        Mandate mandate,
        Search search,
        double periodsPerYear,
        boolean pool,
        Folding folding) {
    /** How the portfolio is searched for. */
    public record Search(Algorithm algorithm, int nodeLimit, long seed) {
        /** The node limit is lower than a suite's, because someone is waiting for the answer. */
        public static final Search USUAL = new Search(Algorithms.EXACT, 2_000, 1);
    }

    /** Refuses bounds under which the weights cannot sum to 1. The floors of a whole pool need not fit together. */
    public static Policy of(
            Estimation estimation,
            Position position,
            Limits limits,
            Search search,
            double periodsPerYear,
            boolean pool) {
        return new Policy(
                estimation, position, limits, limits.at(position, pool), search, periodsPerYear, pool, Folding.NONE);
    }

    /** The exact solver, with weights from 0 to 1. */
    public static Policy usual(List<String> risky) {
        Position nothing = new Position(new Assets(risky, Assets.NO_CASH), new double[risky.size()], false, 1);
        return of(Estimation.DEFAULT, nothing, Limits.USUAL, Search.USUAL, Double.NaN, false);
    }

    public Policy with(Trading trading, double[] current) {
        return at(position.holding(current), limits.with(trading));
    }

    public Policy with(Folding other) {
        return new Policy(estimation, position, limits, mandate, search, periodsPerYear, pool, other);
    }

    /** With a fraction above 0, which is then no longer to be chosen. */
    public Policy withFraction(double fraction) {
        return at(new Position(assets(), position.current(), position.stated(), fraction), limits)
                .with(Folding.NONE);
    }

    /** With another return on the cash that it has. */
    public Policy withCashAt(double rate) {
        return new Policy(
                estimation.withCashAt(rate), position, limits, mandate, search, periodsPerYear, pool, folding);
    }

    /** For a benchmark: the same estimate of the covariance, with all wealth in risky weights from 0 to 1. */
    public Policy plain() {
        Forecast ageing = new Forecast(estimation.forecast().halfLife(), false, new TreeMap<>());
        return of(
                new Estimation(
                        null,
                        Market.DEFAULT_SCENARIOS,
                        estimation.shrink(),
                        estimation.cashRate(),
                        ageing,
                        Estimation.DEFAULT.sampling()),
                new Position(assets(), new double[assets().size()], false, 1),
                Limits.USUAL,
                Search.USUAL,
                periodsPerYear,
                pool);
    }

    public Policy withoutTurnoverLimit() {
        return with(trading().withMaxTurnover(null), position.current());
    }

    /** For callers that need the weights, and not their held-out growth. */
    public Policy foldingOnlyToChoose() {
        return folding.choosesFraction() ? this : with(Folding.NONE);
    }

    private Policy at(Position other, Limits within) {
        return of(estimation, other, within, search, periodsPerYear, pool).with(folding);
    }

    /** For the part of a pool that may be bought. The other holdings have to be sold. */
    public Policy among(InvestableUniverse universe) {
        Double most = trading().maxTurnover();
        // Were a forced sale to count, one large delisting could leave no trade within the limit, ever again.
        Trading wider = trading().withMaxTurnover(most == null ? null : most + universe.forcedSales());
        return of(estimation, universe.position(), limits.with(wider), search, periodsPerYear, false)
                .with(folding);
    }

    public Assets assets() {
        return mandate.assets();
    }

    public Trading trading() {
        return limits.trading();
    }

    /** The share of the solver's risky weights that is kept; the rest is cash. */
    public double fraction() {
        return position.fraction();
    }

    /** Whether less than the solver's risky weights may be kept. */
    public boolean isFractional() {
        return fraction() < 1 || folding.choosesFraction();
    }

    /** The rate of the cash that the user offered. A fraction or a loan can bring cash without that. */
    public Optional<Double> offeredCashRate() {
        return Optional.ofNullable(estimation.cashRate())
                .filter(rate -> limits.bounds().lends());
    }

    /** Names all that an answer's weights depend on, beside the data. */
    public String key() {
        return new Fingerprint()
                        .add(estimation
                                .withCashAt(offeredCashRate().orElse(null))
                                .key())
                        .add(new double[] {fraction(), search.nodeLimit()})
                        .add(mandate.key() + (pool && limits.bounds().maxHoldings() != Box.NO_LIMIT ? " limited" : ""))
                        .add(search.algorithm().name())
                        .add(search.algorithm().codeHash())
                        .add(search.seed())
                        .hex()
                + (folding.choosesFraction() ? " fraction by " + folding.count() + " folds" : "");
    }
}
