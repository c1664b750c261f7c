package org.kellylab.internal.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.statistics.Holm;
import org.kellylab.internal.statistics.RankSum;

/** Mann-Whitney tests between the solvers of one problem, with Holm's correction over that problem's tests. */
final class Pairwise {
    static final String COLUMNS = "problem,model,p,first,second,a12,p_value,p_holm";

    /** With more solvers than this, each is compared with the best alone. */
    static final int MOST_FOR_ALL_PAIRS = 40;

    /** A solver's showing on one problem. */
    record Entrant(String solver, double ert, double medianGap, double[] scores) {
        /** By expected running time; those that never succeed, by their median gap. */
        static final Comparator<Entrant> BEST_FIRST = Comparator.comparingDouble(Entrant::ert)
                .thenComparingDouble(entrant -> Double.isInfinite(entrant.ert()) ? entrant.medianGap() : 0);

        static Entrant of(RunSet runs) {
            return new Entrant(runs.label("solver"), runs.time().expected(), runs.medianGap(), runs.scores());
        }
    }

    /** Tests the pair at two indices, giving a row with a {@code p_value}. */
    @FunctionalInterface
    interface PairTest {
        Row of(int first, int second);
    }

    private Pairwise() {}

    static List<Row> compare(List<Entrant> entrants) {
        List<Entrant> sorted = entrants.stream().sorted(Entrant.BEST_FIRST).toList();
        return corrected(sorted.stream().map(Entrant::solver).toList(), (a, b) -> {
            RankSum test = RankSum.of(sorted.get(a).scores(), sorted.get(b).scores());
            return Row.of("").with("a12", Sheet.sixDigits(test.a12())).with("p_value", test.pValue());
        });
    }

    /** Tests pairs of solvers, given best first, and adds the adjusted p-values. */
    static List<Row> corrected(List<String> solvers, PairTest test) {
        List<Row> rows = new ArrayList<>();
        for (int a = 0; a < (solvers.size() > MOST_FOR_ALL_PAIRS ? 1 : solvers.size()); a++) {
            for (int b = a + 1; b < solvers.size(); b++) {
                rows.add(test.of(a, b).with("first", solvers.get(a)).with("second", solvers.get(b)));
            }
        }
        double[] raw = rows.stream().mapToDouble(row -> row.number("p_value")).toArray();
        double[] adjusted = Holm.adjust(raw);
        for (int i = 0; i < raw.length; i++) {
            rows.get(i).with("p_value", Sheet.sixDigits(raw[i])).with("p_holm", Sheet.sixDigits(adjusted[i]));
        }
        return rows;
    }
}
