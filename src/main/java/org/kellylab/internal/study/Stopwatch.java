package org.kellylab.internal.study;

import org.HdrHistogram.Histogram;

/** Times an operation after a warm-up, in batches that last far longer than the clock's resolution. */
record Stopwatch(double seconds) {
    private static final long BATCH_NANOS = 200_000;
    private static final int LEAST_BATCHES = 5;

    /** Nanoseconds for one operation. The percentiles are over batches. */
    record Timing(double median, double p99) {}

    /** Each call of the task does so many operations. The warm-up lasts as long as the measurement. */
    Timing time(int operations, Runnable task) {
        long calls = 1;
        long deadline = System.nanoTime() + (long) (seconds * 1e9);
        do {
            calls *= batch(task, calls) < BATCH_NANOS ? 2 : 1;
        } while (System.nanoTime() < deadline);
        Histogram batches = new Histogram(3);
        deadline = System.nanoTime() + (long) (seconds * 1e9);
        while (batches.getTotalCount() < LEAST_BATCHES || System.nanoTime() < deadline) {
            batches.recordValue(batch(task, calls));
        }
        double each = (double) calls * operations;
        return new Timing(batches.getValueAtPercentile(50) / each, batches.getValueAtPercentile(99) / each);
    }

    private static long batch(Runnable task, long calls) {
        long start = System.nanoTime();
        for (long call = 0; call < calls; call++) {
            task.run();
        }
        return System.nanoTime() - start;
    }
}
