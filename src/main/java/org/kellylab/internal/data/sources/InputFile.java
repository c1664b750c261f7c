package org.kellylab.internal.data.sources;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.support.BadInputException;

/**
 * A file on disk, or a member of a zip archive there. Gzip is known by its first bytes, and unpacked on the way.
 *
 * @param member empty for the file itself
 */
public record InputFile(Path path, String member) {
    static final Pattern DATA_ENDING = Pattern.compile("(?i)(\\.(csv|tsv|tab|txt|dat|xlsx|xlsm|xls|gz))+$");

    private static final int BUFFER = 1 << 16;
    private static final int HEAD_BYTES = 4096;

    public static InputFile of(Path path) {
        return new InputFile(path, "");
    }

    public String name() {
        return member.isEmpty()
                ? Objects.requireNonNullElse(path.getFileName(), path).toString()
                : member.substring(member.lastIndexOf('/') + 1);
    }

    /** The name without its endings, which names the asset of a one-asset file. */
    public String stem() {
        String stem = DATA_ENDING.matcher(name()).replaceFirst("");
        return stem.isEmpty() ? name() : stem;
    }

    @Override
    public String toString() {
        return member.isEmpty() ? path.toString() : path + "/" + member.replaceAll("\\p{Cc}", " ");
    }

    InputStream open() throws IOException {
        InputStream raw = new BufferedInputStream(packed(), BUFFER);
        try {
            return isGzip(raw) ? new BufferedInputStream(new GZIPInputStream(raw, BUFFER), BUFFER) : raw;
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    /** The first bytes, unpacked. */
    byte[] head() throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(HEAD_BYTES);
        }
    }

    /** A zip archive is read from its end, so one inside another needs a temporary copy on disk. */
    ZipFile openZip() throws IOException {
        if (member.isEmpty() && !isGzip()) {
            return zipAt(path);
        }
        Path copy = Files.createTempFile("kelly", ".zip");
        try {
            try (InputStream in = open();
                    OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return new ZipFile(copy.toFile(), ZipFile.OPEN_READ | ZipFile.OPEN_DELETE, StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    /** Unpacks the file and discards the bytes, so that a zip bomb is refused before anything is kept. */
    void checkSize() throws IOException {
        long onDisk = sizeOnDisk();
        SizeLimits.checkBytes(onDisk, onDisk);
        if (isGzip()) {
            drain(open(), 0, onDisk);
        }
        if (FileFormat.of(head()) == FileFormat.ZIP) {
            try (ZipFile zip = openZip()) {
                long unpacked = 0;
                for (ZipEntry entry : Collections.list(zip.entries())) {
                    // Java's reader never looks at an entry's checksum.
                    CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                    unpacked = drain(checked, unpacked, onDisk);
                    if (checked.getChecksum().getValue() != entry.getCrc()) {
                        throw new BadInputException("the file is damaged: " + Phrases.quote(entry.getName())
                                + " in it does not match its checksum; expected a sound copy");
                    }
                }
            }
        }
    }

    BadInputException unreadable() {
        String cause = Files.isReadable(path) ? "is damaged or cut short" : "may not be read";
        return new BadInputException("the file " + cause + "; expected " + FileFormat.READABLE);
    }

    private long sizeOnDisk() throws IOException {
        if (member.isEmpty()) {
            return Files.size(path);
        }
        try (ZipFile zip = zipAt(path)) {
            return zip.getEntry(member).getCompressedSize();
        }
    }

    private InputStream packed() throws IOException {
        if (member.isEmpty()) {
            return Files.newInputStream(path);
        }
        ZipFile zip = zipAt(path);
        return new FilterInputStream(zip.getInputStream(zip.getEntry(member))) {
            @Override
            public void close() throws IOException {
                zip.close();
            }
        };
    }

    boolean isGzip() throws IOException {
        try (InputStream raw = new BufferedInputStream(packed())) {
            return isGzip(raw);
        }
    }

    private static boolean isGzip(InputStream raw) throws IOException {
        raw.mark(2);
        boolean gzip = raw.read() == 0x1f && raw.read() == 0x8b;
        raw.reset();
        return gzip;
    }

    /** Names are UTF-8 in newer archives, whether they say so or not. */
    private static ZipFile zipAt(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile(), StandardCharsets.UTF_8);
        } catch (ZipException e) {
            return new ZipFile(file.toFile(), Charset.forName("IBM437"));
        }
    }

    private static long drain(InputStream stream, long before, long onDisk) throws IOException {
        try (stream) {
            byte[] buffer = new byte[BUFFER];
            long total = before;
            for (int read = stream.read(buffer); read >= 0; read = stream.read(buffer)) {
                total += read;
                SizeLimits.checkBytes(total, onDisk);
            }
            return total;
        }
    }
}
