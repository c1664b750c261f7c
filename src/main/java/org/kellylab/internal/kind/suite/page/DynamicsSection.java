package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.Q25;
import static org.kellylab.internal.table.Columns.Q75;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SERIES;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.ProblemName;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** What the runs did: a figure for each of a few problems, with a panel for each series. */
final class DynamicsSection {
    private static final int MOST_PROBLEMS = 6;

    /** Of more problems than this, only the first of each class is drawn. */
    private static final int FEW_PROBLEMS = 3;

    private static final int MOST_SOLVERS = 8;
    private static final int MOST_BANDS = 4;
    private static final double FLOOR = 1e-12;

    private DynamicsSection() {}

    static void fill(Page page, Table summary, List<String> bestFirst) {
        if (!page.has(Tables.DYNAMICS)) {
            return;
        }
        Table ran = summary.where(RUNS, runs -> runs > 0);
        int count = ran.groups(PROBLEM, MODEL, P).size();
        Map<ProblemName, Set<String>> wanted = new LinkedHashMap<>();
        for (Table rows : (count > FEW_PROBLEMS ? ran.groups(CLASS) : ran.groups(PROBLEM, MODEL, P)).values()) {
            Table first = rows.groups(PROBLEM, MODEL, P).values().iterator().next();
            if (wanted.size() < MOST_PROBLEMS) {
                wanted.put(
                        ProblemName.in(first).get(0),
                        bestFirst.stream()
                                .filter(Set.copyOf(first.texts(SOLVER))::contains)
                                .limit(MOST_SOLVERS)
                                .collect(Collectors.toSet()));
            }
        }
        Table dynamics = page.read(
                Tables.DYNAMICS,
                row -> wanted.getOrDefault(page.nameOf(row), Set.of()).contains(row.text(SOLVER)));
        page.heading("What the runs did");
        page.paragraph("A line is the median over the runs that were still going, so it ends with the last of them."
                + " Only the gap counts every run throughout."
                + (wanted.size() < count
                        ? " The figures show the first problem of a class, for " + wanted.size() + " of the " + count
                                + " problems."
                        : "")
                + (bestFirst.size() > MOST_SOLVERS
                        ? " Each has at most " + MOST_SOLVERS + " leading solvers, with any control among them."
                        : "")
                + " dynamics.csv has everything.");
        int number = 0;
        for (Table rows : dynamics.groups(PROBLEM, MODEL, P).values()) {
            String title = ProblemName.in(rows.first(1)).get(0).toString();
            boolean bands = rows.groups(SOLVER).size() <= MOST_BANDS;
            page.figure(
                    ++number == 1 ? "dynamics" : "dynamics" + number,
                    title + (bands ? ". A band lies between the quartiles." : "."),
                    rows.groups(SERIES).values().stream()
                            .sorted(Comparator.comparing(
                                    series -> !series.text(SERIES).equals(Dynamics.GAP)))
                            .map(series -> plot(title, series, bands))
                            .toList());
        }
    }

    private static Plot plot(String title, Table series, boolean bands) {
        String name = series.text(SERIES);
        List<Series> lines = new ArrayList<>();
        for (Table rows : series.groups(SOLVER).values()) {
            Series line = Series.line(rows.text(SOLVER), rows, EVALUATIONS, MEDIAN);
            line = bands ? line.within(rows, Q25, Q75) : line;
            lines.add(name.equals(Dynamics.GAP) || name.equals("diversity") ? line.floored(FLOOR) : line);
        }
        Axis axis =
                switch (name) {
                    case Dynamics.GAP -> Axis.log("Gap");
                    case Dynamics.POPULATION -> Axis.whole("Population").covering(0);
                    case "diversity" -> Axis.log("Diversity");
                    case "success" -> Axis.percent("Trials that won").covering(0);
                    case "repaired" -> Axis.percent("Trials repaired").covering(0, 1);
                    case "f" -> Axis.linear("Mean F").covering(0, 1);
                    case "cr" -> Axis.linear("Mean CR").covering(0, 1);
                    default -> Axis.linear(name);
                };
        return new Plot(title, Axis.log("Evaluations"), axis, lines);
    }
}
