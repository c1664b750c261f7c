package org.kellylab.internal.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.statistics.Friedman;

/** Friedman ranks over the problems on which every solver has finished runs. */
final class Ranking {
    private final List<double[]> ranks = new ArrayList<>();
    private List<String> solvers = List.of();

    void add(List<Pairwise.Entrant> entrants) {
        List<String> names = entrants.stream().map(Pairwise.Entrant::solver).toList();
        if (names.size() > solvers.size()) {
            solvers = names;
            ranks.clear();
        }
        if (names.size() > 1 && names.equals(solvers)) {
            ranks.add(Friedman.rank(entrants, Pairwise.Entrant.BEST_FIRST));
        }
    }

    void write(Path folder) throws IOException {
        try (Sheet means = new Sheet(folder, "ranks", "solver,mean_rank");
                Sheet pairs = new Sheet(folder, "rank-tests", "first,second,rank_difference,p_value,p_holm");
                Sheet overall = new Sheet(
                        folder,
                        "friedman",
                        "problems,solvers,chi_squared,chi_squared_tied,f,p_value,critical_difference")) {
            if (!ranks.isEmpty()) {
                Friedman test = new Friedman(ranks);
                double[] mean = test.meanRanks();
                int[] order = Vectors.descending(
                        Arrays.stream(mean).map(rank -> -rank).toArray());
                Arrays.stream(order)
                        .forEach(j -> means.add(
                                Row.of("").with("solver", solvers.get(j)).with("mean_rank", mean[j])));
                Pairwise.corrected(
                                Arrays.stream(order).mapToObj(solvers::get).toList(),
                                (a, b) -> Row.of("")
                                        .with("rank_difference", Sheet.sixDigits(mean[order[b]] - mean[order[a]]))
                                        .with("p_value", test.pValue(order[a], order[b])))
                        .forEach(pairs::add);
                overall.add(Row.of("")
                        .with("problems", ranks.size())
                        .with("solvers", solvers.size())
                        .with("chi_squared", Sheet.sixDigits(test.chiSquared()))
                        .with("chi_squared_tied", Sheet.sixDigits(test.tieCorrectedChiSquared()))
                        .with("f", Sheet.sixDigits(test.imanDavenport()))
                        .with("p_value", Sheet.sixDigits(test.pValue()))
                        .with("critical_difference", Sheet.sixDigits(test.criticalDifference())));
            }
            means.commit();
            pairs.commit();
            overall.commit();
        }
    }
}
