package org.kellylab.internal.kind.suite.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.kellylab.internal.table.Columns.AOCC;
import static org.kellylab.internal.table.Columns.KEY;
import static org.kellylab.internal.table.Columns.SECOND_KEY;
import static org.kellylab.internal.table.Columns.SHARE;
import static org.kellylab.internal.table.Columns.SOLVERS;
import static org.kellylab.internal.table.Columns.VALUE;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.kind.suite.SolverKeys;
import org.kellylab.internal.table.Row;

class KeyTablesTest {
    /** Two values of a and of b, coded -1 and 1, and three of c, coded -1, 0 and 1. */
    private static List<Row> effects(ToDoubleFunction<int[]> aocc) {
        return KeyTables.effects(
                "variance",
                IntStream.range(0, 12)
                        .mapToObj(k -> new int[] {k / 6 * 2 - 1, k / 3 % 2 * 2 - 1, k % 3 - 1})
                        .map(x -> new KeyTables.Point(
                                new SolverKeys(
                                        "",
                                        "jade",
                                        "",
                                        1,
                                        List.of("a", "b", "c"),
                                        Map.of("a", "" + x[0], "b", "" + x[1], "c", "" + x[2])),
                                aocc.applyAsDouble(x)))
                        .toList());
    }

    /**
     * The terms are orthogonal, with variances of 9, 4, 6 and 6 ten-thousandths. The last belongs to all three keys.
     */
    @Test
    void sharesAreThoseOfTheClosedForm() {
        assertThat(effects(x -> 0.5 + 0.03 * x[0] + 0.02 * x[0] * x[1] + 0.03 * x[2] + 0.03 * x[0] * x[1] * x[2]))
                .map(row -> Stream.of(KEY, VALUE, SECOND_KEY, AOCC, SHARE, SOLVERS)
                        .map(row::text)
                        .collect(Collectors.joining(",")))
                .containsExactly(
                        "a,-1,,0.47,0.36,6",
                        "a,1,,0.53,0.36,6",
                        "b,-1,,0.5,0,6",
                        "b,1,,0.5,0,6",
                        "c,-1,,0.47,0.24,4",
                        "c,0,,0.5,0.24,4",
                        "c,1,,0.53,0.24,4",
                        "a,,b,,0.16,12",
                        "a,,c,,0,12",
                        "b,,c,,0,12");
    }

    @Test
    void equalSolversHaveNoShares() {
        assertThat(effects(x -> 0.1)).map(row -> row.text(SHARE)).containsOnly("");
    }
}
