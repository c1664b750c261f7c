package org.kellylab.internal.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.kind.suite.analysis.SuiteAnalysis;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.run.Kind;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A suite through the harness, to its tables and summaries, against the same runs in a bare loop. */
@State(Scope.Thread)
public class HarnessBenchmark {
    private static final Monitor SILENT = new Monitor() {
        @Override
        public void note(String message) {}

        @Override
        public void progress(int done, int total) {}
    };

    /** "even" is 2,000 runs of about a millisecond; "uneven" is runs that differ a thousandfold. */
    @Param({"even", "uneven"})
    public String suite;

    private Path folder;
    private JobSet experiment;

    @Setup(Level.Invocation)
    public void prepare() throws IOException {
        folder = Files.createTempDirectory("kelly-benchmark");
        String definition = suite.equals("even")
                ? definition("runs = 2000\nbudget = 16800", "\"peterson\"")
                : definition("runs = 12\nbudget = 16800", "{ synthetic = [2, 200, 3, 10, 30, 400, 5, 100] }");
        experiment = Kind.jobsOf(
                Definition.read(Files.writeString(folder.resolve("suite.toml"), definition)),
                Catalog.BUILT_IN,
                warning -> {});
    }

    private static String definition(String size, String market) {
        return "kind = \"suite\"\n" + size + "\n[[problem]]\nmarket = " + market
                + "\nmodel = \"decoupled\"\np = 0.1\n[[solver]]\nstrategy = \"rand/1/bin\"\npopulation = 48\nf = 0.8\n";
    }

    @TearDown(Level.Invocation)
    public void clean() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    @Benchmark
    public int bareLoop() {
        int rows = 0;
        for (int group = 0; group < experiment.work().size(); group++) {
            for (int number = 1; number <= experiment.plan().groups().get(group).count(); number++) {
                rows += experiment.work().get(group).compute(number, List.of()).size();
            }
        }
        return rows;
    }

    @Benchmark
    public Manifest oneThread() throws IOException {
        return run(1);
    }

    @Benchmark
    public Manifest twoThreads() throws IOException {
        return run(2);
    }

    private Manifest run(int threads) throws IOException {
        return new ResultFolder(folder)
                .run(
                        experiment,
                        Shard.WHOLE,
                        threads,
                        SILENT,
                        (results, manifest, drafts) -> SuiteAnalysis.write(results, drafts));
    }
}
