package org.kellylab.internal.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Environment;
import org.kellylab.internal.harness.store.FolderLock;
import org.kellylab.internal.harness.store.JsonFiles;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.harness.store.Outputs;
import org.kellylab.internal.harness.store.StoredOutcomes;
import org.kellylab.internal.harness.store.SummaryIndex;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Cancellation;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.table.AtomicFile;

/** A folder of results: the journal and its plan, the manifest, and the tables made from them. */
public record ResultFolder(Path path) {
    /** Adds the analysis and the report to the folder of drafts, once the jobs' tables are there. */
    @FunctionalInterface
    public interface Finisher {
        void finish(StoredOutcomes results, Manifest manifest, Path drafts) throws IOException;
    }

    /** Runs what the journal lacks of one shard, then writes the tables. */
    public Manifest run(JobSet jobs, Shard shard, int threads, Monitor monitor, Finisher finisher) throws IOException {
        // A pending interrupt would close the first file that is opened, so it becomes a cancellation.
        Cancellation cancellation = new Cancellation();
        if (Thread.interrupted()) {
            cancellation.interrupt();
        }

        int workers = jobs.runsAlone() ? 1 : threads;
        try (FolderLock lock = lock(jobs.plan(), monitor)) {
            Optional<Manifest> earlier = storedManifest();
            // The same plan, run whole, writes the same tables again, unless a clock has a say in them.
            boolean rewritten = shard.equals(Shard.WHOLE)
                    && jobs.isRepeatable()
                    && earlier.filter(old -> old.plan().equals(jobs.plan().fingerprint()))
                            .isPresent();
            if (!rewritten) {
                keepWhatTheJournalLacks(monitor);
            }
            try (StoredOutcomes results = openToAppend(jobs.plan(), monitor)) {
                Harness harness = new Harness(jobs, results, shard, cancellation);
                int kept = results.tally().done();
                List<Environment> environments = new ArrayList<>(earlier.filter(old -> kept > 0)
                        .map(Manifest::environments)
                        .orElse(List.of()));
                if (harness.pending() > 0 || environments.isEmpty()) {
                    environments.add(Environment.current(workers));
                }
                Manifest manifest = Manifest.of(
                        jobs.plan(),
                        shard,
                        jobs.data(),
                        environments.stream().distinct().toList(),
                        jobs.definition());
                record(results, manifest);
                if (kept > 0) {
                    monitor.note(kept + " jobs are in the journal already; " + harness.pending() + " to run");
                }
                try (Checkpoints checkpoints = new Checkpoints(this, results, workers)) {
                    harness.run(workers, monitor, checkpoints);
                }
                return tabulate(results, manifest, finisher);
            }
        } finally {
            cancellation.restoreInterrupt();
        }
    }

    /** Replaces this folder's journal with outcomes that were computed elsewhere, and writes the tables. */
    public Manifest adopt(Outcomes given, Manifest manifest, Monitor monitor, Finisher finisher) throws IOException {
        Plan plan = given.plan();
        try (FolderLock lock = lock(plan, monitor)) {
            if (storedManifest()
                    .filter(old -> !old.plan().equals(manifest.plan()))
                    .isPresent()) {
                moveAside(monitor);
            }
            // The manifest comes first, so that a kill leaves no journal of an unknown kind.
            JsonFiles.write(manifestFile(), manifest.owning(ownedFiles()));
            Files.deleteIfExists(journalFile());
            try (StoredOutcomes results = openToAppend(plan, monitor)) {
                record(results, manifest);
                for (int group = 0; group < plan.groups().size(); group++) {
                    for (int number = 1; number <= plan.groups().get(group).count(); number++) {
                        if (!results.hasRun(group, number)) {
                            results.add(
                                    group, number, given.outcome(group, number).orElseThrow());
                        }
                    }
                }
                results.journal().sync();
                return tabulate(results, manifest, finisher);
            }
        }
    }

