package org.kellylab;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.PolicyReader;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.model.Law;
import org.kellylab.model.Model;
import org.kellylab.model.ModelProvider;
import org.kellylab.model.Risk;
import org.kellylab.strategy.SolverProvider;

/** Finds the best portfolio. Each setter returns a changed copy; the defaults are those of {@code kelly optimize}. */
public final class Optimizer extends LimitSetters {

    final Section options;

    /** Objects and paths, as {@link Plugins} takes them. */
    final List<?> plugins;

    private Optimizer(Section options, List<?> plugins) {
        this.options = options;
        this.plugins = plugins;
    }

    /**
     * {@return an exact optimizer of {@code P * return - (1 - P) * variance}, with weights from 0 to 1}
     *
     * @param model what return means
     * @param riskParameter P, from 0 to 1
     */
    public static Optimizer of(Model model, double riskParameter) {
        return of(model.toString(), riskParameter);
    }

    /**
     * {@return the same for a model of one's own}
     *
     * @param model what return means
     * @param riskParameter P, from 0 to 1
     */
    public static Optimizer of(ModelProvider model, double riskParameter) {
        return of(model.name(), riskParameter).withPlugin(model);
    }

    /**
     * {@return the same for a model by its name, which may be that of a {@linkplain #plugin plug-in}}
     *
     * @param model what return means
     * @param riskParameter P, from 0 to 1
     */
    public static Optimizer of(String model, double riskParameter) {
        return new Optimizer(Section.EMPTY, List.of())
                .with(Request.MODELS, model)
                .with(PolicyOptions.RISK_PARAMETER, riskParameter);
    }

    /**
     * {@return a copy with a floor and a cap for every asset}
     *
     * @param min the floor
     * @param max the cap
     */
    public Optimizer bounds(double min, double max) {
        Optimizer bounded = with(PolicyOptions.MIN_WEIGHT, min).with(PolicyOptions.MAX_WEIGHT, max);
        PolicyReader.usualEnds(bounded.options);
        return bounded;
    }

    /**
     * {@return a copy in which one asset, or a group's sum, has its own floor and cap}
     *
     * @param asset its name
     * @param min the floor
     * @param max the cap
     */
    public Optimizer bounds(String asset, double min, double max) {
        return with(
                PolicyOptions.BOUNDS, options.table(PolicyOptions.BOUNDS.key()).with(asset, List.of(min, max)));
    }

    /**
     * {@return a copy under the given law}
     *
     * @param law by default empirical where there is a history
     */
    public Optimizer law(Law law) {
        return with(PolicyOptions.LAW, law.toString());
    }

    /**
     * {@return a copy with another number of points for the lognormal law}
     *
     * @param count at least 2
     */
    public Optimizer scenarios(int count) {
        return with(PolicyOptions.SCENARIOS, count);
    }

    /**
     * {@return a copy that makes those points in another way}
     *
     * @param method {@code "sobol"}, {@code "matched"} or {@code "random"}
     */
    public Optimizer sampling(String method) {
        return with(PolicyOptions.SAMPLING, method);
    }

    /** {@return a copy that shrinks the covariance as Ledoit and Wolf (2004) do} */
    public Optimizer shrink() {
        return with(PolicyOptions.SHRINK, true);
    }

    /** {@return a copy that shrinks the means towards a common one, as Jorion (1986) does} */
    public Optimizer shrinkMeans() {
        return with(PolicyOptions.SHRINK_MEANS, true);
    }

    /**
     * {@return a copy with expected returns of one's own}
     *
     * @param file two columns, asset and mean, for one period of the data
     */
    public Optimizer means(Path file) {
        return with(PolicyOptions.MEANS, file.toString());
    }

    /**
     * {@return the same from memory}
     *
     * @param byAsset an asset that is not there keeps its estimate
     */
    public Optimizer means(Map<String, Double> byAsset) {
        return with(PolicyOptions.MEANS, Values.table(byAsset));
    }

    /**
     * {@return a copy in which periods count for less as they age}
     *
     * @param periods the age at which one counts half
     */
    public Optimizer halfLife(double periods) {
        return with(PolicyOptions.HALF_LIFE, periods);
    }

    /**
     * {@return a copy that may hold a riskless asset named {@code cash}}
     *
     * @param rate its return for one period of the data
     */
    public Optimizer cash(double rate) {
        return with(PolicyOptions.CASH, rate);
    }

    /**
     * {@return the same with a figure as the command takes it}
     *
     * @param rate such as {@code "4%/year"}
     */
    public Optimizer cash(String rate) {
        return with(PolicyOptions.CASH, rate);
    }

    /**
     * {@return a copy in which cash may be negative}
     *
     * @param rate what a loan costs, for one period of the data
     */
    public Optimizer borrow(double rate) {
        return with(PolicyOptions.BORROW, rate);
    }

    /**
     * {@return the same with a figure as the command takes it}
     *
     * @param rate such as {@code "4%/year"}
     */
    public Optimizer borrow(String rate) {
        return with(PolicyOptions.BORROW, rate);
    }

    /**
     * {@return a copy in which short positions cost a fee}
     *
     * @param rate the fee, for one period of the data
     */
    public Optimizer shortFee(double rate) {
        return with(PolicyOptions.SHORT_FEE, rate);
    }

    /**
     * {@return the same with a figure as the command takes it}
     *
     * @param rate such as {@code "4%/year"}
     */
    public Optimizer shortFee(String rate) {
        return with(PolicyOptions.SHORT_FEE, rate);
    }

