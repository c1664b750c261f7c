package org.kellylab.internal.kind.paper;

import static org.kellylab.internal.kind.paper.PaperTables.MEAN;
import static org.kellylab.internal.kind.paper.PaperTables.MU;
import static org.kellylab.internal.kind.paper.PaperTables.SIGMA;
import static org.kellylab.internal.kind.paper.PaperTables.WEIGHT_SUM;
import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.RETURN;
import static org.kellylab.internal.table.Columns.RISK;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.SOURCE;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.PolicyWarnings;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.kind.suite.ProblemInstance;
import org.kellylab.internal.kind.suite.Runs;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.simulate.MonteCarlo;
import org.kellylab.internal.simulate.Validation;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.PaperProtocol;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Revision;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.model.Model;

/** {@code kind = "paper"}: Peterson's study, with the exact optimum and a sound DE beside it. */
public final class PaperStudy {
    private static final Option<Integer> COUPLED_RUNS = Option.count(
                    "coupled_runs",
                    "N",
                    1,
                    Plan.MAX_JOBS,
                    "Runs for the coupled model, and for the solvers under `compare`.")
            .usually("`runs`");
    private static final Option<String> COMPARE = Option.text(
                    "compare", "NAME", "Further solvers for the figure of gap against evaluations.")
            .taking(Option.Arity.LIST);
    private static final Option<Integer> SAMPLES = Option.count(
                    "samples",
                    "N",
                    4 * MonteCarlo.BLOCK,
                    10_000_000,
                    "Monte Carlo draws: a multiple of 250, from 1,000 to 10,000,000.")
            .byDefault(MonteCarlo.PAPER_SAMPLES);
    private static final Option<Object> PROTOCOL = Option.of(
                    "paper_de", "TABLE", (name, given) -> given, "A table of the parameters of `paper-de`.")
            .taking(Option.Arity.TABLE);

    /** The options that no other kind has. */
    public static final List<Option<?>> OWN_OPTIONS = List.of(COUPLED_RUNS, COMPARE, SAMPLES, PROTOCOL);

    public static final List<Option<?>> OPTIONS = Option.join(
            OWN_OPTIONS,
            List.of(
                    PolicyOptions.RISK_PARAMETER,
                    Evaluation.OPTION,
                    PolicyOptions.MIN_WEIGHT,
                    PolicyOptions.MAX_WEIGHT,
                    PolicyOptions.BOUNDS),
            Runs.OPTIONS,
            PolicyOptions.OF_ESTIMATION,
            Markets.OPTIONS);

    /** The paper's own settings. */
    private static final Section USUAL = Section.EMPTY
            .with(PolicyOptions.MIN_WEIGHT, 0.05)
            .with(PolicyOptions.MAX_WEIGHT, 0.95)
            .with(PolicyOptions.RISK_PARAMETER, List.of(0.1, 0.3, 0.5, 0.7, 0.9));

    private static final Set<String> OTHER_COLUMNS = Set.of(
            "return",
            "risk",
            "objective",
            "gap",
            "model",
            "source",
            "p",
            "run",
            "weight_sum",
            "growth",
            "asset",
            "problem");

    private final Context context;
    private final JobSetBuilder builder;
    private final Market market;
    private final List<Column.Real> assetColumns = new ArrayList<>();
    private final Set<Revision> revisions = new LinkedHashSet<>();
    private final List<Entry> entries = new ArrayList<>();

    /** A portfolio of the study. */
    record Entry(ProblemInstance origin, Model model, String source, List<?> key, Supplier<double[]> weights) {
        Map<String, String> labels() {
            return JobSetBuilder.labels(MODEL, model, SOURCE, source, P, p());
        }

        String p() {
            return origin.labels().getOrDefault(P.name(), "");
        }

        /** Weights that miss the budget are projected first, since overspending can pass the optimum. */
        Allocation portfolio() {
            Problem solved = origin.problem().get();
            double[] feasible = weights.get().clone();
            solved.box().bounds().project(feasible, feasible.length);
            Optimum optimum = origin.optimum().get();
            return new Allocation(solved, weights.get(), optimum.gap(solved.objective(feasible)), optimum, List.of());
        }
    }

    private PaperStudy(Context context, Market market) {
        this.context = context;
        builder = context.builder();
        this.market = market;
        List<String> names = market.moments().names();
        for (String name : names) {
            String column = name;
            while (OTHER_COLUMNS.contains(column) || (!column.equals(name) && names.contains(column))) {
                column += " (asset)";
            }
            assetColumns.add(new Column.Real(column));
        }
    }

