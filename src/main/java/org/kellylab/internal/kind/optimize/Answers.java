package org.kellylab.internal.kind.optimize;

import static org.kellylab.internal.kind.optimize.OptimizeTables.LIMIT;
import static org.kellylab.internal.kind.optimize.OptimizeTables.NET;
import static org.kellylab.internal.kind.optimize.OptimizeTables.OBJECTIVE_COST;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROSS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.RETURN;
import static org.kellylab.internal.table.Columns.RISK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.allocate.Allocation;
import org.kellylab.internal.allocate.BindingLimit;
import org.kellylab.internal.allocate.Explanation;
import org.kellylab.internal.allocate.Exposure;
import org.kellylab.internal.allocate.HeldOut;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.portfolio.Mandate;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.HeldOutGrowth;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.support.Json;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Table;

/**
 * The answers of {@code optimize} with their explanations, as text and as JSON.
 *
 * @param bankroll for bets; NaN if none was given
 */
public record Answers(
        List<Allocation> portfolios, List<Explanation> explanations, List<String> assets, double bankroll) {
    public List<Map<String, @Nullable Object>> asJson() {
        return IntStream.range(0, portfolios.size())
                .mapToObj(k -> asJson(portfolios.get(k), explanations.get(k)))
                .toList();
    }

    private Map<String, @Nullable Object> asJson(Allocation answer, Explanation explanation) {

        Map<String, @Nullable Object> object = Json.object(
                "model",
                answer.model().toString(),
                "p",
                answer.riskParameter(),
                "weights",
                Assets.byName(assets, answer.weights()));
        answer.figures().forEach((column, value) -> object.putAll(Json.object(column.name(), value)));
        HeldOutGrowth heldOut = heldOut(answer);
        if (heldOut != null) {
            object.putAll(heldOut.asJson());
        }
        Exposure exposure = explanation.exposure();
        object.putAll(Json.object(
                "optimum",
                answer.optimum().status(),
                "gross",
                exposure.gross(),
                "net",
                exposure.net(),
                "ruin_move",
                exposure.ruinMove(),
                "adverse_move",
                exposure.adverseMove()));
        object.put(
                "binding",
                explanation.limits().stream()
                        .map(limit -> Json.object("limit", limit.name(), "cost", limit.cost()))
                        .toList());
        if (!explanation.trades().isEmpty()) {
            object.putAll(Json.object("turnover", explanation.turnover(), "trades", explanation.trades()));
        }
        BetAnswer.of(answer, bankroll).ifPresent(bets -> object.putAll(bets.asJson()));
        return object;
    }

    /**
     * The answer in sentences. Then a column for each portfolio: its figures, its assets and its trades. Then the
     * limits.
     */
    public String asText(Yearly yearly) {
        List<String> bets = portfolios.stream()
                .flatMap(answer -> BetAnswer.of(answer, bankroll).stream())
                .map(BetAnswer::asText)
                .toList();
        if (!bets.isEmpty()) {
            return String.join("\n\n", bets) + limits();
        }
        List<Map<Column.Real, Double>> figures =
                portfolios.stream().map(Allocation::figures).toList();
        Mandate mandate = portfolios.get(0).problem().mandate();
        boolean variance = mandate.risk().isVariance();
        List<OptimizeAnswer.Chosen> chosen = new ArrayList<>();
        for (Allocation answer : portfolios) {
            Map<Column.Real, Double> own = figures.get(chosen.size());
            chosen.add(new OptimizeAnswer.Chosen(
                    answer.model().toString(),
                    answer.riskParameter(),
                    own.getOrDefault(GROWTH, Double.NaN),
                    variance ? Math.sqrt(Math.max(0, own.getOrDefault(RISK, Double.NaN))) : Double.NaN,
                    answer.isProven(),
                    Assets.byName(assets, answer.weights()),
                    heldOut(answer)));
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(P, k -> chosen.get(k).p()));
        rows.add(row(yearly.column("Growth"), k -> yearly.growth(chosen.get(k).growth())));
        List<HeldOutGrowth> heldOut =
                chosen.stream().flatMap(one -> Stream.ofNullable(one.heldOut())).toList();
        if (!heldOut.isEmpty()) {
            rows.add(row(
                    yearly.column("Held-out growth"),
                    k -> yearly.growth(heldOut.get(k).growth())));
            rows.add(
                    row(yearly.column("Its standard error"), k -> heldOut.get(k).error(yearly)));
            if (heldOut.get(0).chosen()) {
                rows.add(row(OptimizeTables.KELLY_FRACTION, k -> heldOut.get(k).fraction()));
            }
        }
        if (variance) {
            rows.add(row(
                    yearly.column("Volatility"),
                    k -> yearly.spread(chosen.get(k).volatility())));
        } else {

            rows.add(row(
                    OptimizeAnswer.risk(mandate.risk().label()),
                    k -> figures.get(k).getOrDefault(RISK, Double.NaN)));
        }
        for (Column.Real column :
                yearly.isKnown() ? List.of(GROWTH, RETURN, OBJECTIVE, GAP) : List.of(RETURN, OBJECTIVE, GAP)) {
            rows.add(row(column, k -> figures.get(k).getOrDefault(column, Double.NaN)));
        }
        if (!portfolios.get(0).problem().box().isLongOnly()) {
            rows.add(row(GROSS, k -> explanations.get(k).exposure().gross()));
            rows.add(row(NET, k -> explanations.get(k).exposure().net()));
        }
        return OptimizeAnswer.asText(chosen, yearly) + "\n\n" + withHoldings(rows) + limits();
    }

    private static @Nullable HeldOutGrowth heldOut(Allocation answer) {
        HeldOut folds = answer.heldOut();
        return folds == null
                ? null
                : new HeldOutGrowth(
                        folds.count(),
                        answer.fraction(),
                        folds.choosesFraction(),
                        folds.ignoresTurnoverLimit(),
                        answer.heldOutGrowth(),
                        answer.heldOutError());
    }

    private String withHoldings(List<List<String>> rows) {
        rows.add(row("", k -> ""));
        int[] held = IntStream.range(0, assets.size())
                .filter(j -> portfolios.stream().anyMatch(answer -> answer.weights()[j] != 0))
                .toArray();
        Arrays.stream(held)
                .forEach(j ->
                        rows.add(row(assets.get(j), k -> share(portfolios.get(k).weights()[j]))));
        if (!explanations.get(0).trades().isEmpty()) {
            rows.add(row("", k -> ""));
            rows.add(row("Turnover", k -> share(explanations.get(k).turnover())));
            assets.stream()
                    .filter(asset ->
                            explanations.stream().anyMatch(one -> one.trades().getOrDefault(asset, 0.0) != 0))
                    .forEach(asset -> rows.add(row(
                            "Trade in " + asset,
                            k -> signed(explanations.get(k).trades().getOrDefault(asset, 0.0)))));
        }
        List<Boolean> alignRight = IntStream.rangeClosed(0, portfolios.size())
                .mapToObj(column -> column > 0)
                .toList();
        String unheld = held.length < assets.size()
                ? "\n\nNot held: " + (assets.size() - held.length) + " of " + assets.size() + " assets."
                : "";
        return new DisplayTable(row("", k -> portfolios.get(k).model().toString()), rows, alignRight).asText() + unheld;
    }

    private String limits() {
        List<List<String>> rows = new ArrayList<>();
        for (int k = 0; k < portfolios.size(); k++) {
            for (BindingLimit limit : explanations.get(k).limits()) {
                rows.add(List.of(
                        portfolios.get(k).model().toString(),
                        Numbers.exact(portfolios.get(k).riskParameter()),
                        limit.name(),
                        Numbers.exact(limit.cost())));
            }
        }
        return rows.isEmpty()
                ? ""
                : "\n\n"
                        + DisplayTable.of(
                                        new Table(
                                                List.of(MODEL.name(), P.name(), LIMIT.name(), OBJECTIVE_COST.name()),
                                                rows),
                                        MODEL,
                                        P,
                                        LIMIT,
                                        OBJECTIVE_COST)
                                .asText();
    }

    private List<String> row(Column.Real column, IntToDoubleFunction figure) {
        return row(column.heading(), k -> column.notation().write(figure.applyAsDouble(k)));
    }

    private List<String> row(String name, IntFunction<String> cell) {
        return Stream.concat(
                        Stream.of(name), IntStream.range(0, portfolios.size()).mapToObj(cell))
                .toList();
    }

    private static String share(double weight) {
        return weight == 0 ? "-" : Notation.WEIGHT.write(weight);
    }

    private static String signed(double trade) {
        return (trade > 0 ? "+" : "") + share(trade);
    }
}
