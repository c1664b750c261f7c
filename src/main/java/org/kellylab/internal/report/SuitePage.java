package org.kellylab.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;

/** How solvers compare: running times, distributions, ranks and tests. */
final class SuitePage {
    private static final int MOST_PANELS = 12;
    private static final int MOST_RANKED = 60;

    private SuitePage() {}

    static String target(Page page) {
        return Numbers.rounded(Double.parseDouble(page.setting("target")), 3);
    }

    static Table fill(Page page) throws IOException {
        Table summary = page.read("summary");
        Table ranks = page.read("ranks");
        Table problems = page.read("problems");
        page.paragraph("A run succeeds when its gap reaches " + target(page) + " within " + page.setting("budget")
                + " evaluations. The expected running time (ert) is all evaluations spent over the number of successes,"
                + " with a 95% bootstrap interval. The exact solver has no budget, and is not ranked.");
        int open = problems.where("optimum", "best-known").rows().size();
        if (open > 0) {
            page.notice(
                    "On " + open + " problems branch and bound did not finish. There, success and the curves refer to"
                            + " the best known value, while the gap columns refer to the proven bound.");
        }
        Table overall = overall(summary, ranks);
        page.heading("Solvers");
        page.table(page.latex("ranks", overall));
        friedman(page, ranks);
        List<String> highlighted =
                overall.texts("solver").stream().limit(Pen.DISTINCT).toList();
        page.heading("Distribution of running times");
        page.figure(
                "ecdf",
                "The share of runs and targets reached within a budget, over five gaps a decade from 100 to"
                        + " the target. Problems of one size"
                        + " are pooled. The best solvers by rank are in colour.",
                spread(page.read("ecdf").groups("assets", "holdings").values()).stream()
                        .map(pool -> ecdf(pool, highlighted))
                        .toList(),
                highlighted);
        page.heading("Convergence");
        Collection<Table> curves =
                page.read("convergence").groups("problem", "model", "p").values();
        page.figure(
                "convergence",
                Convergence.CAPTION
                        + (curves.size() > MOST_PANELS ? " These are " + MOST_PANELS + " of the problems." : ""),
                spread(curves).stream()
                        .map(rows -> Convergence.plot(
                                rows.text("problem") + ", " + rows.text("model") + ", P = " + rows.text("p"),
                                rows,
                                highlighted))
                        .toList(),
                highlighted);
        page.heading("Each problem and solver");
        page.table(page.latex(
                "summary",
                summary.select(
                        "problem",
                        "model",
                        "p",
                        "solver",
                        "runs",
                        "success_rate",
                        "ert",
                        "ert_low",
                        "ert_high",
                        "median_gap")));
        pairwise(page);
        page.heading("Problems");
        page.table(problems.select("problem", "model", "p", "assets", "objective", "bound", "gap", "optimum"));
        return summary.rows().size() <= overall.rows().size() * 4
                        && summary.rows().size() <= 24
                ? summary.select("problem", "model", "p", "solver", "success_rate", "ert", "median_gap")
                : overall;
    }

    /** A row a solver, best first. */
    private static Table overall(Table summary, Table ranks) {
        Map<List<String>, Table> ranked = ranks.groups("solver");
        Map<List<String>, Table> solvers =
                summary.where("runs", runs -> runs > 0).groups("solver");
        List<List<String>> rows = new ArrayList<>();
        Stream.concat(ranked.keySet().stream(), solvers.keySet().stream())
                .distinct()
                .forEach(solver -> {
                    Table own = Objects.requireNonNull(solvers.get(solver));
                    Table rank = ranked.get(solver);
                    rows.add(List.of(
                            solver.get(0),
                            rank == null ? "" : rank.text("mean_rank"),
                            Numbers.exact(Arrays.stream(own.numbers("success_rate"))
                                    .average()
                                    .orElseThrow()),
                            own.where("success_rate", rate -> rate == 1).rows().size() + " of "
                                    + own.rows().size(),
                            Numbers.exact(new Quantiles(own.numbers("ert")).at(0.5))));
                });
        return new Table(List.of("solver", "mean_rank", "success_rate", "always_solved", "median_ert"), rows);
    }

    private static void friedman(Page page, Table ranks) throws IOException {
        Table test = page.read("friedman");
        if (test.isEmpty() || test.number("problems") < 2) {

            return;
        }
        page.paragraph(
                "Solvers are ranked on each of " + test.text("problems") + " problems by ert, and by median gap where"
                        + " they never succeed. Friedman's chi-squared is " + test.text("chi_squared")
                        + "; Iman and Davenport's F is "
                        + test.text("f") + ", with p = " + Numbers.rounded(test.number("p_value"), 2) + ".");
        Table best = ranks.first(MOST_RANKED);
        page.figure(
                "ranks",
                "Each bar is as long as Nemenyi's critical difference, "
                        + Numbers.rounded(test.number("critical_difference"), 3)
                        + ": two solvers differ at the 5% level where their bars do not overlap.",
                List.of(new RankDiagram(
                        best.texts("solver"),
                        best.numbers("mean_rank"),
                        ranks.rows().size(),
                        test.number("critical_difference"))),
                List.of());
    }

    private static void pairwise(Page page) throws IOException {
        Table winners = page.latex("pairwise", page.read("pairwise-best"));
        if (!winners.isEmpty()) {
            page.heading("Pairwise tests");
            page.paragraph(
                    "Each problem's best solver against the others, by the Mann-Whitney test on running times with"
                            + " failures last, and Holm's correction. A12 is the chance that a run of the"
                            + " first takes longer than a run"
                            + " of the second. pairwise.csv has the other pairs.");
            page.table(winners);
        }
    }

    private static Plot ecdf(Table pool, List<String> highlighted) {
        return new Plot(
                pool.text("assets") + " assets" + (pool.text("holdings").equals("limited") ? ", limited holdings" : ""),
                Plot.log("evaluations / assets"),
                Plot.linear("share reached"),
                pool.groups("solver").values().stream()
                        .map(rows -> Series.line(
                                highlighted.contains(rows.text("solver")) ? rows.text("solver") : Series.OTHERS,
                                rows,
                                "evaluations_per_asset",
                                "fraction"))
                        .toList());
    }

    /** As many as a figure holds, evenly spaced. */
    private static List<Table> spread(Collection<Table> all) {
        List<Table> list = List.copyOf(all);
        int count = Math.min(MOST_PANELS, list.size());
        return IntStream.range(0, count)
                .mapToObj(i -> list.get(i * list.size() / count))
                .toList();
    }
}
