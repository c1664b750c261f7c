package org.kellylab.internal.kind.paper;

import static org.kellylab.internal.kind.paper.PaperTables.FINDING;
import static org.kellylab.internal.kind.paper.PaperTables.TOPIC;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.solve.PaperProtocol;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Row;
import org.kellylab.model.Model;

/** Where the paper's results and the mathematics differ, in sentences whose every number is computed here. */
final class PaperFindings {
    /** The tables print four decimals, which alone leaves gaps far below this. */
    private static final double NOTABLE_GAP = 0.01;

    private final List<PaperStudy.Entry> entries;
    private final Market market;

    PaperFindings(List<PaperStudy.Entry> entries, Market market) {
        this.entries = entries;
        this.market = market;
    }

    List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        from("published")
                .filter(entry -> entry.portfolio().gap() > NOTABLE_GAP)
                .map(this::shortfall)
                .forEach(rows::add);
        List<String> offBudget = from("published")
                .filter(entry -> Math.abs(sum(entry) - 1) > Box.PAPER_BUDGET_SLACK)
                .map(entry -> Numbers.rounded(sum(entry), 5) + " (" + entry.model() + ", P=" + entry.p() + ")")
                .toList();
        if (!offBudget.isEmpty()) {
            rows.add(finding(
                    "Published sums",
                    "Published weights miss the paper's own tolerance: they sum to " + String.join(", ", offBudget)
                            + "."));
        }
        from(PaperProtocol.NAME)
                .max(Comparator.comparingDouble(PaperFindings::excess))
                .filter(entry -> excess(entry) > 0)
                .map(this::overspending)
                .ifPresent(rows::add);
        from(Algorithms.EXACT.name())
                .filter(entry -> entry.model() == Model.DECOUPLED)
                .reduce((a, b) -> b)
                .map(this::equations)
                .ifPresent(rows::add);
        if (from("published").findAny().isPresent()) {
            rows.add(sigmas());
        }
        return rows;
    }

    private Row shortfall(PaperStudy.Entry entry) {
        Problem problem = entry.portfolio().problem();
        double[] published = entry.weights().get();
        double[] best = entry.portfolio().optimum().weights();
        String holdings = Arrays.stream(Vectors.descending(best))
                .filter(j -> best[j] > problem.box().bounds().lower()[j])
                .mapToObj(j -> market.moments().names().get(j) + " = " + Numbers.rounded(best[j], 4))
                .collect(Collectors.joining(" and "));
        return finding(
                (entry.model() == Model.MEAN_VARIANCE ? "Table 3" : "Table 4") + " at P=" + entry.p(),
                "The published portfolio is not optimal: its gap is "
                        + Numbers.rounded(entry.portfolio().gap(), 2)
                        + ". Its objective is "
                        + versus(problem.objective(published), problem.objective(best))
                        + ", and its return-to-risk ratio "
                        + versus(ratio(problem, published), ratio(problem, best)) + ". The optimum has " + holdings
                        + ", with the rest at their floors.");
    }

    private Row overspending(PaperStudy.Entry entry) {
        return finding(
                "The budget's tolerance",
                "The paper's protocol ends with weights that sum to " + Numbers.rounded(sum(entry), 5) + " ("
                        + entry.model()
                        + ", P=" + entry.p() + "), so its objective passes the true optimum: "
                        + versus(objective(entry), objective(entry) - excess(entry)) + ".");
    }

    private Row equations(PaperStudy.Entry entry) {
        double[] weights = entry.weights().get();
        double inside = entry.portfolio().gain();
        double once = inside + Arrays.stream(weights).map(Math::sqrt).sum() - 1;
        return finding(
                "Equations (10) and (17)",
                "They differ, because the roots of the weights do not sum to 1. At the optimum for P=" + entry.p()
                        + ", (10) gives a return of " + Numbers.rounded(once, 4) + " and (17) gives "
                        + Numbers.rounded(inside, 4) + ".");
    }

    private Row sigmas() {
        double[] printed = Peterson.printedSigmas();
        double[] errors = new double[printed.length];
        Arrays.setAll(errors, j -> Math.abs(printed[j] - market.lognormal().sigma(j)));
        int worst = Vectors.descending(errors)[0];
        return finding(
                "Table 1",
                "The printed volatilities differ most from equation (20) for "
                        + market.moments().names().get(worst) + ": "
                        + versus(printed[worst], market.lognormal().sigma(worst)) + ".");
    }

    private Stream<PaperStudy.Entry> from(String source) {
        return entries.stream().filter(entry -> entry.source().equals(source));
    }

    private static double sum(PaperStudy.Entry entry) {
        return Vectors.sum(entry.weights().get());
    }

    private static double objective(PaperStudy.Entry entry) {
        return entry.portfolio().objective();
    }

    private static double excess(PaperStudy.Entry entry) {
        return objective(entry) - entry.portfolio().optimum().objective();
    }

    private static double ratio(Problem problem, double[] weights) {
        return problem.gain(weights) / problem.risk(weights);
    }

    private static String versus(double found, double right) {
        return Numbers.rounded(found, 4) + " against " + Numbers.rounded(right, 4);
    }

    private static Row finding(String topic, String text) {
        return PaperTables.FINDINGS.row().with(TOPIC, topic).with(FINDING, text);
    }
}
