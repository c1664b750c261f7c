package org.kellylab.internal.harness;

import java.io.IOException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.kellylab.internal.harness.job.JobIndex;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.StoredOutcomes;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.support.Cancellation;

/**
 * What a run would do, with its time and size estimated from a random sample of its jobs. Nothing is written.
 *
 * @param sampled how many jobs were timed
 * @param known whether jobs of each kind were timed. If not, the seconds are only a lower limit, and the bytes say
 *     nothing
 * @param bytes what the folder would gain
 */
public record DryRun(int jobs, int pending, int sampled, boolean known, double seconds, double bytes) {
    private static final double LEAST_SECONDS = 4;

    /** Jobs are slow for about this long, while Java compiles them. */
    private static final double WARM_SECONDS = 14;

    private static final double MOST_SECONDS = 50;

    /** How long the sampling waits for the first job of each kind. */
    private static final double PATIENCE_SECONDS = 30;

    /** The time to start and to write the derived tables and figures, as measured on the shipped experiments. */
    private static final double FIXED_SECONDS = 1.7;

    private static final double SECONDS_A_GROUP = 1e-3;
    private static final double SECONDS_A_JOB = 1e-4;
    private static final double FIXED_BYTES = 330e3;
    private static final double BYTES_A_GROUP = 700;
    private static final double BYTES_A_SERIES = 4e3;

    public static DryRun of(JobSet experiment, ResultFolder folder, Shard shard, int threads) throws IOException {
        JobIndex index = new JobIndex(experiment.plan());
        int[] pending;
        int[] setUps;
        try (StoredOutcomes results = folder.hasJournal() ? folder.openToRead(experiment.plan()) : null) {
            pending = index.pending(shard, results);
            setUps = experiment.setUpsLeft(index, pending, results);
        }
        int workers = experiment.runsAlone()
                ? 1
                : Math.min(threads, Runtime.getRuntime().availableProcessors());
        JobSampler.Total total = sample(new JobSampler(experiment, index, pending, setUps), workers);
        int groups = shard.count() == 1 ? experiment.plan().groups().size() : 0;
        long series = experiment.plan().groups().stream()
                .limit(groups)
                .filter(group -> group.count() > 1)
                .count();
        double report = folder.hasJournal() ? 0 : FIXED_BYTES + BYTES_A_GROUP * groups + BYTES_A_SERIES * series;
        return new DryRun(
                index.size(),
                pending.length,
                total.timed(),
                total.everyKind(),
                total.seconds() / Math.max(1, Math.min(workers, pending.length))
                        + FIXED_SECONDS
                        + SECONDS_A_GROUP * groups
                        + SECONDS_A_JOB * pending.length,
                total.bytes() + report);
    }

    /** Samples on threads that can be abandoned, because a single job may take hours. */
    private static JobSampler.Total sample(JobSampler sampler, int workers) {
        Cancellation cancellation = new Cancellation();
        ForkJoinPool pool = cancellation.newPool(workers);
        long start = System.nanoTime();
        double lead = 0;
        try {
            IntStream.range(0, workers).forEach(worker -> pool.execute(() -> sampler.work(cancellation)));
            pool.shutdown();
            while (!pool.awaitTermination(250, TimeUnit.MILLISECONDS)) {
                JobSampler.Total total = sampler.total();
                double elapsed = (System.nanoTime() - start) / 1e9;
                // The last kind of job to get going needs its time too.
                lead = total.everyKind() ? lead : elapsed;
                if (total.everyKind()
                        ? elapsed > Math.max(samplingSeconds(total.seconds() / workers), 2 * lead)
                        : elapsed > PATIENCE_SECONDS) {
                    break;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        cancellation.request();
        return sampler.total();
    }

    private static double samplingSeconds(double foreseen) {
        return Math.max(
                Vectors.clamp(foreseen / 2, LEAST_SECONDS, WARM_SECONDS), Math.min(foreseen / 10, MOST_SECONDS));
    }
}
