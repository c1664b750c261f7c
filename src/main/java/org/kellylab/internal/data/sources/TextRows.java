package org.kellylab.internal.data.sources;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.Separator;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** The rows of delimited text. */
final class TextRows implements CellRows.Source {
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final Separator separator;
    private final SpacedWords words = new SpacedWords();
    private int line;

    private TextRows(Reader text, Separator separator, boolean paddedQuotes) {
        this.separator = separator;
        this.reader = CsvReader.builder()
                .fieldSeparator(separator.character())
                .commentCharacter('\ufffe')
                .skipEmptyLines(false)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!paddedQuotes)
                .trimWhitespacesAroundQuotes(paddedQuotes)
                .maxBufferSize(2 * SizeLimits.LINE_CHARACTERS)
                .build(
                        CsvRecordHandler.builder()
                                .maxFields(SizeLimits.COLUMNS)
                                .maxFieldSize(SizeLimits.LINE_CHARACTERS)
                                .maxRecordSize(SizeLimits.LINE_CHARACTERS)
                                .build(),
                        text);
        this.records = reader.iterator();
    }

    static TextRows open(InputFile file, Content content, Settings options, Notes notes) throws IOException {
        Charset charset = Encoding.of(file, options, notes);
        String head = head(file, charset, options.get(ReadOptions.SKIP_LINES));
        Separator separator = options.find(ReadOptions.SEPARATOR).orElseGet(() -> content.separator(head));
        if (!options.has(ReadOptions.SEPARATOR)) {
            notes.assume("the separator is " + separator.name(), ReadOptions.SEPARATOR);
        }
        // Allowing spaces around quotes takes a slower parser, so only files that have them pay for it.
        boolean paddedQuotes = separator.character() > ' '
                && head.contains(" \"")
                && Pattern.compile(Pattern.quote(String.valueOf(separator.character())) + " +\"[^\\s,;]")
                        .matcher(head)
                        .find();
        return new TextRows(text(file, charset), separator, paddedQuotes);
    }

    @Override
    public @Nullable CellRow next() {
        try {
            if (!records.hasNext()) {
                return null;
            }
            CsvRecord record = records.next();
            line = (int) record.getStartingLineNumber();
            String[] cells = new String[record.getFieldCount()];
            for (int column = 0; column < cells.length; column++) {
                cells[column] = CellRow.clean(record.getField(column));
            }
            return new CellRow(line, separator.is(Separator.SPACE) ? words.join(cells) : cells);
        } catch (CsvParseException e) {
            throw new BadInputException(
                    "the text after line " + line + " is no row; expected quotes in pairs, and within the limit of "
                            + SizeLimits.LINE_CHARACTERS + " characters and " + SizeLimits.COLUMNS + " cells a line");
        }
    }

    @Override
    public Optional<Separator> separator() {
        return Optional.of(separator);
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private static Reader text(InputFile file, Charset charset) throws IOException {
        Reader text = new BufferedReader(new InputStreamReader(file.open(), charset));
        text.mark(1);
        if (text.read() != '\ufeff') {
            text.reset();
        }
        return text;
    }

    private static String head(InputFile file, Charset charset, int skippedLines) throws IOException {
        try (Reader text = text(file, charset)) {
            char[] buffer = new char[(int) Math.min(SizeLimits.LINE_CHARACTERS, 30 * Files.size(file.path()) + 1)];
            String head = new String(buffer, 0, Math.max(0, text.read(buffer)));
            String rest =
                    skippedLines == 0 ? head : head.lines().skip(skippedLines).collect(Collectors.joining("\n"));
            return rest.isEmpty() ? head : rest;
        }
    }
}
