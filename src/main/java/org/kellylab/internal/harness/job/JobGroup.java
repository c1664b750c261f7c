package org.kellylab.internal.harness.job;

import java.util.Map;
import org.kellylab.internal.table.Column;

/**
 * Jobs that differ only in their number, which counts from 1.
 *
 * @param key names all that the result depends on; a stored result is reused only under the same key and number
 * @param table the table that gets a row, with {@code stop} and {@code error}, when a job fails
 * @param sequence whether each job is given the outcomes before it, so that they run in order and in one shard
 * @param labels cells that every row of these jobs gets, by column; the column {@code run} gets the number
 */
public record JobGroup(String key, int count, String table, Map<String, String> labels, boolean sequence) {
    public static final int KEY_BYTES = 16;

    /** Empty if the group has no such label. */
    public String label(Column column) {
        return labels.getOrDefault(column.name(), "");
    }
}
