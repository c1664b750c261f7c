package org.kellylab;

import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.solve.heuristic.PortfolioLandscape;

/** The problems that the benchmarks and the peers share. */
public final class Workloads {
    /** Candidates a call, and members of a population. */
    public static final int POPULATION = 48;

    private Workloads() {}

    /** The paper's problem for {@code "paper"}; for a number, the cost experiment's synthetic market of that size. */
    public static Problem problem(String market, String model, double riskParameter, Evaluation evaluation) {
        boolean paper = market.equals("paper");
        Moments moments = paper ? Peterson.moments() : new Synthetic(Integer.parseInt(market), 1).moments();
        Box box = Box.uniform(moments.names(), paper ? 0.05 : 0, paper ? 0.95 : 1, 0);
        return Problem.of(
                Market.lognormal(moments),
                Catalog.BUILT_IN.model(model),
                riskParameter,
                Mandate.of(moments.names(), box),
                evaluation);
    }

    public static Problem decoupled(String market, double riskParameter) {
        return problem(market, "decoupled", riskParameter, Evaluation.TABLE);
    }

    public static Batch portfolios(Problem problem) {
        Batch points = new Batch(problem.size(), POPULATION);
        new PortfolioLandscape(problem, Handling.PROJECTION).sample(points, POPULATION, draws());
        return points;
    }

    public static Draws draws() {
        return new Draws(RandomStreams.of(1, "benchmark", 0));
    }
}
