package org.kellylab.internal.kind.cost;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import org.HdrHistogram.Histogram;
import org.kellylab.internal.numeric.kernel.Simd;

/** Times an operation after a warm-up, in batches that last far longer than the clock's resolution. */
record Stopwatch(double seconds) {
    private static final long BATCH_NANOS = 200_000;
    private static final int LEAST_BATCHES = 5;
    private static final int MOST_ROUNDS = 12;

    /** Nanoseconds for one operation. The percentiles are over batches. */
    record Timing(double median, double p99) {}

    /** Each call of the task does so many operations. */
    Timing time(int operations, Runnable task) {
        Simd.useBest();
        long calls = 1;
        long compiled = -1;
        // Rounds of warm-up, until one passes in which the compiler has next to nothing to do.
        for (int round = 0; round < MOST_ROUNDS && (round < 2 || compilerMillis() > compiled + 1); round++) {
            compiled = compilerMillis();
            long end = System.nanoTime() + (long) (seconds * 1e9 / 2);
            do {
                calls *= batch(task, calls) < BATCH_NANOS ? 2 : 1;
            } while (System.nanoTime() < end);
        }
        long deadline = System.nanoTime() + (long) (seconds * 1e9);
        Histogram batches = new Histogram(3);
        while (batches.getTotalCount() < LEAST_BATCHES || System.nanoTime() < deadline) {
            batches.recordValue(batch(task, calls));
        }
        double each = (double) calls * operations;
        return new Timing(batches.getValueAtPercentile(50) / each, batches.getValueAtPercentile(99) / each);
    }

    private static long compilerMillis() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler != null && compiler.isCompilationTimeMonitoringSupported()
                ? compiler.getTotalCompilationTime()
                : 0;
    }

    private static long batch(Runnable task, long calls) {
        long start = System.nanoTime();
        for (long call = 0; call < calls; call++) {
            task.run();
        }
        return System.nanoTime() - start;
    }
}
