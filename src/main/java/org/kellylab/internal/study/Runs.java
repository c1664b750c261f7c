package org.kellylab.internal.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.experiment.ExperimentBuilder;
import org.kellylab.internal.experiment.Plan;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.numeric.Draws;
import org.kellylab.internal.numeric.RandomStreams;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.support.Numbers;

/** The jobs that run solvers on cases, and their tables. */
final class Runs {
    static final List<String> KEYS = List.of("runs", "budget", "target", "stall", "seconds");

    private final Context context;
    private final StopRule rule;
    private final int count;

    /** NaN to spend the whole budget. */
    private final double target;

    Runs(Section root, Context context, double usualTarget) {
        this.context = context;
        count = (int) root.whole("runs", 51, 1, Plan.MAX_JOBS);
        target = root.real("target", usualTarget, 0, 1e6);
        rule = new StopRule(
                root.whole("budget", 100_000, 1, 1_000_000_000_000L),
                Double.NEGATIVE_INFINITY,
                root.whole("stall", Long.MAX_VALUE, 1, Long.MAX_VALUE),
                root.real("seconds", Double.POSITIVE_INFINITY, 1e-6, 1e7));
        ExperimentBuilder builder = context.builder();
        builder.table("problems", "problem,model,p,assets,max_holdings,objective,bound,gap,optimum,weights,error");
        builder.table(
                "runs",
                "problem,model,p,solver,run,evaluations,objective,gap,stop,evaluations_to_target,optimum,error");
        builder.table("traces", "problem,model,p,solver,run,evaluations,gaps");
        builder.table("weights", "problem,model,p,solver,run,weights");
        builder.setting("target", Numbers.exact(success()));
        builder.setting("budget", Long.toString(rule.budget()));
        builder.setting("repeatable", Boolean.toString(!root.has("seconds")));
    }

    int count() {
        return count;
    }

    /** Add these before any runs: different workers then solve different cases, and none waits for another. */
    void addOptimum(Case problem) {
        context.builder().job(List.of(problem.key(), problem.nodeLimit()), "problems", problem.labels(), () -> {
            Optimum optimum = problem.optimum().get();
            return List.of(Row.of("problems")
                    .with("objective", optimum.objective())
                    .with("bound", optimum.bound())
                    .with("gap", optimum.gap(optimum.objective()))
                    .with("optimum", optimum.status())
                    .with("weights", optimum.weights()));
        });
    }

    void add(Case problem, Contender contender, int runs) {
        Map<String, String> labels = new LinkedHashMap<>(problem.labels());
        labels.put("solver", contender.label());
        labels.put("strategy", contender.strategy());
        if (!contender.repeatable()) {
            context.builder().setting("repeatable", "false");
        }
        context.builder()
                .jobs(
                        key(problem, contender),
                        runs,
                        "runs",
                        labels,
                        run -> rows(
                                solve(problem, contender, run),
                                problem.optimum().get()));
    }

    List<?> key(Case problem, Contender contender) {
        return List.of(
                context.seed(),
                problem.key(),
                problem.nodeLimit(),
                contender.key(),
                rule.budget(),
                target,
                rule.stall(),
                rule.seconds());
    }

    /** The stream leaves out the stop rule, so runs that differ only in that start alike. */
    Answer solve(Case problem, Contender contender, int run) {
        Optimum optimum = problem.optimum().get();
        Draws draws = new Draws(RandomStreams.of(context.seed(), problem.key() + " " + contender.key(), run));
        StopRule aimed = Double.isNaN(target) ? rule : rule.orAtCost(-optimum.objectiveAt(target));
        return contender.solver().solve(problem.problem().get(), optimum, aimed, draws);
    }

    private double success() {
        return Double.isNaN(target) ? Optimum.USUAL_TARGET : target;
    }

    private List<Row> rows(Answer answer, Optimum optimum) {
        double[] evaluations = answer.trace().evaluations();
        double[] gaps = answer.trace().gaps();
        Row run = Row.of("runs")
                .with("evaluations", answer.evaluations())
                .with("objective", answer.objective())
                .with("gap", optimum.gap(answer.objective()))
                .with("stop", answer.stop().toString())
                .with("optimum", optimum.status());
        for (int i = 0; i < gaps.length; i++) {
            if (gaps[i] <= success()) {
                run.with("evaluations_to_target", (long) evaluations[i]);
                break;
            }
        }
        return List.of(
                run,
                Row.of("traces").with("evaluations", evaluations).with("gaps", gaps),
                Row.of("weights").with("weights", answer.weights()));
    }
}
