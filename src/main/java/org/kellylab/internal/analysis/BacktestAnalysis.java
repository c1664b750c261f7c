package org.kellylab.internal.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kellylab.internal.experiment.Outcome;
import org.kellylab.internal.experiment.Results;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.numeric.RandomStreams;
import org.kellylab.internal.simulate.Ledger;
import org.kellylab.internal.simulate.Measure;
import org.kellylab.internal.statistics.BlockBootstrap;
import org.kellylab.internal.statistics.Interval;
import org.kellylab.model.Model;

/** Makes up each strategy's account from the windows' weights, as far as every strategy's jobs have run. */
final class BacktestAnalysis {
    private static final String EQUAL = "equal-weights";

    private final Results results;
    private final Row settings;
    private final List<Account> accounts = new ArrayList<>();
    private final List<Row> periods = new ArrayList<>();

    private record Account(Row labels, int group, Ledger ledger, List<Integer> failedWindows) {
        String model() {
            return labels.text("model");
        }
    }

    private BacktestAnalysis(Results results) {
        this.results = results;
        settings = Sheet.row(results.plan().settings());
    }

    static void write(Results results, Path folder) throws IOException {
        BacktestAnalysis analysis = new BacktestAnalysis(results);
        analysis.walk();
        try (Sheet performance = new Sheet(
                        folder,
                        "performance",
                        "model,p,growth,volatility,drawdown,turnover,final_wealth,periods,failed_windows");
                Sheet wealth = new Sheet(folder, "wealth", "model,p,period,date,wealth");
                Sheet differences = new Sheet(folder, "differences", "model,p,against,measure,difference,low,high")) {
            for (Account account : analysis.accounts) {
                analysis.describe(account, performance, wealth);
                analysis.accounts.stream()
                        .filter(other -> isRival(account, other))
                        .forEach(other -> analysis.compare(account, other, differences));
            }
            performance.commit();
            wealth.commit();
            differences.commit();
        }
    }

    /** Every model meets equal weights, and the decoupled one meets the other models at its P too. */
    private static boolean isRival(Account account, Account other) {
        boolean sibling = account.model().equals(Model.DECOUPLED.toString())
                && account.labels().text("p").equals(other.labels().text("p"));
        return !account.equals(other) && (other.model().equals(EQUAL) || sibling);
    }

    private void walk() {
        int calendar = results.groupsOf("periods").get(0);
        boolean cash = Boolean.parseBoolean(settings.text("cash"));
        for (int window = 1; window <= results.plan().groups().get(calendar).count() && hasRun(window); window++) {
            List<Row> rows =
                    results.outcome(calendar, window).map(Outcome::rows).orElse(List.of());
            if (rows.isEmpty()) {
                return;
            }
            List<double[]> moves =
                    rows.stream().map(row -> row.numbers("returns")).toList();
            rows.forEach(row ->
                    periods.add(Row.of("").with("period", row.text("period")).with("date", row.text("date"))));
            int assets = moves.get(0).length;
            if (window == 1) {
                results.groupsOf("windows")
                        .forEach(
                                group -> open(results.plan().groups().get(group).labels(), group, assets, cash));
                open(Map.of("model", EQUAL), -1, assets, cash);
            }
            for (Account account : accounts) {
                Optional<double[]> target = account.group() < 0
                        ? Optional.of(Ledger.equalWeights(assets, cash))
                        : results.outcome(account.group(), window)
                                .flatMap(done -> done.row("windows"))
                                .map(row -> row.numbers("weights"));
                // A window that could not be solved keeps what was held.
                target.ifPresent(account.ledger()::tradeTo);
                if (target.isEmpty()) {
                    account.failedWindows().add(window);
                }
                account.ledger().hold(moves);
            }
        }
    }

    private boolean hasRun(int window) {
        return results.groupsOf("windows").stream()
                .allMatch(group -> results.outcome(group, window).isPresent());
    }

    private void open(Map<String, String> labels, int group, int assets, boolean cash) {
        accounts.add(new Account(
                Sheet.row(labels), group, new Ledger(assets, cash, settings.number("cost")), new ArrayList<>()));
    }

    private void describe(Account account, Sheet performance, Sheet wealth) {
        double[] returns = account.ledger().returns();
        double[] curve = Measure.wealth(returns);
        Row row = Sheet.row(account.labels().cells())
                .with("turnover", account.ledger().turnover())
                .with("final_wealth", curve[curve.length - 1])
                .with("periods", returns.length)
                .with("failed_windows", account.failedWindows().size());
        Arrays.stream(Measure.values()).forEach(measure -> row.with(measure.toString(), measure.of(returns)));
        performance.add(row);
        for (int t = 0; t < curve.length; t++) {
            wealth.add(Sheet.row(account.labels().cells())
                    .with(periods.get(t).cells())
                    .with("wealth", curve[t]));
        }
    }

    private void compare(Account account, Account rival, Sheet differences) {
        double[] own = account.ledger().returns();
        double[] other = rival.ledger().returns();
        for (Measure measure : Measure.values()) {
            Interval interval = BlockBootstrap.difference(
                    own, other, measure::of, RandomStreams.of(Long.parseLong(settings.text("seed")), "blocks", 0));
            differences.add(Sheet.row(account.labels().cells())
                    .with("against", rival.model())
                    .with("measure", measure.toString())
                    .with("difference", measure.of(own) - measure.of(other))
                    .with("low", interval.low())
                    .with("high", interval.high()));
        }
    }
}
