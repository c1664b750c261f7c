package org.kellylab.internal.kind.evaluate;

import static org.kellylab.internal.kind.evaluate.EvaluateTables.BEST_SCALE;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.BEST_SCALE_GROWTH;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.CHANCE;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.CHANCE_BOUND;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.FOLDS;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.HORIZON;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_GROWTH;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_HELD_OUT;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_HELD_OUT_ERROR;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_VOLATILITY;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.KELLY_WEIGHT;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.LIMIT;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.LOSS;
import static org.kellylab.internal.kind.evaluate.EvaluateTables.SCALE;
import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.VOLATILITY;
import static org.kellylab.internal.table.Columns.WEIGHT;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Exposure;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.constraint.DrawdownLimit;
import org.kellylab.internal.report.canvas.Powers;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.simulate.WealthPaths;
import org.kellylab.internal.support.Json;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;
import org.kellylab.model.Model;

/** {@code kind = "evaluate"} and {@code kelly evaluate}: the weights held now, beside Kelly's under the same limits. */
public final class EvaluateStudy {
    public static final List<Option<?>> OPTIONS = Option.join(Markets.OPTIONS, Request.OPTIONS);

    private static final double USUAL_LOSS = 0.3;
    private static final int PATHS = 10_000;
    private static final int SCALE_STEPS = 60;

    private final Request request;
    private final HeldPortfolio held;
    private final Allocation kelly;
    private final Row figures;
    private final List<String> warnings = new ArrayList<>();

    /** The request is one for {@link #kellyUnder Kelly's portfolio}. The folds run on the caller's ForkJoin pool. */
    public EvaluateStudy(Request request) {
        this.request = request;
        Allocator allocator = request.allocator();
        held = new HeldPortfolio(allocator.market(), request.policy());
        kelly = request.options().at("", () -> request.solve(allocator)).get(0);
        figures = measure();
        warnings.addAll(request.warnings());
        allocator.warnings(List.of(kelly)).forEach(warning -> warnings.add("of Kelly's portfolio, " + warning));
        Exposure.of(kelly.problem(), request.policy().position().current())
                .warning()
                .filter(warning -> !isOfBets())
                .ifPresent(warning -> warnings.add("as it is held, " + warning));
    }

    /** The options of {@code optimize}, with those that choose among portfolios set to full Kelly. */
    public static Section kellyUnder(Section options) {
        if (!options.has(PolicyOptions.CURRENT)) {
            throw options.refusal(
                    "",
                    options.name(PolicyOptions.CURRENT)
                            + " is missing; expected the weights to judge, as two columns, asset and weight");
        }
        return options.with(Request.MODELS, Model.COUPLED.toString())
                .with(PolicyOptions.RISK_PARAMETER, 1)
                .without(PolicyOptions.FRACTION)
                .without(PolicyOptions.COST);
    }

    /** Empty unless the options ask for another portfolio than full Kelly. */
    public static Optional<String> passedOver(Section options) {
        boolean other = !options.each(Request.MODELS, List.of()).stream().allMatch(Model.COUPLED.toString()::equals)
                || !options.each(PolicyOptions.RISK_PARAMETER, List.of()).stream()
                        .allMatch(p -> p == 1)
                || !options.get(PolicyOptions.FRACTION).equals(1.0)
                || options.get(PolicyOptions.COST) > 0;
        return Optional.of(
                        "the weights are compared with full Kelly at no trading cost, so the cost, the model, P and the"
                                + " fraction are passed over")
                .filter(text -> other);
    }

    /** The figures are computed here, as the command computes them, since the plan holds their warnings. */
    public static void define(Section root, Context context) {
        Section options = kellyUnder(root);
        MarketSource source = Markets.one(root, context);
        EvaluateStudy study =
                new EvaluateStudy(Request.of(options, source, context.policy(options, source), context.catalog()));
        passedOver(root).ifPresent(context.warn());
        study.warnings.forEach(context.warn());
        study.addTo(context.builder());
    }

