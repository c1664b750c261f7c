package org.kellylab.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.definition.Context;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.kind.backtest.BacktestAnalysis;
import org.kellylab.internal.kind.backtest.BacktestPage;
import org.kellylab.internal.kind.backtest.BacktestStudy;
import org.kellylab.internal.kind.cost.CostPage;
import org.kellylab.internal.kind.cost.CostStudy;
import org.kellylab.internal.kind.drawdown.DrawdownPage;
import org.kellylab.internal.kind.drawdown.DrawdownStudy;
import org.kellylab.internal.kind.estimation.EstimationPage;
import org.kellylab.internal.kind.estimation.EstimationStudy;
import org.kellylab.internal.kind.estimation.EstimationTables;
import org.kellylab.internal.kind.evaluate.EvaluatePage;
import org.kellylab.internal.kind.evaluate.EvaluateStudy;
import org.kellylab.internal.kind.optimize.OptimizePage;
import org.kellylab.internal.kind.optimize.OptimizeStudy;
import org.kellylab.internal.kind.paper.PaperPage;
import org.kellylab.internal.kind.paper.PaperStudy;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.kind.suite.analysis.SuiteAnalysis;
import org.kellylab.internal.kind.suite.page.SuitePage;
import org.kellylab.internal.kind.tune.TuneAnalysis;
import org.kellylab.internal.kind.tune.TunePage;
import org.kellylab.internal.kind.tune.TuneStudy;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.report.page.Report;
import org.kellylab.internal.support.Names;

/**
 * A kind of experiment: what defines one, and what becomes of its jobs' rows.
 *
 * @param keys those that it takes, beside those of every kind
 * @param study checks a definition and adds its jobs; null where only a command makes the jobs
 */
public record Kind(
        String name,
        List<String> keys,
        @Nullable BiConsumer<Section, Context> study,
        Analysis analysis,
        Report.Body page) {
    public static final String SUITE = "suite";
    public static final String COMPARISON = "compare";

    private static final List<Kind> ALL = List.of(
            new Kind(
                    "backtest",
                    Option.keys(BacktestStudy.OPTIONS),
                    BacktestStudy::define,
                    BacktestAnalysis::write,
                    BacktestPage::fill),
            new Kind(COMPARISON, List.of(), null, SuiteAnalysis::writeComparison, SuitePage::fill),
            new Kind("cost", Option.keys(CostStudy.OPTIONS), CostStudy::define, CostStudy::analyse, CostPage::fill),
            new Kind(
                    "drawdown",
                    Option.keys(DrawdownStudy.OPTIONS),
                    DrawdownStudy::define,
                    (results, folder) -> {},
                    DrawdownPage::fill),
            new Kind(
                    "estimation",
                    Option.keys(EstimationStudy.OPTIONS),
                    EstimationStudy::define,
                    EstimationTables::summarise,
                    EstimationPage::fill),
            new Kind(
                    "evaluate",
                    Option.keys(EvaluateStudy.OPTIONS),
                    EvaluateStudy::define,
                    (results, folder) -> {},
                    EvaluatePage::fill),
            new Kind(
                    "optimize",
                    Option.keys(OptimizeStudy.OPTIONS),
                    OptimizeStudy::define,
                    (results, folder) -> {},
                    OptimizePage::fill),
            new Kind(
                    "paper",
                    Option.keys(PaperStudy.OPTIONS),
                    PaperStudy::define,
                    SuiteAnalysis::write,
                    PaperPage::fill),
            new Kind(SUITE, SuiteStudy.KEYS, SuiteStudy::define, SuiteAnalysis::writeSuite, SuitePage::fill),
            new Kind("tune", TuneStudy.KEYS, TuneStudy::define, TuneAnalysis::write, TunePage::fill));

    /** Writes the tables that are derived from the jobs' rows, finished or not. */
    @FunctionalInterface
    public interface Analysis {
        void write(Outcomes results, Path folder) throws IOException;
    }

    static Kind named(String name) {
        return Names.choose("kind", name, ALL);
    }

    /** Expands a definition of any kind. Everything is checked here, before any output is touched. */
    public static JobSet jobsOf(Definition definition, Catalog catalog, Consumer<String> warn) {
        Section root = definition.root();
        Kind kind = of(root);
        JobSetBuilder builder =
                new JobSetBuilder(kind.name, root.find(Definition.NAME).orElse(definition.name()));
        root.allow(Stream.concat(Option.keys(Definition.OPTIONS).stream(), kind.keys.stream())
                .distinct()
                .toList());
        Set<String> said = new HashSet<>();
        Consumer<String> warnOnce = warning -> {
            if (said.add(warning)) {
                warn.accept(warning);
            }
        };
        Objects.requireNonNull(kind.study)
                .accept(
                        root,
                        new Context(
                                definition.dataFolders(), catalog, warnOnce, builder, root.get(PolicyOptions.SEED)));
        return root.at("", () -> builder.build(definition.text()));
    }

    private static Kind of(Section root) {
        List<Kind> defined = ALL.stream().filter(kind -> kind.study != null).toList();
        String key = Definition.KIND.key();
        if (!root.has(key)) {
            String near = root.keys().stream()
                    .filter(other -> Names.isNear(other, key))
                    .findFirst()
                    .orElse("");
            throw root.refusal(
                    near,
                    (near.isEmpty() ? "kind is missing;" : "unknown key \"" + near + "\"; did you mean \"kind\"? It is")
                            + " expected to be one of "
                            + defined.stream().map(Kind::name).collect(Collectors.joining(", ")));
        }
        return root.at(key, () -> Names.choose(key, root.get(Definition.KIND), defined));
    }

    @Override
    public String toString() {
        return name;
    }
}
