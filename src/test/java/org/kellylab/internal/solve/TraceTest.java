package org.kellylab.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.kellylab.Fixtures;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.model.Model;

class TraceTest {
    /** Evaluates batches of any size, and keeps every cost that the run was charged for. */
    @Property(seed = "1", tries = 200)
    void theAreaAndTheGapsAreThoseOfAPlainSumOverEveryEvaluation(@ForAll long seed, @ForAll Handling handling) {
        Random random = new Random(seed);
        Problem problem = Fixtures.problem(Fixtures.randomMarket(4, random), Model.MEAN_VARIANCE, 0.3, 0, 1, 0);
        Optimum optimum = Optimum.of(problem);
        int budget = 1 + random.nextInt(700);
        double target = new double[] {1e-8, 0.05, 0, 500}[random.nextInt(4)];
        StopRule rule = random.nextBoolean()
                ? StopRule.after(budget)
                : StopRule.after(budget).orAtCost(-optimum.objectiveAt(target)).orStalledFor(200);
        List<Double> costs = new ArrayList<>();
        Algorithm blind = Algorithm.onWeights("blind", "", List.of(), (values, mandate, run) -> {
            Batch points = new Batch(4, 40);
            double[] some = new double[Batch.padded(40)];
            while (!run.finished()) {
                int count = 1 + random.nextInt(40);
                run.landscape().sample(points, count, run.draws());
                run.evaluate(points, count, some);
                Arrays.stream(some, 0, count)
                        .filter(cost -> !Double.isNaN(cost))
                        .forEach(costs::add);
            }
        });
        Trace trace = blind.withDefaults()
                .under(handling)
                .solve(problem, optimum, rule, Fixtures.draws(seed), new Trace(budget, target, Dynamics.over(budget)))
                .trace();

        double[] best = new double[budget];
        double low = Math.log10(Math.max(1e-16, target));
        double sum = 0;
        for (int k = 0; k < budget; k++) {
            best[k] = Math.min(
                    k == 0 ? Double.POSITIVE_INFINITY : best[k - 1],
                    k < costs.size() ? optimum.shortfall(-costs.get(k)) : Double.POSITIVE_INFINITY);
            sum += low >= 2
                    ? (best[k] <= target ? 1 : 0)
                    : 1 - (Math.max(low, Math.min(2, Math.log10(best[k]))) - low) / (2 - low);
        }
        assertThat(trace.aocc()).isCloseTo(sum / budget, within(1e-12));
        Map<String, double[]> series = new HashMap<>();
        trace.dynamics().forEach(series::put);
        assertThat(series.get("gap"))
                .containsExactly(Arrays.stream(Dynamics.points(budget))
                        .mapToDouble(point -> best[(int) point - 1])
                        .toArray());
    }
}
