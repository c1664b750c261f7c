package org.kellylab.internal.definition;

import static org.kellylab.internal.definition.PolicyOptions.BORROW;
import static org.kellylab.internal.definition.PolicyOptions.CASH;
import static org.kellylab.internal.definition.PolicyOptions.CURRENT;
import static org.kellylab.internal.definition.PolicyOptions.FOLDS;
import static org.kellylab.internal.definition.PolicyOptions.FRACTION;
import static org.kellylab.internal.definition.PolicyOptions.HALF_LIFE;
import static org.kellylab.internal.definition.PolicyOptions.LAW;
import static org.kellylab.internal.definition.PolicyOptions.LEVERAGE;
import static org.kellylab.internal.definition.PolicyOptions.MAX_WEIGHT;
import static org.kellylab.internal.definition.PolicyOptions.MEANS;
import static org.kellylab.internal.definition.PolicyOptions.MIN_WEIGHT;
import static org.kellylab.internal.definition.PolicyOptions.NODE_LIMIT;
import static org.kellylab.internal.definition.PolicyOptions.SCENARIOS;
import static org.kellylab.internal.definition.PolicyOptions.SEED;
import static org.kellylab.internal.definition.PolicyOptions.SHRINK;
import static org.kellylab.internal.definition.PolicyOptions.SHRINK_MEANS;
import static org.kellylab.internal.definition.PolicyOptions.SOLVER;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.kellylab.internal.allocate.Folding;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.Forecast;
import org.kellylab.internal.market.Sampling;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.portfolio.Limits;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.Position;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/**
 * Turns {@link PolicyOptions} into a typed policy. Whatever can be blamed on one value is refused here, at its place.
 */
public final class PolicyReader {
    private static final ValueType<Double> MEAN = ValueType.number(Range.above(-1, 1_000));

    private PolicyReader() {}

    /**
     * The options' side files must have been read.
     *
     * @param periodsPerYear NaN if it is not known
     * @param usualHold the periods until the next trade, unless an option says otherwise
     * @param pool see {@link Policy#pool}
     */
    public static Policy read(
            Section options,
            List<String> risky,
            double periodsPerYear,
            int usualHold,
            List<Algorithm> algorithms,
            boolean pool) {
        Estimation asked = estimation(options, periodsPerYear);
        // A fraction needs cash to hold the rest, even where the solver may not choose any.
        Estimation estimation = !options.get(FRACTION).equals(1.0) || options.has(BORROW)
                ? asked.withCashAt(Objects.requireNonNullElse(asked.cashRate(), 0.0))
                : asked;
        Section means = options.table(MEANS.key());
        means.keys().forEach(name -> means.at(name, () -> new Assets(risky, Assets.NO_CASH).indexOf(name)));
        Assets assets = estimation.assets(risky);
        Position position = position(options, assets);
        LimitsReader reader = new LimitsReader(options, assets, periodsPerYear);
        Limits limits = reader.limits(usualHold);
        Policy.Search search = new Policy.Search(
                options.at(SOLVER.key(), () -> Names.choose("strategy", options.get(SOLVER), algorithms)),
                options.get(NODE_LIMIT),
                options.get(SEED));
        return options.at(
                        reader.blamedForTheSum(limits.bounds()),
                        () -> Policy.of(estimation, position, limits, search, periodsPerYear, pool))
                .with(folding(options));
    }

    private static Folding folding(Section options) {
        boolean auto = options.get(FRACTION).equals(PolicyOptions.AUTO);
        return auto || options.has(FOLDS) ? new Folding(options.get(FOLDS), auto) : Folding.NONE;
    }

    public static Estimation estimation(Section options, double periodsPerYear) {
        Section table = options.table(MEANS.key());
        SortedMap<String, Double> means = new TreeMap<>();
        table.keys().forEach(name -> means.put(name, number(table, name, MEAN, "the mean of ")));
        return new Estimation(
                options.find(LAW).orElse(null),
                options.get(SCENARIOS),
                options.get(SHRINK),
                Rate.interest(options, CASH, periodsPerYear).orElse(null),
                new Forecast(options.find(HALF_LIFE).orElse(null), options.get(SHRINK_MEANS), means),
                Sampling.of(options.get(PolicyOptions.SAMPLING), options.get(SEED)));
    }

    /** The floor and cap of every asset that has none of its own. */
    public static Bounds.Ends usualEnds(Section options) {
        double min = options.get(MIN_WEIGHT);
        double max = options.find(MAX_WEIGHT).or(() -> options.find(LEVERAGE)).orElse(1.0);
        if (min > max) {
            throw options.refusal(
                    MIN_WEIGHT.key(),
                    "the weights are bounded by " + Numbers.exact(min) + " and " + Numbers.exact(max)
                            + "; expected a floor no higher than the cap");
        }
        return new Bounds.Ends(min, max);
    }

    /** Cash is what the other weights leave, so a row for it is passed over. */
    private static Position position(Section options, Assets assets) {
        Section table = options.table(CURRENT.key());
        double[] weights = new double[assets.size()];
        for (String name : table.keys()) {
            if (assets.names().contains(name) || !name.equalsIgnoreCase(Assets.CASH_NAME)) {
                weights[table.at(name, () -> assets.indexOf(name))] =
                        number(table, name, MIN_WEIGHT.type(), "the weight of ");
            }
        }
        if (assets.hasCash()) {
            weights[assets.cash()] = 1 - Vectors.dot(weights, assets.riskyOnes());
        }
        return new Position(
                assets, weights, options.has(CURRENT), options.get(FRACTION) instanceof Double given ? given : 1);
    }

    private static double number(Section table, String asset, ValueType<Double> type, String what) {
        return table.at(asset, () -> type.read(what + asset, table.values(asset).get(0)));
    }
}
