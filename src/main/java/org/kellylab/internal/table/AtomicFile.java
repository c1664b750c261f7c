package org.kellylab.internal.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** A file that takes the place of the old one only once it is complete and on disk. */
public final class AtomicFile implements Closeable {
    private final Path target;
    private final Path draft;
    private final FileChannel channel;

    public AtomicFile(Path target) throws IOException {
        this.target = target;
        draft = target.resolveSibling("." + target.getFileName() + ".part");
        channel = FileChannel.open(
                draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
    }

    public static void write(Path target, byte[] content) throws IOException {
        try (AtomicFile file = new AtomicFile(target)) {
            file.stream().write(content);
            file.commit();
        }
    }

    public static void write(Path target, String text) throws IOException {
        write(target, text.getBytes(StandardCharsets.UTF_8));
    }

    public OutputStream stream() {
        return Channels.newOutputStream(channel);
    }

    public void commit() throws IOException {
        channel.force(false);
        channel.close();
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Discards the draft unless it was committed. */
    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(draft);
    }
}
