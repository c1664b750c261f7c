package org.kellylab.internal.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.kellylab.Workloads;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.definition.PolicyReader;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.support.Numbers;
import org.kellylab.model.Model;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Kelly's problem on a history of days, from its returns and moments to a proven answer. */
@State(Scope.Thread)
public class LimitsBenchmark {
    private static final Section LEVERED =
            Section.EMPTY.with("cash", 1e-4).with("borrow", 1.5e-4).with("leverage", 3);

    /** The conic peers have the same figures. */
    private static final Map<String, Section> CASES = Map.of(
            "kelly", Section.EMPTY.with("p", 1),
            "drawdown", LEVERED.with("p", 1).with("drawdown_risk", "0.3:0.1"),
            "cvar", LEVERED.with("p", 0.98).with("risk", "cvar"));

    /** Assets by days. */
    @Param({"30x500", "80x1200", "200x2500"})
    public String size;

    @Param({"kelly", "drawdown", "cvar"})
    public String limits;

    private History history;
    private Moments moments;

    /** Writes the returns of a size for the peers, a line a day, and each case's optimum beside them. */
    public static void main(String[] arguments) throws IOException {
        LimitsBenchmark benchmark = new LimitsBenchmark();
        benchmark.size = arguments[1];
        benchmark.prepare();
        Path folder = Path.of(arguments[0]);
        Files.write(
                folder.resolve("returns-" + benchmark.size),
                benchmark.history.byPeriod().stream().map(Numbers::exact).toList());
        for (String limits : CASES.keySet()) {
            benchmark.limits = limits;
            Files.writeString(
                    folder.resolve("returns-" + benchmark.size + "-" + limits),
                    Numbers.exact(benchmark.solve().objective()) + "\n");
        }
    }

    /** One market factor, with daily means and volatilities like those of stocks. */
    @Setup
    public void prepare() {
        Draws draws = Workloads.draws();
        int days = Integer.parseInt(size.split("x")[1]);
        double[] market =
                DoubleStream.generate(() -> 0.01 * draws.normal()).limit(days).toArray();
        double[][] returns = new double[Integer.parseInt(size.split("x")[0])][];
        Arrays.setAll(returns, asset -> {
            double beta = 0.5 + draws.uniform();
            double own = 0.01 + 0.015 * draws.uniform();
            double mean = 0.0004 * beta + 0.0002 * draws.normal();
            return Arrays.stream(market)
                    .map(move -> mean + beta * move + own * draws.normal())
                    .toArray();
        });
        history = new History(new Synthetic(returns.length, 0).names(), List.of(), returns);
        moments = history.moments();
    }

    @Benchmark
    public Optimum solve() {
        Section options = CASES.get(limits);
        Policy policy = PolicyReader.read(options, history.names(), 252, 21, List.of(Algorithms.EXACT), false);
        Optimum optimum = Optimum.of(Problem.of(
                policy.estimation().market(moments, history),
                ReturnModel.of(Model.COUPLED),
                options.get(PolicyOptions.RISK_PARAMETER),
                policy.mandate(),
                Evaluation.TABLE));
        if (!optimum.proven()) {
            throw new IllegalStateException("no proof");
        }
        return optimum;
    }
}
