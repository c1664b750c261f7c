package org.kellylab.internal.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.AtomicFile;

/** Submits an experiment's jobs through Slurm's commands. */
public final class Slurm {
    /** A line of {@code sbatch --parsable}: the id, and perhaps a cluster's name. A site may print more around it. */
    private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");

    private final Caller caller;
    private final Consumer<String> warn;

    /** Gives a command its input, and returns what it printed; throws if it failed. */
    @FunctionalInterface
    interface Caller {
        String call(List<String> command, String input) throws IOException;
    }

    /** The ids of the two submitted jobs. */
    public record Submission(String array, String merge) {}

    /** With the commands that are on the PATH. */
    public Slurm(Consumer<String> warn) {
        this(Slurm::start, warn);
    }

    Slurm(Caller caller, Consumer<String> warn) {
        this.caller = caller;
        this.warn = warn;
    }

    /** Keeps a copy of each script beside the logs. */
    public Submission submit(SlurmJobs jobs) throws IOException {
        // Slurm picks one of several clusters, so one that takes the array is enough.
        List<Optional<String>> objections = jobs.clusters().stream()
                .map(cluster -> objection(jobs.shards(), cluster))
                .toList();
        if (objections.stream().allMatch(Optional::isPresent)) {
            throw new BadInputException(objections.get(0).orElseThrow());
        }
        Files.createDirectories(jobs.folder());
        AtomicFile.write(jobs.folder().resolve("shard.sh"), jobs.shardScript());
        AtomicFile.write(jobs.folder().resolve("merge.sh"), jobs.mergeScript());
        Matcher array = submitted(caller.call(jobs.shardCall(), jobs.shardScript()));
        try {
            String merge = caller.call(jobs.mergeCall(array.group(1), array.group(2)), jobs.mergeScript());
            return new Submission(array.group(1), submitted(merge).group(1));
        } catch (IOException e) {
            throw new IOException(
                    "the shards were submitted as job " + array.group(1) + ", but the merge was not: " + e.getMessage()
                            + ". When they end, run " + jobs.folder().resolve("merge.sh") + " with sh.",
                    e);
        }
    }

    /** Why a cluster would refuse an array of this size, if it would. The local cluster's name is empty. */
    private Optional<String> objection(int shards, String cluster) {
        String config;
        try {
            config = caller.call(
                    cluster.isEmpty()
                            ? List.of("scontrol", "show", "config")
                            : List.of("scontrol", "--clusters=" + cluster, "show", "config"),
                    "");
        } catch (IOException e) {
            warn.accept("the limits on an array's size were not checked: " + e.getMessage());
            return Optional.empty();
        }
        String owner = cluster.isEmpty() ? "this cluster's " : cluster + "'s ";
        // A task's index must be below MaxArraySize, and ours count from 1.
        Matcher size = Pattern.compile("MaxArraySize\\s*=\\s*(\\d+)").matcher(config);
        if (size.find() && shards >= Long.parseLong(size.group(1))) {
            return Optional.of(
                    "--shards is " + shards + "; expected less than " + owner + "MaxArraySize, " + size.group(1));
        }
        Matcher tasks = Pattern.compile("(?i)max_array_tasks=(\\d+)").matcher(config);
        if (tasks.find() && shards > Long.parseLong(tasks.group(1))) {
            return Optional.of(
                    "--shards is " + shards + "; expected at most " + owner + "max_array_tasks, " + tasks.group(1));
        }
        return Optional.empty();
    }

    private static Matcher submitted(String output) throws IOException {
        Matcher line = SUBMITTED.matcher(output);
        if (!line.find()) {
            throw new IOException("sbatch gave no job id: " + output.strip());
        }
        return line;
    }

    static String start(List<String> command, String input) throws IOException {
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new IOException(
                    "cannot start " + command.get(0) + "; is Slurm on the PATH? --dry-run prints the scripts", e);
        }
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        } catch (IOException refusedEarly) {
            // The command's output says why.
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command.get(0) + " failed: " + output.strip());
        }
        return output;
    }
}
