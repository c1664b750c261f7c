package org.kellylab.internal.kind.cost;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.OneFactor;
import org.kellylab.internal.market.Sampling;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.IntegralReturn;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.model.Model;

/**
 * A way to a portfolio: a model, with the method that evaluates it.
 *
 * @param points scenarios or periods; 0 where the method has none
 * @param sampling null unless the method samples the lognormal law
 */
record Rival(ReturnModel model, String method, int points, Sampling.@Nullable Method sampling) {
    static final String FRULLANI = "frullani";

    private static final ReturnModel COUPLED = ReturnModel.of(Model.COUPLED);

    /** The coupled model by Frullani's integral, for a market that has {@linkplain OneFactor one factor}. */
    static final Rival INTEGRAL = new Rival(
            ReturnModel.builtIn(
                    COUPLED.name(),
                    COUPLED.description(),
                    List.of(),
                    (market, box, evaluation, settings) -> new IntegralReturn(
                            OneFactor.of(market).orElseThrow().payoffs(0), market.size())),
            FRULLANI,
            0,
            null);

    /**
     * Every rival but the integral.
     *
     * @param periods those of the market's history, or 0 if its law is lognormal
     */
    static List<Rival> all(List<ReturnModel> models, int assets, int periods, List<Integer> samples) {
        List<Rival> rivals = new ArrayList<>();
        for (ReturnModel model : models) {
            if (model.is(Model.DECOUPLED)) {
                Arrays.stream(Evaluation.values())
                        .forEach(evaluation -> rivals.add(new Rival(model, evaluation.toString(), periods, null)));
            } else if (!model.is(Model.COUPLED)) {
                rivals.add(new Rival(model, methodOf(model), 0, null));
            } else if (periods > 0) {
                rivals.add(new Rival(model, "empirical", periods, null));
            }
        }
        for (Sampling.Method method : Sampling.Method.values()) {
            samples.stream()
                    .filter(points -> method != Sampling.Method.MATCHED || points > assets)
                    .forEach(points -> rivals.add(new Rival(COUPLED, method.toString(), points, method)));
        }
        return rivals;
    }

    /** For a model that has only one. */
    static String methodOf(ReturnModel model) {
        if (!model.codeHash().isEmpty()) {
            return "plug-in";
        }
        return model.is(Model.MEAN_VARIANCE) ? "linear" : "closed-form";
    }

    /** Kelly's problem under this model, from nothing but the data, so that every set-up lies ahead. */
    Problem problem(Moments moments, @Nullable History history, long seed) {
        Market market = sampling == null
                ? Market.of(moments, history, null, Market.DEFAULT_SCENARIOS)
                : Market.of(moments, null, null, points, new Sampling(sampling, seed));
        Box box = Box.uniform(moments.names(), 0, 1, Box.NO_LIMIT);
        Evaluation evaluation = method.equals(Evaluation.DIRECT.toString()) ? Evaluation.DIRECT : Evaluation.TABLE;
        return Problem.of(market, model, 1, Mandate.of(moments.names(), box), evaluation);
    }
}
