package org.kellylab.internal.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
 * @param environment the variables of the submitting process
 */
public record SlurmJobs(
        String name,
        List<String> kelly,
        List<String> inputs,
        Path out,
        int shards,
        int throttle,
        List<String> options,
        Map<String, String> environment) {
    /** The variables that the scripts set themselves, since a site may keep jobs from inheriting anything. */
    private static final List<String> KEPT =
            List.of("JAVA_HOME", "KELLY_JAVA_OPTS", "KELLY_SIMD", "KELLY_CLASS_ARCHIVE");

    private static final Pattern CLUSTERS = Pattern.compile("(?:--clusters?=|-M)\\s*(.+)");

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
                "# Runs however the shards ended: it names a lost one, and reports on those that ran out of time.",
                "i=" + shards,
                "set --",
                "while [ \"$i\" -ge 1 ]; do",
                "    set -- " + quote(shardPrefix()) + "\"$i\" \"$@\"",
                "    i=$((i - 1))",
                "done",
                "exec " + quote(kelly) + " merge \"$@\" --partial --out " + quote(out.toString()));
    }

    /** The call of {@code sbatch} that reads {@link #shardScript} from standard input. */
    public List<String> shardCall() {
        return sbatch(name, "shard-%a.log", "--array=1-" + shards + (throttle > 0 ? "%" + throttle : ""), options);
    }

    /**
     * With {@code afterok}, a failed shard would leave the merge pending for ever and nothing said.
     *
     * @param cluster where the array went, if Slurm said so: a job's id means nothing on another
     */
    public List<String> mergeCall(String arrayId, @Nullable String cluster) {
        List<String> following = cluster == null
                ? options
                : Stream.concat(
                                options.stream()
                                        .filter(CLUSTERS.asMatchPredicate().negate()),
                                Stream.of("--clusters=" + cluster))
                        .toList();
        return sbatch(name + "-merge", "merge.log", "--dependency=afterany:" + arrayId, following);
    }

    /** The clusters that the array may go to. An empty name is the local cluster. */
    List<String> clusters() {
        String named = options.stream()
                .map(CLUSTERS::matcher)
                .filter(Matcher::matches)
                .map(option -> option.group(1))
                .reduce((first, last) -> last)
                .orElse(environment.getOrDefault("SBATCH_CLUSTERS", environment.getOrDefault("SLURM_CLUSTERS", "")));
        return List.of(named.split(",", -1));
    }

    public static String quote(List<String> words) {
        return words.stream().map(SlurmJobs::quote).collect(Collectors.joining(" "));
    }

    private static String quote(String word) {
        return word.matches("[\\w/.:=,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    /** A shard's folder, without the number at its end. */
    private String shardPrefix() {
        return ShardFolders.parent(out, shards) + "/";
    }

    private List<String> sbatch(String jobName, String log, String purpose, List<String> more) {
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
        call.addAll(more);
        return call;
    }

    /** sbatch reads directives up to the first command, so that command comes before any text of a user's. */
    private String script(String... lines) {
        String exports = KEPT.stream()
                .filter(environment::containsKey)
                .map(variable -> "export " + variable + "=" + quote(environment.getOrDefault(variable, "")) + "\n")
                .collect(Collectors.joining());
        return "#!/bin/sh\nset -eu\n" + exports + String.join("\n", lines) + "\n";
    }
}
