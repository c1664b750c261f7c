package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.kind.suite.Sweeps.DEVIATION;
import static org.kellylab.internal.kind.suite.Sweeps.MEAN;
import static org.kellylab.internal.kind.suite.analysis.FrontierTables.ERROR;
import static org.kellylab.internal.kind.suite.analysis.FrontierTables.MEAN_ERROR;
import static org.kellylab.internal.kind.suite.analysis.FrontierTables.MEDIAN_ERROR;
import static org.kellylab.internal.kind.suite.analysis.FrontierTables.OPTIMA_ERROR;
import static org.kellylab.internal.kind.suite.analysis.FrontierTables.POINTS;
import static org.kellylab.internal.kind.suite.analysis.FrontierTables.PROVEN;
import static org.kellylab.internal.table.Columns.MEAN_GAP;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.kellylab.internal.kind.suite.analysis.FrontierTables;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Verdict;

/** The frontier of each sweep, with each solver's points and their percentage errors. */
final class FrontierSection {
    private static final int MOST_FIGURES = 12;
    private static final int MOST_SOLVERS = 12;

    /** A suite of nothing but sweeps this long is about its frontiers. */
    private static final int POINTS_TO_LEAD = 10;

    private static final String UNCONSTRAINED = "unconstrained frontier";
    private static final String PROVEN_OPTIMA = "proven optima";
    private static final String BEST_KNOWN = "best known portfolios";

    private final Page page;
    private final Table summary;

    FrontierSection(Page page) {
        this.page = page;
        summary = page.readIfThere(FrontierTables.FRONTIER);
    }

    /** Whether the report is to open with the frontiers. */
    boolean leads(Table problems) {
        double points = summary.groups(PROBLEM).values().stream()
                .mapToDouble(sweep -> sweep.number(POINTS))
                .filter(count -> count >= POINTS_TO_LEAD)
                .sum();
        return points > 0 && points == problems.rows().size();
    }

    /** The table of errors, which the terminal shows too. */
    DisplayTable errors() {
        return DisplayTable.of(summary, columns());
    }

    void fill(List<String> leading) {
        if (summary.isEmpty()) {
            return;
        }
        page.heading("Frontiers");
        page.paragraph("A portfolio's percentage error is its distance from the frontier without floors or limits on"
                + " holdings (Chang et al. 2000). The mean and the median are over a frontier's points, and each is"
                + " shown as its median over the runs. The optima have an error too, and a worse portfolio can have a"
                + " lower one, so judge a solver by its gap.");
        page.latex("frontier", errors());
        page.table(summary, columns());
        Map<List<String>, Table> sweeps = summary.groups(PROBLEM);
        page.table(
                new Table(
                        summary.columns(),
                        sweeps.values().stream().map(rows -> rows.rows().get(0)).toList()),
                PROBLEM,
                POINTS,
                PROVEN,
                OPTIMA_ERROR);
        List<String> names = sweeps.keySet().stream()
                .limit(MOST_FIGURES)
                .map(key -> key.get(0))
                .toList();
        if (names.size() < sweeps.size()) {
            page.paragraph("The first " + names.size() + " of the " + sweeps.size() + " frontiers are drawn.");
        }
        page.pens().mute(UNCONSTRAINED);
        page.pens().plain(PROVEN_OPTIMA);
        page.pens().plain(BEST_KNOWN);
        Table curves = read(FrontierTables.UNCONSTRAINED, names);
        Table optima = read(FrontierTables.OPTIMA, names);
        Table found = read(FrontierTables.FOUND, names);
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            draw(k + 1, curves.where(PROBLEM, name), optima.where(PROBLEM, name), found.where(PROBLEM, name), leading);
        }
    }

    private List<Column> columns() {
        return SuitePage.withFailures(
                summary,
                PROBLEM,
                SOLVER,
                MEAN_ERROR,
                MEDIAN_ERROR,
                MEAN_GAP.headed("Mean gap", Notation.ROUGH),
                SUCCESS_RATE);
    }

    private Table read(Schema table, List<String> names) {
        return page.has(table) ? page.read(table, row -> names.contains(row.text(PROBLEM))) : page.readIfThere(table);
    }

    private void draw(int number, Table curve, Table unsorted, Table found, List<String> leading) {
        Table optima = new Table(
                unsorted.columns(),
                Arrays.stream(Vectors.descending(unsorted.numbers(DEVIATION)))
                        .mapToObj(unsorted.rows()::get)
                        .toList());
        String best = optima.where(OPTIMUM, Verdict.BEST_KNOWN).isEmpty() ? PROVEN_OPTIMA : BEST_KNOWN;
        // The exact solver's points are the optima.
        List<String> solvers = leading.stream()
                .filter(Set.copyOf(found.texts(SOLVER))::contains)
                .filter(solver -> !solver.equals(Algorithms.EXACT.name()))
                .toList();
        List<Series> places = new ArrayList<>();
        List<Series> errors = new ArrayList<>();
        for (String solver : solvers.subList(0, Math.min(MOST_SOLVERS, solvers.size()))) {
            Table own = found.where(SOLVER, solver);
            places.add(Series.line(solver, own, DEVIATION, MEAN).unjoined());
            errors.add(Series.line(solver, own, DEVIATION, ERROR).unjoined());
        }
        places.add(Series.line(best, optima, DEVIATION, MEAN));
        places.add(Series.line(UNCONSTRAINED, curve, DEVIATION, MEAN));
        errors.add(Series.line(best, optima, DEVIATION, ERROR));
        Axis across = Axis.percent("Standard deviation per period");
        for (Series one : places) {
            across = across.covering(one.x());
        }
        page.figure(
                "frontier-" + number,
                "Each solver's points are those of its run of median error, and hide one another where solvers agree."
                        + " The line through the optima only guides the eye: a constrained frontier can have gaps."
                        + " Returns are before any trading cost."
                        + (solvers.size() > MOST_SOLVERS
                                ? " Only " + MOST_SOLVERS + " leading solvers are drawn."
                                : ""),
                List.of(
                        new Plot(optima.text(PROBLEM), across, Axis.percent("Mean return per period"), places)
                                .stacked(1),
                        new Plot(
                                        "Distance from the unconstrained frontier",
                                        across,
                                        Axis.linear("Error (%)").covering(0),
                                        errors)
                                .stacked(0.6)));
    }
}