    /**
     * {@return a copy that trades from the weights held now}
     *
     * @param file two columns, asset and weight
     */
    public Optimizer current(Path file) {
        return with(PolicyOptions.CURRENT, file.toString());
    }

    /**
     * {@return the same from memory}
     *
     * @param weights by asset; one that is not there has 0
     */
    public Optimizer current(Map<String, Double> weights) {
        return with(PolicyOptions.CURRENT, Values.table(weights));
    }

    /**
     * {@return a copy that weighs the cost of trading; a backtest does so only if it is {@linkplain Backtest#costAware
     * aware}}
     *
     * @param rate the share of each amount bought or sold that is lost
     */
    public Optimizer cost(double rate) {
        return with(PolicyOptions.COST, rate);
    }

    /**
     * {@return a copy that spreads the cost of trading over some periods}
     *
     * @param periods those until the next trade
     */
    public Optimizer hold(int periods) {
        return with(PolicyOptions.HOLD, periods);
    }

    /**
     * {@return the same by the calendar}
     *
     * @param unit {@code "monthly"}, {@code "quarterly"} or {@code "yearly"}
     */
    public Optimizer hold(String unit) {
        return with(PolicyOptions.HOLD, unit);
    }

    /**
     * {@return a copy with another measure of risk}
     *
     * @param measure by default the variance
     */
    public Optimizer risk(Risk measure) {
        return with(PolicyOptions.RISK, measure.toString());
    }

    /**
     * {@return a copy whose tail is the worst {@code 1 - level} of the probability}
     *
     * @param level by default 0.95
     */
    public Optimizer level(double level) {
        return with(PolicyOptions.LEVEL, level);
    }

    /**
     * {@return a copy that keeps only a share of each weight, and the rest in cash}
     *
     * @param fraction above 0 and at most 1; a half gives half Kelly
     */
    public Optimizer fraction(double fraction) {
        return with(PolicyOptions.FRACTION, fraction);
    }

    /** {@return a copy that takes the fraction which grows fastest on periods held out, by default in ten folds} */
    public Optimizer autoFraction() {
        return with(PolicyOptions.FRACTION, PolicyOptions.AUTO);
    }

    /**
     * {@return a copy that also finds the growth on periods that the fit has not seen}
     *
     * @param count the blocks into which the history is cut, at least 2
     */
    public Optimizer folds(int count) {
        return with(PolicyOptions.FOLDS, count);
    }

    /**
     * {@return a copy with another solver}
     *
     * @param name any that {@code kelly strategies} lists, or that of a {@linkplain #plugin plug-in} given before
     * @param seed for an evolutionary solver
     */
    public Optimizer solver(String name, long seed) {
        if (plugins.isEmpty()) {
            Catalog.BUILT_IN.algorithm(name);
        }
        return with(PolicyOptions.SOLVER, name).with(PolicyOptions.SEED, seed);
    }

    /**
     * {@return a copy with a solver of one's own}
     *
     * @param solver a whole solver
     * @param seed for its random stream
     */
    public Optimizer solver(SolverProvider solver, long seed) {
        return withPlugin(solver).solver(solver.name(), seed);
    }

    /**
     * {@return a copy whose branch and bound may go on for longer or less long}
     *
     * @param nodes at least 1
     */
    public Optimizer nodeLimit(int nodes) {
        return with(PolicyOptions.NODE_LIMIT, nodes);
    }

    /**
     * {@return a copy that knows a plug-in's solvers and models by name}
     *
     * @param file a jar, or a program that is a solver
     */
    public Optimizer plugin(Path file) {
        return withPlugin(file);
    }

    /**
     * {@return a copy with any option set as an experiment file would set it}
     *
     * @param key such as {@code max_weight}
     * @param value text, a number, a truth value, a path, a list or a map
     */
    public Optimizer set(String key, Object value) {
        return with(Option.withKey(key, PolicyOptions.ALL), Values.of(value));
    }

    /**
     * {@return the best portfolio}
     *
     * @param data the market
     */
    public Portfolio solve(MarketData data) {
        return withRequest(data, Portfolio::solveEach).get(0);
    }

    /**
     * {@return the efficient frontier: the best portfolio at evenly spaced values of P, from 0 to 1} This optimizer's
     * own P is passed over.
     *
     * @param data the market
     * @param points from 2 to 10,000; the report of {@code kelly optimize} has 21
     */
    public List<Portfolio> frontier(MarketData data, int points) {
        return with(PolicyOptions.RISK_PARAMETER, Portfolio.evenlySpaced(points))
                .withRequest(data, Portfolio::solveEach);
    }

    <T> T withRequest(MarketData data, Function<Request, T> task) {
        return withRequest(options, data.source, task);
    }

    /** With this optimizer's plug-ins. Any program that one needs runs only for the length of the task. */
    <T> T withRequest(Section asked, MarketSource source, Function<Request, T> task) {
        try (Plugins loaded = Plugins.load(plugins, Plugins.USUAL_TIMEOUT_SECONDS)) {
            return task.apply(Request.of(asked, source, loaded.catalog()));
        } catch (BadInputException refusal) {
            throw new BadInputException(JavaTerms.of(String.valueOf(refusal.getMessage())), refusal.getCause());
        }
    }

    @Override
    Optimizer with(Option<?> option, Object value) {
        return new Optimizer(options.with(option, value), plugins);
    }

    private Optimizer withPlugin(Object plugin) {
        return new Optimizer(
                options,
                Stream.concat(plugins.stream(), Stream.of(plugin)).distinct().toList());
    }
}
