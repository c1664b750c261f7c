package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.kind.backtest.BacktestJson;
import org.kellylab.internal.kind.backtest.BacktestMarket;
import org.kellylab.internal.kind.backtest.BacktestStudy;
import org.kellylab.internal.kind.backtest.PolicyTerms;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.run.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "backtest",
        description = "Test the models out of sample, walking forward, against benchmarks.",
        modelTransformer = BacktestCommand.Options.class,
        footer = "%nExample: kelly backtest prices.csv --window 504 --hold 21 --cost 0.001")
final class BacktestCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private MarketFiles data;

    @Option(names = "--out", paramLabel = "DIR", description = "The result folder. Default: results/backtest-<file>.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private PluginOption plugins;

    @Mixin
    private ThreadsOption threads;

    static final class Options extends Flags {
        Options() {
            super(BacktestStudy.OWN_OPTIONS, Request.OPTIONS, ReadOptions.ALL);
        }
    }

    @Override
    public Integer call() throws IOException {
        Console console = new Console(spec);
        int workers = threads.count();
        Section flags = data.withPipedSideFile(new Options().given(spec));
        try (Plugins loaded = plugins.load()) {
            MarketSource source = data.read(BacktestMarket.keepingColumns(flags));
            Definition definition = Definition.of(
                    "backtest-" + source.label(),
                    flags.with(Definition.KIND, "backtest").with(Markets.MARKET, source));
            JobSet jobs = source.blamedFor(() -> Kind.jobsOf(definition, loaded.catalog(), console::warn));
            Runner runner = new Runner(Runner.folderFor(jobs, out), console);
            Manifest manifest = console.run(runner, jobs, Shard.WHOLE, workers);
            Plan plan = jobs.plan();
            if (json) {
                List<String> notices = runner.report().notices();
                Map<String, @Nullable Object> answer =
                        BacktestJson.of(runner.folder().path(), plan);
                answer.put("report", runner.page().toString());
                console.printJson(
                        answer,
                        source.data().get(),
                        Stream.concat(
                                        plan.setting("warnings").lines(),
                                        notices.stream().map(notice -> notice.replaceFirst("^warning: ", "")))
                                .toList());
                notices.forEach(console::note);
                return Main.status(manifest);
            }
            console.show(
                    runner,
                    InspectCommand.describe(source.data().get()),
                    Words.count(plan.groups().get(0).count(), "window") + ": "
                            + PolicyTerms.read(plan::setting, "").inWords() + ".");
            return Main.status(manifest);
        }
    }
}
