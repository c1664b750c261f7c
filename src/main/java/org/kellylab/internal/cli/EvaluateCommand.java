package org.kellylab.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Stream;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.kind.evaluate.EvaluateStudy;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "evaluate",
        description = "Judge the portfolio that you hold: its growth beside Kelly's, its size and its risks.",
        modelTransformer = EvaluateCommand.Options.class,
        footer = "%nExample: kelly evaluate prices.csv --current holdings.csv --cash 2%%/year")
final class EvaluateCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private MarketFiles data;

    @Mixin
    private PluginOption plugins;

    @Mixin
    private AnswerOutput output;

    static final class Options extends Flags {
        Options() {
            super(Request.OPTIONS, ReadOptions.ALL);
        }
    }

    @Override
    public Integer call() throws IOException {
        int workers = output.workers();
        Section given = data.withPipedSideFile(new Options().given(spec));
        Section flags = EvaluateStudy.kellyUnder(given);
        Console console = new Console(spec);
        try (Plugins loaded = plugins.load()) {
            MarketSource source = data.read(flags);
            Request request = source.blamedFor(() -> Request.of(flags, source, loaded.catalog()));
            ForkJoinPool pool = new ForkJoinPool(workers);
            EvaluateStudy study = console.await("solving", pool.submit(() -> new EvaluateStudy(request)));
            pool.shutdown();
            List<String> warnings = Stream.concat(EvaluateStudy.passedOver(given).stream(), study.warnings().stream())
                    .toList();
            if (output.isJson()) {
                console.printJson(study.asJson(), source.data().get(), warnings);
            } else {
                console.print(study.asText() + "\n\n"
                        + InspectCommand.describe(source.data().get()));
            }
            warnings.forEach(console::warn);
            return output.report(console, "evaluate", source, study::addTo);
        }
    }
}
