package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.table.Columns.A12;
import static org.kellylab.internal.table.Columns.FIRST;
import static org.kellylab.internal.table.Columns.FIRST_FAILED;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.SECOND;
import static org.kellylab.internal.table.Columns.SECOND_FAILED;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.kellylab.internal.statistics.Holm;
import org.kellylab.internal.statistics.RankSum;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;

/** Mann-Whitney tests between the solvers of one problem, with Holm's correction over that problem's tests. */
public final class Pairwise {
    /** For figures from a library whose last digits may differ between machines. */
    static final int DIGITS = 6;

    /** With more solvers than this, each is compared with the best alone. */
    private static final int MOST_FOR_ALL_PAIRS = 40;

    /** A solver's showing on one problem. Lower scores are better. */
    public record Entrant(String solver, int failed, double score, double[] scores) {
        static Entrant of(RunSet runs) {
            return new Entrant(runs.group().label(SOLVER), runs.failed(), runs.score(), runs.scores());
        }
    }

    private Pairwise() {}

    static List<Row> compare(List<Entrant> entrants, Map<String, String> problem) {
        return corrected(entrants, (first, second) -> {
            RankSum test = RankSum.of(first.scores(), second.scores());
            return Tables.PAIRWISE.row(problem).with(A12, test.a12(), DIGITS).with(P_VALUE, test.pValue());
        });
    }

    /** Tests pairs, the better solver first, and adds the adjusted p-values. A test's row has a {@code p_value}. */
    static List<Row> corrected(List<Entrant> entrants, BiFunction<Entrant, Entrant, Row> test) {
        List<Entrant> sorted = entrants.stream()
                .sorted(Comparator.comparingDouble(Entrant::score))
                .toList();
        List<Row> rows = new ArrayList<>();
        for (int a = 0; a < (sorted.size() > MOST_FOR_ALL_PAIRS ? 1 : sorted.size()); a++) {
            Entrant first = sorted.get(a);
            for (Entrant second : sorted.subList(a + 1, sorted.size())) {
                rows.add(test.apply(first, second)
                        .with(FIRST, first.solver())
                        .with(SECOND, second.solver())
                        .with(FIRST_FAILED, first.failed())
                        .with(SECOND_FAILED, second.failed()));
            }
        }
        double[] raw = rows.stream().mapToDouble(row -> row.number(P_VALUE)).toArray();
        double[] adjusted = Holm.adjust(raw);
        for (int i = 0; i < raw.length; i++) {
            rows.get(i).with(P_VALUE, raw[i], DIGITS).with(P_HOLM, adjusted[i], DIGITS);
        }
        return rows;
    }
}
