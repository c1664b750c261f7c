package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.BREAK_EVEN;
import static org.kellylab.internal.kind.cost.CostTables.MEDIAN_NS;
import static org.kellylab.internal.kind.cost.CostTables.P99_NS;
import static org.kellylab.internal.kind.cost.CostTables.POINTS;
import static org.kellylab.internal.kind.cost.CostTables.RMS_ERROR;
import static org.kellylab.internal.kind.cost.CostTables.SETUP_NS;
import static org.kellylab.internal.table.Columns.EVALUATIONS;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.SOLVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.LognormalMarginal;
import org.kellylab.internal.market.Marginal;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.OneFactor;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Panels;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.numeric.random.ScrambledSobol;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.CoupledReturn;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.IntegralReturn;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Solver;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.model.Model;

/** Times and checks each way to evaluate the return on one market. Errors are root mean squares over portfolios. */
final class CostBench {
    static final int TENSOR_ORDER = 4;

    static final String INDEPENDENT = "frullani-independent";

    /** A tensor rule of a lower order is less exact than the integral that it would check. */
    private static final List<Integer> CHECKING_ORDERS = List.of(10, 8, 7, 6);

    private static final int REPLICATES = 8;
    private static final int REFERENCE_ORDER = 320;

    private final Market market;
    private final Stopwatch stopwatch;
    private final long seed;
    private final Box free;
    private final Probes probes;

    /** Keeps the compiler from dropping a timed call. */
    private final double[] sink = new double[1];

    /** The market is lognormal. */
    CostBench(Market market, Stopwatch stopwatch, long seed) {
        this.market = market;
        this.stopwatch = stopwatch;
        this.seed = seed;
        free = Box.uniform(market.moments().names(), 0, 1, Box.NO_LIMIT);
        probes = new Probes(market.moments(), seed);
    }

    Row risk() {
        return timed(Panels.quadraticForm(market.moments().covariance()).get()).with(RMS_ERROR, 0);
    }

    /** For a model that is its own definition. Nothing is known of a plug-in's error. */
    Row byDefinition(ReturnModel model) {
        return timed(model.on(market, free, Evaluation.TABLE).newBatchFunction())
                .with(RMS_ERROR, model.codeHash().isEmpty() ? 0 : Double.NaN);
    }

    /** Direct quadrature and then the table, against a rule of far higher order. */
    List<Row> decoupled() {
        List<Marginal> finer = IntStream.range(0, market.size())
                .<Marginal>mapToObj(j -> new LognormalMarginal(
                        market.lognormal().mu(j), market.lognormal().sigma(j), REFERENCE_ORDER))
                .toList();
        double nodes = market.marginals().stream()
                .mapToInt(marginal -> marginal.outcomes().length)
                .sum();
        List<Row> rows = directAndTable(market, "", weights -> decoupledByDefinition(finer, weights));
        rows.get(0).with(POINTS, nodes);
        return rows;
    }

    /** On a history of the given length, against sums with a logarithm for every period. */
    List<Row> empirical(History history) {
        Market past = Estimation.DEFAULT.market(history.moments(), history);
        List<Row> rows =
                directAndTable(past, "empirical-", weights -> decoupledByDefinition(past.marginals(), weights));
        BatchFunction coupled = returns(Model.COUPLED, past, Evaluation.DIRECT);
        rows.add(timed(coupled)
                .with(MODEL, Model.COUPLED.toString())
                .with(METHOD, "empirical")
                .with(
                        RMS_ERROR,
                        error(
                                coupled,
                                weights -> StrictMath.expm1(Arrays.stream(Vectors.combine(weights, history.returns()))
                                        .map(StrictMath::log1p)
                                        .average()
                                        .orElseThrow()))));
        rows.forEach(row -> row.with(POINTS, history.periods()));
        return rows;
    }

    History sampleHistory(int periods) {
        return new History(market.moments().names(), List.of(), market.sample(periods, draws("history", periods)));
    }

    /** Against the rule of the next order. */
    Row tensor() {
        List<double[]> portfolios = probes.checked();
        TensorRule rule = new TensorRule(market, TENSOR_ORDER);
        ToDoubleFunction<double[]> stored = rule.stored();
        Row row = row(CostTables.COST, stopwatch.time(1, () -> sink[0] = stored.applyAsDouble(portfolios.get(0))));
        double[] errors = new TensorRule(market, TENSOR_ORDER + 1).values(portfolios);
        Vectors.addScaled(errors, -1, rule.values(portfolios));
        return row.with(POINTS, rule.points()).with(RMS_ERROR, Probes.rootMeanSquare(errors));
    }

    /** On a market of the given law. Against a tensor rule where a fine one can run, and else a finer integral. */
    Row integral(OneFactor law, double tensorPoints) {
        int size = market.size();
        long start = System.nanoTime();
        BatchFunction integral = new IntegralReturn(law.payoffs(0), size).newBatchFunction();
        long setup = System.nanoTime() - start;
        Market same = Market.lognormal(law.moments(market.moments().names()));
        double[] truth = CHECKING_ORDERS.stream()
                .map(order -> new TensorRule(same, order))
                .filter(rule -> rule.points() <= tensorPoints)
                .findFirst()
                .map(rule -> rule.values(probes.checked()))
                .orElseGet(() -> probes.values(new IntegralReturn(law.payoffs(2), size)::value));
        return row(CostTables.COST, probes.time(stopwatch, integral, 1))
                .with(SETUP_NS, setup)
                .with(RMS_ERROR, probes.error(integral, truth));
    }