    /** Writes the tables again from the journal. A run may be going on meanwhile. */
    public Manifest refresh(Monitor monitor, Finisher finisher) throws IOException {
        // Locked before anything is read, or an older state could replace the tables of a run that ends meanwhile.
        try (FolderLock lock = lockTables();
                StoredOutcomes results = openToRead(plan())) {
            reportDamage(results, monitor);
            if (results.tally().done() < manifest().tally().done()) {
                moveAside(monitor);
            }
            return publish(results, manifest(), finisher);
        }
    }

    /** What the journal holds. Nothing in the folder is written, not even a lock. */
    public StoredOutcomes outcomes() throws IOException {
        return openToRead(plan());
    }

    public boolean hasJournal() {
        return Files.isRegularFile(journalFile());
    }

    public Manifest manifest() throws IOException {
        return storedManifest().orElseThrow(() -> noResults(manifestFile()));
    }

    /** The tables, figures and manifest, and the journal and plan that they are made from. */
    public List<Path> contents() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return Stream.concat(files.filter(Files::isRegularFile).sorted(), Stream.of(journalFile(), planFile()))
                    .toList();
        }
    }

    /** The job keys of the plan that ran here last. */
    public Set<String> storedKeys() throws IOException {
        return storedPlan().stream()
                .flatMap(plan -> plan.groups().stream())
                .map(JobGroup::key)
                .collect(Collectors.toCollection(HashSet::new));
    }

    public boolean hasStarted() {
        return hasJournal() && Files.exists(manifestFile());
    }

    Plan plan() throws IOException {
        return storedPlan().orElseThrow(() -> noResults(planFile()));
    }

    /** Takes the folder for a run. Refuses first, with nothing written, if the run would replace foreign files. */
    FolderLock lock(Plan plan, Monitor monitor) throws IOException {
        for (Path part = path.toAbsolutePath(); part != null; part = part.getParent()) {
            if (Files.exists(part) && !Files.isDirectory(part)) {
                throw new BadInputException("cannot write results to " + path + ": " + part + " is a file");
            }
        }
        if (hasJournal()
                && storedManifest().isEmpty()
                && Tabulator.fileNames(plan).stream().anyMatch(name -> Files.exists(path.resolve(name)))) {
            throw new BadInputException(
                    manifestFile() + " is missing or damaged, so kellylab cannot tell which files there are its own."
                            + " Move the tables and figures away and run again; the journal will restore them");
        }
        outputs().refuseForeign(Tabulator.fileNames(plan));
        if (!hasJournal() && storedManifest().isEmpty()) {
            outputs().refuseForeign(List.of(String.valueOf(manifestFile().getFileName())));
        }
        Files.createDirectories(inJournal("definitions"));
        return FolderLock.orRefuse(inJournal("run.lock"), path, monitor);
    }

    /** Moves the tables aside unless the journal can restore them. Call it under the lock, before any writing. */
    void keepWhatTheJournalLacks(Monitor monitor) throws IOException {
        Optional<Manifest> earlier = storedManifest();
        if (earlier.isEmpty() || outputs().present().isEmpty()) {
            return;
        }
        Optional<Plan> stored = storedPlan()
                .filter(plan ->
                        hasJournal() && plan.fingerprint().equals(earlier.get().plan()));
        try (StoredOutcomes results = stored.isPresent() ? openToRead(stored.get()) : null) {
            if (results == null
                    || results.tally().done() < earlier.get().tally().done()) {
                moveAside(monitor);
            }
        }
    }

    private void moveAside(Monitor monitor) throws IOException {
        if (!outputs().present().isEmpty()) {
            monitor.note(path + " held tables that no journal can restore; they were moved to "
                    + outputs().moveAside(manifestFile()));
        }
    }

    StoredOutcomes openToRead(Plan plan) throws IOException {
        return new StoredOutcomes(plan, journalFile(), false);
    }

    StoredOutcomes openToAppend(Plan plan, Monitor monitor) throws IOException {
        StoredOutcomes results = new StoredOutcomes(plan, journalFile(), true);
        if (results.journal().prepareToAppend()) {
            monitor.note("dropped a torn record at the end of the journal; its job runs again");
        }
        reportDamage(results, monitor);
        if (results.unplanned() > 0) {
            monitor.note(results.unplanned() + " stored results belong to another definition, data or release. They"
                    + " stay in the journal but not in the tables; earlier definitions are in "
                    + inJournal("definitions"));
        }
        return results;
    }

    /** Stores what is needed to read the journal without the definition. */
    void record(StoredOutcomes results, Manifest manifest) throws IOException {
        try (FolderLock lock = lockTables()) {
            if (!manifest.definition().isEmpty()) {
                String name = new Fingerprint().add(manifest.definition()).hex().substring(0, 12) + ".toml";
                AtomicFile.write(inJournal("definitions").resolve(name), manifest.definition());
            }
            JsonFiles.write(planFile(), results.plan());
            JsonFiles.write(manifestFile(), manifest.with(results.tally()).owning(ownedFiles()));
        }
    }

    /** Brings the manifest's counts up to date, unless a report is being written and will update them. */
    void recount(Manifest.Tally tally) throws IOException {
        try (FolderLock lock = FolderLock.ifFree(inJournal("tables.lock")).orElse(null)) {
            Optional<Manifest> manifest = lock == null ? Optional.empty() : storedManifest();
            if (manifest.isPresent()) {
                JsonFiles.write(manifestFile(), manifest.get().with(tally));
            }
        }
    }

    SummaryIndex summaries() throws IOException {
        return new SummaryIndex(journalFile(), inJournal("index.bin"));
    }

    Path heartbeatFile() {
        return inJournal("progress.json");
    }

    boolean isLocked() {
        return FolderLock.isHeld(inJournal("run.lock"));
    }

    Manifest tabulate(StoredOutcomes results, Manifest manifest, Finisher finisher) throws IOException {
        try (FolderLock lock = lockTables()) {
            return publish(results, manifest, finisher);
        }
    }

    private Manifest publish(StoredOutcomes results, Manifest manifest, Finisher finisher) throws IOException {
        Manifest counted = manifest.with(results.tally());
        Outputs outputs = outputs();
        try {
            Path drafts = outputs.startDrafts();
            Tabulator.write(results, drafts);
            finisher.finish(results, counted, drafts);
            return outputs.publish(counted, manifestFile());
        } catch (IOException | UncheckedIOException e) {
            throw new IOException(
                    "cannot write the tables in " + path + ": " + e.getMessage()
                            + ". Finished jobs are kept: mend that, then run the same command to go on.",
                    e);
        }
    }

    private FolderLock lockTables() throws IOException {
        return FolderLock.orWait(inJournal("tables.lock"));
    }

    private Outputs outputs() throws IOException {
        return new Outputs(path, inJournal("drafts"), ownedFiles());
    }

    private List<String> ownedFiles() throws IOException {
        return storedManifest().map(Manifest::files).orElse(List.of());
    }

    private void reportDamage(StoredOutcomes results, Monitor monitor) {
        if (!results.damage().isEmpty()) {
            monitor.note(journalFile() + " is damaged in " + results.damage().size() + " place(s), first at byte "
                    + results.damage().get(0)
                    + "; only the jobs stored there are lost, and a run computes any that are missing");
        }
    }

    private BadInputException noResults(Path file) {
        return new BadInputException(file + " is missing or damaged; expected the result folder of a run");
    }

    private Optional<Manifest> storedManifest() throws IOException {
        return JsonFiles.read(manifestFile(), Manifest.class);
    }

    private Optional<Plan> storedPlan() throws IOException {
        return JsonFiles.read(planFile(), Plan.class);
    }

    private Path planFile() {
        return inJournal("plan.json");
    }

    public Path manifestFile() {
        return path.resolve("manifest.json");
    }

    private Path journalFile() {
        return inJournal("jobs.bin");
    }

    public Path inJournal(String name) {
        return path.resolve("journal").resolve(name);
    }
}
