package org.kellylab.internal.kind.optimize;

import static org.kellylab.internal.kind.optimize.OptimizeTables.ADVERSE_MOVE;
import static org.kellylab.internal.kind.optimize.OptimizeTables.LIMIT;
import static org.kellylab.internal.kind.optimize.OptimizeTables.NET;
import static org.kellylab.internal.kind.optimize.OptimizeTables.OBJECTIVE_COST;
import static org.kellylab.internal.kind.optimize.OptimizeTables.Q05;
import static org.kellylab.internal.kind.optimize.OptimizeTables.Q95;
import static org.kellylab.internal.kind.optimize.OptimizeTables.QUANTILE;
import static org.kellylab.internal.kind.optimize.OptimizeTables.RUIN_MOVE;
import static org.kellylab.internal.kind.optimize.OptimizeTables.TRADE;
import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.DRAWDOWN;
import static org.kellylab.internal.table.Columns.GROSS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.PERIOD;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Explanation;
import org.kellylab.internal.allocate.Exposure;
import org.kellylab.internal.allocate.HeldOut;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.market.History;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.simulate.MonteCarlo;
import org.kellylab.internal.simulate.Validation;
import org.kellylab.internal.simulate.WealthPaths;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.support.Range;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;

/**
 * {@code kind = "optimize"} and {@code kelly optimize --out}: the answers, with the frontier, the scatter of the
 * weights and simulations.
 */
public final class OptimizeStudy {
    public static final Option<Double> BANKROLL = Option.real(
            "bankroll", "AMOUNT", Range.above(0, 1e15), "For bets: the money that the stakes are shares of.");

    public static final List<Option<?>> OPTIONS = Option.join(Markets.OPTIONS, Request.OPTIONS, List.of(BANKROLL));

    private static final int FRACTION_STEPS = 50;
    private static final int FRONTIER_STEPS = 20;

    private static final int WEALTH_POINTS = 60;

    private final Request request;
    private final Allocator allocator;
    private final JobSetBuilder builder;
    private final double bankroll;

    private OptimizeStudy(JobSetBuilder builder, Request request, Allocator allocator) {
        this.builder = builder;
        this.request = request;
        bankroll = bankroll(request);
        this.allocator = allocator.under(request.policy().foldingOnlyToChoose());
    }

    /** The answers are solved here, as the command solves them, since the plan holds their warnings. */
    public static void define(Section root, Context context) {
        MarketSource source = Markets.one(root, context);
        Request request = Request.of(root, source, context.policy(root, source), context.catalog());
        Allocator allocator = request.allocator();
        List<Allocation> answers = root.at("", () -> request.solve(allocator));
        List<String> warnings = request.warnings(allocator, answers);
        warnings.forEach(context.warn());
        add(context.builder(), request, allocator, answers, Explanation.ofEach(answers, request.policy()), warnings);
    }

    public static void add(
            JobSetBuilder builder,
            Request request,
            Allocator allocator,
            List<Allocation> answers,
            List<Explanation> explanations,
            List<String> warnings) {
        OptimizeStudy study = new OptimizeStudy(builder, request, allocator);
        builder.setting("warnings", String.join("\n", warnings));
        request.stateYearIn(builder);
        builder.setting("law", allocator.market().lawName());
        if (!request.policy().mandate().risk().isVariance()) {
            builder.setting("risk", request.policy().mandate().risk().label());
        }
        builder.setting("samples", Integer.toString(MonteCarlo.PAPER_SAMPLES));
        builder.setting("paths", Integer.toString(WealthPaths.PATHS));
        builder.tables(
                OptimizeTables.PORTFOLIOS,
                OptimizeTables.PORTFOLIOS_WEIGHTS,
                OptimizeTables.FRONTIER,
                OptimizeTables.FRONTIER_WEIGHTS,
                OptimizeTables.MONTE_CARLO,
                OptimizeTables.SIMULATED_WEALTH,
                OptimizeTables.SIMULATED_DRAWDOWN);
        answers.forEach(study::addAnswer);
        IntStream.range(0, answers.size()).forEach(k -> study.addExplanation(answers.get(k), explanations.get(k)));
        study.addValidation(answers);
        request.models().forEach(study::addFrontier);
        answers.forEach(study::addScatter);
        answers.forEach(study::addHeldOut);
        answers.forEach(study::addBets);
    }

