package org.kellylab.internal.kind.suite;

import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.POSITION;
import static org.kellylab.internal.table.Columns.PROBLEM;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.PolicyWarnings;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.branch.Feasibility;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.table.Tables;
import org.kellylab.model.Model;

/** Expands {@code [[problem]]} tables into instances, each under labels of its own. */
public final class ProblemTables {
    /** The keys of a problem's table for which a list makes a grid, in the order that labels show them. */
    private static final List<String> GRID_KEYS =
            Option.join(PolicyOptions.OF_ESTIMATION, List.of(Evaluation.OPTION), PolicyOptions.OF_PROBLEM).stream()
                    .filter(option -> option.arity() != Option.Arity.WHOLE)
                    .map(Option::key)
                    .distinct()
                    .toList();

    private static final List<String> PROBLEM_KEYS = Option.keys(Option.join(
            List.of(
                    Definition.NAME,
                    ProblemInstance.CLASS_OPTION,
                    Request.MODELS,
                    PolicyOptions.RISK_PARAMETER,
                    Evaluation.OPTION,
                    OptionalFiles.OPTION),
            PolicyOptions.OF_PROBLEM,
            Markets.OPTIONS));

    private final Context context;
    private final int nodeLimit;
    private final Map<String, String> settingsByLabel = new HashMap<>();
    private final Set<List<String>> takenLabels = new HashSet<>();

    /** An instance, and the market and limits that it was made from. */
    public record Entry(ProblemInstance problem, ProblemInstance.Setting setting) {}

    public ProblemTables(Context context, int nodeLimit) {
        this.context = context;
        this.nodeLimit = nodeLimit;
        context.builder().tables(Tables.ASSETS);
    }

    /** Checks the tables' keys, and counts their instances without building any. */
    public static double count(List<Section> tables, Context context) {
        tables.forEach(table -> table.allow(PROBLEM_KEYS));
        return tables.stream()
                .mapToDouble(table -> Markets.leastCount(table)
                        * table.gridSize(GRID_KEYS)
                        * table.gridSize(List.of(PolicyOptions.RISK_PARAMETER.key()))
                        * Request.models(table, context.catalog()).size())
                .sum();
    }

    public List<Entry> expand(Section table) {
        List<Entry> entries = new ArrayList<>();
        List<MarketSource> sources = Markets.all(OptionalFiles.present(table, context), context);
        Set<String> checked = new HashSet<>();
        Set<String> shown = new LinkedHashSet<>(table.varying(GRID_KEYS));
        if (!table.has(Definition.NAME)) {
            shown.add(PolicyOptions.MIN_HOLDINGS.key());
            shown.add(PolicyOptions.MAX_HOLDINGS.key());
        }
        for (MarketSource source : sources) {
            Map<Estimation, Supplier<Market>> markets = new HashMap<>();
            String name = table.find(Definition.NAME)
                    .map(given -> given + (sources.size() > 1 ? " " + source.label() : ""))
                    .orElse(source.label());
            for (Section one : table.grid(GRID_KEYS)) {
                Policy policy = context.policy(one, source);
                Estimation estimation = policy.estimation();
                // Synthetic markets of one size stand or fall together, and there may be thousands.
                String family = source.isSynthetic() ? source.key().replaceFirst("-+\\d+$", "") : source.key();
                if (checked.add(family + estimation.key())) {
                    context.checkedMarket(one, source, estimation);
                }
                Supplier<Market> market =
                        markets.computeIfAbsent(estimation, same -> Lazy.soft(() -> source.market(estimation)));
                Request request = Request.of(one, source, policy, context.catalog());
                context.warnOf(source, request.notes());
                if (!source.isSynthetic() || checked.add(family + policy.key())) {
                    context.warnOf(
                            source,
                            PolicyWarnings.of(one, policy, source.data().get().moments()));
                }
                checkReturn(one, policy, market);
                request.checkFeasible(policy.mandate(), market, policy.mandate().constraints());
                entries.addAll(labelled(
                        new ProblemInstance.Setting(name + one.describe(shown), source, policy, market, one, nodeLimit),
                        request.models(),
                        request.riskParameters()));
            }
        }
        return entries;
    }

    /** The usual check leaves out the limits on holdings, and so would name a highest return that they forbid. */
    private static void checkReturn(Section options, Policy policy, Supplier<Market> market) {
        if (options.has(PolicyOptions.MIN_RETURN) && policy.mandate().box().limited()) {
            Problem problem = Problem.of(
                    market.get(), ReturnModel.of(Model.MEAN_VARIANCE), 1, policy.mandate(), Evaluation.TABLE);
            options.at(PolicyOptions.MIN_RETURN.key(), () -> {
                Feasibility.check(problem, 1);
                return problem;
            });
        }
    }

    /** Adds (2), (3) and so on to a label that is taken, by another market, other limits, or this very problem. */
    private List<Entry> labelled(
            ProblemInstance.Setting wanted, List<ReturnModel> models, List<Double> riskParameters) {
        for (int copy = 1; ; copy++) {
            ProblemInstance.Setting setting = copy == 1 ? wanted : wanted.labelled(wanted.label() + " (" + copy + ")");
            if (!settingsByLabel.getOrDefault(setting.label(), setting.key()).equals(setting.key())) {
                continue;
            }
            List<ProblemInstance> more = models.stream()
                    .flatMap(model -> setting.instances(model, riskParameters).stream())
                    .toList();
            if (more.stream().map(ProblemTables::identity).noneMatch(takenLabels::contains)) {
                if (settingsByLabel.put(setting.label(), setting.key()) == null) {
                    addAssets(setting.label(), setting.policy().assets().names());
                }
                more.forEach(problem -> takenLabels.add(identity(problem)));
                return more.stream().map(problem -> new Entry(problem, setting)).toList();
            }
        }
    }

    /** What names a problem in the tables. Its class does not. */
    private static List<String> identity(ProblemInstance problem) {
        return Stream.of(PROBLEM, MODEL, P)
                .map(column -> problem.labels().getOrDefault(column.name(), ""))
                .toList();
    }

    private void addAssets(String label, List<String> names) {
        context.builder()
                .job(
                        names,
                        Tables.ASSETS,
                        Map.of(PROBLEM.name(), label),
                        () -> IntStream.range(0, names.size())
                                .mapToObj(j -> Tables.ASSETS
                                        .row()
                                        .with(POSITION, j + 1)
                                        .with(ASSET, names.get(j)))
                                .toList());
    }
}