    /** The error is the standard deviation over independent sets of points. */
    Row sampled(boolean sobol, int count) {
        double[][] estimates = new double[probes.checked().size()][REPLICATES];
        Row row = CostTables.COST.row();
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            long start = System.nanoTime();
            Draws draws = draws("replicate " + count, replicate);
            double[][] scenarios = sobol
                    ? market.lognormal().returns(count, new ScrambledSobol(market.size(), draws.stream())::fill)
                    : market.sample(count, draws);
            Scenarios law = Scenarios.of(scenarios, null);
            Term returns = new CoupledReturn(() -> law, true);
            if (replicate == REPLICATES - 1) {
                BatchFunction kernel = returns.newBatchFunction();
                long setup = System.nanoTime() - start;
                row = timed(kernel).with(SETUP_NS, setup);
            }
            for (int i = 0; i < estimates.length; i++) {
                estimates[i][replicate] = returns.value(probes.checked().get(i));
            }
        }
        double[] deviations = Arrays.stream(estimates)
                .mapToDouble(PerformanceMeasure.VOLATILITY::of)
                .toArray();
        return row.with(POINTS, count).with(RMS_ERROR, Probes.rootMeanSquare(deviations));
    }

    /** From a market whose quadrature, tables and scenarios are ready. */
    List<Row> solve(ReturnModel model, double riskParameter) {
        Problem problem = Problem.of(
                market, model, riskParameter, Mandate.of(market.moments().names(), free), Evaluation.TABLE);
        Optimum optimum = Optimum.of(problem);
        Solver de = Algorithms.DE.withDefaults();
        StopRule rule = ruleFor(optimum);
        Supplier<Answer> run = () -> de.solve(problem, optimum, rule, draws("solve", 0));
        Answer answer = run.get();
        return List.of(
                solveRow(
                        Algorithms.EXACT.name(),
                        optimum.evaluations(),
                        optimum.gap(optimum.objective()),
                        () -> Optimum.of(problem)),
                solveRow(
                        Algorithms.DE.name(),
                        answer.evaluations(),
                        optimum.gap(answer.objective()),
                        () -> sink[0] = run.get().objective()));
    }

    static StopRule ruleFor(Optimum optimum) {
        return StopRule.after(10_000L * optimum.weights().length).orAtCost(-optimum.objectiveAt(Optimum.USUAL_TARGET));
    }

    private Row solveRow(String solver, long evaluations, double gap, Runnable task) {
        return row(CostTables.SOLVE, stopwatch.time(1, task))
                .with(SOLVER, solver)
                .with(EVALUATIONS, evaluations)
                .with(GAP, gap);
    }

    private List<Row> directAndTable(Market law, String prefix, ToDoubleFunction<double[]> reference) {
        List<Row> rows = new ArrayList<>();
        for (Evaluation evaluation : List.of(Evaluation.DIRECT, Evaluation.TABLE)) {
            BatchFunction function = returns(Model.DECOUPLED, law, evaluation);
            rows.add(timed(function)
                    .with(MODEL, Model.DECOUPLED.toString())
                    .with(METHOD, prefix + evaluation)
                    .with(RMS_ERROR, error(function, reference)));
        }
        double setup = stopwatch
                .time(1, () -> returns(Model.DECOUPLED, law, Evaluation.TABLE))
                .median();
        double saving = rows.get(0).number(MEDIAN_NS) - rows.get(1).number(MEDIAN_NS);
        rows.get(1)
                .with(SETUP_NS, Math.round(setup))
                .with(BREAK_EVEN, saving > 0 ? Math.ceil(setup / saving) : Double.NaN);
        return rows;
    }

    private static double decoupledByDefinition(List<Marginal> marginals, double[] weights) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
            Marginal marginal = marginals.get(j);
            double f = Math.sqrt(weights[j]);
            sum += f
                    * StrictMath.expm1(IntStream.range(0, marginal.outcomes().length)
                            .mapToDouble(k -> marginal.probability(k) * StrictMath.log1p(f * marginal.outcomes()[k]))
                            .sum());
        }
        return sum;
    }

    private double error(BatchFunction function, ToDoubleFunction<double[]> reference) {
        return probes.error(function, probes.values(reference));
    }

    private BatchFunction returns(Model model, Market law, Evaluation evaluation) {
        return ReturnModel.of(model).on(law, free, evaluation).newBatchFunction();
    }

    private Row timed(BatchFunction function) {
        return row(CostTables.COST, probes.time(stopwatch, function));
    }

    private static Row row(Schema table, Stopwatch.Timing timing) {
        return table.row().with(MEDIAN_NS, timing.median(), 4).with(P99_NS, timing.p99(), 4);
    }

    private Draws draws(String purpose, int index) {
        return new Draws(RandomStreams.of(seed, purpose + " " + market.size(), index));
    }
}
