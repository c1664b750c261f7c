package org.kellylab.internal.harness.job;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;

/**
 * The result of one job.
 *
 * @param error the cause if the job failed, in which case there are no rows
 * @param place cells that say which job failed, beyond its labels and number
 */
public record Outcome(List<Row> rows, @Nullable String error, long nanos, Map<String, String> place) {
    private static final int LONGEST_ERROR = 1_000;

    public Outcome(List<Row> rows, @Nullable String error, long nanos) {
        this(rows, error, nanos, Map.of());
    }

    /** A failure as the tables show it. */
    public static String causeOf(Throwable failure) {
        String cause = failure instanceof BadInputException ? String.valueOf(failure.getMessage()) : failure.toString();
        return cause.substring(0, Math.min(cause.length(), LONGEST_ERROR));
    }

    public static boolean failed(ByteBuffer encoded) {
        return encoded.get(encoded.position()) != 0;
    }

    public static Outcome decode(ByteBuffer in) {
        boolean failed = in.get() != 0;
        long nanos = in.getLong();
        if (failed) {
            String error = readText(in);
            Map<String, String> place = new LinkedHashMap<>();
            while (in.hasRemaining()) {
                place.put(readText(in), readText(in));
            }
            return new Outcome(List.of(), error, nanos, place);
        }
        List<Row> rows = new ArrayList<>();
        while (in.hasRemaining()) {
            Row row = Row.stored(readText(in), new LinkedHashMap<>());
            for (int cells = in.getInt(); cells > 0; cells--) {
                row.cells().put(readText(in), readText(in));
            }
            rows.add(row);
        }
        return new Outcome(rows, null, nanos);
    }

    public byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeBoolean(error != null);
            out.writeLong(nanos);
            if (error != null) {
                writeText(out, error);
                writeCells(out, place);
            }
            for (Row row : rows) {
                writeText(out, row.table());
                out.writeInt(row.cells().size());
                writeCells(out, row.cells());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The first row that the job gave a table. */
    public Optional<Row> row(Schema table) {
        return rows.stream().filter(row -> row.table().equals(table.name())).findFirst();
    }

    private static void writeCells(DataOutputStream out, Map<String, String> cells) throws IOException {
        for (Map.Entry<String, String> cell : cells.entrySet()) {
            writeText(out, cell.getKey());
            writeText(out, cell.getValue());
        }
    }

    public static void writeText(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        out.write(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        out.write(bytes);
    }

    public static String readText(ByteBuffer in) {
        int length = in.getInt();
        String text = new String(in.array(), in.arrayOffset() + in.position(), length, StandardCharsets.UTF_8);
        in.position(in.position() + length);
        return text;
    }
}
