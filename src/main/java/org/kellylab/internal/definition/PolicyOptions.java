package org.kellylab.internal.definition;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.market.CalendarUnit;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Sampling;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.portfolio.constraint.Bounds;
import org.kellylab.internal.portfolio.constraint.DrawdownLimit;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.risk.RiskMeasure;
import org.kellylab.internal.portfolio.risk.RiskMeasures;
import org.kellylab.internal.portfolio.risk.TailMeasure;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Range;
import org.kellylab.model.Law;

/** The options that say how a market's data becomes a portfolio. {@link PolicyReader} turns them into a policy. */
public final class PolicyOptions {
    public static final Option<Double> RISK_PARAMETER = Option.real(
                    "p", "P", Range.SHARE, "The risk parameter: 0 counts only risk, and 1 only return.")
            .byDefault(0.5)
            .taking(Option.Arity.LIST);

    public static final Option<Law> LAW = Option.choice(
                    "law", List.of(Law.values()), "The distribution of the returns.")
            .usually("empirical if there is a history");
    public static final Option<Integer> SCENARIOS = Option.count(
                    "scenarios",
                    "N",
                    2,
                    (int) Market.MAX_SCENARIO_CELLS,
                    "The number of scenarios that stand for a lognormal distribution.")
            .byDefault(Market.DEFAULT_SCENARIOS);
    public static final Option<Sampling.Method> SAMPLING = Option.choice(
                    "sampling",
                    List.of(Sampling.Method.values()),
                    "Those scenarios are Sobol points, the same with the mean and covariance matched, or draws from"
                            + " the seed.")
            .byDefault(Sampling.USUAL.method());
    public static final Option<Boolean> SHRINK =
            Option.onOff("shrink", "Shrinks the covariance as Ledoit and Wolf (2004) do.");
    public static final Option<Boolean> SHRINK_MEANS =
            Option.onOff("shrink_means", "Shrinks the means towards a common one, as Jorion (1986) does.");
    public static final Option<Object> MEANS = sideFile(
                    "means", "Your own expected returns per period: two columns, asset and mean.")
            .usually("those of the data");
    public static final Option<Double> HALF_LIFE = Option.real(
            "half_life",
            "N",
            Range.real(1, Integer.MAX_VALUE),
            "A period counts half as much as the one N periods later.");
    public static final Option<Rate> CASH = Rate.option(
            "cash", "RATE", Range.above(-1, 1), "Adds cash as an asset, which earns RATE per period of the data.");

    public static final Option<Double> MIN_WEIGHT = Option.real(
                    "min_weight",
                    "W",
                    Bounds.WEIGHTS,
                    "Every asset's minimum weight. Below 0 it allows short positions.")
            .byDefault(0.0);
    public static final Option<Double> MAX_WEIGHT = Option.real(
                    "max_weight", "W", Bounds.WEIGHTS, "Every asset's maximum weight.")
            .usually("1, or the leverage");
    public static final Option<Map<String, Bounds.Ends>> BOUNDS = Option.of(
                    "bounds",
                    "NAME=LOW:HIGH",
                    new EndsByName(),
                    "The minimum and maximum weight of one asset, or of a group.")
            .taking(Option.Arity.TABLE);
    public static final Option<Integer> MAX_HOLDINGS = Option.count(
                    "max_holdings",
                    "K",
                    1,
                    Integer.MAX_VALUE,
                    "A cardinality constraint: hold at most K assets besides cash. Minimum weights apply only"
                            + " to those.")
            .usually("no limit");
    public static final Option<Integer> MIN_HOLDINGS = Option.count(
                    "min_holdings",
                    "K",
                    1,
                    Integer.MAX_VALUE,
                    "Hold at least K assets besides cash. It needs a minimum weight above 0.")
            .usually("no limit");
    public static final Option<Rate> MIN_RETURN = Rate.option(
                    "min_return", "R", Range.above(-1, 1e3), "The lowest mean return per period.")
            .usually("no limit");
    public static final Option<Rate> BORROW = Rate.option(
            "borrow",
            "RATE",
            Range.above(-1, 1),
            "Lets cash be negative, at this rate. Lending earns `--cash`, or else 0.");
    public static final Option<Rate> SHORT_FEE = Rate.option(
                    "short_fee", "RATE", Range.SHARE, "The cost per period of holding a short position.")
            .usually("0");
    public static final Option<Double> LEVERAGE = Option.real(
                    "leverage",
                    "L",
                    Range.above(0, Bounds.WEIGHTS.most()),
                    "The largest gross exposure: the sum of the risky weights' absolute values.")
            .usually("no limit");
    public static final Option<DrawdownLimit.Tolerance> DRAWDOWN_RISK = Option.of(
                    "drawdown_risk",
                    "LOSS:CHANCE",
                    ValueType.textual(PolicyOptions::tolerance),
                    "Keeps the chance that wealth ever falls by LOSS from its start below CHANCE.")
            .usually("no limit");
    public static final Option<Rate> MAX_VOLATILITY = Rate.option(
                    "max_volatility",
                    "S",
                    Range.real(1e-9, 1e3),
                    "The largest standard deviation of the return per period.")
            .usually("no limit");
    public static final Option<Object> GROUPS =
            sideFile("groups", "Two columns, asset and group. `--bounds` then takes a group's name.");
    public static final Option<Object> CURRENT = sideFile(
                    "current", "The weights held now: two columns, asset and weight.")
            .usually("all 0");