    /** NaN if none is given. Only bets take one. */
    public static double bankroll(Request request) {
        Section options = request.options();
        if (options.has(BANKROLL) && request.source().data().get().bets() == null) {
            throw options.refusal(
                    BANKROLL.key(),
                    options.name(BANKROLL) + " is for a table of bets; expected columns named probability and odds");
        }
        return options.find(BANKROLL).orElse(Double.NaN);
    }

    private void addBets(Allocation answer) {
        BetAnswer.of(answer, bankroll).ifPresent(bets -> {
            Request.Choice choice = new Request.Choice(answer.model(), answer.riskParameter());
            builder.tables(BetAnswer.ROUNDS, BetAnswer.STAKES);
            builder.job(
                    request.key(List.of(choice.model()), request.key(), choice.labels(), bankroll),
                    BetAnswer.ROUNDS,
                    choice.labels(),
                    bets::rows);
        });
    }

    private void addHeldOut(Allocation answer) {
        HeldOut heldOut = answer.heldOut();
        if (heldOut == null) {
            return;
        }
        Request.Choice choice = new Request.Choice(answer.model(), answer.riskParameter());
        builder.tables(OptimizeTables.HELD_OUT, OptimizeTables.FRACTIONS);
        if (heldOut.choosesFraction()) {
            builder.setting("fraction", PolicyOptions.AUTO);
        }
        if (heldOut.ignoresTurnoverLimit()) {
            builder.setting("unlimited_folds", "true");
        }
        builder.job(
                request.key(List.of(choice.model()), request.key(), choice.labels(), heldOut.count()),
                OptimizeTables.HELD_OUT,
                choice.labels(),
                () -> {
                    List<Row> rows = new ArrayList<>();
                    rows.add(heldOutRow(OptimizeTables.HELD_OUT, heldOut, answer.fraction(), answer.growth())
                            .with(OptimizeTables.FOLDS, heldOut.count()));
                    Allocation bet = heldOut.ignoresTurnoverLimit()
                            ? allocator
                                    .under(request.policy().withoutTurnoverLimit())
                                    .allocate(choice.model(), choice.riskParameter(), 1)
                            : answer;
                    for (int step = 0; step <= FRACTION_STEPS; step++) {
                        double fraction = (double) step / FRACTION_STEPS;
                        rows.add(heldOutRow(OptimizeTables.FRACTIONS, heldOut, fraction, bet.growthAt(fraction)));
                    }
                    return rows;
                });
    }

    private static Row heldOutRow(Schema table, HeldOut heldOut, double fraction, double inSample) {
        return table.row()
                .with(OptimizeTables.KELLY_FRACTION, fraction)
                .with(GROWTH, inSample)
                .with(OptimizeTables.HELD_OUT_GROWTH, heldOut.growth(fraction))
                .with(OptimizeTables.HELD_OUT_ERROR, heldOut.standardError(fraction));
    }

    private void addAnswer(Allocation answer) {
        Request.Choice choice = new Request.Choice(answer.model(), answer.riskParameter());
        builder.job(
                key(choice),
                OptimizeTables.PORTFOLIOS,
                choice.labels(),
                () -> rows(OptimizeTables.PORTFOLIOS, OptimizeTables.PORTFOLIOS_WEIGHTS, answer));
        int periods = WealthPaths.usualPeriods(request.source().data().get().periodsPerYear());
        builder.job(
                request.key(List.of(choice.model()), request.key(), choice.labels(), periods),
                OptimizeTables.SIMULATED_WEALTH,
                choice.labels(),
                () -> simulate(answer, periods));
    }

