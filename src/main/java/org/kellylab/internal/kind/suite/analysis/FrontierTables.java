package org.kellylab.internal.kind.suite.analysis;

import static org.kellylab.internal.kind.suite.Sweeps.DEVIATION;
import static org.kellylab.internal.kind.suite.Sweeps.MEAN;
import static org.kellylab.internal.kind.suite.Sweeps.MIN_RETURN;
import static org.kellylab.internal.table.Columns.EVALUATIONS_TO_TARGET;
import static org.kellylab.internal.table.Columns.FAILED;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.MEAN_GAP;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.RUNS;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.SUCCESS_RATE;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.kind.suite.EfficientFrontier;
import org.kellylab.internal.kind.suite.Sweeps;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Tables;
import org.kellylab.internal.table.Verdict;
import org.kellylab.model.Model;

/** Measures the portfolios of each {@linkplain Sweeps sweep} against its unconstrained frontier. */
public final class FrontierTables {
    public static final Column.Whole POINTS = new Column.Whole("points");
    public static final Column.Whole PROVEN = new Column.Whole("proven", "Proven optima");
    public static final Column.Real ERROR = error("percentage_error", "Error (%)");
    public static final Column.Real MEAN_ERROR = error("mean_percentage_error", "Mean error (%)");
    public static final Column.Real MEDIAN_ERROR = error("median_percentage_error", "Median error (%)");
    public static final Column.Real OPTIMA_ERROR = error("optima_percentage_error", "The optima's mean error (%)");

    public static final Schema FRONTIER = Schema.of(
            "frontier",
            PROBLEM,
            SOLVER,
            MEAN_ERROR,
            MEDIAN_ERROR,
            MEAN_GAP,
            SUCCESS_RATE,
            RUNS,
            FAILED,
            POINTS,
            PROVEN,
            OPTIMA_ERROR);
    public static final Schema OPTIMA = Schema.of(
            "frontier-optima", PROBLEM, P, MIN_RETURN, OBJECTIVE, MEAN, DEVIATION, ERROR, GAP, OPTIMUM, WEIGHTS);
    public static final Schema FOUND =
            Schema.of("frontier-points", PROBLEM, SOLVER, RUN, P, MIN_RETURN, OBJECTIVE, MEAN, DEVIATION, ERROR, GAP);
    public static final Schema UNCONSTRAINED = Schema.of("frontier-unconstrained", PROBLEM, MEAN, DEVIATION);

    private static final int CURVE_STEPS = 200;

    /** With leverage the frontier may go far past the optima, so its table ends at this multiple of their reach. */
    private static final double CURVE_REACH = 1.25;

    private final Outcomes results;
    private final String name;
    private final List<Point> points;
    private final EfficientFrontier frontier;

    /** A problem of the sweep, with its groups of runs by solver. */
    private record Point(JobGroup problem, Row optimum, Map<String, Integer> runs) {}

    /** The runs of one solver and one number, at every point. A failed one has an infinite error and gap. */
    private record Pass(int run, double meanError, double medianError, double meanGap, long successes, long failed) {}

    private FrontierTables(Outcomes results, String name, List<Point> points, EfficientFrontier frontier) {
        this.results = results;
        this.name = name;
        this.points = points;
        this.frontier = frontier;
    }

    static void write(Outcomes results, Path folder) throws IOException {
        try (OptionalTable summary = new OptionalTable(folder, FRONTIER);
                OptionalTable optima = new OptionalTable(folder, OPTIMA);
                OptionalTable found = new OptionalTable(folder, FOUND);
                OptionalTable unconstrained = new OptionalTable(folder, UNCONSTRAINED)) {
            Map<List<String>, Map<String, Integer>> runs = runsByProblem(results.plan());
            for (Map.Entry<String, List<Integer>> problems :
                    candidates(results.plan()).entrySet()) {
                FrontierTables sweep = read(results, problems.getKey(), problems.getValue(), runs)
                        .orElse(null);
                if (sweep != null) {
                    List<Row> best = sweep.points.stream()
                            .map(point -> sweep.placed(OPTIMA, point, point.optimum()))
                            .toList();
                    optima.add(best);
                    unconstrained.add(sweep.curve());
                    for (String solver : sweep.solvers()) {
                        List<Pass> passes = sweep.passes(solver);
                        summary.add(List.of(sweep.summary(solver, passes, best)));
                        found.add(sweep.medianPass(solver, passes));
                    }
                }
            }
            for (OptionalTable table : List.of(summary, optima, found, unconstrained)) {
                table.commit();
            }
        }
    }

