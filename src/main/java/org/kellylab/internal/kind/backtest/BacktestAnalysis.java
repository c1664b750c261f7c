package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST;
import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST_POLICY;
import static org.kellylab.internal.kind.backtest.BacktestTables.DIFFERENCE;
import static org.kellylab.internal.kind.backtest.BacktestTables.FAILED_WINDOWS;
import static org.kellylab.internal.kind.backtest.BacktestTables.FINAL_WEALTH;
import static org.kellylab.internal.kind.backtest.BacktestTables.HIGH;
import static org.kellylab.internal.kind.backtest.BacktestTables.LOW;
import static org.kellylab.internal.kind.backtest.BacktestTables.MEASURE;
import static org.kellylab.internal.kind.backtest.BacktestTables.POLICY;
import static org.kellylab.internal.kind.backtest.BacktestTables.SHARPE;
import static org.kellylab.internal.kind.backtest.BacktestTables.TURNOVER;
import static org.kellylab.internal.kind.backtest.BacktestTables.WARNING;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PERIODS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.WEALTH;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.hipparchus.special.Erf;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.simulate.PerformanceMeasure;
import org.kellylab.internal.statistics.BlockBootstrap;
import org.kellylab.internal.statistics.Holm;
import org.kellylab.internal.statistics.Interval;
import org.kellylab.internal.table.Columns;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.TableWriter;
import org.kellylab.model.Model;

/** The tables that describe and compare the accounts of a backtest. */
public final class BacktestAnalysis {
    private static final double NORMAL_975 = 1.959963984540054;
    private static final int P_DIGITS = 6;

    private BacktestAnalysis() {}

    public static void write(Outcomes results, Path folder) throws IOException {
        Accounts walk = Accounts.of(results);
        long seed = Long.parseLong(results.plan().setting("seed"));
        List<Row> differences = new ArrayList<>();
        String firstPolicy = walk.accounts().stream()
                .findFirst()
                .map(account -> account.label(POLICY))
                .orElse("");
        List<Row> warnings = new ArrayList<>();
        try (TableWriter wealth = new TableWriter(folder, BacktestTables.WEALTH)) {
            for (Account account : walk.accounts()) {
                double[] curve = walk.wealth(account);
                for (int t = 0; t < curve.length; t++) {
                    Row row = BacktestTables.WEALTH.row(account.labels()).with(WEALTH, curve[t]);
                    row.cells().putAll(walk.periods().get(t));
                    wealth.add(row);
                }
                walk.accounts().stream()
                        .filter(other -> isRival(account, other, firstPolicy, results.plan()))
                        .forEach(rival -> differences.addAll(compare(account, rival, seed)));
                account.warnings()
                        .forEach(text -> warnings.add(
                                BacktestTables.WARNINGS.row(account.labels()).with(WARNING, text)));
            }
            wealth.commit();
        }
        TableWriter.write(
                folder,
                BacktestTables.PERFORMANCE,
                walk.accounts().stream().map(BacktestAnalysis::describe).toList());
        correct(differences);
        TableWriter.write(folder, BacktestTables.DIFFERENCES, differences);
        TableWriter.write(folder, BacktestTables.WARNINGS, warnings);
    }

    /**
     * Every strategy meets its benchmarks, and itself under a grid's first policy. The decoupled model and plug-ins
     * also meet the other models at their P. A yardstick that knew the future meets nothing, and nor does a strategy
     * with many failed windows.
     */
    private static boolean isRival(Account account, Account other, String firstPolicy, Plan plan) {
        if (!account.isStrategy()
                || account.equals(other)
                || !account.isJudged()
                || (other.isStrategy() && !other.isJudged())) {
            return false;
        }
        if (!other.isStrategy()) {
            String policy = account.label(POLICY);
            return !other.isYardstick()
                    && (other.label(POLICY).equals(policy)
                            || other.label(POLICY)
                                    .equals(PolicyTerms.read(plan::setting, policy)
                                            .benchmark()));
        }
        boolean meetsModels = !List.of(Model.MEAN_VARIANCE.toString(), Model.COUPLED.toString())
                .contains(account.label(MODEL));
        return account.label(P).equals(other.label(P))
                && (account.label(MODEL).equals(other.label(MODEL))
                        ? other.label(POLICY).equals(firstPolicy)
                        : meetsModels && other.label(POLICY).equals(account.label(POLICY)));
    }

