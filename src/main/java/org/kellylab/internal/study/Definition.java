package org.kellylab.internal.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.kellylab.internal.support.BadInputException;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/** An experiment file: its text, and its top table. */
record Definition(String text, Section root) {
    private static final int MOST_BYTES = 1 << 20;

    static Definition read(Path file) {
        String text = decode(file, bytes(file)).replaceFirst("^\uFEFF", "").replaceAll("\r\n?", "\n");
        TomlParseResult parsed;
        try {
            parsed = Toml.parse(text);
        } catch (StackOverflowError e) {
            throw new BadInputException(file + ": lists or tables are nested too deeply");
        }
        if (parsed.hasErrors()) {
            TomlParseError error = parsed.errors().get(0);
            throw new BadInputException("not TOML: " + error.getMessage())
                    .at(Section.place(file.toString(), error.position().line()));
        }
        return new Definition(text, Section.of(file.toString(), parsed, 1));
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
            throw new BadInputException("this is not UTF-8 text; save the file as UTF-8")
                    .at(Section.place(file.toString(), line));
        }
        return text;
    }
}