    /** The groups of the mean-variance problems, by the name that their sweep would have. */
    private static Map<String, List<Integer>> candidates(Plan plan) {
        return plan.groupsOf(Tables.PROBLEMS).stream()
                .filter(group -> plan.groups().get(group).label(MODEL).equals(Model.MEAN_VARIANCE.toString()))
                .collect(Collectors.groupingBy(
                        group -> Sweeps.nameOf(plan.groups().get(group), plan),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static Map<List<String>, Map<String, Integer>> runsByProblem(Plan plan) {
        Map<List<String>, Map<String, Integer>> runs = new HashMap<>();
        for (int index : plan.groupsOf(Tables.RUNS)) {
            JobGroup group = plan.groups().get(index);
            runs.computeIfAbsent(identity(group), any -> new LinkedHashMap<>()).put(group.label(SOLVER), index);
        }
        return runs;
    }

    private static List<String> identity(JobGroup group) {
        return Stream.of(PROBLEM, MODEL, P).map(group::label).toList();
    }

    /** Empty until every problem has been tried. One without an optimum is no point of the frontier. */
    private static Optional<FrontierTables> read(
            Outcomes results, String name, List<Integer> problems, Map<List<String>, Map<String, Integer>> runs) {
        if (problems.size() < Sweeps.LEAST_POINTS || !problems.stream().allMatch(group -> results.hasRun(group, 1))) {
            return Optional.empty();
        }
        List<Point> points = new ArrayList<>();
        for (int index : problems) {
            JobGroup group = results.plan().groups().get(index);
            results.outcome(index, 1)
                    .flatMap(outcome -> outcome.row(Tables.PROBLEMS))
                    .filter(FrontierTables::isPlaced)
                    .ifPresent(row -> points.add(new Point(group, row, runs.getOrDefault(identity(group), Map.of()))));
        }
        return points.stream()
                .flatMap(point -> Sweeps.frontierIn(point.optimum()).stream())
                .findFirst()
                .map(frontier -> new FrontierTables(results, name, points, frontier));
    }

    /** Releases before 1.5 kept no return or deviation. */
    private static boolean isPlaced(Row portfolio) {
        return !portfolio.text(MEAN).isEmpty();
    }

    /** Those that run at every point. */
    private List<String> solvers() {
        return points.get(0).runs().keySet().stream()
                .filter(solver -> points.stream().allMatch(point -> point.runs().containsKey(solver)))
                .toList();
    }

    private List<Row> curve() {
        double reach = points.stream()
                .mapToDouble(point -> point.optimum().number(MEAN) - frontier.lowestReturn())
                .max()
                .orElseThrow();
        double span = Vectors.clamp(CURVE_REACH * reach, 0, frontier.highestReturn() - frontier.lowestReturn());
        return IntStream.rangeClosed(0, span > 0 ? CURVE_STEPS : 0)
                .mapToDouble(step -> frontier.lowestReturn() + span * step / CURVE_STEPS)
                .mapToObj(mean -> UNCONSTRAINED
                        .row()
                        .with(PROBLEM, name)
                        .with(MEAN, mean)
                        .with(DEVIATION, frontier.deviationAt(mean)))
                .toList();
    }

    /** The whole passes, from the least mean error to the largest. */
    private List<Pass> passes(String solver) {
        int count = points.stream()
                .mapToInt(point ->
                        results.plan().groups().get(groupOf(point, solver)).count())
                .min()
                .orElseThrow();
        List<Pass> passes = new ArrayList<>();
        for (int run = 1; run <= count; run++) {
            List<Optional<Row>> rows = rows(solver, run);
            if (rows.size() == points.size()) {
                double[] errors = orInfinite(rows, this::error);
                passes.add(new Pass(
                        run,
                        Vectors.mean(errors),
                        new Quantiles(errors).at(0.5),
                        Vectors.mean(orInfinite(rows, row -> row.number(GAP))),
                        rows.stream()
                                .flatMap(Optional::stream)
                                .filter(row -> !row.text(EVALUATIONS_TO_TARGET).isEmpty())
                                .count(),
                        rows.stream().filter(Optional::isEmpty).count()));
            }
        }
        passes.sort(Comparator.comparingDouble(Pass::meanError));
        return passes;
    }

    /** The rows of the runs that have ended, in the order of the points. That of a failed run is empty. */
    private List<Optional<Row>> rows(String solver, int run) {
        return points.stream()
                .flatMap(point -> results.outcome(groupOf(point, solver), run).stream())
                .map(outcome -> outcome.row(Tables.RUNS))
                .filter(row -> row.map(FrontierTables::isPlaced).orElse(true))
                .toList();
    }

    private Row summary(String solver, List<Pass> passes, List<Row> optima) {
        return FRONTIER.row()
                .with(PROBLEM, name)
                .with(SOLVER, solver)
                .with(MEAN_ERROR, median(passes, Pass::meanError), Pairwise.DIGITS)
                .with(MEDIAN_ERROR, median(passes, Pass::medianError), Pairwise.DIGITS)
                .with(MEAN_GAP, median(passes, Pass::meanGap), Pairwise.DIGITS)
                .with(
                        SUCCESS_RATE,
                        (double) passes.stream().mapToLong(Pass::successes).sum() / passes.size() / points.size(),
                        Pairwise.DIGITS)
                .with(RUNS, passes.size())
                .with(FAILED, passes.stream().mapToLong(Pass::failed).sum())
                .with(POINTS, points.size())
                .with(
                        PROVEN,
                        optima.stream()
                                .filter(row -> row.text(OPTIMUM).equals(Verdict.PROVEN))
                                .count())
                .with(
                        OPTIMA_ERROR,
                        Vectors.mean(optima.stream().mapToDouble(this::error).toArray()),
                        Pairwise.DIGITS);
    }

    /** The portfolios of the pass of the median error; of an even number, the better of the middle two. */
    private List<Row> medianPass(String solver, List<Pass> passes) {
        if (passes.isEmpty()) {
            return List.of();
        }
        int run = passes.get((passes.size() - 1) / 2).run();
        List<Optional<Row>> rows = rows(solver, run);
        return IntStream.range(0, points.size())
                .boxed()
                .flatMap(k -> rows.get(k).map(row -> placed(FOUND, points.get(k), row)).stream())
                .map(row -> row.with(SOLVER, solver).with(RUN, run))
                .toList();
    }

    private Row placed(Schema table, Point point, Row portfolio) {
        return table.row(portfolio.cells())
                .with(PROBLEM, name)
                .with(P, Numbers.parse(point.problem().label(P)))
                .with(MIN_RETURN, point.optimum().number(MIN_RETURN))
                .with(ERROR, error(portfolio), Pairwise.DIGITS);
    }

    private double error(Row portfolio) {
        return frontier.percentageError(portfolio.number(MEAN), portfolio.number(DEVIATION));
    }

    private static int groupOf(Point point, String solver) {
        return Objects.requireNonNull(point.runs().get(solver));
    }

    private static double[] orInfinite(List<Optional<Row>> rows, Function<Row, Double> figure) {
        return rows.stream()
                .mapToDouble(row -> row.map(figure).orElse(Double.POSITIVE_INFINITY))
                .toArray();
    }

    private static double median(List<Pass> passes, ToDoubleFunction<Pass> figure) {
        return new Quantiles(passes.stream().mapToDouble(figure).toArray()).at(0.5);
    }

    private static Column.Real error(String name, String heading) {
        return new Column.Real(name, heading, Notation.FOUR_DECIMALS);
    }
}
