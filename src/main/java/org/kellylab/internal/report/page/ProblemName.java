package org.kellylab.internal.report.page;

import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;

import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.table.Table;

/** What tells a problem from the others of its suite. */
public record ProblemName(String problem, String model, String p) {

    /** One for each row. */
    public static List<ProblemName> in(Table table) {
        List<ProblemName> names = new ArrayList<>();
        for (List<String> cells : table.select(PROBLEM, MODEL, P).rows()) {
            names.add(new ProblemName(cells.get(0), cells.get(1), cells.get(2)));
        }
        return names;
    }

    @Override
    public String toString() {
        return problem + ", " + model + ", P = " + p;
    }
}
