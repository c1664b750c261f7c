package org.kellylab.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kellylab.internal.table.Table;

/** The paper's tables and figures, with the optimum beside them. */
final class PaperPage {
    private static final Plot.Axis P_AXIS = Plot.linear("risk parameter P").covering(new double[] {0, 1});

    private PaperPage() {}

    static Table fill(Page page) throws IOException {
        page.paragraph("Peterson's study (\"Kelly's Criterion in Portfolio Optimization: A Decoupled Problem\", arXiv"
                + " 1710.00431), run again. A portfolio's source is published (the paper's tables), paper-de (its"
                + " protocol), de (our evolutionary solver) or exact. Its gap is a proven limit on its relative"
                + " distance from the optimum, taken after projecting weights that do not sum to 1.");
        page.heading("Findings");
        page.read("findings").rows().forEach(row -> page.paragraph(row.get(0) + ". " + row.get(1)));
        page.heading("Figure 3: return over risk");
        Table ratios = page.read("figure3");
        Plot.Axis scale = Plot.linear("return / risk").covering(ratios.numbers("mc_low"), ratios.numbers("mc_high"));
        List<Plot> plots =
                new ArrayList<>(ratioPlots(ratios.where("source", "published"), "Published portfolios", scale));
        plots.addAll(ratioPlots(ratios.where("source", "de"), "Our portfolios", scale));
        page.figure(
                "figure3",
                "Each model's return over the variance. Left: from the formulas. Right: from " + page.setting("samples")
                        + " Monte Carlo draws, the same for every portfolio, with 95% intervals; points are"
                        + " moved a little"
                        + " sideways so that the bars show.",
                plots);
        chain(page, "figure1", "Figure 1: the paper's protocol, mean-variance model");
        chain(page, "figure2", "Figure 2: the paper's protocol, decoupled model");
        Table summary = page.read("summary");
        page.heading("Gap against evaluations");
        page.figure("convergence", Convergence.CAPTION, convergence(page.read("convergence")));
        page.paragraph("Success is a gap of " + SuitePage.target(page)
                + "; ert is the expected number of evaluations to reach it.");
        page.table(summary.select("model", "p", "solver", "runs", "success_rate", "ert", "median_gap"));
        for (String[] table : new String[][] {
            {"table1", "Table 1: mean, drift and volatility"},
            {"table2", "Table 2: covariance"},
            {"table3", "Table 3: mean-variance portfolios"},
            {"table4", "Table 4: decoupled Kelly portfolios"}
        }) {
            page.heading(table[1]);
            page.table(page.latex(table[0], page.read(table[0])));
        }
        page.heading("All portfolios");
        page.paragraph("Growth is the coupled return: what the rebalanced portfolio really earns a period.");
        Table portfolios = page.read("portfolios");
        page.table(portfolios.select(
                "model", "source", "p", "return", "risk", "objective", "growth", "gap", "weight_sum"));
        return headline(portfolios);
    }

    private static List<Plot> ratioPlots(Table rows, String title, Plot.Axis ratio) {
        List<Series> formula = new ArrayList<>();
        List<Series> sampled = new ArrayList<>();
        Map<List<String>, Table> models = rows.groups("model");
        models.forEach((model, own) -> {
            formula.add(Series.line(model.get(0), own, "p", "ratio").marked());
            sampled.add(Series.line(model.get(0), own, "p", "mc_ratio")
                    .within(own, "mc_low", "mc_high")
                    .marked()
                    .shifted(0.012 * (sampled.size() - (models.size() - 1) / 2.0)));
        });
        return List.of(
                new Plot(title + ": formulas", P_AXIS, ratio, formula),
                new Plot(title + ": Monte Carlo", P_AXIS, ratio, sampled));
    }

    private static void chain(Page page, String name, String heading) throws IOException {
        page.heading(heading);
        Map<List<String>, Table> byP = page.read(name).groups("p");
        page.figure(
                name,
                "Return and risk after each run of the chain. Values of P that share an optimum lie on each other.",
                Stream.of("return", "risk")
                        .map(column -> new Plot(
                                column.equals("risk") ? "Risk" : "Return",
                                Plot.linear("run"),
                                Plot.linear(column.equals("risk") ? "risk (variance)" : "return a period"),
                                byP.values().stream()
                                        .map(rows -> Series.line("P = " + rows.text("p"), rows, "run", column)
                                                .marked())
                                        .toList()))
                        .toList());
    }

    /** Each model at the first and the last P. */
    private static List<Plot> convergence(Table curves) {
        List<String> values = curves.texts("p").stream().distinct().toList();
        List<String> solvers =
                curves.texts("solver").stream().distinct().limit(Pen.DISTINCT).toList();
        return curves.groups("model", "p").values().stream()
                .filter(rows -> values.indexOf(rows.text("p")) % Math.max(1, values.size() - 1) == 0)
                .map(rows -> Convergence.plot(rows.text("model") + ", P = " + rows.text("p"), rows, solvers))
                .toList();
    }

    /** A row a problem: the optimum, and each source's gap. */
    private static Table headline(Table portfolios) {
        List<String> sources = List.of("published", "paper-de", "de", "exact");
        List<String> columns = new ArrayList<>(List.of("model", "p", "optimum"));
        sources.forEach(source -> columns.add(source + " gap"));
        List<List<String>> rows = new ArrayList<>();
        portfolios.groups("model", "p").forEach((key, problem) -> {
            List<String> row = new ArrayList<>(key);
            row.add(String.join("", problem.where("source", "exact").texts("objective")));
            sources.forEach(source ->
                    row.add(String.join("", problem.where("source", source).texts("gap"))));
            rows.add(row);
        });
        return new Table(columns, rows);
    }
}
