package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.compare.Comparison;
import org.kellylab.internal.run.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "compare",
        description = "Write one report over the suites in several result folders, on the problems that they share.",
        footer = "%nExample: kelly compare results/last-month results/my-solver")
final class CompareCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "Two or more result folders. They are only read.")
    private List<Path> folders;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The comparison's result folder. Default: results/compare-<the folders' names>.")
    private @Nullable Path out;

    @Option(
            names = "--control",
            paramLabel = "NAME",
            description = "The solver that the others are tested against. Default: the folders' own control.")
    private @Nullable String control;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(spec);
        Comparison comparison = new Comparison(folders, Optional.ofNullable(control));
        Runner runner = new Runner(out == null ? comparison.usualFolder() : out, console);
        comparison.into(runner).settings().getOrDefault("warnings", "").lines().forEach(console::warn);
        console.show(runner);
        return 0;
    }
}
