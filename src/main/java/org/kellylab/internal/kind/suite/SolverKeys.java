package org.kellylab.internal.kind.suite;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.solve.Solver;

/**
 * What a suite's plan records of one solver, so that no table has to parse its label.
 *
 * @param problemClass the only class that it runs on, or empty
 * @param grid equal for the solvers that one table's lists make of one strategy, for one class
 * @param varying the keys that have several values in that grid
 * @param values by key, given or not; left out are defaults that have no effect or depend on the problem
 */
public record SolverKeys(
        String label,
        String strategy,
        String problemClass,
        int grid,
        List<String> varying,
        Map<String, String> values) {
    private static final String SETTING = "solver ";

    static SolverKeys of(Solver solver, SolverTables.Strategy strategy, int grid) {
        Settings all = solver.algorithm().parts().complete(solver.values()).with(solver.values());
        Map<String, String> values = new LinkedHashMap<>();
        strategy.options().stream()
                .filter(option -> strategy.table().has(option)
                        || solver.algorithm()
                                .parts()
                                .whyUnused(option.key(), solver.values())
                                .isEmpty())
                .forEach(option -> all.find(option).ifPresent(value -> values.put(option.key(), Option.plain(value))));
        return new SolverKeys(
                solver.label(),
                solver.algorithm().name(),
                strategy.problemClass().orElse(""),
                grid,
                strategy.table().varying(Option.keys(strategy.options())),
                values);
    }

    /** In the suite's order. There are none in the plan of a release before 1.4. */
    public static List<SolverKeys> read(Plan plan) {
        List<SolverKeys> all = new ArrayList<>();
        for (int number = 1; !plan.setting(SETTING + number).isEmpty(); number++) {
            List<String> cells = Stream.of(plan.setting(SETTING + number).split("\t", -1))
                    .map(cell -> cell.replace("%09", "\t").replace("%25", "%"))
                    .toList();
            int firstValue = 5 + Integer.parseInt(cells.get(4));
            Map<String, String> values = new LinkedHashMap<>();
            for (int at = firstValue; at < cells.size(); at += 2) {
                values.put(cells.get(at), cells.get(at + 1));
            }
            all.add(new SolverKeys(
                    cells.get(0),
                    cells.get(1),
                    cells.get(2),
                    Integer.parseInt(cells.get(3)),
                    cells.subList(5, firstValue),
                    values));
        }
        return all;
    }

    /** One setting, with tabs between its cells. The numbers of a plan's solvers run from 1. */
    public void write(BiConsumer<String, String> settings, int number) {
        List<String> cells = new ArrayList<>(
                List.of(label, strategy, problemClass, Integer.toString(grid), Integer.toString(varying.size())));
        cells.addAll(varying);
        values.forEach((key, value) -> cells.addAll(List.of(key, value)));
        settings.accept(
                SETTING + number,
                cells.stream()
                        .map(cell -> cell.replace("%", "%25").replace("\t", "%09"))
                        .collect(Collectors.joining("\t")));
    }
}
