package org.kellylab.internal.compare;

import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SOURCE;
import static org.kellylab.internal.table.Columns.SOURCE_SOLVER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.kind.suite.SolverKeys;
import org.kellylab.internal.kind.suite.SuiteStudy;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/** Decides which of the inputs' solvers are one, and gives each of the others a label of its own. */
final class Contestants {
    private final List<SharedProblem> problems;
    private final List<List<Entry>> contestants = new ArrayList<>();

    /** By input, and then by the label there. */
    private final List<Map<String, String>> labels = new ArrayList<>();

    /**
     * A solver as one input has it.
     *
     * @param runs by the index of the shared problem
     */
    private record Entry(InputFolder input, int position, String label, Map<Integer, InputGroup> runs) {
        /** Whether both entries hold the same runs. Under one label, a folder may have more problems than the other. */
        boolean repeats(Entry other) {
            List<Integer> common =
                    runs.keySet().stream().filter(other.runs::containsKey).toList();
            return (label.equals(other.label)
                            ? !common.isEmpty()
                            : runs.keySet().equals(other.runs.keySet()))
                    && common.stream()
                            .allMatch(problem -> Objects.requireNonNull(runs.get(problem))
                                    .repeats(Objects.requireNonNull(other.runs.get(problem))));
        }

        @Override
        public String toString() {
            return Phrases.quote(label) + " of " + input.name();
        }
    }

    Contestants(List<InputFolder> inputs, List<SharedProblem> problems, Consumer<String> state) {
        this.problems = problems;
        for (int position = 0; position < inputs.size(); position++) {
            List<Entry> entries = entriesOf(inputs.get(position), position);
            // Solvers of the same label are matched first, or one of two equal solvers in a folder could take the
            // other's place.
            entries.removeIf(entry -> joins(entry, first -> first.label.equals(entry.label)));
            entries.removeIf(entry -> joins(entry, first -> true));
            entries.forEach(entry -> contestants.add(new ArrayList<>(List.of(entry))));
            labels.add(new HashMap<>());
        }
        label(state);
        List<String> repeated = contestants.stream()
                .flatMap(same -> same.stream().skip(1).map(entry -> entry + " repeats " + same.get(0)))
                .toList();
        if (!repeated.isEmpty()) {
            state.accept("runs that are given twice count once: " + Phrases.some(repeated) + ".");
        }
    }

    /** By label, the groups that hold each solver's runs on a problem, the longest first. */
    Map<String, List<InputGroup>> on(SharedProblem problem) {
        Map<String, List<InputGroup>> solvers = new LinkedHashMap<>();
        for (int position = 0; position < labels.size(); position++) {
            Map<String, String> renamed = labels.get(position);
            problem.holdings()
                    .get(position)
                    .runs()
                    .forEach((label, runs) -> solvers.computeIfAbsent(
                                    Objects.requireNonNull(renamed.get(label)), any -> new ArrayList<>())
                            .add(runs));
        }
        solvers.values()
                .forEach(copies ->
                        copies.sort(Comparator.comparingInt(InputGroup::count).reversed()));
        return solvers;
    }

    /** The control that is asked for, or else the one on which the inputs that have one agree. Empty for none. */
    String control(List<InputFolder> inputs, Optional<String> asked, Consumer<String> state) {
        if (asked.isPresent()) {
            return Names.choose(
                    "solver",
                    asked.get(),
                    labels.stream()
                            .flatMap(own -> own.values().stream())
                            .distinct()
                            .sorted()
                            .toList());
        }
        List<String> named = IntStream.range(0, inputs.size())
                .mapToObj(position ->
                        labels.get(position).get(inputs.get(position).setting(SuiteStudy.CONTROL.key())))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (named.size() > 1) {
            state.accept("the folders name different controls, so there is none. Choose one with --control: "
                    + Phrases.some(named.stream().map(Phrases::quote).toList()) + ".");
        }
        return named.size() == 1 ? named.get(0) : "";
    }

