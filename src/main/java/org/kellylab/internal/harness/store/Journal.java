package org.kellylab.internal.harness.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.harness.job.JobGroup;

/**
 * An append-only file of checksummed records, laid out in docs/results.md. Each record starts with a marker, so that
 * reading can go on after damage. Any thread may append; one thread reads.
 */
public final class Journal implements Closeable {

    private static final int VERSION = 1;
    private static final byte[] MAGIC = "KELLYJNL".getBytes(StandardCharsets.US_ASCII);
    private static final int HEADER_BYTES = MAGIC.length + 2 * Integer.BYTES;
    private static final int MARKER = 0xF5AE_C19B;

    /** Marker, length, key and number. */
    private static final int PREFIX_BYTES = 3 * Integer.BYTES + JobGroup.KEY_BYTES;

    private static final int MOST_PAYLOAD_BYTES = Integer.MAX_VALUE - (1 << 16);
    private static final int WINDOW_BYTES = 1 << 15;

    /** Hears of each sound record. The payload is valid only during the call. */
    @FunctionalInterface
    interface Visitor {
        void record(String key, int number, long offset, ByteBuffer payload) throws IOException;
    }

    private final Path path;
    private final FileChannel channel;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long windowStart;
    private long end;

    Journal(Path path, boolean writable) throws IOException {
        this.path = path;
        channel = writable
                ? FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE)
                : FileChannel.open(path, StandardOpenOption.READ);
    }

    /**
     * Visits every sound record, and returns the offset of each damaged stretch. A torn end is no damage.
     *
     * @param from 0, or the offset at which an earlier scan {@linkplain #end ended}
     */
    List<Long> scan(long from, Visitor visitor) throws IOException {
        long size = channel.size();
        List<Long> damage = new ArrayList<>();
        window.limit(0);
        end = Math.max(from, size >= HEADER_BYTES && hasSoundHeader() ? HEADER_BYTES : 0);
        long offset = end;
        while (offset + PREFIX_BYTES + Integer.BYTES <= size) {
            ByteBuffer record = soundRecord(offset, size);
            if (record == null) {
                offset++;
                continue;
            }
            if (offset > end) {
                damage.add(end);
            }
            byte[] key = new byte[JobGroup.KEY_BYTES];
            record.get(2 * Integer.BYTES, key);
            end = offset + record.limit();
            visitor.record(
                    HexFormat.of().formatHex(key),
                    record.getInt(PREFIX_BYTES - Integer.BYTES),
                    offset,
                    payload(record));
            offset = end;
        }
        return damage;
    }

    /** Where the last sound record ends. */
    long end() {
        return end;
    }

    /** The checksum of the record that ends at an offset, which tells this journal from another. */
    OptionalInt checksumBefore(long offset) throws IOException {
        return offset < HEADER_BYTES || offset > channel.size()
                ? OptionalInt.empty()
                : OptionalInt.of(bytes(offset - Integer.BYTES, Integer.BYTES).getInt(0));
    }

    /** The bytes that a record adds to its payload. */
    public static int overhead() {
        return PREFIX_BYTES + Integer.BYTES;
    }

    /** Cuts off what follows the last sound record, and tells whether anything was cut. */
    public boolean prepareToAppend() throws IOException {
        boolean torn = channel.size() > end;
        channel.truncate(end);
        window = ByteBuffer.allocate(0);
        if (end == 0) {
            write(sealed(ByteBuffer.allocate(HEADER_BYTES).put(MAGIC).putInt(VERSION)));
        }
        return torn;
    }

    /** Returns the record's offset. Once this returns, the record survives the death of the process. */
    long append(String key, int number, byte[] payload) throws IOException {
        return write(sealed(ByteBuffer.allocate(PREFIX_BYTES + payload.length + Integer.BYTES)
                .putInt(MARKER)
                .putInt(payload.length)
                .put(HexFormat.of().parseHex(key))
                .putInt(number)
                .put(payload)));
    }

    /** The payload of the record at an offset, valid until the next read. */
    ByteBuffer read(long offset) throws IOException {
        int length = bytes(offset, PREFIX_BYTES).getInt(Integer.BYTES);
        return payload(bytes(offset, PREFIX_BYTES + length + Integer.BYTES));
    }

    /** Makes what was appended survive a loss of power too. */
    public void sync() throws IOException {
        channel.force(false);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private synchronized long write(ByteBuffer bytes) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                channel.write(bytes, end + bytes.position());
            }
        } catch (IOException e) {
            throw new IOException("cannot write " + path + ": " + e.getMessage(), e);
        }
        end += bytes.limit();
        return end - bytes.limit();
    }

    private boolean hasSoundHeader() throws IOException {
        ByteBuffer header = bytes(0, HEADER_BYTES);
        if (!isSealed(header)) {
            return false;
        }
        JsonFiles.check(path, header.getInt(MAGIC.length), VERSION);
        return true;
    }

    private @Nullable ByteBuffer soundRecord(long offset, long size) throws IOException {
        ByteBuffer prefix = bytes(offset, PREFIX_BYTES);
        int length = prefix.getInt(Integer.BYTES);
        if (prefix.getInt(0) != MARKER
                || length < 1
                || length > Math.min(MOST_PAYLOAD_BYTES, size - offset - PREFIX_BYTES - Integer.BYTES)) {
            return null;
        }
        // In pieces, so that a damaged length cannot ask for more memory than there is.
        CRC32C checksum = new CRC32C();
        for (int done = 0; done < PREFIX_BYTES + length; done += WINDOW_BYTES) {
            checksum.update(bytes(offset + done, Math.min(WINDOW_BYTES, PREFIX_BYTES + length - done)));
        }
        boolean sound = bytes(offset + PREFIX_BYTES + length, Integer.BYTES).getInt(0) == (int) checksum.getValue();
        return sound ? bytes(offset, PREFIX_BYTES + length + Integer.BYTES) : null;
    }

    private ByteBuffer bytes(long offset, int length) throws IOException {
        if (offset < windowStart || offset + length > windowStart + window.limit()) {
            window = window.capacity() >= length ? window.clear() : ByteBuffer.allocate(Math.max(length, WINDOW_BYTES));
            window.limit(Math.max(length, WINDOW_BYTES));
            windowStart = offset;
            while (window.position() < length) {
                if (channel.read(window, offset + window.position()) < 0) {
                    throw new IOException(path + " became shorter while it was read");
                }
            }
            window.flip();
        }
        return window.slice((int) (offset - windowStart), length);
    }

    private static ByteBuffer payload(ByteBuffer record) {
        return record.slice(PREFIX_BYTES, record.limit() - PREFIX_BYTES - Integer.BYTES);
    }

    private static ByteBuffer sealed(ByteBuffer content) {
        return content.putInt(checksum(content)).flip();
    }

    private static boolean isSealed(ByteBuffer bytes) {
        return bytes.getInt(bytes.limit() - Integer.BYTES) == checksum(bytes);
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes.slice(0, bytes.limit() - Integer.BYTES));
        return (int) checksum.getValue();
    }
}
