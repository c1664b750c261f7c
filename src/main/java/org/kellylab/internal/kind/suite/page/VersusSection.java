package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.LOSSES;
import static org.kellylab.internal.table.Columns.MEAN_GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.R_MINUS;
import static org.kellylab.internal.table.Columns.R_PLUS;
import static org.kellylab.internal.table.Columns.SD_GAP;
import static org.kellylab.internal.table.Columns.SIGN;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.TIES;
import static org.kellylab.internal.table.Columns.WINS;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.ProblemName;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/** The field's table: each solver's mean final gap, its deviation and its sign against the control. */
final class VersusSection {
    /** Of more solvers than this, the page's table has only the best. */
    private static final int MOST_SOLVERS = 30;

    private static final int BEST_OF_MANY = 5;

    private VersusSection() {}

    static void fill(Page page, VersusAnswer answer) {
        Table totals = answer.totals();
        if (totals.isEmpty()) {
            return;
        }
        page.heading("Against the control");
        page.paragraph("Each solver's final gaps are set against those of " + answer.control()
                + ". A gap within the target counts as 0, so"
                + " solvers whose runs all reach the target tie, however quick they are. A failed run's gap"
                + " is infinite. A win (+) or a loss (-) is a problem on which the Mann-Whitney test finds a"
                + " difference at the 5% level, after Holm's correction over the solvers. Any other is a tie (=).");
        page.paragraph("Wilcoxon's signed-rank test compares the mean gaps across the problems, and is corrected over"
                + " the solvers too. R+ sums the ranks of the problems that favour the solver, and R- those"
                + " that favour the control.");
        SolversSection.bestFirst(
                page,
                totals,
                SuitePage.withFailures(
                        totals,
                        SOLVER,
                        PROBLEMS,
                        WINS,
                        TIES,
                        LOSSES,
                        R_PLUS,
                        R_MINUS,
                        P_VALUE,
                        P_HOLM,
                        SIGN.headed("Across problems")));

        List<String> solvers = Stream.concat(Stream.of(answer.control()), totals.texts(SOLVER).stream())
                .toList();
        Map<ProblemName, Map<String, Row>> problems = new LinkedHashMap<>();
        for (Row row : answer.versus().where(RUNS, runs -> runs > 0).eachRow()) {
            problems.computeIfAbsent(
                            new ProblemName(row.text(PROBLEM), row.text(MODEL), row.text(P)), any -> new HashMap<>())
                    .put(row.text(SOLVER), row);
        }
        problems.values().removeIf(rows -> !rows.containsKey(answer.control()));
        page.latex("versus", () -> VersusLatex.of(solvers, problems, totals));

        boolean many = solvers.size() > MOST_SOLVERS;
        page.paragraph("Each cell has the mean final gap, its standard deviation and the sign."
                + (many
                        ? " These are the control and the first " + BEST_OF_MANY
                                + " solvers; versus.csv and versus.tex have them all."
                        : ""));
        byProblem(page, many ? solvers.subList(0, BEST_OF_MANY + 1) : solvers, problems);
    }

    private static void byProblem(Page page, List<String> solvers, Map<ProblemName, Map<String, Row>> problems) {
        List<Column> columns = new ArrayList<>(List.of(PROBLEM, MODEL, P));
        for (int k = 0; k < solvers.size(); k++) {
            columns.add(new Column.Text("solver " + k, solvers.get(k) + (k == 0 ? " (control)" : "")));
        }
        List<List<String>> rows = new ArrayList<>();
        problems.forEach((name, own) -> rows.add(Stream.concat(
                        Stream.of(name.problem(), name.model(), name.p()),
                        solvers.stream().map(solver -> cell(own.get(solver))))
                .toList()));
        page.table(new Table(columns.stream().map(Column::name).toList(), rows), columns);
    }

    private static String cell(@Nullable Row row) {
        if (row == null) {
            return "";
        }
        String deviation = row.text(SD_GAP).isEmpty() ? "" : " \u00b1 " + Words.rough(row.number(SD_GAP));
        return (Words.rough(row.number(MEAN_GAP)) + deviation + " "
                        + row.text(SIGN).replace('-', '\u2212'))
                .strip();
    }
}