    /** The keys in the inputs' plans, under the comparison's labels and classes. Each input's grids stay its own. */
    List<SolverKeys> keys(List<InputFolder> inputs) {
        List<SolverKeys> all = new ArrayList<>();
        for (int position = 0; position < inputs.size(); position++) {
            int earlierGrids = all.stream().mapToInt(SolverKeys::grid).max().orElse(0);
            Map<String, Set<String>> classes = new HashMap<>();
            for (SharedProblem problem : problems) {
                classes.computeIfAbsent(
                                problem.holdings()
                                        .get(position)
                                        .optimum()
                                        .group()
                                        .label(CLASS),
                                any -> new LinkedHashSet<>())
                        .add(problem.labels().getOrDefault(CLASS.name(), ""));
            }
            classes.put("", Set.of(""));
            for (SolverKeys own :
                    SolverKeys.read(inputs.get(position).outcomes().plan())) {
                String label = labels.get(position).get(own.label());
                if (label != null) {
                    classes.getOrDefault(own.problemClass(), Set.of())
                            .forEach(name -> all.add(new SolverKeys(
                                    label,
                                    own.strategy(),
                                    name,
                                    earlierGrids + own.grid(),
                                    own.varying(),
                                    own.values())));
                }
            }
        }
        return all;
    }

    /** Where each solver's runs came from. */
    List<Row> sources() {
        return contestants.stream()
                .flatMap(List::stream)
                .map(entry -> Tables.SOURCES
                        .row()
                        .with(
                                SOLVER,
                                Objects.requireNonNull(
                                        labels.get(entry.position).get(entry.label)))
                        .with(SOURCE, entry.input.name())
                        .with(SOURCE_SOLVER, entry.label)
                        .with(
                                RUNS,
                                entry.runs.values().stream()
                                        .mapToLong(InputGroup::count)
                                        .sum()))
                .toList();
    }

    private List<Entry> entriesOf(InputFolder input, int position) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (int problem = 0; problem < problems.size(); problem++) {
            for (InputGroup runs :
                    problems.get(problem).holdings().get(position).runs().values()) {
                entries.computeIfAbsent(
                                runs.group().label(SOLVER), label -> new Entry(input, position, label, new TreeMap<>()))
                        .runs
                        .put(problem, runs);
            }
        }
        return new ArrayList<>(entries.values());
    }

    /** Two solvers of one folder stay two, as they were in its own report. */
    private boolean joins(Entry entry, Predicate<Entry> eligible) {
        Optional<List<Entry>> same = contestants.stream()
                .filter(known -> eligible.test(known.get(0))
                        && known.stream().noneMatch(other -> other.position == entry.position)
                        && known.stream().allMatch(entry::repeats))
                .findFirst();
        same.ifPresent(known -> known.add(entry));
        return same.isPresent();
    }

    /** A label that the folders use for different runs is given to none of them. */
    private void label(Consumer<String> state) {
        Map<String, Long> uses = contestants.stream()
                .flatMap(same -> same.stream().map(Entry::label).distinct())
                .collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        Set<String> taken = new HashSet<>(uses.keySet());
        List<String> split = new ArrayList<>();
        for (List<Entry> same : contestants) {
            Entry first = same.get(0);
            String label = first.label;
            if (uses.getOrDefault(label, 0L) > 1) {
                for (int copy = 1; !taken.add(label); copy++) {
                    label = first.label + " (" + first.input.name() + (copy == 1 ? "" : " " + copy) + ")";
                }
                split.add(Phrases.quote(label));
            }
            for (Entry entry : same) {
                labels.get(entry.position).put(entry.label, label);
            }
        }
        if (!split.isEmpty()) {
            state.accept("one label stands for different runs, of other settings, seeds or code, so the folder's name"
                    + " tells them apart: " + Phrases.some(split) + ".");
        }
    }
}
