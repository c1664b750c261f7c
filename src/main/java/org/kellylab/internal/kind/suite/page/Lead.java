package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.ERT;
import static org.kellylab.internal.table.Columns.MEDIAN_GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kellylab.internal.kind.suite.analysis.RunSet;
import org.kellylab.internal.statistics.Holm;
import org.kellylab.internal.statistics.SignedRank;
import org.kellylab.internal.table.Table;

/** Tests the solver that ranks first against each other one, across the problems that all of them have run. */
final class Lead {
    private Lead() {}

    /**
     * By solver, the corrected p-value of Wilcoxon's test on the logarithms of the scores by which they are ranked. It
     * is 1 where the test does not favour the leader.
     */
    static Map<String, Double> pValues(Table summary, Table ranks) {
        List<String> solvers = ranks.texts(SOLVER);
        List<Map<String, Double>> problems = new ArrayList<>();
        for (Table rows :
                summary.where(RUNS, runs -> runs > 0).groups(PROBLEM, MODEL, P).values()) {
            Map<String, Double> scores = new HashMap<>();
            rows.eachRow()
                    .forEach(row -> scores.put(
                            row.text(SOLVER), StrictMath.log(RunSet.score(row.number(ERT), row.number(MEDIAN_GAP)))));
            if (scores.keySet().containsAll(solvers)) {
                problems.add(scores);
            }
        }
        List<SignedRank> tests = solvers.stream()
                .skip(1)
                .map(other -> SignedRank.of(scores(problems, solvers.get(0)), scores(problems, other)))
                .toList();
        double[] adjusted =
                Holm.adjust(tests.stream().mapToDouble(SignedRank::pValue).toArray());
        Map<String, Double> pValues = new HashMap<>();
        for (int k = 0; k < adjusted.length; k++) {
            pValues.put(solvers.get(k + 1), tests.get(k).below() > tests.get(k).above() ? adjusted[k] : 1);
        }
        return pValues;
    }

    private static double[] scores(List<Map<String, Double>> problems, String solver) {
        return problems.stream()
                .mapToDouble(scores -> Objects.requireNonNull(scores.get(solver)))
                .toArray();
    }
}
