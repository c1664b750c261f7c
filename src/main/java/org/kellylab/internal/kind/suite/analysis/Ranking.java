package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.kind.suite.analysis.Pairwise.DIGITS;
import static org.kellylab.internal.table.Columns.CHI_SQUARED;
import static org.kellylab.internal.table.Columns.CHI_SQUARED_TIED;
import static org.kellylab.internal.table.Columns.CRITICAL_DIFFERENCE;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.MEAN_RANK;
import static org.kellylab.internal.table.Columns.PROBLEMS;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RANK_DIFFERENCE;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SOLVERS;
import static org.kellylab.internal.table.Columns.TEST;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.kellylab.internal.statistics.Friedman;
import org.kellylab.internal.statistics.Ranks;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.internal.table.Tables;

/** Friedman ranks over the problems on which every solver has run. */
public final class Ranking {
    private final List<double[]> ranks = new ArrayList<>();
    private List<String> solvers = List.of();
    private int[] failed = {};

    public void add(List<Pairwise.Entrant> entrants) {
        List<String> names = entrants.stream().map(Pairwise.Entrant::solver).toList();
        if (names.size() > solvers.size()) {
            solvers = names;
            failed = new int[names.size()];
            ranks.clear();
        }
        if (names.size() > 1 && names.equals(solvers)) {
            ranks.add(Ranks.of(
                    entrants.stream().mapToDouble(Pairwise.Entrant::score).toArray()));
            Arrays.setAll(failed, j -> failed[j] + entrants.get(j).failed());
        }
    }

    /** The best first, each scored by its mean rank. Empty without two solvers. */
    public List<Pairwise.Entrant> standings() {
        return IntStream.range(0, ranks.isEmpty() ? 0 : solvers.size())
                .mapToObj(j -> new Pairwise.Entrant(
                        solvers.get(j),
                        failed[j],
                        ranks.stream().mapToDouble(row -> row[j]).sum() / ranks.size(),
                        new double[0]))
                .sorted(Comparator.comparingDouble(Pairwise.Entrant::score))
                .toList();
    }

    /** Writes the ranks and their tests, which are empty until some problem has two solvers. */
    void write(Path folder) throws IOException {
        List<Pairwise.Entrant> entrants = standings();
        List<Row> pairs = new ArrayList<>();
        List<Row> overall = new ArrayList<>();
        if (!ranks.isEmpty()) {
            Friedman test = new Friedman(ranks);
            pairs.addAll(Pairwise.corrected(
                    entrants,
                    (first, second) -> Tables.RANK_TESTS
                            .row()
                            .with(RANK_DIFFERENCE, second.score() - first.score(), DIGITS)
                            .with(P_VALUE, test.pValueOfDistance(second.score() - first.score()))));
            overall.add(describe(test));
        }
        TableWriter.write(
                folder,
                Tables.RANKS,
                entrants.stream()
                        .map(one -> Tables.RANKS
                                .row()
                                .with(SOLVER, one.solver())
                                .with(MEAN_RANK, one.score())
                                .with(FAILED, one.failed()))
                        .toList());
        TableWriter.write(folder, Tables.RANK_TESTS, pairs);
        TableWriter.write(folder, Tables.FRIEDMAN, overall);
    }

    private Row describe(Friedman test) {
        return Tables.FRIEDMAN
                .row()
                .with(PROBLEMS, ranks.size())
                .with(SOLVERS, solvers.size())
                .with(CHI_SQUARED, test.chiSquared(), DIGITS)
                .with(CHI_SQUARED_TIED, test.tieCorrectedChiSquared(), DIGITS)
                .with(Columns.F, test.imanDavenport(), DIGITS)
                .with(P_VALUE, test.pValue(), DIGITS)
                .with(CRITICAL_DIFFERENCE, test.criticalDifference(), DIGITS)
                .with(TEST, test.method().toString())
                .with(FAILED, Arrays.stream(failed).sum());
    }
}
