package org.kellylab.internal.compare;

import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STRATEGY;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.kind.suite.SolverKeys;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Tables;

/** The inputs' outcomes under one plan, like that of a suite which ran all of their solvers. */
final class JoinedOutcomes implements Outcomes {
    private final List<JobGroup> groups = new ArrayList<>();

    /** For each group, what gives the outcome of a job by its number. */
    private final List<IntFunction<Outcome>> readers = new ArrayList<>();

    private final Plan plan;

    JoinedOutcomes(List<InputFolder> inputs, Optional<String> askedControl) {
        List<String> caveats = new ArrayList<>();
        Map<String, String> settings = Comparability.agreed(inputs);
        List<SharedProblem> problems = SharedProblem.among(inputs, caveats::add);
        Contestants contestants = new Contestants(inputs, problems, caveats::add);

        Set<String> names = problems.stream()
                .map(problem -> problem.labels().getOrDefault(PROBLEM.name(), ""))
                .collect(Collectors.toSet());
        inputs.get(0).jobsOf(Tables.ASSETS).stream()
                .filter(assets -> names.contains(assets.group().label(PROBLEM)))
                .forEach(assets -> add(List.of(assets), assets.group().labels()));
        problems.forEach(problem -> add(problem.optima(), problem.labels()));
        for (SharedProblem problem : problems) {
            contestants.on(problem).forEach((solver, copies) -> {
                Map<String, String> labels = problem.labels();
                labels.put(SOLVER.name(), solver);
                labels.put(STRATEGY.name(), copies.get(0).group().label(STRATEGY));
                add(copies, labels);
            });
        }
        addSources(contestants.sources());
        String control = contestants.control(inputs, askedControl, caveats::add);
        if (!control.isEmpty()) {
            settings.put(SuiteStudy.CONTROL.key(), control);
        }
        List<SolverKeys> keys = contestants.keys(inputs);
        for (int k = 0; k < keys.size(); k++) {
            keys.get(k).write(settings::put, k + 1);
        }
        Plan.checkSize(groups.size(), groups.stream().mapToLong(JobGroup::count).sum());

        Comparability.stateCounts(groups, caveats::add);
        Comparability.stateStops(groups, readers, caveats::add);
        if (!caveats.isEmpty()) {
            settings.put("warnings", String.join("\n", caveats));
        }
        plan = new Plan(
                Kind.COMPARISON,
                inputs.stream().map(InputFolder::name).collect(Collectors.joining(" + ")),
                Stream.of(
                                Tables.ASSETS,
                                Tables.PROBLEMS,
                                Tables.RUNS,
                                Tables.TRACES,
                                Tables.RUN_WEIGHTS,
                                Tables.SOURCES)
                        .collect(Collectors.toMap(Schema::name, Schema::header)),
                groups,
                settings);
    }

    @Override
    public Plan plan() {
        return plan;
    }

    @Override
    public Optional<Outcome> outcome(int group, int number) {
        return Optional.of(readers.get(group).apply(number));
    }

    @Override
    public int missing() {
        return 0;
    }

    /** Adds one group from copies of the same jobs, the longest first. A success in any copy outranks a failure. */
    private void add(List<InputGroup> copies, Map<String, String> labels) {
        JobGroup longest = copies.get(0).group();
        groups.add(new JobGroup(longest.key(), longest.count(), longest.table(), labels, false));
        readers.add(number -> copies.stream()
                .filter(copy -> number <= copy.count())
                .map(copy -> copy.outcome(number))
                .filter(outcome -> outcome.error() == null)
                .findFirst()
                .orElseGet(() -> copies.get(0).outcome(number)));
    }

    private void addSources(List<Row> rows) {
        Fingerprint hash = new Fingerprint().add(Tables.SOURCES.name());
        rows.forEach(row -> row.cells().values().forEach(hash::add));
        String key = hash.hex().substring(0, groups.get(0).key().length());
        groups.add(new JobGroup(key, 1, Tables.SOURCES.name(), Map.of(), false));
        readers.add(number -> new Outcome(rows, null, 0));
    }
}
