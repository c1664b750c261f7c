package org.kellylab.internal.experiment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs the jobs that a journal lacks. Each worker takes the next one, so unequal lengths leave none idle. */
final class Harness {
    private static final long POLL_MILLIS = 200;
    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Experiment experiment;
    private final Results results;
    private final JobIndex index;
    private final int[] pending;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private volatile @Nullable IOException writeFailure;

    Harness(Experiment experiment, Results results, Shard shard) {
        this.experiment = experiment;
        this.results = results;
        index = new JobIndex(experiment.plan());
        pending = index.pending(shard, results);
    }

    int pending() {
        return pending.length;
    }

    void run(int threads, Monitor monitor) throws IOException {
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            List<ForkJoinTask<?>> workers = new ArrayList<>();
            for (int i = 0; i < threads; i++) {
                workers.add(pool.submit(this::work));
            }
            monitor.progress(0, pending.length);
            long synced = System.nanoTime();
            for (ForkJoinTask<?> worker : workers) {
                while (!finishes(worker)) {
                    monitor.progress(done.get(), pending.length);
                    if (System.nanoTime() - synced > SYNC_NANOS) {
                        results.journal().sync();
                        synced = System.nanoTime();
                    }
                }
            }
            results.journal().sync();
            monitor.progress(pending.length, pending.length);
        } finally {
            next.set(pending.length);
            pool.shutdown();
        }
    }

    private boolean finishes(ForkJoinTask<?> worker) throws IOException {
        boolean finished = true;
        try {
            worker.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            finished = false;
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException("a worker died: " + e.getCause(), e);
        }
        IOException failure = writeFailure;
        if (failure != null) {
            throw new IOException(
                    failure.getMessage() + ". Finished jobs are kept: make room, then run the same command to go on.",
                    failure);
        }
        return finished;
    }

    private void work() {
        for (int at = next.getAndIncrement(); at < pending.length; at = next.getAndIncrement()) {
            int group = index.group(pending[at]);
            int number = index.number(pending[at]);
            try {
                results.add(group, number, Outcome.of(experiment.work().get(group), number));
            } catch (IOException e) {
                writeFailure = e;
                return;
            }
            done.incrementAndGet();
        }
    }
}
