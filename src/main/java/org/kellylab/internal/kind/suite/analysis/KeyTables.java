package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.GRID;
import static org.kellylab.internal.table.Columns.KEY;
import static org.kellylab.internal.table.Columns.SECOND_KEY;
import static org.kellylab.internal.table.Columns.SHARE;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SOLVERS;
import static org.kellylab.internal.table.Columns.STRATEGY;
import static org.kellylab.internal.table.Columns.VALUE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.kind.suite.SolverKeys;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/** Each solver's keys, and what the keys that vary in a grid do to the mean AOCC of a class. */
final class KeyTables {
    private KeyTables() {}

    /** A solver of a grid, with its mean on one class. */
    record Point(SolverKeys solver, double aocc) {
        String value(String key) {
            return solver.values().getOrDefault(key, "");
        }
    }

    /** Nothing for a plan that has no keys. */
    static void write(Plan plan, ClassTables classes, Path folder) throws IOException {
        List<SolverKeys> all = SolverKeys.read(plan);
        if (all.isEmpty()) {
            return;
        }
        Map<String, List<SolverKeys>> byLabel = all.stream().collect(Collectors.groupingBy(SolverKeys::label));
        List<String> keys = all.stream()
                .flatMap(solver -> solver.values().keySet().stream())
                .distinct()
                .toList();
        List<String> header = new ArrayList<>(Tables.SOLVER_KEYS.header());
        keys.forEach(key -> header.add(header.contains(key) ? "key " + key : key));
        Map<Integer, Map<String, List<Point>>> grids = new TreeMap<>();
        Set<List<String>> seen = new HashSet<>();
        try (TableWriter table = new TableWriter(Tables.SOLVER_KEYS.in(folder), header)) {
            for (int index : plan.groupsOf(Tables.RUNS)) {
                JobGroup group = plan.groups().get(index);
                String label = group.label(SOLVER);
                String name = group.label(CLASS);
                if (seen.add(List.of(label, name))) {
                    // In a comparison, a solver may be in the grids of several folders, or in none.
                    List<SolverKeys> own = byLabel.getOrDefault(label, List.of()).stream()
                            .filter(solver -> solver.problemClass().isEmpty()
                                    || solver.problemClass().equals(name))
                            .toList();
                    List<String> cells = new ArrayList<>(List.of(
                            label,
                            name,
                            group.label(STRATEGY),
                            own.isEmpty() ? "" : Integer.toString(own.get(0).grid())));
                    keys.forEach(key ->
                            cells.add(own.isEmpty() ? "" : own.get(0).values().getOrDefault(key, "")));
                    table.add(cells);
                    own.forEach(solver -> grids.computeIfAbsent(solver.grid(), any -> new LinkedHashMap<>())
                            .computeIfAbsent(name, any -> new ArrayList<>())
                            .add(new Point(solver, classes.aocc(name, label))));
                }
            }
            table.commit();
        }
        writeEffects(grids, folder);
    }

    private static void writeEffects(Map<Integer, Map<String, List<Point>>> grids, Path folder) throws IOException {
        List<Row> rows = new ArrayList<>();
        Set<List<?>> seen = new HashSet<>();
        for (Map<String, List<Point>> grid : grids.values()) {
            grid.forEach((name, points) -> {
                if (points.stream().noneMatch(point -> Double.isNaN(point.aocc))
                        && seen.add(List.of(
                                name,
                                points.stream()
                                        .map(point -> point.solver.label())
                                        .toList()))) {
                    rows.addAll(effects(name, points));
                }
            });
        }
        if (!rows.isEmpty()) {
            TableWriter.write(folder, Tables.EFFECTS, rows);
        }
    }

    /** A grid has every combination once, so the sums of squares of its keys and their pairs do not overlap. */
    static List<Row> effects(String problemClass, List<Point> points) {
        SolverKeys first = points.get(0).solver;
        Map<String, String> labels = Map.of(
                GRID.name(),
                Integer.toString(first.grid()),
                STRATEGY.name(),
                first.strategy(),
                CLASS.name(),
                problemClass);
        List<String> keys = first.varying();
        double[] shares = keys.stream()
                .mapToDouble(key -> share(points, point -> point.value(key)))
                .toArray();
        List<Row> rows = new ArrayList<>();
        List<Row> pairs = new ArrayList<>();
        for (int a = 0; a < keys.size(); a++) {
            String key = keys.get(a);
            for (List<Point> alike : split(points, point -> point.value(key))) {
                rows.add(Tables.EFFECTS
                        .row(labels)
                        .with(KEY, key)
                        .with(VALUE, alike.get(0).value(key))
                        .with(AOCC, mean(alike), Pairwise.DIGITS)
                        .with(SHARE, rounded(shares[a]))
                        .with(SOLVERS, alike.size()));
            }
            for (int b = a + 1; b < keys.size(); b++) {
                String second = keys.get(b);
                double both = share(points, point -> List.of(point.value(key), point.value(second)));
                pairs.add(Tables.EFFECTS
                        .row(labels)
                        .with(KEY, key)
                        .with(SECOND_KEY, second)
                        .with(SHARE, rounded(both - shares[a] - shares[b]))
                        .with(SOLVERS, points.size()));
            }
        }
        rows.addAll(pairs);
        return rows;
    }

    /** To decimal places, so that a rounding error reads as 0. */
    private static double rounded(double share) {
        return Math.rint(Math.max(0, share) * 1e6) / 1e6;
    }

    /** The share of the variance that lies between the groups. NaN if all solvers are equal. */
    private static double share(List<Point> points, Function<Point, ?> by) {
        if (points.stream().allMatch(point -> point.aocc == points.get(0).aocc)) {
            return Double.NaN;
        }
        double mean = mean(points);
        return squares(split(points, by), mean)
                / squares(points.stream().map(List::of).toList(), mean);
    }

    private static double squares(Collection<List<Point>> groups, double mean) {
        double sum = 0;
        for (List<Point> group : groups) {
            double offset = mean(group) - mean;
            sum += group.size() * offset * offset;
        }
        return sum;
    }

    private static Collection<List<Point>> split(List<Point> points, Function<Point, ?> by) {
        Map<Object, List<Point>> groups = new LinkedHashMap<>();
        points.forEach(point -> groups.computeIfAbsent(by.apply(point), any -> new ArrayList<>())
                .add(point));
        return groups.values();
    }

    private static double mean(List<Point> points) {
        return Vectors.sum(points.stream().mapToDouble(Point::aocc).toArray()) / points.size();
    }
}
