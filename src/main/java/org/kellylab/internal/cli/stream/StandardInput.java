package org.kellylab.internal.cli.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.support.BadInputException;

/** Standard input as a file, since the readers go through their data more than once. */
public final class StandardInput {
    /** What stands for it among a command's files. */
    public static final Path DASH = Path.of("-");

    /** What messages, labels and result folders call it. */
    public static final String NAME = "stdin";

    private StandardInput() {}

    /** Copies it to a temporary file, which lasts as long as the process. */
    public static Path spool() throws IOException {
        Path folder = Files.createTempDirectory("kelly");
        Path file = folder.resolve(NAME);
        folder.toFile().deleteOnExit();
        file.toFile().deleteOnExit();
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            for (int read = System.in.read(buffer); read >= 0; read = System.in.read(buffer)) {
                total += read;
                SizeLimits.checkBytes(total, total);
                out.write(buffer, 0, read);
            }
        } catch (BadInputException tooLong) {
            throw tooLong.at(NAME);
        }
        return file;
    }
}
