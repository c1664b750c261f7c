package org.kellylab.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.Allocator;
import org.kellylab.internal.allocate.Explanation;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.Request;
import org.kellylab.internal.kind.optimize.Answers;
import org.kellylab.internal.kind.optimize.OptimizeStudy;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "optimize",
        description = "Find the best portfolio for your data under each model, with its proven gap.",
        modelTransformer = OptimizeCommand.Options.class,
        footer = "%nExample: kelly optimize prices.csv --p 0.2,0.5 --max-weight 0.3")
final class OptimizeCommand implements Callable<Integer> {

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
            super(Option.join(Request.OPTIONS, List.of(OptimizeStudy.BANKROLL)), ReadOptions.ALL);
        }
    }

    @Override
    public Integer call() throws IOException {
        int workers = output.workers();
        Section flags = data.withPipedSideFile(new Options().given(spec));
        try (Plugins loaded = plugins.load()) {
            MarketSource source = data.read(flags);
            return answer(source.blamedFor(() -> Request.of(flags, source, loaded.catalog())), workers);
        }
    }

    private int answer(Request request, int workers) throws IOException {
        Console console = new Console(spec);
        Reading reading = request.source().data().get();
        double bankroll = OptimizeStudy.bankroll(request);
        Allocator allocator = allocator(request, console);
        ForkJoinPool pool = new ForkJoinPool(workers);
        List<Allocation> answers = console.await("solving", pool.submit(() -> request.solve(allocator)));
        List<Explanation> explanations = console.await(
                "finding what each limit costs", pool.submit(() -> Explanation.ofEach(answers, request.policy())));
        pool.shutdown();
        Answers shown = new Answers(answers, explanations, request.assets(), bankroll);
        List<String> warnings = request.warnings(allocator, answers);
        if (output.isJson()) {
            console.printJson(
                    Json.object(
                            "portfolios",
                            shown.asJson(),
                            "law",
                            allocator.market().lawName()),
                    reading,
                    warnings);
        } else {
            console.print(shown.asText(new Yearly(request.policy().periodsPerYear())));
            console.print("\n" + InspectCommand.describe(reading) + " Law: "
                    + allocator.market().lawName() + ".");
            request.hint().ifPresent(console::print);
        }
        warnings.forEach(console::warn);
        return output.report(
                console,
                "optimize",
                request.source(),
                jobs -> OptimizeStudy.add(jobs, request, allocator, answers, explanations, warnings));
    }

    /** Warnings follow the answer. Where the market is refused there will be none, and they may tell why. */
    private static Allocator allocator(Request request, Console console) {
        try {
            return request.allocator();
        } catch (BadInputException refusal) {
            request.warnings().forEach(console::warn);
            throw refusal;
        }
    }
}