    /** The options that name a file of two columns. */
    public static final List<Option<Object>> SIDE_FILES = List.of(CURRENT, MEANS, GROUPS);

    public static final Option<Double> COST = Option.real(
                    "cost", "RATE", Range.real(0, 0.25), "The trading cost, as a share of each amount bought or sold.")
            .byDefault(0.0);

    /** Its value is a number of periods or a {@link CalendarUnit}. */
    public static final Option<Object> HOLD = Option.of(
                    "hold",
                    "N|monthly|quarterly|yearly",
                    PolicyOptions::hold,
                    "Periods between trades, over which a trade's cost is spread.")
            .usually("a month; without dates, a twentieth of the history");

    public static final Option<Double> MAX_TURNOVER = Option.real(
                    "max_turnover",
                    "T",
                    Range.real(0, 1e6),
                    "The most that may be bought and sold in one trade, as a share of wealth.")
            .usually("no limit");
    public static final Option<RiskMeasure> RISK = Option.choice(
                    "risk", RiskMeasures.ALL, "The measure of risk: " + RiskMeasures.inWords() + ".")
            .byDefault(RiskMeasures.VARIANCE);
    public static final Option<Double> LEVEL = Option.real(
                    "level",
                    "A",
                    Range.real(0.001, 0.999999),
                    "The confidence level of cvar and var, whose tail is the worst 1 - A of the probability.")
            .byDefault(TailMeasure.USUAL_LEVEL);

    /** The fraction that the held-out growth chooses. */
    public static final String AUTO = "auto";

    /** Its value is a number or {@link #AUTO}. */
    public static final Option<Object> FRACTION = Option.of(
                    "fraction",
                    "F|auto",
                    PolicyOptions::fraction,
                    "Fractional Kelly: keeps F of each weight, and the rest in cash. With auto, F is the fraction that"
                            + " grows fastest on periods held out.")
            .byDefault(1.0);

    public static final Option<Integer> FOLDS = Option.count(
                    "folds",
                    "K",
                    2,
                    10_000,
                    "Cuts the history into K blocks, and trades each with the weights fitted to the others.")
            .byDefault(10)
            .usually("10 if the fraction is auto, and else none");
    public static final Option<String> SOLVER = Option.text("solver", "NAME", "Any name that `kelly strategies` lists.")
            .byDefault(Algorithms.EXACT.name());
    public static final Option<Integer> NODE_LIMIT = Option.count(
                    "node_limit", "N", 1, Integer.MAX_VALUE, "The most nodes that branch and bound may search.")
            .byDefault(Policy.Search.USUAL.nodeLimit());
    public static final Option<Long> SEED = Option.whole(
                    "seed", "S", Long.MIN_VALUE, Long.MAX_VALUE, "The seed of all random numbers.")
            .byDefault(Policy.Search.USUAL.seed());

    public static final List<Option<?>> OF_ESTIMATION =
            List.of(LAW, SCENARIOS, SAMPLING, SHRINK, SHRINK_MEANS, MEANS, HALF_LIFE, CASH);