    public static void define(Section given, Context context) {
        Section root = given.orElse(USUAL);
        List<Double> riskParameters = Request.riskParameters(root);
        MarketSource source = root.has(Markets.MARKET) ? Markets.one(root, context) : MarketSource.peterson();
        source.data().get().refuseBets("the paper's study");
        Policy policy = context.policy(root, source);
        Market market = context.checkedMarket(root, source, policy.estimation());
        ProblemInstance.Setting setting =
                new ProblemInstance.Setting(source.label(), source, policy, () -> market, root, 1);
        boolean asPublished = source.key().equals(MarketSource.peterson().key())
                && policy.mandate()
                        .key()
                        .equals(context.policy(USUAL, source).mandate().key());
        context.warnOf(
                source, PolicyWarnings.of(root, policy, source.data().get().moments()));
        if (!policy.mandate().isPlain()
                || !ReturnModel.of(Model.DECOUPLED).fits(policy.mandate().box())) {
            throw root.refusal(
                    root.firstOf(PolicyOptions.BOUNDS.key(), PolicyOptions.MIN_WEIGHT.key()),
                    "the paper's models take weights from 0 to 1; expected bounds within those");
        }
        int samples = root.get(SAMPLES);
        if (samples % MonteCarlo.BLOCK != 0) {
            throw root.refusal("samples", "samples is " + samples + "; expected a multiple of " + MonteCarlo.BLOCK);
        }
        source.creditIn(context.builder());
        PaperStudy study = new PaperStudy(context, market);
        study.addSolvers(root, setting, riskParameters, asPublished);
        study.addMarketTables(setting.marketKey());
        study.addPortfolios();
        study.addValidation(samples);
        study.job(study.keyOfAll(), PaperTables.FINDINGS, Map.of(), new PaperFindings(study.entries, market)::rows);
    }

    private void addSolvers(
            Section root, ProblemInstance.Setting setting, List<Double> riskParameters, boolean asPublished) {
        Runs runs = new Runs(root, context, Optimum.USUAL_TARGET);
        int coupledRuns = root.find(COUPLED_RUNS).orElse(runs.count());
        Section parameters = root.table(PROTOCOL.key());
        parameters.allow(Option.keys(PaperProtocol.PARAMETERS));
        Solver paper = PaperProtocol.ALGORITHM
                .with(Settings.of(PaperProtocol.PARAMETERS, parameters))
                .under(Handling.LAMPINEN);
        Solver de = Algorithms.DE.withDefaults();
        revisions.addAll(List.of(paper.revision(), de.revision()));
        List<Solver> others = root.each(COMPARE, List.of()).stream()
                .filter(name -> !name.equals(de.label()))
                .map(name -> name.equals(paper.label())
                        ? paper
                        : root.at(COMPARE.key(), () -> context.catalog().algorithm(name))
                                .withDefaults())
                .toList();
        if (!paper.isRepeatable()) {
            builder.setting("repeatable", "false");
        }
        for (Model model : Model.values()) {
            for (ProblemInstance problem : setting.instances(ReturnModel.of(model), riskParameters)) {
                revisions.addAll(problem.revisions());
                runs.addOptimum(problem);
                runs.add(problem, de, model == Model.COUPLED ? coupledRuns : runs.count());
                Peterson.published(model, problem.problem().get().riskParameter())
                        .filter(weights -> asPublished)
                        .ifPresent(weights ->
                                entries.add(new Entry(problem, model, "published", List.of(), () -> weights)));
                if (model != Model.COUPLED) {
                    others.forEach(other -> runs.add(problem, other, coupledRuns));
                    addChain(problem, model, paper.values(), List.of(context.seed(), problem.key(), paper.key()));
                }
                entries.add(new Entry(
                        problem,
                        model,
                        de.label(),
                        runs.key(problem, de),
                        new Lazy<>(() -> runs.solve(problem, de, 1).weights())));
                entries.add(new Entry(
                        problem,
                        model,
                        Algorithms.EXACT.name(),
                        List.of(),
                        () -> problem.optimum().get().weights()));
            }
        }
    }

