package org.kellylab.internal.run;

import static org.kellylab.internal.table.Columns.SOLVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kellylab.internal.harness.Progress;
import org.kellylab.internal.harness.Rounds;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.store.Heartbeat;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.harness.store.OutcomeSummary;
import org.kellylab.internal.kind.suite.analysis.FairContest;
import org.kellylab.internal.kind.suite.analysis.Pairwise;
import org.kellylab.internal.kind.suite.analysis.Ranking;
import org.kellylab.internal.kind.suite.analysis.RunSet;
import org.kellylab.internal.table.Tables;

/**
 * How an experiment is doing.
 *
 * @param rate jobs a second in the latest run, or NaN
 * @param secondsLeft at the threads of the latest run, or NaN
 * @param causes the commonest first
 * @param leaders the best first, as the report would rank them now
 */
public record Status(
        String name,
        boolean running,
        Manifest.Tally tally,
        int rounds,
        int plannedRounds,
        double rate,
        double secondsLeft,
        List<Cause> causes,
        List<Leader> leaders) {
    private static final int MOST_CAUSES = 5;
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    /** Failures that differ only in their numbers, with the words of the first. */
    public record Cause(String error, int jobs) {}

    public record Leader(String solver, double meanRank, double successRate) {}

    /** The status of a folder that has only its tables. */
    public static Status of(Manifest manifest, List<JobGroup> groups) {
        int planned = groups.stream().mapToInt(JobGroup::count).max().orElse(0);
        return new Status(
                manifest.name(),
                false,
                manifest.tally(),
                manifest.tally().missing() == 0 ? planned : 0,
                planned,
                Double.NaN,
                Double.NaN,
                List.of(),
                List.of());
    }

    /** With {@code whole}, the jobs of shards that have no folder yet count as left. */
    public static Status of(Progress progress, boolean whole) {
        Plan plan = progress.plan();
        int[] dealt = whole ? plan.groups().stream().mapToInt(JobGroup::count).toArray() : progress.dealt();
        int[] ran = new int[dealt.length];
        double[] seconds = new double[dealt.length];
        Map<String, Integer> errors = new LinkedHashMap<>();
        for (int group = 0; group < dealt.length; group++) {
            for (int number = 1; number <= plan.groups().get(group).count(); number++) {
                OutcomeSummary summary = progress.summary(group, number);
                if (summary != null) {
                    ran[group]++;
                    seconds[group] += summary.seconds();
                    if (summary.error() != null) {
                        errors.merge(summary.error(), 1, Integer::sum);
                    }
                }
            }
        }
        int failed = errors.values().stream().mapToInt(Integer::intValue).sum();
        List<Integer> runs = plan.groupsOf(Tables.RUNS);
        Rounds rounds = Rounds.of(
                plan, runs.isEmpty() ? IntStream.range(0, dealt.length).boxed().toList() : runs, progress);
        List<Heartbeat> beats = progress.heartbeats();
        double rate = beats.stream().mapToDouble(Heartbeat::rate).sum();
        int threads = beats.stream().mapToInt(Heartbeat::threads).sum();
        return new Status(
                plan.name(),
                progress.isRunning(),
                new Manifest.Tally(
                        Arrays.stream(dealt).sum(), Arrays.stream(ran).sum() - failed, failed),
                rounds.count(),
                rounds.planned(),
                rate > 0 ? rate : Double.NaN,
                threads == 0 ? Double.NaN : workLeft(plan, dealt, ran, seconds) / threads,
                causes(errors),
                runs.isEmpty() ? List.of() : leaders(progress));
    }

    public String state() {
        return running ? "running" : tally.missing() > 0 ? "stopped" : "finished";
    }

    /**
     * The seconds of work left, by the mean time of each group's finished jobs, or else of its table's. NaN while a
     * table has no finished job.
     */
    private static double workLeft(Plan plan, int[] dealt, int[] ran, double[] seconds) {
        Map<String, DoubleSummaryStatistics> byTable = new HashMap<>();
        IntStream.range(0, ran.length)
                .filter(group -> ran[group] > 0)
                .forEach(group -> byTable.computeIfAbsent(
                                plan.groups().get(group).table(), table -> new DoubleSummaryStatistics())
                        .accept(seconds[group] / ran[group]));
        double left = 0;
        for (int group = 0; group < ran.length; group++) {
            DoubleSummaryStatistics like = byTable.get(plan.groups().get(group).table());
            double each = ran[group] > 0 ? seconds[group] / ran[group] : like == null ? Double.NaN : like.getAverage();
            left += dealt[group] > ran[group] ? (dealt[group] - ran[group]) * each : 0;
        }
        return left;
    }

    private static List<Cause> causes(Map<String, Integer> errors) {
        Map<String, Cause> kinds = new LinkedHashMap<>();
        errors.forEach((error, jobs) -> kinds.merge(
                NUMBER.matcher(error).replaceAll("0"),
                new Cause(error, jobs),
                (first, other) -> new Cause(first.error(), first.jobs() + other.jobs())));
        return kinds.values().stream()
                .sorted(Comparator.comparingInt(Cause::jobs).reversed())
                .limit(MOST_CAUSES)
                .toList();
    }

    private static List<Leader> leaders(Progress progress) {
        Plan plan = progress.plan();
        Rounds.Ran counts = FairContest.within(plan, progress);
        Ranking ranking = new Ranking();
        Map<String, long[]> successesAndRuns = new HashMap<>();
        for (List<Integer> groups : RunSet.byProblem(plan)) {
            List<Pairwise.Entrant> entrants = new ArrayList<>();
            for (int group : groups) {
                List<OutcomeSummary> summaries = new ArrayList<>();
                for (int run = 1; run <= plan.groups().get(group).count(); run++) {
                    if (counts.hasRun(group, run)) {
                        summaries.add(Objects.requireNonNull(progress.summary(group, run)));
                    }
                }
                RunSet runs = RunSet.of(
                        plan.groups().get(group),
                        summaries,
                        RunSet.budget(plan, plan.groups().get(group)));
                if (runs.isRanked()) {
                    entrants.add(new Pairwise.Entrant(
                            runs.group().label(SOLVER), runs.failed(), runs.score(), new double[0]));
                    long[] sums = successesAndRuns.computeIfAbsent(runs.group().label(SOLVER), solver -> new long[2]);
                    sums[0] += runs.time().reached().cardinality();
                    sums[1] += runs.size();
                }
            }
            ranking.add(entrants);
        }
        return ranking.standings().stream()
                .map(one -> {
                    long[] sums = Objects.requireNonNull(successesAndRuns.get(one.solver()));
                    return new Leader(one.solver(), one.score(), (double) sums[0] / sums[1]);
                })
                .toList();
    }
}
