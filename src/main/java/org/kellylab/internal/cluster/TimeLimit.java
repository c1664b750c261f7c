package org.kellylab.internal.cluster;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The time limit of the Slurm job that this process is part of. */
public final class TimeLimit {
    /** Minutes, minutes:seconds or hours:minutes:seconds; after days, hours with any minutes and seconds. */
    private static final Pattern TIME = Pattern.compile("(?m)^(?:(\\d{1,5})-)?(\\d{1,7}(?::\\d{1,7}){0,2})$");

    private static final long LEAST_MARGIN_SECONDS = 20;
    private static final long MOST_MARGIN_SECONDS = 300;

    private TimeLimit() {}

    /**
     * When to stop, so that the tables are written before Slurm kills the job. Empty outside a job, or without a limit.
     */
    public static Optional<Instant> timeToStop(Consumer<String> warn) {
        return timeToStop(System.getenv(), Slurm::start, Instant.now(), warn);
    }

    static Optional<Instant> timeToStop(
            Map<String, String> environment, Slurm.Caller caller, Instant now, Consumer<String> warn) {
        return secondsLeft(environment, caller, now, warn).map(left -> now.plusSeconds(lessMargin(left)));
    }

    /**
     * The arguments by which {@code kelly run} stops before a limit given to sbatch, even where a node cannot ask
     * Slurm.
     */
    public static List<String> asArguments(String limit) {
        return parse(limit)
                .filter(seconds -> seconds > 0)
                .map(seconds -> List.of("--for", lessMargin(seconds) + "s"))
                .orElse(List.of());
    }

    private static long lessMargin(long seconds) {
        return seconds
                - Math.min(seconds / 2, Math.min(MOST_MARGIN_SECONDS, Math.max(LEAST_MARGIN_SECONDS, seconds / 20)));
    }

    private static Optional<Long> secondsLeft(
            Map<String, String> environment, Slurm.Caller caller, Instant now, Consumer<String> warn) {
        // Slurm sets this from release 23.02 on.
        String end = environment.getOrDefault("SLURM_JOB_END_TIME", "");
        if (end.matches("[1-9]\\d{0,11}")) {
            return Optional.of(Math.max(0, Long.parseLong(end) - now.getEpochSecond()));
        }
        // The last task of an array has the array's own id, by which squeue would list every task.
        String job = environment.containsKey("SLURM_ARRAY_JOB_ID")
                ? environment.get("SLURM_ARRAY_JOB_ID") + "_" + environment.get("SLURM_ARRAY_TASK_ID")
                : environment.getOrDefault("SLURM_JOB_ID", "");
        if (!job.matches("\\d+(_\\d+)?")) {
            return Optional.empty();
        }
        try {
            return parse(caller.call(List.of("squeue", "-h", "-j", job, "-o", "%L"), ""));
        } catch (IOException e) {
            warn.accept("squeue did not tell the job's time limit; give --for, to stop before it");
            return Optional.empty();
        }
    }

    /** In seconds. Empty for a word, such as UNLIMITED. */
    private static Optional<Long> parse(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.find()) {
            return Optional.empty();
        }
        String[] parts = time.group(2).split(":", -1);
        long seconds = time.group(1) == null ? 0 : Long.parseLong(time.group(1)) * 86_400;
        long unit = time.group(1) != null || parts.length == 3 ? 3_600 : 60;
        for (int i = 0; i < parts.length; i++, unit /= 60) {
            seconds += Long.parseLong(parts[i]) * unit;
        }
        return Optional.of(seconds);
    }
}
