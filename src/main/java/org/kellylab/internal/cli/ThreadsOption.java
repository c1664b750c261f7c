package org.kellylab.internal.cli;

import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.BadInputException;
import picocli.CommandLine.Option;

/** How many jobs run at once. */
final class ThreadsOption {
    private static final int MOST = 4_096;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description =
                    "Jobs at once; results do not depend on it. Default: the Slurm allocation, or every processor.")
    private @Nullable Integer threads;

    int count() {
        String allocated = System.getenv().getOrDefault("SLURM_CPUS_PER_TASK", "");
        int count = threads != null
                ? threads
                : allocated.matches("[1-9]\\d{0,2}")
                        ? Integer.parseInt(allocated)
                        : Runtime.getRuntime().availableProcessors();
        if (count < 1 || count > MOST) {
            throw new BadInputException("--threads is " + count + "; expected from 1 to " + MOST);
        }
        return count;
    }
}
