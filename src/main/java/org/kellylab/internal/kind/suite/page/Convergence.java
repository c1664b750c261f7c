package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.MEDIAN;
import static org.kellylab.internal.table.Columns.Q25;
import static org.kellylab.internal.table.Columns.Q75;
import static org.kellylab.internal.table.Columns.SOLVER;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.ProblemName;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/** Median gap against evaluations, a panel a problem. */
public final class Convergence {
    private static final double FLOOR = 1e-12;

    /** More bands than this would hide one another. */
    private static final int MOST_BANDS = 5;

    private final Map<ProblemName, Map<String, Curve>> problems = new LinkedHashMap<>();

    /** Numbers take far less memory than the table's text. */
    private record Curve(
            DoubleArrayList evaluations, DoubleArrayList low, DoubleArrayList median, DoubleArrayList high) {
        Curve() {
            this(new DoubleArrayList(), new DoubleArrayList(), new DoubleArrayList(), new DoubleArrayList());
        }
    }

    private Convergence() {}

    /** Adds the figure for these problems. */
    public static void draw(Page page, Collection<ProblemName> wanted, Function<ProblemName, String> title) {
        draw(page, wanted, title, solver -> true);
    }

    static void draw(
            Page page, Collection<ProblemName> wanted, Function<ProblemName, String> title, Predicate<String> drawn) {
        Convergence all = new Convergence();
        wanted.forEach(problem -> all.problems.put(problem, new LinkedHashMap<>()));
        page.read(Tables.CONVERGENCE, row -> {
            if (drawn.test(row.text(SOLVER))) {
                all.add(page.nameOf(row), row);
            }
            return false;
        });
        boolean bands = all.problems.values().stream().allMatch(curves -> curves.size() <= MOST_BANDS);
        List<Plot> plots = new ArrayList<>();
        all.problems.forEach((problem, curves) -> plots.add(plot(title.apply(problem), curves, bands)));
        page.figure(
                "convergence",
                "The median gap over runs" + (bands ? ", with a band between the quartiles" : "")
                        + ". A run that has stopped keeps its last gap, and gaps under " + Words.rough(FLOOR)
                        + " are drawn there. A failed run's gap is infinite, so a solver has no line where half"
                        + " its runs failed.",
                plots);
    }

    private void add(ProblemName problem, Row row) {
        Map<String, Curve> curves = problems.get(problem);
        if (curves != null) {
            Curve curve = curves.computeIfAbsent(row.text(SOLVER), solver -> new Curve());
            curve.evaluations().add(row.number(EVALUATIONS));
            curve.low().add(row.number(Q25));
            curve.median().add(row.number(MEDIAN));
            curve.high().add(row.number(Q75));
        }
    }

    private static Plot plot(String title, Map<String, Curve> curves, boolean bands) {
        List<Series> lines = new ArrayList<>();
        curves.forEach((solver, curve) -> {
            Series line = Series.line(
                    solver, curve.evaluations().toDoubleArray(), curve.median().toDoubleArray());
            lines.add((bands
                            ? line.within(
                                    curve.low().toDoubleArray(), curve.high().toDoubleArray())
                            : line)
                    .floored(FLOOR));
        });
        return new Plot(title, Axis.log("Evaluations"), Axis.log("Gap"), lines);
    }
}
