package org.kellylab.internal.report.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Table;

/** A result table as people read it: plain headings, figures rounded, and names left as they are. */
public record DisplayTable(List<String> headings, List<List<String>> rows, List<Boolean> numeric) {
    /** A heading is broken to be no wider than its cells, or than this. */
    private static final int HEADING_WIDTH = 14;

    /** For a table without declared columns. The first column holds names, and others hold numbers if all cells do. */
    public static DisplayTable of(Table table) {
        List<Column> columns = new ArrayList<>();
        for (String name : table.columns()) {
            boolean numbers = !columns.isEmpty()
                    && table.texts(new Column.Text(name)).stream()
                            .allMatch(cell -> cell.matches("|-?(Infinity|\\d+(\\.\\d+)?([Ee]-?\\d+)?)"));
            boolean whole =
                    numbers && table.texts(new Column.Text(name)).stream().allMatch(cell -> cell.matches("\\d*"));
            columns.add(whole ? new Column.Whole(name) : numbers ? new Column.Real(name) : new Column.Text(name));
        }
        return of(table, columns);
    }

    public static DisplayTable of(Table table, Column... columns) {
        return of(table, List.of(columns));
    }

    /** These columns of the table, but for those whose cells are all empty. */
    public static DisplayTable of(Table table, List<? extends Column> columns) {
        DisplayTable shown = new DisplayTable(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int row = 0; row < table.rows().size(); row++) {
            shown.rows.add(new ArrayList<>());
        }
        for (Column column : columns) {
            List<String> cells = table.texts(column);
            if (cells.isEmpty() || Collections.frequency(cells, "") < cells.size()) {
                shown.headings.add(column.heading());
                shown.numeric.add(column instanceof Column.Numeric);
                for (int row = 0; row < cells.size(); row++) {
                    String cell = cells.get(row);
                    shown.rows
                            .get(row)
                            .add(
                                    column instanceof Column.Numeric number && !cell.isEmpty()
                                            ? number.notation().write(Double.parseDouble(cell))
                                            : cell);
                }
            }
        }
        return shown;
    }

    DisplayTable first(int count) {
        return new DisplayTable(headings, rows.subList(0, Math.min(count, rows.size())), numeric);
    }

    /** In aligned columns, with nothing that a terminal would take for a command. */
    public String asText() {
        List<List<String>> broken = brokenHeadings();
        int depth = 0;
        for (List<String> heading : broken) {
            depth = Math.max(depth, heading.size());
        }
        List<List<String>> lines = new ArrayList<>();
        for (int above = depth; above > 0; above--) {
            List<String> line = new ArrayList<>();
            for (List<String> heading : broken) {
                line.add(heading.size() < above ? "" : heading.get(heading.size() - above));
            }
            lines.add(line);
        }
        lines.addAll(rows);
        int[] widths = widths(lines);
        List<String> text = new ArrayList<>();
        for (List<String> line : lines) {
            StringBuilder cells = new StringBuilder();
            for (int c = 0; c < widths.length; c++) {
                String padding = " ".repeat(widths[c] - line.get(c).length());
                cells.append(numeric.get(c) ? padding : "");
                for (char letter : line.get(c).toCharArray()) {
                    cells.append(Character.isISOControl(letter) ? '?' : letter);
                }
                cells.append(numeric.get(c) ? "" : padding).append("  ");
            }
            text.add(cells.toString().stripTrailing());
        }
        return String.join("\n", text);
    }

    /** The lines of each heading. */
    List<List<String>> brokenHeadings() {
        int[] widths = widths(rows);
        List<List<String>> broken = new ArrayList<>();
        for (int c = 0; c < widths.length; c++) {
            List<String> lines = new ArrayList<>();
            String rest = headings.get(c);
            int room = Math.max(widths[c], Math.min(HEADING_WIDTH, rest.length() * 2 / 3));
            while (rest.length() > Math.max(room, 8) && rest.indexOf(' ') > 0) {
                int at = Math.max(rest.lastIndexOf(' ', room), rest.indexOf(' '));
                lines.add(rest.substring(0, at));
                room = Math.max(room, Math.max(at, HEADING_WIDTH));
                rest = rest.substring(at + 1);
            }
            lines.add(rest);
            broken.add(lines);
        }
        return broken;
    }

    private int[] widths(List<List<String>> lines) {
        int[] widths = new int[headings.size()];
        for (List<String> line : lines) {
            for (int c = 0; c < widths.length; c++) {
                widths[c] = Math.max(widths[c], line.get(c).length());
            }
        }
        return widths;
    }
}
