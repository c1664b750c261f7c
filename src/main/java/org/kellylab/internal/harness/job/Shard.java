package org.kellylab.internal.harness.job;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kellylab.internal.support.BadInputException;

/** Every count-th job of a plan, starting at the index-th. */
public record Shard(int index, int count) {
    public static final Shard WHOLE = new Shard(1, 1);
    public static final int MAX_COUNT = 100_000;

    public static Shard parse(String text) {
        Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text);
        if (parts.matches()) {
            Shard shard = new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            if (shard.index >= 1 && shard.index <= shard.count && shard.count <= MAX_COUNT) {
                return shard;
            }
        }
        throw new BadInputException(
                "--shard is \"" + text + "\"; expected I/N with 1 <= I <= N <= " + MAX_COUNT + ", such as 2/8");
    }

    /** The one of {@code count} shards that a job belongs to; jobs count from 0 across the plan. */
    static Shard of(int job, int count) {
        return new Shard(job % count + 1, count);
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }
}
