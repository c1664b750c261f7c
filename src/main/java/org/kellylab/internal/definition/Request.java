package org.kellylab.internal.definition;

import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.WEIGHT;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Constraint;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.branch.Feasibility;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Revision;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.model.Law;
import org.kellylab.model.Model;

/** Portfolios wanted from one market: one for each model and P. */
public record Request(
        Section options,
        MarketSource source,
        Policy policy,
        List<ReturnModel> models,
        List<Double> riskParameters,
        List<String> notes) {
    public static final Option<String> MODELS = Option.text(
                    "model", "M", "mean-variance, decoupled, coupled, two-moment, or a plug-in's.")
            .usually("all but two-moment")
            .taking(Option.Arity.LIST);

    public static final List<Option<?>> OPTIONS =
            Option.join(List.of(MODELS, PolicyOptions.RISK_PARAMETER), PolicyOptions.ALL);

    private static final String TRUE_KELLY = "Kelly's own portfolio is that of --model coupled --p 1";

    /** A model with a value of P. */
    public record Choice(ReturnModel model, double riskParameter) {
        public Map<String, String> labels() {
            return JobSetBuilder.labels(MODEL, model, P, riskParameter);
        }
    }

    /** The options' files are found from the working folder. */
    public static Request of(Section options, MarketSource source, Catalog catalog) {
        return of(options, source, source.policy(options, Path::of, catalog.algorithms()), catalog);
    }

    /** A model that does not exist within the bounds is refused if it is named, and else left out with a note. */
    public static Request of(Section given, MarketSource source, Policy policy, Catalog catalog) {
        Section options = source.withDefaults(given);
        List<ReturnModel> models = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (ReturnModel model : models(options, catalog)) {
            String reason = "the " + model + " model exists only for weights from 0 to 1, and the bounds allow others";
            if (model.fits(policy.mandate().box())) {
                models.add(model);
            } else if (options.has(MODELS)) {
                throw options.refusal(
                        MODELS.key(),
                        reason + "; expected another model, or " + options.name(PolicyOptions.MIN_WEIGHT) + " 0 and "
                                + options.name(PolicyOptions.MAX_WEIGHT) + " 1");
            } else {
                notes.add(reason + ", so it is left out");
            }
        }
        return new Request(options, source, policy, models, riskParameters(options), notes);
    }

    public static List<ReturnModel> models(Section options, Catalog catalog) {
        List<String> names = options.each(
                MODELS,
                catalog.models().stream()
                        .filter(ReturnModel::runsByDefault)
                        .map(ReturnModel::name)
                        .toList());
        return options.at(
                MODELS.key(),
                () -> names.stream()
                        .map(name -> catalog.model(name).name())
                        .distinct()
                        .map(catalog::model)
                        .map(model -> model.with(Settings.of(model.options(), options)))
                        .toList());
    }

    public static List<Double> riskParameters(Section options) {
        return options.each(PolicyOptions.RISK_PARAMETER, List.of(Section.EMPTY.get(PolicyOptions.RISK_PARAMETER)));
    }

    public Request with(Policy other) {
        return new Request(options, source, other, models, riskParameters, notes);
    }

    /** The same request for one portfolio. */
    public Request at(Choice choice) {
        return new Request(options, source, policy, List.of(choice.model()), List.of(choice.riskParameter()), notes);
    }

    public List<Choice> choices() {
        return models.stream()
                .flatMap(model -> riskParameters.stream().map(p -> new Choice(model, p)))
                .toList();
    }

    /** The market's assets, with cash if there is any. */
    public List<String> assets() {
        return policy.assets().names();
    }

    public Allocator allocator() {
        return source.blamedFor(() -> {
            checkFolds();
            Allocator allocator = new Allocator(
                    source.market(policy.estimation()), source.data().get().history(), policy);
            allocator.market().checkLaw();
            return allocator;
        });
    }

    /** An answer for each choice. Runs on the caller's ForkJoin pool. */
    public List<Allocation> solve(Allocator allocator) {
        return choices().parallelStream()
                .map(choice -> allocator.allocate(choice.model(), choice.riskParameter()))
                .toList();
    }

    private void checkFolds() {
        if (!policy.folding().isOn()) {
            return;
        }
        Option<?> asked = options.has(PolicyOptions.FOLDS) ? PolicyOptions.FOLDS : PolicyOptions.FRACTION;
        Reading reading = source.data().get();
        History history = reading.history();
        if (history == null || history.probabilities() != null) {
            throw options.refusal(
                    asked.key(),
                    options.name(asked) + (options.has(PolicyOptions.FOLDS) ? "" : " auto")
                            + " needs a history of prices or returns, and this market has only " + reading.values()
                            + ", which have no periods to hold out");
        }
        options.at(asked.key(), () -> policy.folding().checked("the history", history.periods()));
    }

    /** What is known of the data and the options before anything is solved. */
    public List<String> warnings() {
        Reading reading = source.data().get();
        return Stream.of(
                        reading.warnings(),
                        PolicyWarnings.of(options, policy, reading.moments()),
                        notes,
                        samplingNote(reading).stream().toList(),
                        isFractionOfLess()
                                ? List.of("at a P below 1 risk counts against the bet, so this is a fraction"
                                        + " of a smaller bet than Kelly's. " + TRUE_KELLY)
                                : List.<String>of())
                .flatMap(List::stream)
                .toList();
    }

    /** The same, and then what is known of the answers. */
    public List<String> warnings(Allocator allocator, List<Allocation> answers) {
        return Stream.concat(warnings().stream(), allocator.warnings(answers).stream())
                .toList();
    }

    /** How to get Kelly's portfolio, where only cautious ones were asked for and no warning says it. */
    public Optional<String> hint() {
        return Optional.of(TRUE_KELLY + ".")
                .filter(hint -> !isFractionOfLess() && riskParameters.stream().allMatch(p -> p < 1));
    }

    private Optional<String> samplingNote(Reading reading) {
        return Optional.of("a history is its own scenarios, so --sampling counts only with --law lognormal")
                .filter(note -> options.has(PolicyOptions.SAMPLING)
                        && reading.history() != null
                        && policy.estimation().law() != Law.LOGNORMAL);
    }

    private boolean isFractionOfLess() {
        return policy.fraction() < 1
                && !models.isEmpty()
                && riskParameters.stream().anyMatch(p -> p < 1);
    }

    /**
     * Refuses now the limits that no portfolio meets on a market, whatever the model. A limit on holdings is left out.
     */
    public void checkFeasible(Mandate whole, Supplier<Market> market, List<? extends Constraint> constraints) {
        if (!constraints.isEmpty()) {
            Mandate mandate = whole.with(whole.box().withoutHoldingsLimit(), List.copyOf(constraints));
            options.at(
                    "",
                    () -> Feasibility.somePortfolio(
                            Problem.of(market.get(), ReturnModel.of(Model.MEAN_VARIANCE), 1, mandate, Evaluation.TABLE),
                            1));
        }
    }

    public String key() {
        return source.key() + " " + policy.key();
    }

    /** The key of a job that solves for some models. */
    public List<?> key(List<ReturnModel> solved, Object... parts) {
        Revision search =
                Optimum.searchRevision(policy.mandate(), policy.search().nodeLimit());
        // Where branch and bound may end without a proof, evolution tries to do better.
        Revision fallback = new Revision(
                "evolution",
                search.isFirst()
                        ? 1
                        : Algorithm.EVOLUTION_REVISION
                                + (policy.search().nodeLimit() < Policy.Search.USUAL.nodeLimit() ? 1 : 0));
        // In revision 1 a fraction's objective had the wrong cost, and drift past a limit failed a window.
        Revision trading = new Revision(
                "trading", policy.fraction() < 1 || policy.trading().maxTurnover() != null ? 2 : 1);
        return Stream.of(
                        Stream.of(parts),
                        Stream.of(
                                source.revision(),
                                search,
                                fallback,
                                trading,
                                policy.search().algorithm().withDefaults().revision()),
                        solved.stream().map(ReturnModel::revision))
                .flatMap(some -> some)
                .toList();
    }

    /** A row for each asset that is held. */
    public List<Row> weightRows(Schema table, double[] weights) {
        return IntStream.range(0, weights.length)
                .filter(j -> weights[j] != 0)
                .mapToObj(j -> table.row().with(ASSET, assets().get(j)).with(WEIGHT, weights[j]))
                .toList();
    }

    /** Lets the report give yearly figures, if the length of a period is known. */
    public void stateYearIn(JobSetBuilder builder) {
        double periods = policy.periodsPerYear();
        if (periods > 0) {
            builder.setting("periods_per_year", Numbers.exact(periods));
        }
    }
}
