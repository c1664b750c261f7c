package org.kellylab.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.evolution.Settings;
import org.kellylab.internal.experiment.ExperimentBuilder;
import org.kellylab.internal.experiment.Plan;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.numeric.Draws;
import org.kellylab.internal.numeric.RandomStreams;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Constraints;
import org.kellylab.internal.portfolio.Limits;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.simulate.MonteCarlo;
import org.kellylab.internal.solve.Allocation;
import org.kellylab.internal.solve.Handling;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.PaperProtocol;
import org.kellylab.internal.solve.Policy;
import org.kellylab.internal.solve.Solvers;
import org.kellylab.internal.support.Lazy;
import org.kellylab.model.Model;

/** {@code kind = "paper"}: Peterson's study, with the exact optimum and a sound DE beside it. */
final class PaperStudy {
    private static final List<String> FIGURES = List.of("return", "risk", "objective", "gap");
    private static final Set<String> OTHER_COLUMNS =
            Set.of("model", "source", "p", "run", "weight_sum", "growth", "asset", "problem");

    private final Context context;
    private final ExperimentBuilder builder;
    private final Market market;
    private final List<String> assetColumns;
    private final List<Entry> entries = new ArrayList<>();

    /** A portfolio of the study. */
    record Entry(Case origin, Model model, String source, List<?> key, Supplier<double[]> weights) {
        Map<String, String> labels() {
            return ExperimentBuilder.labels("model", model, "source", source, "p", p());
        }

        String p() {
            return origin.labels().getOrDefault("p", "");
        }

        /** Weights that miss the budget are projected first, since overspending can pass the optimum. */
        Allocation portfolio() {
            Problem solved = origin.problem().get();
            double[] feasible = weights.get().clone();
            solved.constraints().bounds().project(feasible, feasible.length);
            Optimum optimum = origin.optimum().get();
            return new Allocation(solved, weights.get(), optimum.gap(solved.objective(feasible)), optimum);
        }
    }

    private PaperStudy(Context context, Market market) {
        this.context = context;
        builder = context.builder();
        this.market = market;
        assetColumns = market.moments().names().stream()
                .map(name -> FIGURES.contains(name) || OTHER_COLUMNS.contains(name) ? name + " (asset)" : name)
                .toList();
    }

    static void define(Section root, Context context) {
        root.allow(
                Studies.COMMON_KEYS,
                List.of("p", PortfolioKeys.BOUNDS, "evaluation", "coupled_runs", "compare", "samples", "paper_de"),
                Runs.KEYS,
                PortfolioKeys.WEIGHTS,
                PortfolioKeys.ESTIMATION,
                MarketKeys.KEYS);
        List<Double> riskParameters = PortfolioKeys.riskParameters(root, List.of(0.1, 0.3, 0.5, 0.7, 0.9));
        Source source = root.has("market") ? MarketKeys.one(root, context) : Source.peterson();
        Estimation estimation = PortfolioKeys.estimation(root);
        Limits limits = PortfolioKeys.limits(root, 0.05, 0.95);
        Constraints constraints = PortfolioKeys.constraints(root, source, Policy.exact(estimation, limits));
        Market market = PortfolioKeys.market(root, source, estimation, context);
        Case.Setting setting = new Case.Setting(
                source.label(),
                source.key() + " " + estimation.key(),
                () -> market,
                constraints,
                PortfolioKeys.evaluation(root),
                0,
                1);
        boolean asPublished = source.key().equals(Source.peterson().key())
                && estimation.cashRate() == null
                && constraints
                        .fingerprint()
                        .equals(Constraints.uniform(source.assets(), 0.05, 0.95, 0)
                                .fingerprint());
        int samples = (int) root.whole("samples", MonteCarlo.PAPER_SAMPLES, 4 * MonteCarlo.BLOCK, 10_000_000);
        if (samples % MonteCarlo.BLOCK != 0) {
            throw root.refusal("samples", "samples is " + samples + "; expected a multiple of " + MonteCarlo.BLOCK);
        }
        source.creditIn(context.builder());
        PaperStudy study = new PaperStudy(context, market);
        study.addSolvers(root, setting, riskParameters, asPublished);
        study.addMarketTables(setting.marketKey());
        study.addPortfolios();
        study.addValidation(samples);
        study.builder.table("findings", "topic,finding");
        study.builder.job(study.keyOfAll(), "findings", Map.of(), new PaperFindings(study.entries, market)::rows);
    }

