package org.kellylab.internal.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.harness.Merge;
import org.kellylab.internal.harness.ResultFolder;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.kind.suite.analysis.IohExport;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.report.page.Report;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.FileNames;

/** Takes jobs through a result folder to their report. */
public final class Runner {
    public static final int MOST_THREADS = 4_096;

    private final ResultFolder folder;
    private final Monitor monitor;
    private @Nullable Report report;

    public Runner(Path out, Monitor monitor) {
        folder = new ResultFolder(out);
        this.monitor = monitor;
    }

    /** The Slurm allocation, or else every processor. */
    public static int usualThreads() {
        String allocated = System.getenv().getOrDefault("SLURM_CPUS_PER_TASK", "");
        return allocated.matches("[1-9]\\d{0,2}")
                ? Integer.parseInt(allocated)
                : Runtime.getRuntime().availableProcessors();
    }

    public static Path folderFor(JobSet jobs, @Nullable Path out) {
        return out != null ? out : Path.of("results", FileNames.safe(jobs.plan().name()));
    }

    public ResultFolder folder() {
        return folder;
    }

    /** A folder that a release before 1.3 began with a jar goes on under the keys and streams that it has. */
    public JobSet asBegun(JobSet jobs, Definition definition, Plugins plugins) throws IOException {
        Optional<Catalog> earlier = plugins.earlierCatalog();
        Set<String> others = earlier.isPresent() ? folder.storedKeys() : new HashSet<>();
        jobs.plan().groups().forEach(group -> others.remove(group.key()));
        if (others.isEmpty()) {
            return jobs;
        }
        JobSet begun = Kind.jobsOf(definition, earlier.orElseThrow(), said -> {});
        return begun.plan().groups().stream().anyMatch(group -> others.contains(group.key())) ? begun : jobs;
    }

    /** Runs what the journal lacks. A shard gets no analysis and no report. */
    public Manifest run(JobSet jobs, Shard shard, int threads) throws IOException {
        if (shard.count() > 1) {
            return folder.run(jobs, shard, threads, monitor, (results, manifest, drafts) -> {});
        }
        Manifest manifest = folder.run(jobs, shard, threads, monitor, this::finish);
        if (manifest.tally().done() == manifest.tally().jobs()) {
            new LastReport(folder, jobs).keep(report(), manifest);
        }
        return manifest;
    }

    /** Whether these jobs are all done, and nothing in the folder has changed since their report was written. */
    public boolean isUpToDate(JobSet jobs) {
        report = new LastReport(folder, jobs).recall().orElse(null);
        return report != null;
    }

    public Manifest merge(List<Path> shards, boolean partial) throws IOException {
        return new Merge(shards.stream().map(ResultFolder::new).toList(), partial).into(folder, monitor, this::finish);
    }

    /** Writes the report again: from the journal if there is one, and else from the tables. */
    public void redraw(@Nullable Path iohExport) throws IOException {
        if (folder.hasJournal()) {
            folder.refresh(monitor, (results, manifest, drafts) -> {
                finish(results, manifest, drafts);
                if (iohExport != null) {
                    IohExport.write(results, iohExport, monitor::note);
                }
            });
        } else if (iohExport == null) {
            draw(folder.manifest(), folder.path());
        } else {
            throw new BadInputException(folder.path() + " has no journal to export; run its experiment first");
        }
    }

    /** The report that was written last. */
    public Report report() {
        return Objects.requireNonNull(report);
    }

    public Path page() {
        return folder.path().resolve(Report.PAGE);
    }

    private void finish(Outcomes results, Manifest manifest, Path drafts) throws IOException {
        Kind.named(manifest.kind()).analysis().write(results, drafts);
        draw(manifest, drafts);
    }

    private void draw(Manifest manifest, Path beside) throws IOException {
        report = Report.write(beside, manifest, Kind.named(manifest.kind()).page());
    }

    /** Writes the folder and the report of outcomes that were computed elsewhere. */
    public Manifest adopt(Outcomes given, Manifest manifest) throws IOException {
        return folder.adopt(given, manifest, monitor, this::finish);
    }
}
