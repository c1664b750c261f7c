package org.kellylab.internal.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.FileNames;

/**
 * The two batch scripts of an experiment: an array with a task for each shard, and a merge that follows it. Users'
 * text reaches the scripts only in single quotes, and {@code sbatch} only as whole arguments.
 *
 * @param kelly the command that starts kellylab on a node
 * @param inputs the arguments of {@code kelly run} that name the experiment
 * @param out the result folder, as an absolute path
 * @param options further arguments for {@code sbatch}
 * @param throttle the most shards at once, or 0 for no limit
 */
public record SlurmJobs(
        String name,
        List<String> kelly,
        List<String> inputs,
        Path out,
        int shards,
        int throttle,
        List<String> options) {
    public SlurmJobs {
        if (out.toString().contains("\\")) {
            throw new BadInputException(
                    out + " has a backslash, which Slurm drops from the name of a log; choose another --out");
        }
    }

    public Path folder() {
        return out.resolve("slurm");
    }

    public String shardScript() {
        return script(
                "# One task for each shard. A requeued or resubmitted task resumes from its journal.",
                "exec " + quote(kelly) + " run " + quote(inputs) + " \\",
                "    --shard \"$SLURM_ARRAY_TASK_ID/" + shards + "\" --out " + quote(shardPrefix())
                        + "\"$SLURM_ARRAY_TASK_ID\" \\",
                "    --threads \"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"");
    }

    public String mergeScript() {
        return script(
                "# Runs however the shards ended, so that a lost one is named in the log.",
                "i=" + shards,
                "set --",
                "while [ \"$i\" -ge 1 ]; do",
                "    set -- " + quote(shardPrefix()) + "\"$i\" \"$@\"",
                "    i=$((i - 1))",
                "done",
                "exec " + quote(kelly) + " merge \"$@\" --out " + quote(out.toString()));
    }

    /** The call of {@code sbatch} that reads {@link #shardScript} from standard input. */
    public List<String> shardCall() {
        return sbatch(name, "shard-%a.log", "--array=1-" + shards + (throttle > 0 ? "%" + throttle : ""));
    }

    /** With {@code afterok}, a failed shard would leave the merge pending for ever and nothing said. */
    public List<String> mergeCall(String arrayId) {
        return sbatch(name + "-merge", "merge.log", "--dependency=afterany:" + arrayId);
    }

    public static String quote(List<String> words) {
        return words.stream().map(SlurmJobs::quote).collect(Collectors.joining(" "));
    }

    private static String quote(String word) {
        return word.matches("[\\w/.:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** Different numbers of shards divide the jobs differently, so each has folders of its own. */
    private String shardPrefix() {
        return out.resolve("shards").resolve("of-" + shards) + "/";
    }

    private List<String> sbatch(String jobName, String log, String purpose) {
        List<String> call = new ArrayList<>(List.of(
                "sbatch",
                "--parsable",
                "--job-name=" + FileNames.safe(jobName),
                purpose,
                "--nodes=1",
                "--ntasks=1",
                "--requeue",
                "--open-mode=append",
                "--output=" + folder().toString().replace("%", "%%") + "/" + log));
        call.addAll(options);
        return call;
    }

    /** sbatch reads directives up to the first command, so that command comes before any text of a user's. */
    private static String script(String... lines) {
        return "#!/bin/sh\nset -eu\n" + String.join("\n", lines) + "\n";
    }
}