    private Row measure() {
        Policy policy = request.policy();
        double loss = request.options()
                .find(PolicyOptions.DRAWDOWN_RISK)
                .map(DrawdownLimit.Tolerance::loss)
                .orElse(USUAL_LOSS);
        int periods = WealthPaths.usualPeriods(policy.periodsPerYear());
        double growth = held.growthAt(1);
        double scale = held.bestScale();
        Row row = EvaluateTables.EVALUATION
                .row()
                .with(GROWTH, growth)
                .with(VOLATILITY, held.volatility())
                .with(KELLY_GROWTH, kelly.growth())
                .with(KELLY_VOLATILITY, Math.sqrt(kelly.problem().variance(kelly.weights())))
                .with(GROWTH_LOST, kelly.growth() - growth)
                .with(BEST_SCALE, scale, 7)
                .with(BEST_SCALE_GROWTH, Double.isFinite(scale) ? held.growthAt(scale) : Double.NaN)
                .with(LOSS, loss)
                .with(HORIZON, periods)
                .with(
                        CHANCE,
                        held.chanceOfLosing(
                                loss, PATHS, periods, policy.search().seed()))
                .with(CHANCE_BOUND, held.boundOnLosing(loss), 6)
                .with(GAP, kelly.gap())
                .with(OPTIMUM, kelly.optimum().status());
        return policy.folding().isOn()
                ? row.with(FOLDS, policy.folding().count())
                        .with(KELLY_HELD_OUT, kelly.heldOutGrowth())
                        .with(KELLY_HELD_OUT_ERROR, kelly.heldOutError())
                : row;
    }

    /** The row of {@code evaluation.csv}. */
    public Row figures() {
        return figures;
    }

    public List<String> brokenLimits() {
        return held.brokenLimits();
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public Map<String, @Nullable Object> asJson() {
        Map<String, @Nullable Object> object = figures.asJson(EvaluateTables.EVALUATION);
        object.putAll(Json.object(
                "broken_limits", brokenLimits(),
                "weights",
                        Assets.byName(
                                request.assets(), request.policy().position().current()),
                "kelly_weights", Assets.byName(request.assets(), kelly.weights()),
                "law", kelly.problem().market().lawName()));
        return object;
    }

    /** The answer in sentences, and then both portfolios' weights. */
    public String asText() {
        Schema table = EvaluateTables.HOLDINGS;
        List<List<String>> cells = holdings().stream()
                .map(row -> table.columns().stream().map(row::text).toList())
                .toList();
        List<String> sentences = new EvaluateAnswer(
                        figures,
                        brokenLimits(),
                        isOfBets(),
                        new Yearly(request.policy().periodsPerYear()))
                .sentences();
        return Powers.plain(String.join("\n", sentences)) + "\n\n"
                + DisplayTable.of(new Table(table.header(), cells), table.columns())
                        .asText();
    }

    public void addTo(JobSetBuilder builder) {
        builder.setting("warnings", String.join("\n", warnings));
        builder.setting("law", kelly.problem().market().lawName());
        if (isOfBets()) {
            builder.setting("bets", "true");
        }
        builder.setting("paths", Integer.toString(PATHS));
        request.stateYearIn(builder);
        builder.tables(
                EvaluateTables.EVALUATION,
                EvaluateTables.HOLDINGS,
                EvaluateTables.BROKEN_LIMITS,
                EvaluateTables.SCALES);
        List<Row> rows = new ArrayList<>(List.of(figures));
        rows.addAll(holdings());
        brokenLimits()
                .forEach(limit -> rows.add(EvaluateTables.BROKEN_LIMITS.row().with(LIMIT, limit)));
        // Growth is back at that of cash near twice the best multiple.
        double best = figures.number(BEST_SCALE);
        double largest = Math.max(1.25, Double.isFinite(best) ? 2 * best : 0);
        for (int step = 0; step <= SCALE_STEPS; step++) {
            double scale = largest * step / SCALE_STEPS;
            rows.add(EvaluateTables.SCALES.row().with(SCALE, scale).with(GROWTH, held.growthAt(scale)));
        }
        // The rows are their own key, since the current weights need not be part of the problem's.
        builder.job(List.of(rows.stream().map(Row::cells).toList()), EvaluateTables.EVALUATION, Map.of(), () -> rows);
    }

    private boolean isOfBets() {
        return kelly.problem().market().round().isPresent();
    }

    /** A row for each asset that either portfolio holds. */
    private List<Row> holdings() {
        double[] current = request.policy().position().current();
        return IntStream.range(0, current.length)
                .filter(asset -> current[asset] != 0 || kelly.weights()[asset] != 0)
                .mapToObj(asset -> EvaluateTables.HOLDINGS
                        .row()
                        .with(ASSET, request.assets().get(asset))
                        .with(WEIGHT, current[asset])
                        .with(KELLY_WEIGHT, kelly.weights()[asset]))
                .toList();
    }
}
