package org.kellylab.internal.kind.paper;

import static org.kellylab.internal.kind.paper.PaperTables.WEIGHT_SUM;
import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MC_HIGH;
import static org.kellylab.internal.table.Columns.MC_LOW;
import static org.kellylab.internal.table.Columns.MC_RATIO;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.RATIO;
import static org.kellylab.internal.table.Columns.RETURN;
import static org.kellylab.internal.table.Columns.RISK;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SOURCE;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kellylab.internal.kind.suite.page.Convergence;
import org.kellylab.internal.kind.suite.page.SuiteAnswer;
import org.kellylab.internal.kind.suite.page.SuitePage;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.ProblemName;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.Tables;

/** The paper's tables and figures, with the optimum beside them. */
public final class PaperPage {
    private static final Axis P_AXIS = Axis.linear("Risk parameter P").covering(0, 1);

    /** The paper prints four decimals, which alone leaves gaps far below this. */
    private static final double NOTABLE_GAP = 0.01;

    private static final List<String> SOURCES = List.of("published", "paper-de", "de", "exact");

    private PaperPage() {}

    public static DisplayTable fill(Page page) {
        Table portfolios = page.read(PaperTables.PAPER_PORTFOLIOS);
        Table summary = page.read(Tables.SUMMARY);
        page.answer(answer(portfolios, summary, page.number("target")));
        ratios(page);
        // The solvers take the next colours, which are easier to tell apart than those that are left for P.
        summary.texts(SOLVER).forEach(page.pens()::number);

        page.heading("Findings");
        page.paragraph("This is Peterson's study (\"Kelly's Criterion in Portfolio Optimization: A Decoupled"
                + " Problem\", arXiv 1710.00431), run again. A portfolio's source is published (the"
                + " paper's tables), paper-de (its protocol), de (our differential evolution)"
                + " or exact. Its gap is a proven limit on its relative distance from"
                + " the optimum, taken after projecting weights that do not sum to 1.");
        page.read(PaperTables.FINDINGS).rows().forEach(row -> page.paragraph(row.get(0) + ". " + row.get(1)));
        page.heading("Distance from the optimum");
        DisplayTable gaps = gaps(page, portfolios);
        chain(page, PaperTables.FIGURE1, "Figure 1: the paper's protocol, mean-variance model");
        chain(page, PaperTables.FIGURE2, "Figure 2: the paper's protocol, decoupled model");

        page.heading("Gap against evaluations");
        List<String> values = summary.texts(P).stream().distinct().toList();
        Convergence.draw(
                page,
                ProblemName.in(summary).stream()
                        .filter(problem -> values.indexOf(problem.p()) % Math.max(1, values.size() - 1) == 0)
                        .toList(),
                problem -> problem.model() + ", P = " + problem.p());
        page.paragraph("A run succeeds at a gap of " + Words.amount(page.number("target"))
                + ". The expected evaluations are all those spent over the number of successes.");
        page.table(summary, SuitePage.withFailures(summary, MODEL, P, SOLVER, RUNS, SUCCESS_RATE, ERT, MEDIAN_GAP));

        printed(page, PaperTables.TABLE1, "Table 1: mean, drift and volatility");
        printed(page, PaperTables.TABLE2, "Table 2: covariance");
        printed(page, PaperTables.TABLE3, "Table 3: mean-variance portfolios", WEIGHT_SUM, GAP);
        printed(page, PaperTables.TABLE4, "Table 4: decoupled Kelly portfolios", WEIGHT_SUM, GAP);
        page.heading("All portfolios");
        page.paragraph("Growth is the coupled return: what the rebalanced portfolio really earns per period.");
        page.table(portfolios, MODEL, SOURCE, P, RETURN, RISK.headed("Variance"), OBJECTIVE, GROWTH, GAP, WEIGHT_SUM);
        return gaps;
    }

    public static List<String> answer(Table portfolios, Table summary, double target) {
        List<String> sentences = new ArrayList<>();
        Table published = portfolios.where(SOURCE, "published").where(GAP, Double::isFinite);
        if (!published.isEmpty()) {
            Table worst = published.whereLargest(GAP);
            sentences.add(published.where(GAP, gap -> gap <= NOTABLE_GAP).rows().size() + " of "
                    + Words.count(published.rows().size(), "portfolio") + " that Peterson published "
                    + (published.where(GAP, gap -> gap <= NOTABLE_GAP).rows().size() == 1 ? "lies" : "lie")
                    + " within a gap of " + Words.rough(NOTABLE_GAP) + " of the optimum. The furthest is the "
                    + worst.text(MODEL) + " one at P = " + worst.text(P) + ", with a gap of "
                    + Words.rough(worst.number(GAP)) + ".");
        }
        decoupling(portfolios.where(SOURCE, "exact")).ifPresent(sentences::add);
        Table ran = summary.where(RUNS, runs -> runs > 0);
        List<String> shares = new ArrayList<>();
        for (Table own : ran.groups(SOLVER).values()) {
            shares.add(Words.percent(SuiteAnswer.successRate(own))
                    + (shares.isEmpty() ? " of the runs of " : " of those of ")
                    + own.text(SOLVER));
        }
        if (!shares.isEmpty()) {
            double failed = ran.total(FAILED);
            sentences.add("A gap of " + Words.amount(target) + " is reached by " + Words.list(shares) + "."
                    + (failed > 0 ? " " + Words.count(failed, "run") + " failed." : ""));
        }
        return sentences.isEmpty() ? List.of("No portfolio has been computed, so there is no result yet.") : sentences;
    }

