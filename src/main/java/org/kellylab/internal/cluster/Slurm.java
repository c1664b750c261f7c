package org.kellylab.internal.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.AtomicFile;

/** Slurm's own commands, found on the PATH. */
public final class Slurm {
    private Slurm() {}

    /** The ids of the two submitted jobs. */
    public record Submission(String array, String merge) {}

    /** Keeps a copy of each script beside the logs. */
    public static Submission submit(SlurmJobs jobs) throws IOException {
        // A task's index must be below MaxArraySize, and ours count from 1.
        Matcher limit =
                Pattern.compile("MaxArraySize\\s*=\\s*(\\d+)").matcher(call(List.of("scontrol", "show", "config"), ""));
        if (limit.find() && jobs.shards() >= Long.parseLong(limit.group(1))) {
            throw new BadInputException("--shards is " + jobs.shards()
                    + "; expected less than this cluster's MaxArraySize, " + limit.group(1));
        }
        Files.createDirectories(jobs.folder());
        AtomicFile.write(jobs.folder().resolve("shard.sh"), jobs.shardScript());
        AtomicFile.write(jobs.folder().resolve("merge.sh"), jobs.mergeScript());
        String array = jobId(call(jobs.shardCall(), jobs.shardScript()));
        try {
            return new Submission(array, jobId(call(jobs.mergeCall(array), jobs.mergeScript())));
        } catch (IOException e) {
            throw new IOException(
                    "the shards were submitted as job " + array + ", but the merge was not: " + e.getMessage()
                            + ". When they end, run " + jobs.folder().resolve("merge.sh") + " with sh.",
                    e);
        }
    }

    /** With {@code --parsable} a line holds the id and perhaps a cluster's name; a site may print more around it. */
    private static String jobId(String output) throws IOException {
        Matcher id = Pattern.compile("(?m)^(\\d+)(;\\S+)?$").matcher(output);
        if (!id.find()) {
            throw new IOException("sbatch gave no job id: " + output.strip());
        }
        return id.group(1);
    }

    private static String call(List<String> command, String input) throws IOException {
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
            // Its output says why.
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command.get(0) + " failed: " + output.strip());
        }
        return output;
    }
}
