package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.FileNames;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/** Writes runs as IOHexperimenter does, for IOHanalyzer: a folder a solver, a function a problem, the gap as y. */
public final class IohExport {
    private static final JsonFactory JSON = new JsonFactory();

    /** Worse than every target, for a run that has no answer: at its first evaluation, or throughout if it failed. */
    private static final double NO_ANSWER = 1_000;

    private IohExport() {}

    /** Tells the listener of whatever is left out. */
    public static void write(Outcomes results, Path folder, Consumer<String> note) throws IOException {
        if (results.groupsOf(Tables.RUNS).isEmpty()) {
            throw new BadInputException(
                    "--iohanalyzer exports runs, and this " + results.plan().kind() + " has none");
        }
        if (Files.exists(folder)) {
            throw new BadInputException(folder + " exists; expected a new folder, so that no older run is mixed in");
        }
        Map<String, Integer> solvers = new HashMap<>();
        int function = 0;
        for (List<Integer> groups : RunSet.byProblem(results.plan())) {
            function++;
            for (int group : groups) {
                String solver = results.plan().groups().get(group).label(SOLVER);
                solvers.putIfAbsent(solver, solvers.size() + 1);
                write(
                        results,
                        group,
                        function,
                        folder.resolve(solvers.get(solver) + "-" + FileNames.safe(solver)),
                        note);
            }
        }
    }

    private static void write(Outcomes results, int group, int function, Path folder, Consumer<String> note)
            throws IOException {
        JobGroup runs = results.plan().groups().get(group);
        Supplier<Stream<Outcome>> finished = () -> IntStream.rangeClosed(1, runs.count())
                .mapToObj(run -> results.outcome(group, run))
                .flatMap(Optional::stream);
        double budget = RunSet.budget(results.plan(), runs);
        Row labels = Row.stored("", runs.labels());
        if (finished.get().allMatch(outcome -> RunTrace.of(outcome, budget).last() == 1)) {
            note.accept(labels.text(SOLVER) + " on " + labels.text(PROBLEM) + ", " + labels.text(MODEL) + ", P = "
                    + labels.text(P) + " is not exported: IOHanalyzer needs a run of more than one evaluation");
            return;
        }
        String name = FileNames.safe(labels.text(PROBLEM) + "-" + labels.text(MODEL) + "-" + labels.text(P));
        String data =
                "data_f" + function + "_" + name + "/IOHprofiler_f" + function + "_DIM" + labels.text(ASSETS) + ".dat";
        Files.createDirectories(folder.resolve(data).getParent());
        try (Writer trace = Files.newBufferedWriter(folder.resolve(data));
                JsonGenerator json = JSON.createGenerator(
                        Files.newBufferedWriter(folder.resolve("IOHprofiler_f" + function + "_" + name + ".json")))) {
            json.writeStartObject();
            json.writeStringField("version", "0.3.23");
            json.writeStringField("suite", results.plan().name());
            json.writeNumberField("function_id", function);
            json.writeStringField("function_name", name);
            json.writeBooleanField("maximization", false);
            json.writeObjectFieldStart("algorithm");
            json.writeStringField("name", labels.text(SOLVER));
            json.writeStringField("info", "kellylab");
            json.writeEndObject();
            json.writeFieldName("attributes");
            json.writeArray(new String[] {"evaluations", "raw_y"}, 0, 2);
            json.writeArrayFieldStart("scenarios");
            json.writeStartObject();
            json.writeNumberField("dimension", (int) labels.number(ASSETS));
            json.writeStringField("path", data);
            json.writeArrayFieldStart("runs");
            for (Outcome outcome : (Iterable<Outcome>) finished.get()::iterator) {
                writeRun(outcome, RunTrace.of(outcome, budget), trace, json);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private static void writeRun(Outcome outcome, RunTrace curve, Writer trace, JsonGenerator json) throws IOException {
        trace.write("evaluations raw_y\n");
        // IOHinspector starts a new run where the count is 1.
        if (curve.evaluations()[0] > 1) {
            trace.write(line(1, Math.max(NO_ANSWER, curve.gaps()[0])));
        }
        for (int at = 0; at < curve.gaps().length; at++) {
            trace.write(line(curve.evaluations()[at], curve.gaps()[at]));
        }
        double best = curve.gapAfter(curve.last());
        json.writeStartObject();
        json.writeNumberField("instance", 1);
        json.writeNumberField("evals", (long) curve.last());
        json.writeObjectFieldStart("best");
        json.writeNumberField("evals", (long) curve.evaluationsTo(best));
        json.writeFieldName("y");
        json.writeNumber(Numbers.exact(finite(best)));
        json.writeFieldName("x");
        json.writeRawValue("["
                + outcome.row(Tables.RUN_WEIGHTS)
                        .map(row -> row.text(WEIGHTS))
                        .orElse("")
                        .replace(' ', ',') + "]");
        json.writeEndObject();
        json.writeEndObject();
    }

    private static String line(double evaluations, double gap) {
        return String.format(Locale.ROOT, "%d %.10e\n", (long) evaluations, finite(gap));
    }

    private static double finite(double gap) {
        return Double.isFinite(gap) ? gap : NO_ANSWER;
    }
}