    private static Optional<String> decoupling(Table optima) {
        double[] differences = optima.groups(P).values().stream()
                .map(rows -> rows.whereText(MODEL, model -> model.equals("coupled") || model.equals("decoupled"))
                        .numbers(GROWTH))
                .filter(both -> both.length == 2)
                .mapToDouble(both -> Math.abs(both[0] - both[1]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (differences.length == 0) {
            return Optional.empty();
        }
        double most = differences[differences.length - 1];
        return Optional.of("Solved exactly, the decoupled model and the true, coupled one choose portfolios "
                + (most < Yearly.ROUNDING
                        ? "of the same growth."
                        : "whose growth per period differs by at most " + Words.rough(100 * most)
                                + " percentage points."));
    }

    /** The columns that the table does not declare, and that are not among the last ones given, are assets. */
    private static void printed(Page page, Schema schema, String heading, Column... last) {
        Table table = page.read(schema);
        List<Column> columns = new ArrayList<>(schema.columns());
        for (String asset :
                table.columns().subList(columns.size(), table.columns().size() - last.length)) {
            columns.add(new Column.Real(asset, asset, Notation.FOUR_DECIMALS));
        }
        columns.addAll(List.of(last));
        page.heading(heading);
        page.latex(schema.name(), page.table(table, columns));
    }

    private static void ratios(Page page) {
        Table ratios = page.read(PaperTables.FIGURE3);
        Axis scale =
                Axis.linear("Return over risk").covering(ratios.numbers(MC_LOW)).covering(ratios.numbers(MC_HIGH));
        List<Plot> plots =
                new ArrayList<>(ratioPlots(ratios.where(SOURCE, "published"), "Published portfolios", scale));
        plots.addAll(ratioPlots(ratios.where(SOURCE, "de"), "Our portfolios", scale));
        page.figure(
                "figure3",
                "The paper's Figure 3: each model's return over the variance, from the formulas and from "
                        + Words.amount(page.number("samples"))
                        + " Monte Carlo draws, the same for every portfolio, with 95% intervals. Points are"
                        + " moved a little sideways so that the bars show.",
                plots);
    }

    private static List<Plot> ratioPlots(Table rows, String title, Axis ratio) {
        List<Series> formula = new ArrayList<>();
        List<Series> sampled = new ArrayList<>();
        Map<List<String>, Table> models = rows.groups(MODEL);
        models.forEach((model, own) -> {
            formula.add(Series.line(model.get(0), own, P, RATIO).marked());
            sampled.add(Series.line(model.get(0), own, P, MC_RATIO)
                    .within(own, MC_LOW, MC_HIGH)
                    .marked()
                    .shifted(0.012 * (sampled.size() - (models.size() - 1) / 2.0)));
        });
        return List.of(
                new Plot(title + ": formulas", P_AXIS, ratio, formula),
                new Plot(title + ": Monte Carlo", P_AXIS, ratio, sampled));
    }

    private static void chain(Page page, Schema table, String heading) {
        page.heading(heading);
        List<Series> returns = new ArrayList<>();
        List<Series> risks = new ArrayList<>();
        for (Table rows : page.read(table).groups(P).values()) {
            returns.add(Series.line("P = " + rows.text(P), rows, RUN, RETURN));
            risks.add(Series.line("P = " + rows.text(P), rows, RUN, RISK));
        }
        page.figure(
                table.name(),
                "Return and risk after each run of the chain. Values of P that share an optimum lie on each other.",
                List.of(
                        new Plot("Return", Axis.whole("Run"), Axis.percent("Return per period"), returns),
                        new Plot("Risk", Axis.whole("Run"), Axis.linear("Variance"), risks)));
    }

    /** One row for each problem: the optimum, and each source's gap. */
    private static DisplayTable gaps(Page page, Table portfolios) {
        List<Column> columns = new ArrayList<>(List.of(MODEL, P, OBJECTIVE.headed("Optimal objective")));
        SOURCES.forEach(source -> columns.add(new Column.Real(source, "Gap of " + source, Notation.ROUGH)));
        List<List<String>> rows = new ArrayList<>();
        portfolios.groups(MODEL, P).forEach((key, problem) -> {
            List<String> row = new ArrayList<>(key);
            row.add(String.join("", problem.where(SOURCE, "exact").texts(OBJECTIVE)));
            SOURCES.forEach(source ->
                    row.add(String.join("", problem.where(SOURCE, source).texts(GAP))));
            rows.add(row);
        });
        return page.table(new Table(columns.stream().map(Column::name).toList(), rows), columns);
    }
}
