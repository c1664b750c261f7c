package org.kellylab.internal.report.page;

import static org.kellylab.internal.report.canvas.Markup.escaped;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.kellylab.internal.report.canvas.Powers;
import org.kellylab.internal.report.figure.Figure;
import org.kellylab.internal.support.Resources;

/** A page's markup. All text is escaped here, and the page is whole without its script. */
final class Html {
    /** A longer table is folded, so that the page opens quickly and prints in a few sheets. */
    private static final int MOST_UNFOLDED_ROWS = 300;

    private static final int MOST_ROWS = 20_000;

    /** A figure with more panels is longer than a screen. */
    private static final int MANY_PANELS = 6;

    /** A first warning up to this long is quoted beside the answer. */
    private static final int BRIEF = 120;

    /** A longer text may break into lines. */
    private static final int LONG_CELL = 32;

    /** The opening has no title. */
    private record Chapter(String title, List<Consumer<StringBuilder>> parts) {}

    private final List<Chapter> chapters = new ArrayList<>(List.of(new Chapter("", new ArrayList<>())));

    void heading(String title) {
        chapters.add(new Chapter(title, new ArrayList<>()));
    }

    void paragraph(String text) {
        add(html -> element(html, "p", text));
    }

    /** The marks are attributes for each row. A table of details is folded at any length. */
    void table(DisplayTable table, List<String> marks, boolean detail) {
        int count = table.rows().size();
        boolean folded = detail || count > MOST_UNFOLDED_ROWS;
        if (count > 0) {
            add(html -> {
                if (folded) {
                    html.append("<details class=\"long\">");
                    element(
                            html,
                            "summary",
                            count > MOST_ROWS
                                    ? "The first " + Words.amount(MOST_ROWS) + " of " + Words.amount(count)
                                            + " rows; the CSV file has them all"
                                    : "A table of " + Words.amount(count) + " rows");
                }
                rows(html, table.first(MOST_ROWS), marks);
                html.append(folded ? "</details>\n" : "");
            });
        }
    }

    /** The sheets are the names of its files, without their extensions. */
    void figure(Figure figure, String caption, List<String> sheets, Explorer explorer) {
        add(html -> {
            html.append("<figure id=\"figure-")
                    .append(sheets.get(0))
                    .append("\" class=\"columns-")
                    .append(figure.columns());
            html.append(figure.isWide() ? " wide" : "");
            html.append(figure.panels().size() > MANY_PANELS ? " many" : "").append("\"><div class=\"panels\">\n");
            for (int i = 0; i < figure.panels().size(); i++) {
                html.append("<div")
                        .append(explorer.markOfProblem(figure.panels().get(i).title()))
                        .append('>');
                html.append(figure.inline(i)).append("</div>\n");
            }
            html.append("</div><ul class=\"legend\">\n");
            for (Figure.Key key : figure.keys()) {
                html.append("<li data-s=\"").append(key.number()).append("\">").append(key.sample());
                element(html, "span", key.name());
            }
            html.append("</ul><figcaption>").append(escaped(caption)).append(" <span class=\"files\">");
            for (Figure.Format format : Figure.Format.values()) {
                for (int i = 0; i < sheets.size(); i++) {
                    html.append(" <a href=\"")
                            .append(sheets.get(i))
                            .append('.')
                            .append(format)
                            .append("\">");
                    html.append(i == 0 ? format.name() : Integer.toString(i + 1))
                            .append("</a>");
                }
            }
            html.append("</span></figcaption></figure>\n");
        });
    }

    String document(String title, List<String> answer, List<String> warnings, Explorer explorer, String footer) {
        StringBuilder html = new StringBuilder("""
                <!DOCTYPE html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """);
        element(html, "title", title);
        html.append("<style>\n").append(Resources.text(Html.class, "page.css")).append("</style>\n</head>\n<body>\n");
        element(html, "h1", title);
        html.append("<div id=\"answer\">\n");
        for (String sentence : answer) {
            element(html, "p", sentence);
        }
        html.append("</div>\n");
        List<Chapter> listed = new ArrayList<>();
        if (!warnings.isEmpty()) {
            html.append("<p class=\"notice\"><a href=\"#warnings\">")
                    .append(Words.count(warnings.size(), "warning"))
                    .append("</a>");
            html.append(
                    warnings.get(0).length() > BRIEF
                            ? ""
                            : (warnings.size() > 1 ? ", the first: " : ": ") + escaped(warnings.get(0)));
            html.append("</p>\n");
            listed.add(new Chapter("Warnings", List.of(text -> list(text, warnings))));
        }
        parts(html, chapters.get(0));
        for (Chapter chapter : chapters.subList(1, chapters.size())) {
            if (!chapter.parts().isEmpty()) {
                listed.add(chapter);
            }
        }
        html.append("<nav><h2>Contents</h2><ol>\n");
        for (Chapter chapter : listed) {
            html.append("<li><a href=\"#")
                    .append(anchor(chapter))
                    .append("\">")
                    .append(escaped(chapter.title()))
                    .append("</a>\n");
        }
        html.append("</ol></nav>\n").append(explorer.controls());
        for (Chapter chapter : listed) {
            html.append("<section id=\"").append(anchor(chapter)).append("\">");
            element(html, "h2", chapter.title());
            parts(html, chapter);
            html.append("</section>\n");
        }
        element(html, "footer", footer);
        html.append("<script type=\"module\">\n").append(Resources.text(Html.class, "page.js"));
        return html.append("</script>\n</body>\n</html>\n").toString();
    }

    private void add(Consumer<StringBuilder> part) {
        chapters.get(chapters.size() - 1).parts().add(part);
    }

    private static void parts(StringBuilder html, Chapter chapter) {
        for (Consumer<StringBuilder> part : chapter.parts()) {
            part.accept(html);
        }
    }

    private static String anchor(Chapter chapter) {
        return chapter.title().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    }

    private static void list(StringBuilder html, List<String> warnings) {
        html.append("<ul class=\"notice\">\n");
        for (String warning : warnings) {
            element(html, "li", warning);
        }
        html.append("</ul>\n");
    }

    private static void rows(StringBuilder html, DisplayTable table, List<String> marks) {
        html.append("<div class=\"scroll\" tabindex=\"0\"><table>\n<thead><tr>");
        for (int c = 0; c < table.headings().size(); c++) {
            html.append(table.numeric().get(c) ? "<th>" : "<th class=\"t\">")
                    .append(escaped(table.headings().get(c)));
        }
        html.append("\n<tbody>\n");
        for (int r = 0; r < table.rows().size(); r++) {
            html.append("<tr").append(marks.get(r)).append('>');
            for (int c = 0; c < table.headings().size(); c++) {
                String cell = table.rows().get(r).get(c);
                if (table.numeric().get(c)) {
                    html.append("<td>").append(Powers.typeset(cell).replace('-', '\u2212'));
                } else {
                    html.append(cell.length() > LONG_CELL ? "<td class=\"t prose\">" : "<td class=\"t\">")
                            .append(escaped(cell));
                }
            }
            html.append('\n');
        }
        html.append("</table></div>\n");
    }

    private static void element(StringBuilder html, String tag, String text) {
        html.append('<')
                .append(tag)
                .append('>')
                .append(escaped(text))
                .append("</")
                .append(tag)
                .append(">\n");
    }
}
