package org.kellylab.internal.kind.drawdown;

import static org.kellylab.internal.kind.drawdown.DrawdownTables.CHANCE;
import static org.kellylab.internal.kind.drawdown.DrawdownTables.CHANCE_HIGH;
import static org.kellylab.internal.kind.drawdown.DrawdownTables.CHANCE_LOW;
import static org.kellylab.internal.kind.drawdown.DrawdownTables.SETTING;
import static org.kellylab.internal.table.Columns.BOUND;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROSS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;

import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.constraint.DrawdownLimit;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.simulate.WealthPaths;
import org.kellylab.internal.statistics.Interval;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;
import org.kellylab.internal.table.Row;
import org.kellylab.model.Model;

/** {@code kind = "drawdown"}: what growth two ways of caution give up, and how safe they really are. */
public final class DrawdownStudy {
    /** The two methods' names in the table. */
    private static final String LIMITED = "limit";

    private static final String FRACTIONAL = "fraction";

    private static final Option<Double> LOSS = Option.real(
                    "loss", "X", DrawdownLimit.LOSSES, "A drawdown is the loss of this share of the starting wealth.")
            .byDefault(0.3);
    private static final Option<Double> CHANCES = Option.real(
                    "chance", "X", DrawdownLimit.CHANCES, "The limits on the chance of a drawdown to try.")
            .usually("eight from 0.01 to 0.7")
            .taking(Option.Arity.LIST);
    private static final Option<Double> FRACTIONS = Option.real(
                    "fraction", "F", Range.above(0, 1), "The Kelly fractions to try.")
            .usually("ten from 0.1 to 1")
            .taking(Option.Arity.LIST);
    private static final Option<Integer> PATHS = Option.count(
                    "paths", "N", 100, 10_000_000, "Simulated paths, the same for every portfolio.")
            .byDefault(10_000);
    private static final Option<Integer> LENGTH = Option.count(
                    "periods", "N", 1, 1_000_000, "The number of periods in a path.")
            .byDefault(1_000);

    /** The options beside the market's and the portfolio's. */
    public static final List<Option<?>> OWN_OPTIONS = List.of(LOSS, CHANCES, FRACTIONS, PATHS, LENGTH);

    public static final List<Option<?>> OPTIONS = Option.join(
            OWN_OPTIONS,
            List.of(Request.MODELS),
            Markets.OPTIONS,
            PolicyOptions.OF_PROBLEM.stream()
                    .filter(option -> !option.equals(PolicyOptions.DRAWDOWN_RISK))
                    .toList());

    private final Section root;
    private final Context context;
    private final MarketSource source;
    private final Section portfolio;

    private DrawdownStudy(Section root, Context context) {
        this.root = root;
        this.context = context;
        source = Markets.one(root, context);
        // Caution needs somewhere safe to go.
        portfolio = root.without(FRACTIONS).orElse(Section.EMPTY.with(PolicyOptions.CASH, 0));
    }

    public static void define(Section root, Context context) {
        DrawdownStudy study = new DrawdownStudy(root, context);
        Request kelly = study.request(study.portfolio);
        context.checkedMarket(root, study.source, kelly.policy().estimation());
        kelly.warnings().forEach(context.warn());
        JobSetBuilder builder = context.builder();
        builder.tables(DrawdownTables.DRAWDOWNS);
        kelly.stateYearIn(builder);
        builder.setting("loss", Numbers.exact(root.get(LOSS)));
        builder.setting("paths", Integer.toString(root.get(PATHS)));
        builder.setting("periods", Integer.toString(root.get(LENGTH)));
        for (double chance : root.each(CHANCES, List.of(0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7))) {
            study.add(
                    LIMITED,
                    chance,
                    study.portfolio.with(
                            PolicyOptions.DRAWDOWN_RISK, new DrawdownLimit.Tolerance(root.get(LOSS), chance)));
        }
        for (double fraction : root.each(
                FRACTIONS,
                IntStream.rangeClosed(1, 10).mapToObj(tenths -> tenths / 10.0).toList())) {
            study.add(FRACTIONAL, fraction, study.portfolio.with(PolicyOptions.FRACTION, fraction));
        }
    }

    private Request request(Section options) {
        return Request.of(options, source, context.policy(options, source), context.catalog());
    }

    private void add(String method, double setting, Section options) {
        Request request = request(options);
        Lazy<Allocator> allocator = Lazy.soft(request::allocator);
        ReturnModel coupled = ReturnModel.of(Model.COUPLED);
        Lazy<Double> bestGrowth =
                new Lazy<>(() -> allocator.get().allocate(coupled, 1).growth());
        for (ReturnModel model : request.models()) {
            context.builder()
                    .job(
                            request.key(
                                    List.of(model, coupled),
                                    request.key(),
                                    model,
                                    root.get(LOSS),
                                    root.get(PATHS),
                                    root.get(LENGTH)),
                            DrawdownTables.DRAWDOWNS,
                            JobSetBuilder.labels(MODEL, model, METHOD, method, SETTING, setting),
                            () -> List.of(row(allocator.get().allocate(model, 1), bestGrowth.get())));
        }
    }

    private Row row(Allocation answer, double coupledGrowth) {
        double chance = WealthPaths.shareFallingBelow(
                1 - root.get(LOSS),
                answer.problem(),
                answer.weights(),
                root.get(PATHS),
                root.get(LENGTH),
                context.seed());
        Interval interval = Interval.ofShare(chance, root.get(PATHS));
        return DrawdownTables.DRAWDOWNS
                .row()
                .with(GROWTH, answer.growth())
                .with(GROWTH_LOST, coupledGrowth - answer.growth())
                .with(CHANCE, chance)
                .with(CHANCE_LOW, interval.low())
                .with(CHANCE_HIGH, interval.high())
                .with(BOUND, answer.problem().boundOnLosing(root.get(LOSS), answer.weights()), 6)
                .with(GROSS, answer.exposure().gross())
                .with(GAP, answer.gap());
    }
}
