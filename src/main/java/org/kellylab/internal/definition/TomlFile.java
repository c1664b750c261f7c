package org.kellylab.internal.definition;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.BadInputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One file of an experiment, parsed, with the place of each value. */
record TomlFile(Path path, String text, Section root) {
    static final int MOST_BYTES = 1 << 20;

    static TomlFile read(Path file) {
        return parse(file, decode(file, bytes(file)).replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n"));
    }

    static TomlFile parse(Path file, String text) {
        TomlParseResult parsed;
        try {
            parsed = Toml.parse(text);
        } catch (TomlParseError error) {
            // The parser throws what it finds inside a list, and collects the rest.
            throw refusal(file, error);
        } catch (StackOverflowError e) {
            throw new BadInputException(file + ": lists or tables are nested too deeply");
        }
        if (parsed.hasErrors()) {
            throw refusal(file, parsed.errors().get(0));
        }
        return new TomlFile(file, text, section(file, parsed, 1));
    }

    Path folder() {
        return Objects.requireNonNullElse(path.getParent(), Path.of(""));
    }

    private static BadInputException refusal(Path file, TomlParseError error) {
        return new BadInputException("not TOML: " + error.getMessage())
                .at(place(file, error.position().line()));
    }

    private static Section section(Path file, TomlTable table, int line) {
        ToIntFunction<String> lineOf = key -> {
            TomlPosition position = table.inputPositionOf(List.of(key));
            return position == null ? line : position.line();
        };
        Map<String, Object> values = new LinkedHashMap<>();
        table.keySet()
                .forEach(key -> values.put(
                        key, convert(file, Objects.requireNonNull(table.get(List.of(key))), lineOf.applyAsInt(key))));
        return Section.of(place(file, line), values, key -> place(file, lineOf.applyAsInt(key)));
    }

    private static Object convert(Path file, Object value, int line) {
        if (value instanceof TomlArray array) {
            return IntStream.range(0, array.size())
                    .mapToObj(i ->
                            convert(file, array.get(i), array.inputPositionOf(i).line()))
                    .toList();
        }
        return value instanceof TomlTable table ? section(file, table, line) : value;
    }

    private static String place(Path file, int line) {
        return file + ", line " + line;
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            if (bytes.length > MOST_BYTES) {
                throw new BadInputException(file + " is over 1 MiB; expected an experiment file");
            }
            return bytes;
        } catch (IOException e) {
            String cause = Files.exists(file) ? "cannot be read" : "no such file";
            throw new BadInputException(file + ": " + cause + "; expected an experiment file");
        }
    }

    /** UTF-8, or UTF-16 behind a byte-order mark, as Windows editors save it. */
    private static String decode(Path file, byte[] bytes) {
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        Charset charset = mark == 0xFEFF || mark == 0xFFFE ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        CharBuffer chars = CharBuffer.allocate(bytes.length);
        boolean malformed =
                charset.newDecoder().decode(ByteBuffer.wrap(bytes), chars, true).isError();
        String text = chars.flip().toString();
        if (malformed || text.indexOf(0) >= 0) {
            int line = malformed ? text.split("\n", -1).length : 1;
            throw new BadInputException("this is not UTF-8 text; save the file as UTF-8").at(place(file, line));
        }
        return text;
    }
}
