package org.kellylab.internal.allocate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.CalendarUnit;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.Forecast;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Rate;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.Carry;
import org.kellylab.internal.portfolio.constraint.Groups;
import org.kellylab.internal.portfolio.constraint.Leverage;
import org.kellylab.internal.portfolio.constraint.Position;
import org.kellylab.internal.portfolio.constraint.Trading;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;
import org.kellylab.model.Risk;

/**
 * Everything that turns data on some assets into a portfolio, but for the model and P.
 *
 * @param options those that it was made from, with their files read
 * @param estimation with cash wherever a portfolio can have some
 * @param pool whether the assets are never all on offer at once, so that only {@link #among} some can be solved
 */
public record Policy(
        Section options, Estimation estimation, Position position, Mandate mandate, Algorithm algorithm, boolean pool) {
    public static final Option<Double> FRACTION = Option.real(
                    "fraction",
                    "F",
                    Range.above(0, 1),
                    "Fractional Kelly: keeps F of each weight, and the rest in cash.")
            .byDefault(1.0);
    public static final Option<String> SOLVER = Option.text("solver", "NAME", "Any name that `kelly strategies` lists.")
            .byDefault(Algorithms.EXACT.name());

    /** Its default is lower than a suite's, because someone is waiting for the answer. */
    public static final Option<Integer> NODE_LIMIT = Option.count(
                    "node_limit", "N", 1, Integer.MAX_VALUE, "The most nodes that branch and bound may search.")
            .byDefault(2_000);

    public static final Option<Long> SEED = Option.whole(
                    "seed", "S", Long.MIN_VALUE, Long.MAX_VALUE, "The seed of all random numbers.")
            .byDefault(1L);

    /** A mandate's count of periods, or a {@link CalendarUnit}, which becomes one before a mandate sees it. */
    public static final Option<Object> HOLD = Option.<Object>of(
                    Trading.HOLD.key(),
                    "N|monthly|quarterly|yearly",
                    (name, given) -> given instanceof String word
                            ? Arrays.stream(CalendarUnit.values())
                                    .filter(unit -> unit.toString().equalsIgnoreCase(word))
                                    .findFirst()
                                    .orElseThrow(() -> ValueType.refusal(
                                            name, word, "a number of periods, monthly, quarterly or yearly"))
                            : Trading.HOLD.type().read(name, given),
                    Trading.HOLD.help())
            .usually(Trading.HOLD.usual());

    /** Those that say what the problem is. */
    public static final List<Option<?>> PROBLEM_OPTIONS = Option.join(Estimation.OPTIONS, Mandate.OPTIONS).stream()
            .<Option<?>>map(option -> option == Trading.HOLD ? HOLD : option)
            .toList();

    public static final List<Option<?>> OPTIONS =
            Option.join(PROBLEM_OPTIONS, List.of(FRACTION, SOLVER, NODE_LIMIT, SEED));

    /** The solver is one of the given algorithms, and the periods are as in a {@link Position}. */
    public static Policy of(
            Section options, List<String> risky, double periodsPerYear, int usualHold, List<Algorithm> algorithms) {
        return of(options, risky, periodsPerYear, usualHold, algorithms, false);
    }

    /** The same for assets that may be a pool. */
    public static Policy of(
            Section options,
            List<String> risky,
            double periodsPerYear,
            int usualHold,
            List<Algorithm> algorithms,
            boolean pool) {
        Estimation asked = Estimation.of(options, periodsPerYear);
        // A fraction needs cash to hold the rest, even where the solver may not choose any.
        Estimation estimation = options.get(FRACTION) < 1 || options.has(Carry.BORROW) ? asked.withSomeCash() : asked;
        Forecast.checkNames(options, risky);
        Assets assets = estimation.assets(risky);
        Position position = new Position(
                assets, Trading.current(options, assets), options.get(FRACTION), periodsPerYear, usualHold);
        return new Policy(
                options,
                estimation,
                position,
                mandate(options, position, pool),
                options.at(SOLVER.key(), () -> Names.choose("strategy", options.get(SOLVER), algorithms)),
                pool);
    }

    private static Mandate mandate(Section options, Position position, boolean pool) {
        Section plain = options;
        if (options.find(HOLD).orElse(0) instanceof CalendarUnit unit) {
            if (!(position.periodsPerYear() > 0)) {
                throw options.refusal(
                        HOLD.key(),
                        options.name(HOLD) + " is " + unit
                                + ", and the data has no dates; expected a number of periods");
            }
            plain = plain.with(Trading.HOLD, unit.periods(position.periodsPerYear()));
        }
        // The floors of a pool need not fit together, and under a limit on holdings they bind only what is held.
        if (pool && !options.has(Bounds.MAX_HOLDINGS)) {
            plain = plain.with(Bounds.MAX_HOLDINGS, position.assets().size());
        }
        return Mandate.of(plain, position);
    }

    /** The exact solver, with weights from 0 to 1. */
    public static Policy usual(List<String> risky) {
        return of(Section.EMPTY, risky, Double.NaN, 1, List.of(Algorithms.EXACT));
    }

    /** For the same assets and estimation. */
    public Policy with(Section other, double[] current) {
        Position moved = position.holding(current);
        return new Policy(other, estimation, moved, mandate(other, moved, pool), algorithm, pool);
    }

    /** For those of a pool's risky assets that are on offer, and its cash. The other holdings have to be sold. */
    public Policy among(InvestableUniverse offer) {
        Section narrowed = offer.narrow(options);
        Position some = offer.position();
        return new Policy(narrowed, estimation, some, mandate(narrowed, some, false), algorithm, false);
    }

    public Assets assets() {
        return mandate.assets();
    }

    /** The share of the solver's risky weights that is kept; the rest is cash. */
    public double fraction() {
        return position.fraction();
    }

    public long seed() {
        return options.get(SEED);
    }

    public int nodeLimit() {
        return options.get(NODE_LIMIT);
    }

    /** What is worth saying before anything is solved. */
    public List<String> warnings(Moments moments) {
        List<String> warnings =
                new ArrayList<>(estimation.outlook().warnings(moments.names(), position.periodsPerYear()));
        Estimation.cashWarning(options, moments, position.periodsPerYear()).ifPresent(warnings::add);
        Stream.of(Carry.BORROW, Carry.SHORT_FEE)
                .forEach(rate ->
                        Rate.warning(options, rate, position.periodsPerYear()).ifPresent(warnings::add));
        if (fraction() < 1
                && (Arrays.stream(mandate.box().bounds().lower()).anyMatch(floor -> floor > 0)
                        || options.has(Groups.MEMBERS))) {
            warnings.add("floors hold before the Kelly fraction is taken, so a weight may end below its floor");
        }
        if (options.find(Leverage.LIMIT).orElse(0.0) > 1 && mandate.box().isLongOnly()) {
            warnings.add("the weights cannot sum to more than 1, so the leverage is not used; --borrow allows a"
                    + " loan, and a negative --min-weight shorts");
        }
        if (mandate.risk() != Risk.VARIANCE && mandate.level() < 0.5) {
            warnings.add("at a level of " + Numbers.exact(mandate.level()) + " the tail is the worst "
                    + Numbers.rounded(100 * (1 - mandate.level()), 6) + "% of outcomes; " + options.name(Mandate.LEVEL)
                    + " " + Numbers.rounded(1 - mandate.level(), 9) + " is probably meant");
        }
        List<String> floored = options.find(Bounds.BY_NAME).orElse(Map.of()).entrySet().stream()
                .filter(own -> own.getValue().floor() > 0
                        && assets().names().contains(own.getKey())
                        && assets().indexOf(own.getKey()) != assets().cash())
                .map(Map.Entry::getKey)
                .toList();
        if (options.has(Bounds.MAX_HOLDINGS) && !floored.isEmpty()) {
            warnings.add("under a limit on holdings a floor applies only if its asset is held, so " + floored.get(0)
                    + (floored.size() > 1 ? " and the others with a floor" : "") + " may be left out");
        }
        double held = Vectors.dot(position.current(), assets().riskyOnes());
        if (options.has(Trading.CURRENT)
                && (assets().hasCash() ? held > 1.01 && !options.has(Carry.BORROW) : Math.abs(held - 1) > 0.01)) {
            warnings.add("the current weights sum to " + Numbers.rounded(held, 4)
                    + "; they are read as shares of wealth, where 1 or 100% is all of it");
        }
        return warnings;
    }

    /** Names all that an answer depends on, beside the data. */
    public String key() {
        return new Fingerprint()
                .add(Estimation.of(options, position.periodsPerYear()).key())
                .add(new double[] {fraction(), nodeLimit()})
                .add(mandate.key() + (pool && options.has(Bounds.MAX_HOLDINGS) ? " limited" : ""))
                .add(algorithm.name())
                .add(algorithm.codeHash())
                .add(seed())
                .hex();
    }
}