    private void addExplanation(Allocation answer, Explanation explanation) {
        Request.Choice choice = new Request.Choice(answer.model(), answer.riskParameter());
        builder.tables(OptimizeTables.EXPOSURE, OptimizeTables.LIMITS, OptimizeTables.TRADES);
        List<Row> rows = new ArrayList<>();
        Exposure exposure = explanation.exposure();
        rows.add(OptimizeTables.EXPOSURE
                .row()
                .with(GROSS, exposure.gross())
                .with(NET, exposure.net())
                .with(RUIN_MOVE, exposure.ruinMove())
                .with(ADVERSE_MOVE, exposure.adverseMove()));
        explanation
                .limits()
                .forEach(limit -> rows.add(
                        OptimizeTables.LIMITS.row().with(LIMIT, limit.name()).with(OBJECTIVE_COST, limit.cost())));
        explanation
                .trades()
                .forEach((asset, trade) ->
                        rows.add(OptimizeTables.TRADES.row().with(ASSET, asset).with(TRADE, trade)));
        // The rows are their own key, since names and current weights need not be part of the problem's.
        builder.job(
                List.of(rows.stream().map(Row::cells).toList()), OptimizeTables.EXPOSURE, choice.labels(), () -> rows);
    }

    private void addValidation(List<Allocation> answers) {
        List<Map<String, String>> labels =
                request.choices().stream().map(Request.Choice::labels).toList();
        builder.job(
                request.key(request.models(), request.key(), labels),
                OptimizeTables.MONTE_CARLO,
                Map.of(),
                () -> Validation.rows(
                        OptimizeTables.MONTE_CARLO,
                        answers,
                        labels,
                        MonteCarlo.PAPER_SAMPLES,
                        request.policy().search().seed()));
    }

    /** Moments and outcomes are no sample, so there is nothing to resample. */
    private void addScatter(Allocation answer) {
        History history = request.source().data().get().history();
        if (history != null && history.probabilities() == null) {
            Request.Choice choice = new Request.Choice(answer.model(), answer.riskParameter());
            WeightBootstrap scatter = new WeightBootstrap(request.policy(), history);
            builder.tables(OptimizeTables.SCATTER);
            builder.setting("resamples", Integer.toString(scatter.resamples()));
            builder.job(key(choice), OptimizeTables.SCATTER, choice.labels(), () -> scatter.rows(answer));
        }
    }

    private void addFrontier(ReturnModel model) {
        for (int step = 0; step <= FRONTIER_STEPS; step++) {
            Request.Choice choice = new Request.Choice(model, (double) step / FRONTIER_STEPS);
            builder.job(
                    key(choice),
                    OptimizeTables.FRONTIER,
                    choice.labels(),
                    () -> rows(
                            OptimizeTables.FRONTIER,
                            OptimizeTables.FRONTIER_WEIGHTS,
                            allocator.allocate(model, choice.riskParameter())));
        }
    }

    private List<?> key(Request.Choice choice) {
        return request.key(List.of(choice.model()), request.key(), choice.labels());
    }

    private List<Row> rows(Schema table, Schema weights, Allocation answer) {
        List<Row> rows = new ArrayList<>(request.weightRows(weights, answer.weights()));
        Row row = table.row().with(OPTIMUM, answer.optimum().status());
        answer.figures().forEach(row::with);
        rows.add(row);
        return rows;
    }

    private List<Row> simulate(Allocation answer, int periods) {
        WealthPaths paths = WealthPaths.of(
                answer.problem(),
                answer.weights(),
                periods,
                request.policy().search().seed());
        List<Row> rows = new ArrayList<>();
        IntStream.rangeClosed(1, WEALTH_POINTS)
                .map(point -> Math.max(1, point * periods / WEALTH_POINTS))
                .distinct()
                .forEach(period -> {
                    Quantiles wealth = new Quantiles(paths.wealth()[period - 1]);
                    rows.add(OptimizeTables.SIMULATED_WEALTH
                            .row()
                            .with(PERIOD, period)
                            .with(Q05, wealth.at(0.05))
                            .with(MEDIAN, wealth.at(0.5))
                            .with(Q95, wealth.at(0.95)));
                });
        Quantiles drawdowns = new Quantiles(paths.drawdowns());
        for (int percent = 1; percent < 100; percent++) {
            rows.add(OptimizeTables.SIMULATED_DRAWDOWN
                    .row()
                    .with(QUANTILE, percent / 100.0)
                    .with(DRAWDOWN, drawdowns.at(percent / 100.0)));
        }
        return rows;
    }
}