    /** Figure 1 or 2. */
    private void addChain(ProblemInstance problem, Model model, Settings protocol, List<?> key) {
        Schema table = model == Model.MEAN_VARIANCE ? PaperTables.FIGURE1 : PaperTables.FIGURE2;
        Lazy<List<double[]>> links = new Lazy<>(() -> new PaperProtocol(protocol)
                .links(problem.problem().get(), new Draws(RandomStreams.of(context.seed(), key.toString(), 0))));
        job(
                key,
                table,
                problem.labels(),
                () -> IntStream.range(0, links.get().size())
                        .mapToObj(link -> row(
                                        table,
                                        new Entry(
                                                problem,
                                                model,
                                                "",
                                                key,
                                                () -> links.get().get(link)))
                                .with(RUN, link + 1))
                        .toList());
        entries.add(new Entry(
                problem,
                model,
                PaperProtocol.NAME,
                key,
                () -> links.get().get(links.get().size() - 1)));
    }

    private void addMarketTables(String marketKey) {
        Schema covariances = PaperTables.TABLE2.and(assetColumns);
        builder.tables(covariances);
        job(List.of(marketKey), PaperTables.TABLE1, Map.of(), () -> {
            Moments moments = market.moments();
            List<Row> rows = new ArrayList<>();
            for (int j = 0; j < moments.size(); j++) {
                rows.add(PaperTables.TABLE1
                        .row()
                        .with(ASSET, moments.names().get(j))
                        .with(MEAN, moments.mean()[j])
                        .with(MU, market.lognormal().mu(j))
                        .with(SIGMA, market.lognormal().sigma(j)));
                rows.add(byAsset(covariances.row().with(ASSET, moments.names().get(j)), moments.covariance()[j]));
            }
            return rows;
        });
    }

    private void addPortfolios() {
        Schema all = PaperTables.PAPER_PORTFOLIOS.and(assetColumns).and(WEIGHT_SUM, GROWTH);
        Schema table3 = PaperTables.TABLE3.and(assetColumns).and(WEIGHT_SUM, GAP);
        Schema table4 = PaperTables.TABLE4.and(assetColumns).and(WEIGHT_SUM, GAP);
        builder.tables(table3, table4);
        for (Entry entry : entries) {
            List<Schema> tables = entry.model() == Model.COUPLED
                    ? List.of(all)
                    : List.of(all, entry.model() == Model.MEAN_VARIANCE ? table3 : table4);
            job(
                    keyOf(entry),
                    all,
                    entry.labels(),
                    () -> tables.stream()
                            .map(table ->
                                    byAsset(row(table, entry), entry.weights().get()))
                            .toList());
        }
    }

    /** Figure 3. */
    private void addValidation(int samples) {
        builder.setting("samples", Integer.toString(samples));
        job(
                List.of(keyOfAll(), context.seed(), samples),
                PaperTables.FIGURE3,
                Map.of(),
                () -> Validation.rows(
                        PaperTables.FIGURE3,
                        entries.stream().map(Entry::portfolio).toList(),
                        entries.stream().map(Entry::labels).toList(),
                        samples,
                        context.seed()));
    }

    private void job(List<?> key, Schema table, Map<String, String> labels, Supplier<List<Row>> compute) {
        builder.tables(table);
        builder.job(JobSetBuilder.revised(key, List.copyOf(revisions)), table, labels, compute);
    }

    /** With those of a portfolio's figures that the table shows. */
    private static Row row(Schema table, Entry entry) {
        Allocation portfolio = entry.portfolio();
        Row row = table.row().with(WEIGHT_SUM, Vectors.sum(portfolio.weights()));
        Map<Column.Real, DoubleSupplier> figures = Map.of(
                RETURN,
                portfolio::gain,
                RISK,
                portfolio::risk,
                OBJECTIVE,
                portfolio::objective,
                GROWTH,
                portfolio::growth,
                GAP,
                portfolio::gap);
        figures.forEach((column, figure) -> {
            if (table.columns().contains(column)) {
                row.with(column, figure.getAsDouble());
            }
        });
        return row;
    }

    private Row byAsset(Row row, double[] values) {
        for (int j = 0; j < values.length; j++) {
            row.with(assetColumns.get(j), values[j]);
        }
        return row;
    }

    private static List<String> keyOf(Entry entry) {
        return Stream.concat(
                        Stream.of(entry.origin().key(), entry.source()),
                        entry.key().stream().map(Option::plain))
                .toList();
    }

    private List<?> keyOfAll() {
        return entries.stream().map(PaperStudy::keyOf).toList();
    }
}