    private void addSolvers(Section root, Case.Setting setting, List<Double> riskParameters, boolean asPublished) {
        Runs runs = new Runs(root, context, Optimum.USUAL_TARGET);
        int coupledRuns = (int) root.whole("coupled_runs", runs.count(), 1, Plan.MAX_JOBS);
        root.table("paper_de")
                .allow(PaperProtocol.PARAMETERS.stream().map(Parameter::name).toList());
        Settings protocol = Contender.settings(root.table("paper_de"), PaperProtocol.PARAMETERS);
        Solvers solvers = context.solvers();
        Contender paper =
                Contender.of(PaperProtocol.NAME, solvers.named(PaperProtocol.NAME), protocol, Handling.LAMPINEN);
        Contender de = Contender.withDefaults(solvers.named(Solvers.DEFAULT_DE));
        List<Contender> others =
                root
                        .each(
                                "compare",
                                List.of(),
                                one -> one.choice("compare", solvers.all().get(0), solvers.all()))
                        .stream()
                        .filter(type -> !type.name().equals(Solvers.DEFAULT_DE))
                        .map(type -> type.name().equals(PaperProtocol.NAME) ? paper : Contender.withDefaults(type))
                        .toList();
        if (!paper.repeatable()) {
            builder.setting("repeatable", "false");
        }
        for (Model model : Model.values()) {
            for (Case problem : setting.cases(model, riskParameters)) {
                runs.addOptimum(problem);
                runs.add(problem, de, model == Model.COUPLED ? coupledRuns : runs.count());
                Peterson.published(model, problem.problem().get().riskParameter())
                        .filter(weights -> asPublished)
                        .ifPresent(weights ->
                                entries.add(new Entry(problem, model, "published", List.of(), () -> weights)));
                if (model != Model.COUPLED) {
                    others.forEach(other -> runs.add(problem, other, coupledRuns));
                    addChain(problem, model, protocol, List.of(context.seed(), problem.key(), paper.key()));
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
                        Solvers.EXACT,
                        List.of(),
                        () -> problem.optimum().get().weights()));
            }
        }
    }

    /** Figure 1 or 2. */
    private void addChain(Case problem, Model model, Settings protocol, List<?> key) {
        String table = model == Model.MEAN_VARIANCE ? "figure1" : "figure2";
        Lazy<List<double[]>> links = new Lazy<>(() -> new PaperProtocol(protocol)
                .links(problem.problem().get(), new Draws(RandomStreams.of(context.seed(), key.toString(), 0))));
        builder.table(table, "model,p,run,return,risk,objective,gap,weight_sum");
        builder.job(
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
                                .with("run", link + 1))
                        .toList());
        entries.add(new Entry(
                problem,
                model,
                PaperProtocol.NAME,
                key,
                () -> links.get().get(links.get().size() - 1)));
    }

    private void addMarketTables(String marketKey) {
        builder.table("table1", "asset,mean,mu,sigma");
        builder.table("table2", columns(List.of("asset"), List.of()));
        builder.job(List.of(marketKey), "table1", Map.of(), () -> {
            Moments moments = market.moments();
            List<Row> rows = new ArrayList<>();
            for (int j = 0; j < moments.size(); j++) {
                rows.add(Row.of("table1")
                        .with("asset", moments.names().get(j))
                        .with("mean", moments.mean()[j])
                        .with("mu", market.lognormal().mu(j))
                        .with("sigma", market.lognormal().sigma(j)));
                rows.add(byAsset(Row.of("table2").with("asset", moments.names().get(j)), moments.covariance()[j]));
            }
            return rows;
        });
    }

    private void addPortfolios() {
        List<String> lead = Stream.concat(Stream.of("model", "source", "p"), FIGURES.stream())
                .toList();
        builder.table("portfolios", columns(lead, List.of("weight_sum", "growth")));
        builder.table("table3", columns(List.of("source", "p"), List.of("weight_sum", "gap")));
        builder.table("table4", columns(List.of("source", "p"), List.of("weight_sum", "gap")));
        for (Entry entry : entries) {
            builder.job(keyOf(entry), "portfolios", entry.labels(), () -> {
                Row row = byAsset(row("portfolios", entry), entry.weights().get());
                String table = entry.model() == Model.MEAN_VARIANCE ? "table3" : "table4";
                return entry.model() == Model.COUPLED ? List.of(row) : List.of(row, new Row(table, row.cells()));
            });
        }
    }

    /** Figure 3. */
    private void addValidation(int samples) {
        builder.table("figure3", "model,source,p," + Validation.COLUMNS);
        builder.setting("samples", Integer.toString(samples));
        builder.job(
                List.of(keyOfAll(), context.seed(), samples),
                "figure3",
                Map.of(),
                () -> Validation.rows(
                        "figure3",
                        entries.stream().map(Entry::portfolio).toList(),
                        entries.stream().map(Entry::labels).toList(),
                        samples,
                        context.seed()));
    }

    private static Row row(String table, Entry entry) {
        Allocation portfolio = entry.portfolio();
        Row row = Row.of(table).with("weight_sum", Vectors.sum(portfolio.weights()));
        portfolio.figures().forEach((name, value) -> row.with(name, value.doubleValue()));
        return row;
    }

    private Row byAsset(Row row, double[] values) {
        for (int j = 0; j < values.length; j++) {
            row.with(assetColumns.get(j), values[j]);
        }
        return row;
    }

    private List<String> columns(List<String> before, List<String> after) {
        return Stream.of(before, assetColumns, after).flatMap(List::stream).toList();
    }

    private static List<String> keyOf(Entry entry) {
        return Stream.concat(
                        Stream.of(entry.origin().key(), entry.source()),
                        entry.key().stream().map(Section::plain))
                .toList();
    }

    private List<?> keyOfAll() {
        return entries.stream().map(PaperStudy::keyOf).toList();
    }
}
