package org.kellylab.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.run.Runner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "merge",
        description = "Join the shards of an experiment, and write its tables and report.",
        footer = "%nExample: kelly merge part1 part2 part3 --out results/whole")
final class MergeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "The shards' result folders.")
    private List<Path> shards;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The joined result folder.")
    private Path out;

    @Option(names = "--partial", description = "Accept unfinished shards, and report on what has run.")
    private boolean partial;

    @Override
    public Integer call() throws IOException {
        Console console = new Console(spec);
        Runner runner = new Runner(out, console);
        Manifest manifest = runner.merge(shards, partial);
        console.show(runner);
        return Main.status(manifest);
    }
}
