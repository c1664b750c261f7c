package org.kellylab.internal.report.page;

import static org.kellylab.internal.table.Columns.P;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;

/** Writes a long value of P, such as 3/49, with as few digits as tell it from the others of a report. */
final class RoundedRiskParameters {
    private static final int LONGEST_KEPT = 8;
    private static final int LEAST_DIGITS = 3;

    private final Map<String, String> shown = new HashMap<>();

    /** A value keeps the form that it got in the first table. */
    Table in(Table table) {
        int column = table.columns().indexOf(P.name());
        List<String> values =
                column < 0 ? List.of() : table.texts(P).stream().distinct().toList();
        values.stream().filter(text -> text.length() <= LONGEST_KEPT).forEach(text -> shown.put(text, text));
        List<String> fresh =
                values.stream().filter(text -> !shown.containsKey(text)).toList();
        for (int digits = LEAST_DIGITS; !fresh.isEmpty() && !shown.containsKey(fresh.get(0)); digits++) {
            int count = digits;
            List<String> forms = fresh.stream()
                    .map(text -> count > 16 ? text : Numbers.rounded(Numbers.parse(text), count))
                    .toList();
            if (count > 16
                    || (Set.copyOf(forms).size() == forms.size()
                            && Collections.disjoint(Set.copyOf(forms), shown.values())
                            && !forms.contains("1"))) {
                IntStream.range(0, forms.size()).forEach(k -> shown.put(fresh.get(k), forms.get(k)));
            }
        }
        return values.stream().allMatch(text -> text.equals(of(text)))
                ? table
                : new Table(
                        table.columns(),
                        table.rows().stream()
                                .<List<String>>map(cells -> {
                                    List<String> copy = new ArrayList<>(cells);
                                    copy.set(column, of(cells.get(column)));
                                    return copy;
                                })
                                .toList());
    }

    String of(String value) {
        return shown.getOrDefault(value, value);
    }
}
