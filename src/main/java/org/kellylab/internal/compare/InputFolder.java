package org.kellylab.internal.compare;

import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.harness.ResultFolder;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.harness.store.StoredOutcomes;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Tables;

/** A finished suite or comparison, open for reading. */
final class InputFolder implements Closeable {
    private final String name;
    private final Manifest manifest;
    private final Outcomes outcomes;
    private final Closeable file;

    /**
     * The jobs that a folder has for one problem.
     *
     * @param optima one for each name that the problem has there
     * @param runs by the solver's label
     */
    record Holding(List<InputGroup> optima, Map<String, InputGroup> runs) {
        InputGroup optimum() {
            return optima.get(0);
        }
    }

    private <T extends Outcomes & Closeable> InputFolder(String name, Manifest manifest, T outcomes) {
        this.name = name;
        this.manifest = manifest;
        this.outcomes = outcomes;
        file = outcomes;
    }

    static InputFolder open(Path path, String name) throws IOException {
        ResultFolder folder = new ResultFolder(path);
        Manifest manifest = folder.manifest();
        if (!List.of(Kind.SUITE, Kind.COMPARISON).contains(manifest.kind())) {
            throw new BadInputException(
                    path + " holds results of the kind \"" + manifest.kind() + "\"; expected a suite or a comparison");
        }
        if (!folder.hasJournal()) {
            checkFinished(path, manifest, manifest.tally());
            return new InputFolder(name, manifest, new TableOutcomes(path, LostPlan.of(path, manifest)));
        }
        StoredOutcomes stored = folder.outcomes();
        try {
            checkFinished(path, manifest, stored.tally());
        } catch (BadInputException e) {
            stored.close();
            throw e;
        }
        return new InputFolder(name, manifest, stored);
    }

    /** A problem as messages name it. */
    static String title(JobGroup group) {
        return "\"" + group.label(PROBLEM) + "\" (" + group.label(MODEL) + ", P = " + group.label(P) + ")";
    }

    String name() {
        return name;
    }

    Manifest manifest() {
        return manifest;
    }

    Outcomes outcomes() {
        return outcomes;
    }

    String setting(String key) {
        return outcomes.plan().setting(key);
    }

    List<InputGroup> jobsOf(Schema table) {
        return outcomes.groupsOf(table).stream()
                .map(index -> new InputGroup(this, index))
                .toList();
    }

    /** The problems that have runs, by the key of their optimum, which is a hash of their content. */
    Map<String, Holding> problems() {
        Map<String, Holding> byKey = new LinkedHashMap<>();
        Map<String, Holding> byTitle = new HashMap<>();
        for (InputGroup optimum : jobsOf(Tables.PROBLEMS)) {
            Holding holding = byKey.computeIfAbsent(
                    optimum.group().key(), key -> new Holding(new ArrayList<>(), new LinkedHashMap<>()));
            holding.optima().add(optimum);
            byTitle.put(title(optimum.group()), holding);
        }
        for (InputGroup runs : jobsOf(Tables.RUNS)) {
            Holding holding = byTitle.get(title(runs.group()));
            if (holding == null) {
                throw new BadInputException(name + " has runs on " + title(runs.group()) + ", but no such problem");
            }
            holding.runs().putIfAbsent(runs.group().label(SOLVER), runs);
        }
        byKey.values().removeIf(holding -> holding.runs().isEmpty());
        return byKey;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** The runs that end first are the successful ones, so a part of a suite would flatter its solvers. */
    private static void checkFinished(Path path, Manifest manifest, Manifest.Tally tally) {
        if (tally.missing() > 0) {
            throw new BadInputException(path + " is unfinished: " + tally.missing() + " of its " + tally.jobs()
                    + " jobs have no result. "
                    + (manifest.shard().count() > 1
                            ? "It is shard " + manifest.shard() + "; join the shards with kelly merge first"
                            : "Repeat the command that made it, and then compare"));
        }
    }
}
