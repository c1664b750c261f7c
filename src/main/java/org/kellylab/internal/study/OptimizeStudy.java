package org.kellylab.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kellylab.internal.experiment.Experiment;
import org.kellylab.internal.experiment.ExperimentBuilder;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.simulate.MonteCarlo;
import org.kellylab.internal.simulate.WealthPaths;
import org.kellylab.internal.solve.Allocation;
import org.kellylab.internal.solve.Allocator;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.model.Model;

/** What {@code kelly optimize --out} adds to the answer: the frontier, the Monte Carlo check and simulated wealth. */
public final class OptimizeStudy {
    private static final int FRONTIER_STEPS = 20;
    private static final int YEARS = 5;
    private static final int UNDATED_PERIODS = 60;
    private static final int WEALTH_POINTS = 60;

    private final Request request;
    private final Allocator allocator;
    private final ExperimentBuilder builder;

    private OptimizeStudy(Request request, Allocator allocator) {
        this.request = request;
        this.allocator = allocator;
        builder = new ExperimentBuilder("optimize", request.source().label());
    }

    public static Experiment of(Request request, Allocator allocator, List<Allocation> answers, List<String> warnings) {
        OptimizeStudy study = new OptimizeStudy(request, allocator);
        ExperimentBuilder builder = study.builder;
        request.source().creditIn(builder);
        builder.setting("warnings", String.join("\n", warnings));
        builder.setting("law", allocator.market().law().toString());
        builder.setting("samples", Integer.toString(MonteCarlo.PAPER_SAMPLES));
        builder.setting("paths", Integer.toString(WealthPaths.PATHS));
        for (String table : List.of("portfolios", "frontier")) {
            builder.table(table, "model,p,return,risk,objective,growth,gap,optimum");
            builder.table(table + "-weights", "model,p,asset,weight");
        }
        builder.table("monte-carlo", "model,p," + Validation.COLUMNS);
        builder.table("wealth", "model,p,period,q05,median,q95");
        builder.table("drawdown", "model,p,quantile,drawdown");
        answers.forEach(study::addAnswer);
        study.addValidation(answers);
        request.models().stream().distinct().forEach(study::addFrontier);
        return builder.build("");
    }

    private void addAnswer(Allocation answer) {
        Request.Choice choice = new Request.Choice(answer.model(), answer.riskParameter());
        List<?> key = List.of(request.key(), choice.labels());
        builder.job(key, "portfolios", choice.labels(), () -> rows("portfolios", answer));
        builder.job(key, "wealth", choice.labels(), () -> simulate(answer));
    }

    private void addValidation(List<Allocation> answers) {
        List<Map<String, String>> labels =
                request.choices().stream().map(Request.Choice::labels).toList();
        builder.job(
                List.of(request.key(), labels),
                "monte-carlo",
                Map.of(),
                () -> Validation.rows(
                        "monte-carlo",
                        answers,
                        labels,
                        MonteCarlo.PAPER_SAMPLES,
                        request.policy().seed()));
    }

    private void addFrontier(Model model) {
        for (int step = 0; step <= FRONTIER_STEPS; step++) {
            Request.Choice choice = new Request.Choice(model, (double) step / FRONTIER_STEPS);
            builder.job(
                    List.of(request.key(), choice.labels()),
                    "frontier",
                    choice.labels(),
                    () -> rows("frontier", allocator.allocate(model, choice.riskParameter())));
        }
    }

    private List<Row> rows(String table, Allocation answer) {
        List<Row> rows = new ArrayList<>(request.weightRows(table + "-weights", answer.weights()));
        Row row = Row.of(table).with("optimum", answer.optimum().status());
        answer.figures().forEach((name, value) -> row.with(name, value.doubleValue()));
        rows.add(row);
        return rows;
    }

    private List<Row> simulate(Allocation answer) {
        double perYear = request.source().data().get().periodsPerYear();
        int periods = perYear > 0 ? (int) Math.max(YEARS, Math.round(YEARS * perYear)) : UNDATED_PERIODS;
        WealthPaths paths = WealthPaths.of(
                allocator.market(), answer.weights(), periods, request.policy().seed());
        List<Row> rows = new ArrayList<>();
        IntStream.rangeClosed(1, WEALTH_POINTS)
                .map(point -> Math.max(1, point * periods / WEALTH_POINTS))
                .distinct()
                .forEach(period -> {
                    Quantiles wealth = new Quantiles(paths.wealth()[period - 1]);
                    rows.add(Row.of("wealth")
                            .with("period", period)
                            .with("q05", wealth.at(0.05))
                            .with("median", wealth.at(0.5))
                            .with("q95", wealth.at(0.95)));
                });
        Quantiles drawdowns = new Quantiles(paths.drawdowns());
        for (int percent = 1; percent < 100; percent++) {
            rows.add(Row.of("drawdown")
                    .with("quantile", percent / 100.0)
                    .with("drawdown", drawdowns.at(percent / 100.0)));
        }
        return rows;
    }
}
