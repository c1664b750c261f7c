package org.kellylab.internal.cli.stream;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Standard output that goes quiet once its reader has gone, as {@code head} does. Any other fault stays one. */
public final class StandardOutput extends FilterOutputStream {
    private static final int FILE_TYPE = 0xF000;
    private static final int PIPE = 0x1000;

    public StandardOutput() {
        super(new FileOutputStream(FileDescriptor.out));
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        try {
            out.write(bytes, from, length);
        } catch (IOException e) {
            if (!String.valueOf(e.getMessage()).contains("pipe") && !isPipe()) {
                throw e;
            }
        }
    }

    /** Asks for the file's type, since the system's message for a broken pipe may be in any language. */
    private static boolean isPipe() {
        try {
            return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE) == PIPE;
        } catch (IOException | UnsupportedOperationException notUnix) {
            return false;
        }
    }
}
