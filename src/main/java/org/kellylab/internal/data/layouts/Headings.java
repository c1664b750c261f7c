package org.kellylab.internal.data.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Heading;
import org.kellylab.internal.data.cells.Vocabulary;

/** Reads the assets and fields of the columns from a header. */
final class Headings {
    private static final Pattern JOINT = Pattern.compile("[._ :|]+|', '");

    private Headings() {}

    /** The headings of a table that gives assets and fields both, in two rows or joined as in "KO.Close". */
    static List<Heading> grouped(Header header, int[] columns) {
        for (CellRow fields : header.rows()) {
            for (CellRow assets : header.rows()) {
                if (!assets.equals(fields) && namesFields(fields, columns)) {
                    List<Heading> headings = stacked(assets, fields, columns);
                    if (isGrid(headings)
                            && (headings.stream().map(Heading::field).distinct().count() < columns.length
                                    || namesOneAsset(assets, columns))) {
                        return headings;
                    }
                }
            }
        }
        List<Heading> joined = IntStream.of(columns)
                .mapToObj(column -> split(column, header.title(column)))
                .toList();
        boolean severalFields = joined.stream().map(Heading::field).distinct().count() > 1;
        return severalFields
                        && isGrid(joined)
                        && joined.stream().anyMatch(heading -> Vocabulary.isPrice(heading.field()))
                ? joined
                : List.of();
    }

    /**
     * The headings of a table with one column for each asset. Of several rows, the one that best tells them apart
     * counts.
     */
    static List<Heading> assets(Header header, int[] columns) {
        CellRow names = new CellRow(0, new String[0]);
        for (CellRow row : header.rows()) {
            names = distinct(row, columns) >= distinct(names, columns) ? row : names;
        }
        CellRow best = names;
        return IntStream.of(columns)
                .mapToObj(column -> new Heading(column, best.cell(column), ""))
                .toList();
    }

    static List<Heading> fields(Header header, int[] columns) {
        Optional<CellRow> fields =
                header.rows().stream().filter(row -> namesFields(row, columns)).findFirst();
        return IntStream.of(columns)
                .mapToObj(column -> new Heading(
                        column, "", fields.map(row -> row.cell(column)).orElse(header.title(column))))
                .toList();
    }

    private static boolean namesFields(CellRow row, int[] columns) {
        List<String> cells = IntStream.of(columns)
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty())
                .toList();
        return cells.stream().anyMatch(cell -> Vocabulary.fieldRank(cell) >= 0)
                && 2 * cells.stream().filter(Vocabulary::isField).count() > cells.size();
    }

    /** A merged cell holds its text only in its first column. */
    private static List<Heading> stacked(CellRow assets, CellRow fields, int[] columns) {
        List<Heading> headings = new ArrayList<>();
        String asset = "";
        String field = "";
        for (int column : columns) {
            if (!assets.cell(column).isEmpty() || !fields.cell(column).isEmpty()) {
                asset = assets.cell(column).isEmpty() ? asset : assets.cell(column);
                field = fields.cell(column).isEmpty() ? field : fields.cell(column);
                headings.add(new Heading(column, asset, field));
            }
        }
        return headings;
    }

    /** Splits off the longest field at either end. */
    private static Heading split(int column, String title) {
        String text = title.startsWith("('") && title.endsWith("')") && title.length() > 4
                ? title.substring(2, title.length() - 2)
                : title;
        Heading best = new Heading(column, "", "");
        for (Matcher joint = JOINT.matcher(text).region(0, Math.min(text.length(), 100)); joint.find(); ) {
            String left = text.substring(0, joint.start());
            String right = text.substring(joint.end());
            for (Heading option : List.of(new Heading(column, left, right), new Heading(column, right, left))) {
                best = Vocabulary.isField(option.field())
                                && option.field().length() > best.field().length()
                        ? option
                        : best;
            }
        }
        return Vocabulary.isField(title) ? new Heading(column, "", "") : best;
    }

    private static boolean isGrid(List<Heading> headings) {
        return headings.stream()
                .noneMatch(
                        heading -> heading.asset().isEmpty() || heading.field().isEmpty());
    }

    private static boolean namesOneAsset(CellRow row, int[] columns) {
        return distinct(row, columns) == 1
                && IntStream.of(columns).noneMatch(column -> row.kind(column) == CellRow.Kind.MISSING);
    }

    private static long distinct(CellRow row, int[] columns) {
        return IntStream.of(columns)
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty())
                .distinct()
                .count();
    }
}
