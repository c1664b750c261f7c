package org.kellylab.internal.report.page;

import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.SECOND;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.report.canvas.Markup;
import org.kellylab.internal.report.figure.Pens;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Table;

/**
 * The choice of solvers and problems on a page. The script knows each by a number in {@code data-s} or {@code data-p},
 * so no name ever stands in it.
 */
record Explorer(Map<String, Integer> solvers, Map<String, Integer> problems) {
    static final Explorer NONE = new Explorer(Map.of(), Map.of());

    /** The solvers get their styles here, in this order. */
    static Explorer of(List<String> solvers, List<ProblemName> problems, Pens pens) {
        Explorer explorer = new Explorer(new LinkedHashMap<>(), new LinkedHashMap<>());
        solvers.forEach(solver -> explorer.solvers.put(solver, pens.number(solver)));
        problems.forEach(problem -> explorer.problems.putIfAbsent(problem.toString(), explorer.problems.size()));
        return explorer;
    }

    /** The attributes of each row. A row that compares two solvers belongs to the second. */
    List<String> marksOf(Table table) {
        List<String> marks = new ArrayList<>(Collections.nCopies(table.rows().size(), ""));
        Column solver = table.columns().contains(SECOND.name()) ? SECOND : SOLVER;
        if (!solvers.isEmpty() && table.columns().contains(solver.name())) {
            List<String> names = table.texts(solver);
            for (int row = 0; row < marks.size(); row++) {
                marks.set(row, mark("s", solvers.get(names.get(row))));
            }
        }
        if (!problems.isEmpty() && table.columns().containsAll(List.of(PROBLEM.name(), MODEL.name(), P.name()))) {
            List<ProblemName> names = ProblemName.in(table);
            for (int row = 0; row < marks.size(); row++) {
                marks.set(row, marks.get(row) + markOfProblem(names.get(row).toString()));
            }
        }
        return marks;
    }

    /** Empty if no problem has this name. */
    String markOfProblem(String name) {
        return mark("p", problems.get(name));
    }

    /** The checkboxes, which are hidden until the script shows them. */
    String controls() {
        return solvers.size() < 2 && problems.size() < 2
                ? ""
                : "<div id=\"choose\" hidden>\n" + chooser("s", "Solvers", solvers) + chooser("p", "Problems", problems)
                        + "</div>\n";
    }

    private static String chooser(String kind, String title, Map<String, Integer> things) {
        StringBuilder html = new StringBuilder("""
                <details data-kind="KIND"><summary>TITLE shown: <output>all</output></summary><div>
                <p><input type="search" placeholder="Part of a name" aria-label="TITLE whose name contains">
                <button value="all">All</button> <button value="none">None</button></p>
                """.replace("KIND", kind).replace("TITLE", title));
        things.forEach(
                (name, number) -> html.append("<label><input type=\"checkbox\" checked autocomplete=\"off\" value=\"")
                        .append(number)
                        .append("\">")
                        .append(Markup.escaped(name))
                        .append("</label>\n"));
        return html.append("</div></details>\n").toString();
    }

    private static String mark(String kind, @Nullable Integer number) {
        return number == null ? "" : " data-" + kind + "=\"" + number + "\"";
    }
}
