package org.kellylab.internal.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.harness.job.JobIndex;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.StoredOutcomes;
import org.kellylab.internal.support.Cancellation;

/**
 * Runs the jobs that a journal lacks, round by round: job 1 of every group, then job 2. Each worker takes the next
 * one, so unequal lengths leave none idle.
 */
final class Harness {
    private static final long POLL_MILLIS = 200;
    private static final long FIRST_CHECKPOINT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long CHECKPOINT_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** How long a cancelled run waits for a job that never checks for cancellation, such as a plug-in's. */
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final JobSet jobs;
    private final StoredOutcomes results;
    private final JobIndex index;
    private final int[] pending;
    private final Cancellation cancellation;

    /** The places in {@code pending} at which a worker may start, by round. A sequence has only one. */
    private final int[] starts;

    /**
     * The set-ups that the pending jobs need but other shards store. They run first and in parallel, or else all
     * workers would wait for each in turn.
     */
    private final Queue<Integer> borrowed = new ConcurrentLinkedQueue<>();

    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger done = new AtomicInteger();
    private volatile @Nullable IOException writeFailure;

    Harness(JobSet jobs, StoredOutcomes results, Shard shard, Cancellation cancellation) {
        this.cancellation = cancellation;
        this.jobs = jobs;
        this.results = results;
        index = new JobIndex(jobs.plan());
        pending = index.pending(shard, results);
        starts = IntStream.range(0, pending.length)
                .filter(at -> !followsOn(at))
                .mapToLong(at -> (long) index.number(pending[at]) << Integer.SIZE | at)
                .sorted()
                .mapToInt(roundAndPlace -> (int) roundAndPlace)
                .toArray();
        for (int group : jobs.setUpsLeft(index, pending, results)) {
            if (Arrays.binarySearch(pending, index.first(group)) < 0) {
                borrowed.add(group);
            }
        }
    }

    int pending() {
        return pending.length;
    }

    void run(int threads, Monitor monitor, Checkpoints checkpoints) throws IOException {
        ForkJoinPool pool = cancellation.newPool(threads);
        try {
            tell(monitor);
            List<ForkJoinTask<?>> workers = new ArrayList<>();
            for (int i = 0; i < threads; i++) {
                workers.add(pool.submit(this::work));
            }
            long due = System.nanoTime() + FIRST_CHECKPOINT_NANOS;
            long lastWanted = System.nanoTime();
            for (ForkJoinTask<?> worker : workers) {
                while (System.nanoTime() - lastWanted < GRACE_NANOS && !finishes(worker)) {
                    tell(monitor);
                    if (System.nanoTime() - due > 0) {
                        checkpoints.reached(done.get(), false);
                        due = System.nanoTime() + CHECKPOINT_NANOS;
                    }
                    lastWanted = cancellation.isRequested() ? lastWanted : System.nanoTime();
                }
            }
        } finally {
            stopStoring();
            pool.shutdown();
        }
        checkpoints.reached(done.get(), true);
        monitor.progress(done.get(), pending.length);
    }

    /** Keeps any job that is still running from writing to the journal. */
    private synchronized void stopStoring() {
        cancellation.request();
    }

    private synchronized boolean store(int group, int number, Outcome outcome) throws IOException {
        if (cancellation.isRequested()) {
            return false;
        }
        results.add(group, number, outcome);
        done.incrementAndGet();
        return true;
    }

    private void tell(Monitor monitor) {
        monitor.progress(done.get(), pending.length);
        if (monitor.isCancelled()) {
            cancellation.request();
        }
    }

    private boolean finishes(ForkJoinTask<?> worker) throws IOException {
        boolean finished = true;
        try {
            worker.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            finished = false;
        } catch (InterruptedException e) {
            cancellation.interrupt();
            finished = false;
        } catch (ExecutionException e) {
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

    private boolean followsOn(int at) {
        return at > 0
                && at < pending.length
                && index.isInSequence(pending[at])
                && index.group(pending[at]) == index.group(pending[at - 1]);
    }

    private void work() {
        for (Integer setUp = borrowed.poll(); setUp != null && !cancellation.isRequested(); setUp = borrowed.poll()) {
            jobs.run(setUp, 1, List.of(), thrown -> {});
        }
        try {
            for (int start = next.getAndIncrement();
                    start < starts.length && !cancellation.isRequested();
                    start = next.getAndIncrement()) {
                workFrom(starts[start]);
            }
        } catch (IOException e) {
            writeFailure = e;
        }
    }

    /** Runs one job, or the rest of a sequence. */
    private void workFrom(int first) throws IOException {
        int group = index.group(pending[first]);
        List<Outcome> earlier = new ArrayList<>();
        for (int number = 1; index.isInSequence(pending[first]) && number < index.number(pending[first]); number++) {
            earlier.add(results.outcome(group, number).orElseThrow());
        }
        for (int at = first; at == first || followsOn(at); at++) {
            int number = index.number(pending[at]);
            Outcome outcome = jobs.run(group, number, earlier, thrown -> {});
            if (!store(group, number, outcome)) {
                return;
            }
            earlier.add(outcome);
        }
    }
}
