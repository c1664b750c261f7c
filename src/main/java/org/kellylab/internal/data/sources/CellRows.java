package org.kellylab.internal.data.sources;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.MissingMarks;
import org.kellylab.internal.data.cells.Separator;
import org.kellylab.internal.option.Settings;

/** The rows of a file that are not blank, streamed, with a look at the first few hundred. */
public final class CellRows {
    public static final int SAMPLE_ROWS = 400;
    private static final int SAMPLE_CELLS = 200_000;

    /** What a format must provide. */
    public interface Source extends Closeable {
        /** The next row, or null after the last. */
        @Nullable
        CellRow next();

        /** Empty for a sheet, whose cells have addresses. */
        Optional<Separator> separator();
    }

    private final Source source;
    private final int skipped;
    private final Set<String> missingWords;
    private final Deque<CellRow> ahead = new ArrayDeque<>();
    private long cells;
    private boolean ended;

    private CellRows(Source source, Settings options) {
        this.source = source;
        this.skipped = options.get(ReadOptions.SKIP_LINES);
        this.missingWords = MissingMarks.words(options.get(ReadOptions.MISSING));
    }

    /** Opens the file for the length of one step. */
    public static <T> T read(
            InputFile file, Content content, Settings options, Notes notes, Function<CellRows, T> step) {
        try (Source source = open(file, content, options, notes.about(file.name()))) {
            return step.apply(new CellRows(source, options));
        } catch (IOException | UncheckedIOException e) {
            throw file.unreadable();
        }
    }

    private static Source open(InputFile file, Content content, Settings options, Notes notes) throws IOException {

        return switch (FileFormat.checked(file)) {
            case ZIP -> SheetRows.open(() -> XlsxWorkbook.open(file), content, options, notes);
            case COMPOUND -> SheetRows.open(() -> new XlsWorkbook(file), content, options, notes);
            case TEXT -> TextRows.open(file, content, options, notes);
        };
    }

    /** Empty for a sheet. */
    public Optional<Separator> separator() {
        return source.separator();
    }

    /** Semicolons separate the cells in countries where the comma is the decimal mark. */
    public boolean suggestsDecimalComma() {
        return separator().filter(Separator.SEMICOLON::is).isPresent();
    }

    /** The coming rows, which stay to be read. */
    public List<CellRow> sample() {
        int sampled = ahead.stream().mapToInt(CellRow::size).sum();
        while (ahead.size() < SAMPLE_ROWS && sampled < SAMPLE_CELLS) {
            CellRow row = fetch();
            if (row == null) {
                break;
            }
            ahead.add(row);
            sampled += row.size();
        }
        return ahead.stream().limit(SAMPLE_ROWS).toList();
    }

    /** Puts other rows in place of those that were read to their end. */
    public void replaceWith(List<CellRow> rows) {
        ahead.addAll(rows);
    }

    /** Passes over a sampled header, and the titles above it. */
    public void skipHeader(CellRow header, Notes notes) {
        if (ahead.element().line() < header.line()) {
            notes.drop("title lines, from " + ahead.element().describe());
        }
        skipTo(header.line() + 1);
    }

    /** Passes over the sampled rows above the line. */
    public void skipTo(int line) {
        ahead.removeIf(row -> row.line() < line);
    }

    @Nullable
    public CellRow next() {
        return ahead.isEmpty() ? fetch() : ahead.remove();
    }

    private @Nullable CellRow fetch() {
        for (CellRow row = ended ? null : source.next(); row != null; row = source.next()) {
            cells += row.size();
            SizeLimits.check(cells, SizeLimits.CELLS, "cells");
            SizeLimits.check(row.line(), SizeLimits.LINES, "lines");
            if (row.line() > skipped && row.width() > 0) {
                return missingWords.isEmpty() ? row : row.without(missingWords);
            }
        }
        ended = true;
        return null;
    }
}
