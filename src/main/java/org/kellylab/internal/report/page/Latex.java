package org.kellylab.internal.report.page;

import java.util.ArrayList;
import java.util.List;

/** A table as a {@code longtable} with {@code booktabs} rules. */
public final class Latex {
    private Latex() {}

    static String of(DisplayTable table) {
        StringBuilder text = new StringBuilder("% Needs \\usepackage{booktabs,longtable}\n\\begin{longtable}{");
        List<String> headings = new ArrayList<>();
        for (List<String> lines : table.brokenHeadings()) {
            char side = table.numeric().get(headings.size()) ? 'r' : 'l';
            text.append(side);
            lines.replaceAll(Latex::escaped);
            headings.add(
                    lines.size() == 1
                            ? lines.get(0)
                            : "\\begin{tabular}[b]{@{}" + side + "@{}}" + String.join("\\\\", lines)
                                    + "\\end{tabular}");
        }
        text.append("}\n\\toprule\n").append(String.join(" & ", headings)).append(" \\\\\n\\midrule\n\\endhead\n");
        for (List<String> row : table.rows()) {
            for (int c = 0; c < row.size(); c++) {
                text.append(c == 0 ? "" : " & ")
                        .append(table.numeric().get(c) ? number(row.get(c)) : escaped(row.get(c)));
            }
            text.append(" \\\\\n");
        }
        return text.append("\\bottomrule\n\\end{longtable}\n").toString();
    }

    private static String number(String cell) {
        String digits = cell.replace("%", "");
        int e = digits.indexOf('e');
        String math = e < 0
                ? digits.replace("inf", "\\infty")
                : (digits.startsWith("1e") ? "" : digits.substring(0, e) + "\\times") + "10^{" + digits.substring(e + 1)
                        + "}";
        boolean plain = math.equals(digits) && !digits.startsWith("-");
        return (plain ? digits : "$" + math.replace(",", "{,}") + "$") + (cell.endsWith("%") ? "\\%" : "");
    }

    /** Text that TeX sets as it is. */
    public static String escaped(String cell) {
        StringBuilder text = new StringBuilder();
        for (char c : cell.toCharArray()) {
            switch (c) {
                case '\\' -> text.append("\\textbackslash{}");
                case '~' -> text.append("\\textasciitilde{}");
                case '^' -> text.append("\\textasciicircum{}");
                case '<' -> text.append("\\textless{}");
                case '>' -> text.append("\\textgreater{}");
                case '|' -> text.append("\\textbar{}");
                case '&', '%', '$', '#', '_', '{', '}' -> text.append('\\').append(c);
                case '[', '*' -> text.append('{').append(c).append('}');
                default -> text.append(Character.isISOControl(c) ? ' ' : c);
            }
        }
        return text.toString();
    }
}
