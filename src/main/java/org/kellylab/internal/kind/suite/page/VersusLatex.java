package org.kellylab.internal.kind.suite.page;

import static org.kellylab.internal.table.Columns.LOSSES;
import static org.kellylab.internal.table.Columns.MEAN_GAP;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.SD_GAP;
import static org.kellylab.internal.table.Columns.SIGN;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.TIES;
import static org.kellylab.internal.table.Columns.WINS;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.kellylab.internal.kind.suite.analysis.Versus;
import org.kellylab.internal.report.page.Latex;
import org.kellylab.internal.report.page.ProblemName;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/**
 * The table against a control, as plain {@code tabular}s that each fit one column of a two-column paper. Problems and
 * long names are numbered, and a key follows.
 */
final class VersusLatex {
    private static final int SOLVERS_ACROSS = 4;
    private static final int PROBLEMS_DOWN = 24;
    private static final int LONGEST_HEADING = 10;
    private static final int NAMES_DOWN = 8;

    private VersusLatex() {}

    /** The control is the first solver. */
    static String of(List<String> solvers, Map<ProblemName, Map<String, Row>> problems, Table totals) {
        List<String> key = new ArrayList<>();
        problems.keySet().forEach(name -> key.add("P" + (key.size() + 1) + " & " + Latex.escaped(name.toString())));
        List<String> headings = new ArrayList<>();
        for (String solver : solvers) {
            boolean fits = solver.length() <= LONGEST_HEADING && !solver.matches("S\\d+");
            String number = "S" + (headings.size() + 1);
            headings.add(fits ? Latex.escaped(solver) : number);
            if (!fits) {
                key.add(number + " & " + Latex.escaped(solver));
            }
        }
        Map<String, Row> sums = new HashMap<>();
        totals.eachRow().forEach(row -> sums.put(row.text(SOLVER), row));
        List<Map<String, Row>> rows = List.copyOf(problems.values());
        StringBuilder text = new StringBuilder("""
                % Mean final gap, (standard deviation) and sign against the control. It needs no package.
                {\\footnotesize\\raggedright\\setlength{\\tabcolsep}{3pt}\\setlength{\\lineskip}{8pt}
                """);
        for (int left = 0; left < solvers.size(); left += SOLVERS_ACROSS) {
            List<String> some = part(solvers, left, SOLVERS_ACROSS);
            for (int top = 0; top < rows.size(); top += PROBLEMS_DOWN) {
                text.append("\\begin{tabular}[t]{@{}l")
                        .append("l".repeat(some.size()))
                        .append("@{}}\n\\hline\n & ");
                text.append(String.join(" & ", part(headings, left, SOLVERS_ACROSS)))
                        .append(" \\\\\n\\hline\n");
                for (int at = top; at < Math.min(rows.size(), top + PROBLEMS_DOWN); at++) {
                    text.append(line("P" + (at + 1), some, rows.get(at), row -> number(row, MEAN_GAP) + sign(row), ""));
                    text.append(line(
                            "",
                            some,
                            rows.get(at),
                            row -> row.text(SD_GAP).isEmpty() ? "" : "(" + number(row, SD_GAP) + ")",
                            ""));
                }
                if (top + PROBLEMS_DOWN >= rows.size()) {
                    text.append("\\hline\n");
                    text.append(line(
                            "$+$/$=$/$-$",
                            some,
                            sums,
                            row -> row.text(WINS) + "/" + row.text(TIES) + "/" + row.text(LOSSES),
                            "control"));
                    text.append(line("Wilcoxon", some, sums, row -> Notation.ROUGH.write(row.number(P_VALUE)), ""));
                    text.append(
                            line("Holm", some, sums, row -> Notation.ROUGH.write(row.number(P_HOLM)) + sign(row), ""));
                }
                text.append("\\hline\n\\end{tabular}\\quad\n");
            }
        }
        text.append("\\par\\smallskip\\setlength{\\lineskip}{0pt}\n");
        for (int top = 0; top < key.size(); top += NAMES_DOWN) {
            text.append("\\begin{tabular}[t]{@{}p{20pt}p{195pt}@{}}\n");
            part(key, top, NAMES_DOWN).forEach(name -> text.append(name).append("\\raggedright\\tabularnewline\n"));
            text.append("\\end{tabular}\\quad\n");
        }
        return text.append("\\par}\n").toString();
    }

    private static List<String> part(List<String> all, int from, int most) {
        return all.subList(from, Math.min(all.size(), from + most));
    }

    private static String line(
            String start, List<String> solvers, Map<String, Row> rows, Function<Row, String> cell, String absent) {
        return solvers.stream()
                .map(solver -> Optional.ofNullable(rows.get(solver)).map(cell).orElse(absent))
                .collect(Collectors.joining(" & ", start + " & ", " \\\\\n"));
    }

    private static String sign(Row row) {
        return switch (row.text(SIGN)) {
            case Versus.BETTER, Versus.ALIKE, Versus.WORSE -> "\\,$" + row.text(SIGN) + "$";
            default -> "";
        };
    }

    private static String number(Row row, Column.Real column) {
        double value = row.number(column);
        if (value == 0 || Double.isInfinite(value)) {
            return value == 0 ? "0" : "$\\infty$";
        }
        return String.format(Locale.ROOT, "%.2e", new BigDecimal(value)).replaceFirst("e\\+?(-?)0?", "e$1");
    }
}
