package org.kellylab.internal.harness.store;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.harness.job.Outcome;

/**
 * An {@link OutcomeSummary} of each record of a journal, in a file a twentieth of its size. It is only a cache: each
 * block names
 * the stretch of the journal that it covers, and whatever no sound block covers is read from the journal itself.
 */
public final class SummaryIndex implements Closeable {
    /** Stands where a journal has a key, and is the version of the blocks' format. */
    private static final String FORMAT = "00000000000000000000000000000001";

    /** A shorter stretch is quickly read from the journal. */
    private static final long LEAST_STRETCH_BYTES = 2 << 20;

    private static final int MOST_BLOCK_BYTES = 1 << 20;

    /** Hears of each record, in the journal's order. */
    @FunctionalInterface
    public interface Visitor {
        void job(String key, int number, OutcomeSummary summary);
    }

    private final Path journalFile;
    private final Journal journal;
    private final Path file;

    /** How much of the journal the blocks cover. */
    private long covered;

    private boolean sound = true;
    private @Nullable Journal blocks;

    public SummaryIndex(Path journalFile, Path file) throws IOException {
        this.journalFile = journalFile;
        this.file = file;
        journal = new Journal(journalFile, false);
    }

    /** Visits the summary of every record in the journal, and writes nothing. */
    public void read(Visitor visitor) throws IOException {
        if (Files.isRegularFile(file)) {
            try (Journal stored = new Journal(file, false)) {
                stored.scan(0, (format, count, offset, block) -> {
                    for (int left = accept(format, block) ? count : 0; left > 0; left--) {
                        visitor.job(Outcome.readText(block), block.getInt(), OutcomeSummary.read(block));
                    }
                });
            }
        }
        journal.scan(
                covered,
                (key, number, offset, payload) -> visitor.job(key, number, OutcomeSummary.of(Outcome.decode(payload))));
    }

    /** Covers what the journal has gained. Only the holder of the folder's lock may call it. */
    public void extend() throws IOException {
        if (Files.size(journalFile) - covered < LEAST_STRETCH_BYTES) {
            return;
        }
        Journal target = blocks == null ? openToAppend() : blocks;
        blocks = target;
        Block block = new Block(target);
        journal.scan(covered, block);
        block.flush();
    }

    private Journal openToAppend() throws IOException {
        Journal stored = new Journal(file, true);
        stored.scan(0, (format, count, offset, block) -> accept(format, block));
        if (!sound) {
            stored.close();
            Files.delete(file);
            covered = 0;
            stored = new Journal(file, true);
        }
        stored.prepareToAppend();
        return stored;
    }

    /** Whether a block follows on from those before it, and is of this journal. */
    private boolean accept(String format, ByteBuffer block) throws IOException {
        sound &= format.equals(FORMAT) && block.getLong() == covered;
        long end = sound ? block.getLong() : 0;
        sound = sound && journal.checksumBefore(end).equals(OptionalInt.of(block.getInt()));
        covered = sound ? end : covered;
        return sound;
    }

    /** The block that is being filled. */
    private final class Block implements Journal.Visitor {
        private final Journal target;
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private final DataOutputStream out = new DataOutputStream(bytes);
        private int count;

        Block(Journal target) {
            this.target = target;
        }

        @Override
        public void record(String key, int number, long offset, ByteBuffer payload) throws IOException {
            Outcome.writeText(out, key);
            out.writeInt(number);
            OutcomeSummary.of(Outcome.decode(payload)).write(out);
            count++;
            if (bytes.size() > MOST_BLOCK_BYTES) {
                flush();
            }
        }

        void flush() throws IOException {
            if (count > 0) {
                long end = journal.end();
                target.append(
                        FORMAT,
                        count,
                        ByteBuffer.allocate(2 * Long.BYTES + Integer.BYTES + bytes.size())
                                .putLong(covered)
                                .putLong(end)
                                .putInt(journal.checksumBefore(end).orElseThrow())
                                .put(bytes.toByteArray())
                                .array());
                covered = end;
                count = 0;
                bytes.reset();
            }
        }
    }

    @Override
    public void close() throws IOException {
        journal.close();
        if (blocks != null) {
            blocks.close();
        }
    }
}
