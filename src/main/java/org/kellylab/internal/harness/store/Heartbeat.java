package org.kellylab.internal.harness.store;

/**
 * The progress of the latest run in a folder, as of its last checkpoint.
 *
 * @param started when its jobs began, in milliseconds since 1970, as {@code updated} is
 * @param done how many jobs it has run since then
 * @param node the Slurm node that it ran on, or empty
 */
public record Heartbeat(long started, long updated, int done, int threads, String node, boolean ended) {
    /** Several checkpoints, and room for clocks that differ. */
    private static final long FRESH_MILLIS = 60_000;

    public static Heartbeat first(int threads) {
        long now = System.currentTimeMillis();
        return new Heartbeat(now, now, 0, threads, thisNode(), false);
    }

    public Heartbeat after(int jobs, boolean last) {
        return new Heartbeat(started, System.currentTimeMillis(), jobs, threads, node, last);
    }

    /** Jobs a second. */
    public double rate() {
        return done == 0 ? 0 : done * 1e3 / Math.max(1, updated - started);
    }

    /** A file system may keep each node's locks to itself, and then only a fresh heartbeat shows a live shard. */
    public boolean isAliveElsewhere() {
        return !ended
                && !node.isEmpty()
                && !node.equals(thisNode())
                && System.currentTimeMillis() - updated < FRESH_MILLIS;
    }

    private static String thisNode() {
        return System.getenv().getOrDefault("SLURMD_NODENAME", "");
    }
}
