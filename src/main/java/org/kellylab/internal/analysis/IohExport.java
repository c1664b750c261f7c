package org.kellylab.internal.analysis;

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
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.experiment.JobGroup;
import org.kellylab.internal.experiment.Outcome;
import org.kellylab.internal.experiment.Results;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.FileNames;
import org.kellylab.internal.support.Numbers;

/** Writes runs as IOHexperimenter does, for IOHanalyzer: a folder a solver, a function a problem, the gap as y. */
public final class IohExport {
    private static final JsonFactory JSON = new JsonFactory();

    private IohExport() {}

    public static void write(Results results, Path folder) throws IOException {
        if (results.groupsOf("runs").isEmpty()) {
            throw new BadInputException(
                    "--iohanalyzer exports runs, and this " + results.plan().kind() + " has none");
        }
        if (Files.exists(folder)) {
            throw new BadInputException(folder + " exists; expected a new folder, so that no older run is mixed in");
        }
        Map<String, Integer> solvers = new HashMap<>();
        int function = 0;
        for (List<Integer> groups : RunSet.byProblem(results)) {
            function++;
            for (int group : groups) {
                String solver =
                        Sheet.row(results.plan().groups().get(group).labels()).text("solver");
                solvers.putIfAbsent(solver, solvers.size() + 1);
                write(results, group, function, folder.resolve(solvers.get(solver) + "-" + FileNames.safe(solver)));
            }
        }
    }

    private static void write(Results results, int group, int function, Path folder) throws IOException {
        JobGroup runs = results.plan().groups().get(group);
        Supplier<Stream<Outcome>> finished = () -> IntStream.rangeClosed(1, runs.count())
                .mapToObj(run -> results.outcome(group, run).orElse(null))
                .filter(outcome -> outcome != null && outcome.error() == null);
        if (finished.get().findAny().isEmpty()) {
            return;
        }
        Row labels = Sheet.row(runs.labels());
        String name = FileNames.safe(labels.text("problem") + "-" + labels.text("model") + "-" + labels.text("p"));
        String data = "data_f" + function + "_" + name + "/IOHprofiler_f" + function + "_DIM" + labels.text("assets")
                + ".dat";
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
            json.writeStringField("name", labels.text("solver"));
            json.writeStringField("info", "kellylab");
            json.writeEndObject();
            json.writeFieldName("attributes");
            json.writeArray(new String[] {"evaluations", "raw_y"}, 0, 2);
            json.writeArrayFieldStart("scenarios");
            json.writeStartObject();
            json.writeNumberField("dimension", (int) labels.number("assets"));
            json.writeStringField("path", data);
            json.writeArrayFieldStart("runs");
            for (Outcome outcome : (Iterable<Outcome>) finished.get()::iterator) {
                writeRun(outcome, trace, json);
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private static void writeRun(Outcome outcome, Writer trace, JsonGenerator json) throws IOException {
        RunSet.Curve curve = RunSet.Curve.of(outcome);
        trace.write("evaluations raw_y\n");
        for (int at = 0; at < curve.gaps().length; at++) {
            trace.write(String.format(Locale.ROOT, "%d %.10e\n", (long) curve.evaluations()[at], curve.gaps()[at]));
        }
        double best = curve.gapAfter(curve.last());
        json.writeStartObject();
        json.writeNumberField("instance", 1);
        json.writeNumberField("evals", (long) curve.last());
        json.writeObjectFieldStart("best");
        json.writeNumberField("evals", (long) curve.evaluationsTo(best));
        json.writeFieldName("y");
        json.writeNumber(Numbers.exact(best));
        json.writeFieldName("x");
        json.writeRawValue(
                "[" + outcome.row("weights").orElseThrow().text("weights").replace(' ', ',') + "]");
        json.writeEndObject();
        json.writeEndObject();
    }
}