    /** The options that say what the problem is, and not how it is solved. */
    public static final List<Option<?>> OF_PROBLEM = Option.join(
            OF_ESTIMATION,
            List.of(
                    MIN_WEIGHT,
                    MAX_WEIGHT,
                    BOUNDS,
                    MAX_HOLDINGS,
                    MIN_HOLDINGS,
                    MIN_RETURN,
                    BORROW,
                    SHORT_FEE,
                    LEVERAGE,
                    DRAWDOWN_RISK,
                    MAX_VOLATILITY,
                    GROUPS,
                    CURRENT,
                    COST,
                    HOLD,
                    MAX_TURNOVER,
                    RISK,
                    LEVEL),
            ReturnModel.BUILT_IN.stream()
                    .flatMap(model -> model.options().stream())
                    .distinct()
                    .toList());

    public static final List<Option<?>> ALL =
            Option.join(OF_PROBLEM, List.of(FRACTION, FOLDS, SOLVER, NODE_LIMIT, SEED));

    private PolicyOptions() {}

    /** The value is a file's name until {@link SideFiles} reads it, and then a table by asset. */
    private static Option<Object> sideFile(String key, String help) {
        return Option.of(key, "FILE", ValueType.textual((name, given) -> given), help);
    }

    private static Object fraction(String name, Object given) {
        return given instanceof String word && word.equalsIgnoreCase(AUTO)
                ? AUTO
                : Range.above(0, 1)
                        .checked(
                                name,
                                ValueType.cast(name, given, Number.class, "a number, or auto")
                                        .doubleValue());
    }

    private static Object hold(String name, Object given) {
        if (given instanceof String word) {
            return Arrays.stream(CalendarUnit.values())
                    .filter(unit -> unit.toString().equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(
                            () -> ValueType.refusal(name, word, "a number of periods, monthly, quarterly or yearly"));
        }
        return ValueType.number(Range.whole(1, Integer.MAX_VALUE))
                .read(name, given)
                .intValue();
    }

    private static DrawdownLimit.Tolerance tolerance(String name, Object given) {
        Matcher parts =
                Pattern.compile("\\s*([\\d.eE-]+)\\s*:\\s*([\\d.eE-]+)\\s*").matcher(given.toString());
        try {
            if (parts.matches()) {
                return new DrawdownLimit.Tolerance(
                        DrawdownLimit.LOSSES.checked("the loss in " + name, Double.parseDouble(parts.group(1))),
                        DrawdownLimit.CHANCES.checked("the chance in " + name, Double.parseDouble(parts.group(2))));
            }
        } catch (NumberFormatException e) {
            // Refused below, like any other text.
        }
        throw ValueType.refusal(name, given, "LOSS:CHANCE, such as \"0.3:0.1\"");
    }

    /** A table of {@code [floor, cap]} by name; on the command line, {@code NAME=LOW:HIGH} for each. */
    private static final class EndsByName implements ValueType<Map<String, Bounds.Ends>> {
        private static final Pattern ENTRY = Pattern.compile("(?s)(.+)=([^=:]+):([^=:]+)");

        @Override
        public Map<String, Bounds.Ends> read(String name, Object given) {
            Section table = ValueType.cast(name, given, Section.class, "a table");
            Map<String, Bounds.Ends> ends = new LinkedHashMap<>();
            for (String key : table.keys()) {
                List<Double> both = table.at(
                        key,
                        () -> table.values(key).stream()
                                .map(end -> MIN_WEIGHT.type().read("a bound of " + key, end))
                                .toList());
                if (both.size() != 2 || both.get(0) > both.get(1)) {
                    throw table.refusal(
                            key, "the bounds of " + key + " are wrong; expected a floor and a cap, in that order");
                }
                ends.put(key, new Bounds.Ends(both.get(0), both.get(1)));
            }
            return ends;
        }

        @Override
        public Object fromWords(List<String> words) {
            Section table = Section.EMPTY;
            for (String word : words) {
                Matcher parts = ENTRY.matcher(word);
                if (!parts.matches()) {
                    throw ValueType.refusal("--bounds", word, "ASSET=LOW:HIGH, such as KO=0.1:0.3");
                }
                if (table.has(parts.group(1))) {
                    throw new BadInputException("--bounds names " + parts.group(1) + " twice; expected each name once");
                }
                table = table.with(parts.group(1), List.of(fromWord(parts.group(2)), fromWord(parts.group(3))));
            }
            return table;
        }
    }
}