    /** Holm's correction, over all the comparisons of each measure. */
    private static void correct(List<Row> differences) {
        for (PerformanceMeasure measure : PerformanceMeasure.values()) {
            List<Row> family = differences.stream()
                    .filter(row -> row.text(MEASURE).equals(measure.toString())
                            && !row.text(P_VALUE).isEmpty())
                    .toList();
            double[] adjusted = Holm.adjust(
                    family.stream().mapToDouble(row -> row.number(P_VALUE)).toArray());
            IntStream.range(0, adjusted.length).forEach(k -> family.get(k).with(P_HOLM, adjusted[k], P_DIGITS));
        }
    }

    /**
     * The two-sided p-value of a normal law that has the interval's arm on the side of 0. So it is under 0.05 just
     * where the interval leaves out 0, and unlike a count of resamples it can be small enough for a large grid.
     */
    static double pValue(double difference, Interval interval) {
        if (Double.isNaN(interval.low())) {
            return Double.NaN;
        }
        if (Math.abs(difference) < Yearly.ROUNDING) {
            return 1;
        }
        double arm = Math.max(0, difference > 0 ? difference - interval.low() : interval.high() - difference);
        return Erf.erfc(NORMAL_975 * Math.abs(difference) / arm / Math.sqrt(2));
    }

    private static Row describe(Account account) {
        double[] returns = account.ledger().returns();
        return BacktestTables.PERFORMANCE
                .row(account.labels())
                .with(Columns.GROWTH, PerformanceMeasure.GROWTH.of(returns))
                .with(Columns.VOLATILITY, PerformanceMeasure.VOLATILITY.of(returns))
                .with(Columns.DRAWDOWN, PerformanceMeasure.DRAWDOWN.of(returns))
                .with(TURNOVER, account.ledger().turnover())
                .with(FINAL_WEALTH, PerformanceMeasure.wealth(returns)[returns.length - 1])
                .with(PERIODS, returns.length)
                .with(FAILED_WINDOWS, account.failedWindows())
                .with(SHARPE, account.sharpe());
    }

    /** A ruin gets no interval, since many resamples would leave it out. */
    private static List<Row> compare(Account account, Account rival, long seed) {
        double[] own = account.ledger().returns();
        double[] other = rival.ledger().returns();
        boolean ruin = account.ledger().isRuined() || rival.ledger().isRuined();
        return Arrays.stream(PerformanceMeasure.values())
                .map(measure -> {
                    Interval interval =
                            ruin ? Interval.NONE : interval(measure, own, other, RandomStreams.of(seed, "blocks", 0));
                    return BacktestTables.DIFFERENCES
                            .row(account.labels())
                            .with(AGAINST, rival.label(MODEL))
                            .with(MEASURE, measure.toString())
                            .with(DIFFERENCE, measure.of(own) - measure.of(other))
                            .with(LOW, interval.low())
                            .with(HIGH, interval.high())
                            .with(P_VALUE, pValue(measure.of(own) - measure.of(other), interval), P_DIGITS)
                            .with(AGAINST_POLICY, rival.label(POLICY));
                })
                .toList();
    }

    /** Studentised where the measure is smooth, since percentiles are too narrow for a short test. */
    static Interval interval(PerformanceMeasure measure, double[] own, double[] other, UniformRandomProvider stream) {
        Optional<double[]> influence = measure.influence(own);
        if (influence.isEmpty()) {
            return BlockBootstrap.difference(own, other, measure::of, stream);
        }
        Vectors.addScaled(influence.get(), -1, measure.influence(other).orElseThrow());
        return BlockBootstrap.studentised(measure.of(own) - measure.of(other), influence.get(), stream);
    }
}
