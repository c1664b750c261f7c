package org.kellylab.internal.compare;

import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STOP;
import static org.kellylab.internal.table.Columns.STRATEGY;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.evolution.Stop;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/** What must be equal for runs to compare, and what may differ as long as the report says so. */
final class Comparability {
    private Comparability() {}

    /** The settings of the comparison. */
    static Map<String, String> agreed(List<InputFolder> inputs) {
        Map<String, String> settings = new TreeMap<>();
        String perAsset = SuiteStudy.BUDGET_PER_ASSET.key();
        String uncut = "A longer run cannot be cut to fit, since some solvers plan by their budget.";
        if (inputs.stream().allMatch(input -> input.setting(perAsset).isEmpty())) {
            settings.put("budget", equal(inputs, "budget", uncut));
        } else {
            settings.put(perAsset, equal(inputs, perAsset, uncut));
            // That of the largest problem, which need not be in every folder.
            settings.put(
                    "budget",
                    inputs.stream()
                            .map(input -> input.setting("budget"))
                            .min(Comparator.comparingDouble(Double::parseDouble))
                            .orElseThrow());
        }
        settings.put("target", equal(inputs, "target", "Success and the running times refer to the target."));
        settings.put(
                "repeatable",
                Boolean.toString(inputs.stream()
                        .noneMatch(input -> input.setting("repeatable").equals("false"))));
        return settings;
    }

    private static String equal(List<InputFolder> inputs, String key, String reason) {
        for (InputFolder input : inputs) {
            if (!input.setting(key).matches("[0-9]+(\\.[0-9]+)?(E-?[0-9]+)?")) {
                throw new BadInputException(
                        "the manifest of " + input.name() + " has no " + key + "; expected a number");
            }
        }
        if (inputs.stream().map(input -> input.setting(key)).distinct().count() > 1) {
            throw new BadInputException("the " + key + "s differ: "
                    + inputs.stream()
                            .map(input -> Notation.EXACT.write(Double.parseDouble(input.setting(key))) + " in "
                                    + input.name())
                            .collect(Collectors.joining(", "))
                    + ". " + reason + " Run one of the suites again with the other's " + key);
        }
        return inputs.get(0).setting(key);
    }

    /** Every statistic allows for samples of different sizes, so no run is dropped to make them equal. */
    static void stateCounts(List<JobGroup> groups, Consumer<String> state) {
        Map<Integer, Set<String>> byCount = new TreeMap<>();
        groups.stream()
                .filter(Comparability::isRanked)
                .forEach(group -> byCount.computeIfAbsent(group.count(), any -> new LinkedHashSet<>())
                        .add(Phrases.quote(group.label(SOLVER))));
        if (byCount.size() > 1) {
            state.accept("the solvers have unequal numbers of runs on a problem: "
                    + byCount.entrySet().stream()
                            .map(entry -> entry.getKey() + " for " + Phrases.some(entry.getValue()))
                            .collect(Collectors.joining("; "))
                    + ". Every run counts, and figures from fewer runs are less sure.");
        }
    }

    /** A folder does not record its other rules for stopping, but each run says what ended it. */
    static void stateStops(List<JobGroup> groups, List<IntFunction<Outcome>> readers, Consumer<String> state) {
        Set<String> early = new LinkedHashSet<>();
        Set<String> onward = new LinkedHashSet<>();
        boolean someStopAtTarget = false;
        for (int index = 0; index < groups.size(); index++) {
            JobGroup group = groups.get(index);
            for (int run = 1; isRanked(group) && run <= group.count(); run++) {
                Row row = readers.get(index).apply(run).row(Tables.RUNS).orElseGet(Tables.RUNS::row);
                String stop = row.text(STOP);
                boolean reached = !row.text(EVALUATIONS_TO_TARGET).isEmpty();
                someStopAtTarget |= stop.equals(Stop.TARGET.toString());
                if (reached
                        && row.number(EVALUATIONS) > row.number(EVALUATIONS_TO_TARGET)
                        && !stop.equals(Stop.TARGET.toString())) {
                    onward.add(Phrases.quote(group.label(SOLVER)));
                } else if (!reached && (stop.equals(Stop.STALL.toString()) || stop.equals(Stop.TIME.toString()))) {
                    early.add(Phrases.quote(group.label(SOLVER)));
                }
            }
        }
        if (!early.isEmpty()) {
            state.accept("stall or seconds ended some runs of " + Phrases.some(early) + " before the budget. That"
                    + " changes success rates and running times, so check that the folders set them alike.");
        }
        if (someStopAtTarget && !onward.isEmpty()) {
            state.accept("runs of " + Phrases.some(onward) + " went on past the target, where others stopped. Success"
                    + " rates, running times and ranks compare; gaps under the target do not.");
        }
    }

    private static boolean isRanked(JobGroup group) {
        return group.table().equals(Tables.RUNS.name())
                && !group.label(STRATEGY).equals(Algorithms.EXACT.name());
    }
}
