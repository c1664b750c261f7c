package org.kellylab.internal.compare;

import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.MAX_HOLDINGS;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.PROBLEM;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Tables;
import org.kellylab.model.Risk;

/**
 * A problem on which every input has runs.
 *
 * @param holdings in the order of the inputs
 */
record SharedProblem(List<InputFolder.Holding> holdings) {
    /** Optima that were printed and read again may have lost their last digits. */
    private static final double ROUNDING = 1e-12;

    /**
     * Statistics that pool problems are fair only if every folder's solvers met the same ones, so the others are left
     * out, and the listener is told.
     */
    static List<SharedProblem> among(List<InputFolder> inputs, Consumer<String> state) {
        List<Map<String, InputFolder.Holding>> all =
                inputs.stream().map(InputFolder::problems).toList();
        Map<String, SharedProblem> shared = new LinkedHashMap<>();
        for (String key : all.get(0).keySet()) {
            SharedProblem problem = new SharedProblem(
                    all.stream().flatMap(own -> Stream.ofNullable(own.get(key))).toList());
            if (problem.holdings.size() == inputs.size() && problem.hasOneOptimum()) {
                shared.put(key, problem);
            }
        }
        List<List<String>> unshared = all.stream()
                .map(own -> own.entrySet().stream()
                        .filter(entry -> !shared.containsKey(entry.getKey()))
                        .map(entry ->
                                InputFolder.title(entry.getValue().optimum().group()))
                        .toList())
                .toList();
        String likeness = " Problems are the same if their data, model, P, limits, evaluation and node_limit are,"
                + " and no release between them has corrected their optimum. Their names do not count.";
        if (shared.isEmpty()) {
            throw new BadInputException("no problem is in all of "
                    + Phrases.some(inputs.stream().map(InputFolder::name).toList()) + "." + likeness);
        }
        for (int k = 0; k < inputs.size(); k++) {
            if (!unshared.get(k).isEmpty()) {
                state.accept("left out " + Phrases.count(unshared.get(k).size(), "problem") + " of "
                        + inputs.get(k).name() + " that not every folder has: " + Phrases.some(unshared.get(k)) + ".");
            }
        }
        List<String> namesakes = unshared.get(0).stream()
                .filter(title -> unshared.stream().allMatch(titles -> titles.contains(title)))
                .toList();
        if (!namesakes.isEmpty()) {
            state.accept("the folders mean different problems by " + Phrases.some(namesakes) + "." + likeness);
        }
        stateRenamed(shared.values(), state);
        return List.copyOf(shared.values());
    }

    private static void stateRenamed(Collection<SharedProblem> shared, Consumer<String> state) {
        Set<String> renamed = new LinkedHashSet<>();
        for (SharedProblem problem : shared) {
            String name = problem.first().label(PROBLEM);
            problem.optima().stream()
                    .filter(other -> !other.group().label(PROBLEM).equals(name))
                    .forEach(other -> renamed.add(Phrases.quote(other.group().label(PROBLEM)) + " of "
                            + other.input().name() + " is shown as " + Phrases.quote(name)));
        }
        if (!renamed.isEmpty()) {
            state.accept("a problem with several names counts once: " + Phrases.some(renamed) + ".");
        }
    }

    List<InputGroup> optima() {
        return holdings.stream().flatMap(holding -> holding.optima().stream()).toList();
    }

    /** The first input's labels, with a class that holds for all inputs. */
    Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>(first().labels());
        labels.put(CLASS.name(), problemClass());
        return labels;
    }

    private JobGroup first() {
        return holdings.get(0).optimum().group();
    }

    /** Solvers may be confined to a class, so problems are pooled only if every folder pools them. */
    private String problemClass() {
        String named = optima().stream()
                .map(optimum -> optimum.group().label(CLASS))
                .filter(name -> !name.isEmpty())
                .flatMap(name -> Stream.of(name.split(" / ", -1)))
                .distinct()
                .collect(Collectors.joining(" / "));
        // Tables without classes come from a release whose only measure of risk was the variance.
        return named.isEmpty()
                ? Risk.VARIANCE + (first().label(MAX_HOLDINGS).isEmpty() ? "" : ", few holdings")
                : named;
    }

    /** Runs are measured from the optimum, so they compare only if it is the same. */
    private boolean hasOneOptimum() {
        double[] values = optima().stream()
                .flatMap(optimum -> optimum.outcome(1).row(Tables.PROBLEMS).stream())
                .mapToDouble(row -> row.number(OBJECTIVE))
                .toArray();
        return Arrays.stream(values).allMatch(value -> Math.abs(value - values[0]) <= ROUNDING * Math.abs(values[0]));
    }
}
