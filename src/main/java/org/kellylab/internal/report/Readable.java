package org.kellylab.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Table;

/** A result table as people read it: figures rounded, and names left as they are. */
public record Readable(List<String> columns, List<List<String>> rows, List<Boolean> numeric) {
    /** These hold users' text even where it looks like a number. */
    private static final Set<String> NAMES = Set.of("problem", "solver", "asset", "first", "second", "date");

    private static final Set<String> TWO_DIGITS = Set.of("p_value", "p_holm", "error");

    public static Readable of(Table table) {
        List<Boolean> numeric = IntStream.range(0, table.columns().size())
                .mapToObj(c -> !NAMES.contains(table.columns().get(c))
                        && table.rows().stream().allMatch(row -> isNumber(row.get(c))))
                .toList();
        List<List<String>> rows = table.rows().stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(c -> numeric.get(c)
                                ? rounded(row.get(c), table.columns().get(c))
                                : row.get(c))
                        .toList())
                .toList();
        return new Readable(table.columns(), rows, numeric);
    }

    /** In aligned columns, with nothing that a terminal would take for a command. */
    public String asText() {
        List<List<String>> lines = Stream.concat(Stream.of(columns), rows.stream())
                .map(row -> row.stream()
                        .map(cell -> cell.replaceAll("\\p{Cc}", "?"))
                        .toList())
                .toList();
        int[] widths = new int[columns.size()];
        lines.forEach(line ->
                Arrays.setAll(widths, c -> Math.max(widths[c], line.get(c).length())));
        return lines.stream()
                .map(line -> IntStream.range(0, widths.length)
                        .mapToObj(c -> {
                            String padding = " ".repeat(widths[c] - line.get(c).length());
                            return numeric.get(c) ? padding + line.get(c) : line.get(c) + padding;
                        })
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .collect(Collectors.joining("\n"));
    }

    /** A {@code longtable} with {@code booktabs} rules. */
    String asLatex() {
        StringBuilder text = new StringBuilder("% Needs \\usepackage{booktabs,longtable}\n\\begin{longtable}{");
        numeric.forEach(number -> text.append(number ? 'r' : 'l'));
        text.append("}\n\\toprule\n").append(latexRow(columns)).append("\\midrule\n\\endhead\n");
        rows.forEach(row -> text.append(latexRow(row)));
        return text.append("\\bottomrule\n\\end{longtable}\n").toString();
    }

    private static String latexRow(List<String> cells) {
        return cells.stream().map(Readable::latex).collect(Collectors.joining(" & ", "", " \\\\\n"));
    }

    private static String latex(String cell) {
        if (cell.equals("inf")) {
            return "$\\infty$";
        }
        return cell.codePoints()
                .mapToObj(c -> switch (c) {
                    case '\\' -> "\\textbackslash{}";
                    case '~' -> "\\textasciitilde{}";
                    case '^' -> "\\textasciicircum{}";
                    case '<' -> "\\textless{}";
                    case '>' -> "\\textgreater{}";
                    case '|' -> "\\textbar{}";
                    case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
                    case '[', '*' -> "{" + (char) c + "}";
                    default -> Character.isISOControl(c) ? " " : Character.toString(c);
                })
                .collect(Collectors.joining());
    }

    private static boolean isNumber(String cell) {
        return cell.matches("|-?(Infinity|\\d+(\\.\\d+)?([Ee]-?\\d+)?)");
    }

    private static String rounded(String cell, String column) {
        if (cell.matches("-?\\d*")) {
            return cell;
        }
        double value = Double.parseDouble(cell);
        return Numbers.rounded(value, column.endsWith("gap") || TWO_DIGITS.contains(column) ? 2 : 4)
                .replace("Infinity", "inf");
    }
}
