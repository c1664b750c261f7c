package org.kellylab.internal.data.sources;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.Vocabulary;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.mozilla.universalchardet.UniversalDetector;

/** Finds the encoding of a text file. */
public final class Encoding {
    private static final int SAMPLE_BYTES = 1 << 18;
    private static final int SAMPLE_LINES = 100;
    private static final int LAST_ASCII = 127;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern CELL_END = Pattern.compile("[,;|\\t\\n\"]");
    private static final Pattern OTHER_SCRIPT = Pattern.compile("[\\x80-\\xff]{3}");

    private static final Pattern MAC_CAPITAL = Pattern.compile("[\\x80-\\x83\\x86-\\x90\\x98-\\x9f][\\xdf-\\xfe]");

    /** The code pages of the languages that {@link Vocabulary} knows. The first wins a tie. */
    private static final List<Charset> CODE_PAGES = Stream.of(
                    "windows-1252",
                    "windows-1250",
                    "windows-1251",
                    "windows-1254",
                    "windows-31j",
                    "GB18030",
                    "x-windows-950",
                    "x-windows-949")
            .filter(Charset::isSupported)
            .map(Charset::forName)
            .toList();

    private static final Map<String, String> WINDOWS_SUPERSETS =
            Map.of("SHIFT_JIS", "windows-31j", "EUC-KR", "x-windows-949", "BIG5", "x-windows-950");

    /** Code pages that only an asset's known name can confirm, since the vocabulary has no word in them. */
    private static final List<String> RARER_PAGES = List.of(
            "windows-1253",
            "windows-1255",
            "windows-1256",
            "windows-1257",
            "windows-1258",
            "x-windows-874",
            "ISO-8859-2",
            "ISO-8859-15",
            "KOI8-R",
            "IBM437",
            "IBM850",
            "IBM852",
            "IBM866",
            "x-MacRoman",
            "EUC-JP");

    private Encoding() {}

    /** The code pages that a file could be in. There are none for a workbook, or for text in Unicode. */
    public static List<Charset> candidates(InputFile file) {
        try {

            List<Charset> pages = new ArrayList<>();
            if (FileFormat.checked(file) == FileFormat.TEXT
                    && wide(file.head()).isEmpty()
                    && !decodes(file, StandardCharsets.UTF_8)) {
                pages.addAll(CODE_PAGES);
                RARER_PAGES.stream()
                        .filter(Charset::isSupported)
                        .map(Charset::forName)
                        .forEach(pages::add);
            }
            return pages;
        } catch (IOException e) {
            throw file.unreadable();
        }
    }

    static Charset of(InputFile file, Settings options, Notes notes) throws IOException {
        Optional<Charset> given = options.find(ReadOptions.ENCODING);
        if (given.isPresent()) {
            if (!decodes(file, given.get())) {
                throw new BadInputException(
                        "the text is not " + given.get() + "; expected its true " + ReadOptions.ENCODING.usage());
            }
            return given.get();
        }
        Charset charset = wide(file.head()).orElse(StandardCharsets.UTF_8);
        if (charset.equals(StandardCharsets.UTF_8) && !decodes(file, charset)) {
            charset = legacy(file, notes);
        }
        notes.assume("the encoding is " + charset, ReadOptions.ENCODING);
        return charset;
    }

    /** The code page in which the header has known words; else a detector's guess, or the western one. */
    private static Charset legacy(InputFile file, Notes notes) throws IOException {
        String text;
        try (InputStream in = file.open()) {
            text = new String(in.readNBytes(SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
        }
        String foreign = text.lines()
                .filter(line -> line.chars().anyMatch(c -> c > LAST_ASCII))
                .limit(SAMPLE_LINES)
                .collect(Collectors.joining("\n"));
        byte[] bytes = foreign.getBytes(StandardCharsets.ISO_8859_1);
        Charset best = CODE_PAGES.stream()
                .max(Comparator.comparingLong(page -> knownWords(new String(bytes, page))))
                .orElseThrow();
        if (knownWords(new String(bytes, best)) > 0 && !best.equals(WESTERN) && decodes(file, best)) {
            return best;
        }
        // The detector takes a few accented Latin letters for anything, so it is asked only about other scripts.
        Charset guess = OTHER_SCRIPT.matcher(foreign).find() ? detected(bytes) : WESTERN;
        Charset charset = decodes(file, guess) ? guess : WESTERN;
        notes.warn("the text is not UTF-8 and was read as " + charset + "; if names look wrong, give "
                + ReadOptions.ENCODING.usage());
        return charset;
    }

    private static long knownWords(String text) {
        return CELL_END.splitAsStream(text)
                .filter(cell -> cell.chars().anyMatch(c -> c > LAST_ASCII && Character.isLetter(c)))
                .limit(SAMPLE_LINES)
                .filter(cell -> Vocabulary.isField(cell) || Keyword.TIME.matches(cell))
                .count();
    }

    private static Charset detected(byte[] bytes) {
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        String name = detector.getDetectedCharset();
        if (name == null || !Charset.isSupported(name)) {
            return WESTERN;
        }
        // MacCyrillic shares its small letters with the far commoner windows-1251, so only its capitals prove it.
        if (name.toUpperCase(Locale.ROOT).contains("MACCYRILLIC")
                && !MAC_CAPITAL
                        .matcher(new String(bytes, StandardCharsets.ISO_8859_1))
                        .find()) {
            return Charset.forName("windows-1251");
        }
        return Charset.forName(WINDOWS_SUPERSETS.getOrDefault(name, name));
    }

    /** UTF-16 and UTF-32 show in a byte-order mark, or in the zero bytes beside each ASCII character. */
    private static Optional<Charset> wide(byte[] head) {
        if (FileFormat.startsWith(head, "\\xff\\xfe\\x00\\x00|\\x00\\x00\\xfe\\xff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (FileFormat.startsWith(head, "\\xff\\xfe|\\xfe\\xff")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return Optional.of(zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        if (zeros[0] + zeros[1] > 1) {
            throw new BadInputException("the file is binary; expected " + FileFormat.READABLE);
        }
        return Optional.empty();
    }

    private static boolean decodes(InputFile file, Charset charset) throws IOException {
        try (Reader reader = new InputStreamReader(file.open(), charset.newDecoder())) {
            reader.skip(Long.MAX_VALUE);
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }
}
