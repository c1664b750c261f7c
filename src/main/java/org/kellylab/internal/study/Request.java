package org.kellylab.internal.study;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.experiment.ExperimentBuilder;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Allocator;
import org.kellylab.internal.solve.Policy;
import org.kellylab.model.Model;

/** Portfolios wanted from one market: one for each model and P. */
public record Request(Source source, Policy policy, List<Model> models, List<Double> riskParameters) {
    /** A model with a value of P. */
    public record Choice(Model model, double riskParameter) {
        Map<String, String> labels() {
            return ExperimentBuilder.labels("model", model, "p", riskParameter);
        }
    }

    public Request {
        riskParameters.forEach(Problem::checkRiskParameter);
        policy.constraints(source.assets());
    }

    public List<Choice> choices() {
        return models.stream()
                .flatMap(model -> riskParameters.stream().map(p -> new Choice(model, p + 0.0)))
                .distinct()
                .toList();
    }

    /** The market's assets, with cash if there is any. */
    public List<String> assets() {
        return policy.estimationWithCash().names(source.assets());
    }

    public Allocator allocator() {
        return source.blamedFor(() -> {
            Allocator allocator = new Allocator(
                    source.data().get().moments(), source.data().get().history(), policy);
            allocator.market().checkLaw();
            return allocator;
        });
    }

    String key() {
        return source.key() + " " + policy.key(source.assets());
    }

    /** A row for each asset that is held. */
    List<Row> weightRows(String table, double[] weights) {
        List<String> assets = assets();
        return IntStream.range(0, weights.length)
                .filter(j -> weights[j] > 0)
                .mapToObj(j -> Row.of(table).with("asset", assets.get(j)).with("weight", weights[j]))
                .toList();
    }
}
