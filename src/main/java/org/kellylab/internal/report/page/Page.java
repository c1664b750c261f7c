package org.kellylab.internal.report.page;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.kellylab.internal.harness.store.Environment;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.report.figure.Figure;
import org.kellylab.internal.report.figure.Panel;
import org.kellylab.internal.report.figure.Pens;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.AtomicFile;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;

/**
 * A report as it is put together from a folder's tables. What comes before the first heading is its opening. Nothing
 * is drawn until {@link #write}.
 */
public final class Page {
    private final Path folder;
    private final Manifest manifest;
    private final Pens pens = new Pens();
    private final Html html = new Html();
    private final List<String> answer = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final Set<String> misdrawn = new LinkedHashSet<>();
    private final RoundedRiskParameters shortP = new RoundedRiskParameters();

    /** How to make each file, by its name. */
    private final Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();

    private Explorer explorer = Explorer.NONE;

    Page(Path folder, Manifest manifest) {
        this.folder = folder;
        this.manifest = manifest;
    }

    public Table read(Schema table) {
        return read(table, row -> true);
    }

    /** An earlier release's folder may lack a table. */
    public Table readIfThere(Schema table) {
        return has(table) ? read(table) : new Table(table.header(), List.of());
    }

    public boolean has(Schema table) {
        return Files.exists(table.in(folder));
    }

    public Table read(Schema table, Predicate<Row> wanted) {
        Path file = table.in(folder);
        try {
            return shortP.in(Table.read(file, wanted).widenedTo(table));
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read; running the experiment again restores it");
        }
    }

    /** A row that is streamed has P in full, unlike the tables that are read. */
    public ProblemName nameOf(Row row) {
        return new ProblemName(row.text(Columns.PROBLEM), row.text(Columns.MODEL), shortP.of(row.text(Columns.P)));
    }

    public String setting(String key) {
        return manifest.settings().getOrDefault(key, "");
    }

    /** NaN if there is no such setting. */
    public double number(String key) {
        return setting(key).isEmpty() ? Double.NaN : Double.parseDouble(setting(key));
    }

    public Yearly yearly() {
        return new Yearly(number("periods_per_year"));
    }

    public Pens pens() {
        return pens;
    }

    /** What the page and the terminal start with. */
    public void answer(List<String> sentences) {
        answer.addAll(sentences);
    }

    List<String> answer() {
        return answer;
    }

    /** For the page's warnings, and for the terminal. */
    public void notice(String text) {
        notices.add(text);
    }

    List<String> notices() {
        return notices;
    }

    /** Lets the reader choose among the solvers and the problems, whose rows and lines then carry their numbers. */
    public void explore(List<String> solvers, List<ProblemName> problems) {
        explorer = Explorer.of(solvers, problems, pens);
    }

    /** A heading with nothing under it is left out. */
    public void heading(String text) {
        html.heading(text);
    }

    public void paragraph(String text) {
        html.paragraph(text);
    }

    public DisplayTable table(Table table, Column... columns) {
        return table(table, List.of(columns));
    }

    public DisplayTable table(Table table, List<? extends Column> columns) {
        return table(table, columns, false);
    }

    /** A table of details is folded at any length. */
    public DisplayTable table(Table table, List<? extends Column> columns, boolean detail) {
        DisplayTable shown = DisplayTable.of(table, columns);
        html.table(shown, explorer.marksOf(table), detail);
        return shown;
    }

    public boolean isUnfinished() {
        return manifest.tally().missing() > 0;
    }

    /** Writes the table as LaTeX too. */
    public DisplayTable latex(String name, DisplayTable table) {
        latex(name, () -> Latex.of(table));
        return table;
    }

    public void latex(String name, Supplier<String> text) {
        files.put(name + ".tex", () -> text.get().getBytes(StandardCharsets.UTF_8));
    }

    /** Panels with nothing to show are left out, and so is a figure with none. */
    public void figure(String name, String caption, List<? extends Panel> panels) {
        Figure figure = new Figure(panels, pens);
        misdrawn.addAll(figure.misdrawn());
        List<String> sheets = new ArrayList<>();
        for (Figure sheet : figure.sheets()) {
            String sheetName = sheets.isEmpty() ? name : name + "-" + (sheets.size() + 1);
            sheets.add(sheetName);
            for (Figure.Format format : Figure.Format.values()) {
                files.put(sheetName + "." + format, () -> sheet.as(format));
            }
        }
        if (!sheets.isEmpty()) {
            html.figure(figure, caption, sheets, explorer);
        }
    }

    /** The files do not depend on one another, so they are drawn in parallel. */
    void write() throws IOException {
        if (!misdrawn.isEmpty()) {
            notice("warning: the PDF and PNG figures cannot draw " + Words.list(List.copyOf(misdrawn))
                    + " properly, since a script runs from right to left, joins its letters or has no"
                    + " font here. The page and the SVG figures are right.");
        }
        List<String> warnings = new ArrayList<>();
        for (String notice : notices) {
            warnings.add(notice.startsWith("warning: ") ? notice.substring("warning: ".length()) : notice);
        }
        warnings.addAll(setting("warnings").lines().toList());
        Set<String> origins = new LinkedHashSet<>();
        for (Environment ran : manifest.environments()) {
            origins.add("Computed by kellylab " + ran.kellylab() + " on " + ran.jvm() + ", " + ran.processor() + ", "
                    + ran.kernel() + " kernels.");
        }
        files.put(
                Report.PAGE,
                () -> html.document(
                                "kellylab: " + manifest.name(), answer, warnings, explorer, String.join(" ", origins))
                        .getBytes(StandardCharsets.UTF_8));
        List<Optional<IOException>> failures =
                List.copyOf(files.entrySet()).parallelStream().map(this::write).toList();
        for (Optional<IOException> failure : failures) {
            if (failure.isPresent()) {
                throw failure.get();
            }
        }
    }

    /** A failure is returned, so that every thread has ended before it is thrown. */
    private Optional<IOException> write(Map.Entry<String, Supplier<byte[]>> file) {
        try {
            AtomicFile.write(folder.resolve(file.getKey()), file.getValue().get());
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(e);
        }
    }
}
