package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST;
import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST_POLICY;
import static org.kellylab.internal.kind.backtest.BacktestTables.DATE;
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
import static org.kellylab.internal.table.Columns.DRAWDOWN;
import static org.kellylab.internal.table.Columns.FRACTION;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PERIODS;
import static org.kellylab.internal.table.Columns.P_HOLM;
import static org.kellylab.internal.table.Columns.P_VALUE;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.VOLATILITY;
import static org.kellylab.internal.table.Columns.WEALTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.report.figure.Axis;
import org.kellylab.internal.report.figure.Plot;
import org.kellylab.internal.report.figure.Series;
import org.kellylab.internal.report.page.DisplayTable;
import org.kellylab.internal.report.page.Page;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.statistics.BlockBootstrap;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;

/** How the models fared outside their samples. */
public final class BacktestPage {
    private static final int MOST_LINES = 52;
    private static final int MOST_HOLDERS = 12;

    private static final Column.Text PEAK = new Column.Text("peak");
    private static final Column.Text TROUGH = new Column.Text("trough");
    private static final Column.Text RECOVERY = new Column.Text("recovery");
    private static final Column.Whole SPELL = new Column.Whole("spell", "Periods under the peak");

    private final Page page;
    private final Table performance;
    private final List<WealthCurve> tracks = new ArrayList<>();
    private final Timeline timeline;
    private final Yearly yearly;
    private final boolean grid;

    private BacktestPage(Page page) {
        this.page = page;
        grid = !page.setting("grid").isEmpty();
        performance = page.read(BacktestTables.PERFORMANCE);
        Table wealth = page.read(BacktestTables.WEALTH);
        Map<List<String>, Table> accounts = wealth.groups(MODEL, P, POLICY);
        for (Row row : performance.eachRow()) {
            Table own = Objects.requireNonNull(accounts.get(List.of(row.text(MODEL), row.text(P), row.text(POLICY))));
            tracks.add(new WealthCurve(
                    row,
                    DoubleStream.concat(DoubleStream.of(1), Arrays.stream(own.numbers(WEALTH)))
                            .toArray()));
        }
        Table first = page.read(
                BacktestTables.WINDOWS,
                row -> row.number(RUN) == 1 && !row.text(DATE).isEmpty());
        timeline = Timeline.of(
                accounts.values().stream().findFirst().orElse(wealth), first.isEmpty() ? "" : first.text(DATE));
        // By the time that the test took, which starts where the first fit ends. Otherwise as in the whole data.
        yearly = timeline.dated() && !Boolean.parseBoolean(page.setting("periods_per_year_given"))
                ? timeline.observed()
                : page.yearly();
    }

    public static DisplayTable fill(Page page) {
        return new BacktestPage(page).fill();
    }

    private DisplayTable fill() {
        Table differences = page.read(BacktestTables.DIFFERENCES);
        BacktestAnswer answer = new BacktestAnswer(
                tracks,
                differences,
                timeline,
                yearly,
                Accounts.benchmarks(page::setting).get(0));
        page.answer(answer.sentences());
        page.readIfThere(BacktestTables.WARNINGS).texts(WARNING).forEach(warning -> page.notice("warning: " + warning));
        if (timeline.periods() < BlockBootstrap.LEAST_PERIODS) {
            page.notice("The test has " + Words.count(timeline.periods(), "period")
                    + ", too few to tell one strategy from another. Intervals need " + BlockBootstrap.LEAST_PERIODS
                    + ".");
        }
        List<WealthCurve> drawn = fastest(MOST_LINES);
        drawn.forEach(track -> {
            if (track.figures().text(MODEL).equals(BestInHindsight.NAME)) {
                page.pens().mute(track.shortName());
            } else {
                page.pens().number(track.shortName());
            }
        });
        // Ruin can be shown only on a linear scale.
        Axis scale = drawn.stream().anyMatch(WealthCurve::isRuined)
                ? Axis.linear("Wealth, from 1")
                : Axis.multiples("Wealth, from 1");
        page.figure(
                "wealth",
                "What 1 became out of sample, after costs." + which(MOST_LINES),
                List.of(overTime(scale, drawn, WealthCurve::wealth)));
        DisplayTable shown = performance();
        drawdowns(drawn);
        holdings();
        fractions();
        differences(answer, differences);
        return shown;
    }

    /** Up to so many strategies, those that grew fastest, and every benchmark; all in the table's order. */
    private List<WealthCurve> fastest(int most) {
        List<WealthCurve> best = tracks.stream()
                .filter(WealthCurve::isStrategy)
                .sorted(Comparator.comparingDouble(WealthCurve::growth).reversed())
                .limit(most)
                .toList();
        return tracks.stream()
                .filter(track -> !track.isStrategy() || best.contains(track))
                .toList();
    }

    /** What a caption says of a grid. */
    private String which(int most) {
        return (tracks.stream().filter(WealthCurve::isStrategy).count() > most
                        ? " These are the " + most + " strategies that grew fastest."
                        : "")
                + (grid ? " A strategy's brackets hold its " + page.setting("grid") + "." : "");
    }

    private Plot overTime(Axis axis, List<WealthCurve> drawn, Function<WealthCurve, double[]> curve) {
        double[] time = timeline.places();
        return new Plot(
                "",
                timeline.axis(),
                axis,
                drawn.stream()
                        .map(track -> Series.line(track.shortName(), time, curve.apply(track)))
                        .toList());
    }

    private DisplayTable performance() {
        page.heading("Performance");
        page.paragraph((grid
                        ? "The policies differ in " + page.setting("grid") + ", and are tested on the same periods."
                        : "The terms of each window are: "
                                + PolicyTerms.read(page::setting, "").inWords() + " of each amount bought or sold.")
                + (yearly.isKnown()
                        ? " Growth is compounded over " + Words.amount(yearly.periods())
                                + " periods a year; volatility and the Sharpe ratio grow with the square root of that."
                        : "")
                + " Turnover is the share of wealth that is traded.");
        if (!page.setting("cash_column").isEmpty()) {
            page.paragraph("Cash earns each period's rate from a column of the data, and a fit expects the last rate"
                    + " before its trade. The Sharpe ratio is above the mean rate of the test.");
        }
        if (!page.setting("universe").isEmpty()) {
            page.paragraph("The universe changes: at each trade an asset may be bought if it has a value at the start"
                    + " and at the end of the window, and equal weights are over those.");
        }
        Column.Real growth = yearly.column("Growth");
        Column.Real volatility = yearly.column("Volatility");
        Column.Real sharpe = yearly.column("Sharpe ratio");
        List<Column> columns = new ArrayList<>(List.of(
                POLICY,
                MODEL,
                P,
                growth,
                volatility,
                sharpe.headed(sharpe.heading(), Notation.TWO_DECIMALS),
                DRAWDOWN,
                TURNOVER,
                FINAL_WEALTH));
        if (performance.total(FAILED_WINDOWS) > 0) {
            columns.add(FAILED_WINDOWS);
        }
        DisplayTable shown = page.table(
                performance
                        .with(growth, row -> yearly.growth(row.number(GROWTH)))
                        .with(volatility, row -> yearly.spread(row.number(VOLATILITY)))
                        .with(
                                sharpe,
                                row -> row.number(FINAL_WEALTH) == 0 ? Double.NaN : yearly.spread(row.number(SHARPE))),
                columns);
        if (!performance.where(MODEL, BestInHindsight.NAME).isEmpty()) {
            page.paragraph(BestInHindsight.NAME
                    + " is a yardstick, and no strategy: the constant weights, from 0 to 1, with the"
                    + " highest growth over the test. They were chosen with knowledge of all"
                    + " its returns, are restored in every period at no cost, and heed"
                    + " no other limit.");
        }
        return page.latex("performance", shown);
    }

    private void drawdowns(List<WealthCurve> drawn) {
        page.heading("Drawdowns");
        page.figure(
                "drawdown",
                "How far wealth stood under its highest earlier value." + which(MOST_LINES),
                List.of(overTime(
                        Axis.percent("Change from the peak").covering(-0.01, 0), drawn, WealthCurve::underPeak)));
        Schema falls = Schema.of("", POLICY, MODEL, P, DRAWDOWN, PEAK, TROUGH, RECOVERY, SPELL);
        List<List<String>> rows = new ArrayList<>();
        for (WealthCurve track : tracks) {
            Row row = track.figures();
            track.largestFall()
                    .ifPresent(fall -> rows.add(List.of(
                            row.text(POLICY),
                            row.text(MODEL),
                            row.text(P),
                            row.text(DRAWDOWN),
                            when(fall.peak()),
                            when(fall.trough()),
                            fall.recovery() < 0 ? "not by the end" : when(fall.recovery()),
                            Integer.toString(
                                    (fall.recovery() < 0 ? timeline.periods() : fall.recovery() - 1) - fall.peak()))));
        }
        page.table(new Table(falls.header(), rows), falls.columns());
    }

    private String when(int place) {
        return (timeline.dated() ? "" : "period ") + timeline.labels().get(place);
    }

    /** The strategies whose trades are drawn. */
    private List<WealthCurve> holders() {
        return fastest(MOST_HOLDERS).stream().filter(WealthCurve::isStrategy).toList();
    }

    private void holdings() {
        List<WealthCurve> holders = holders();
        Table weights =
                page.read(BacktestTables.WINDOW_WEIGHTS, row -> holders.stream().anyMatch(track -> track.owns(row)));
        List<String> named = HoldingsChart.named(weights);
        named.forEach(page.pens()::number);
        page.pens().mute(HoldingsChart.REST);
        Map<String, List<Integer>> calendars = calendars();
        List<Plot> plots = new ArrayList<>();
        for (WealthCurve track : holders) {
            Row row = track.figures();
            Table own =
                    weights.where(MODEL, row.text(MODEL)).where(P, row.text(P)).where(POLICY, row.text(POLICY));
            double[] edges = edges(calendars, row);
            plots.add(new Plot(
                    track.shortName(),
                    timeline.axis().covering(timeline.at(timeline.periods())),
                    Axis.percent("Weight").covering(0, 1),
                    HoldingsChart.areas(own, named, edges)));
        }
        page.heading("Holdings");
        page.figure(
                "holdings",
                "The weights that each strategy traded to; they drift until the next trade. Shorts and debt lie"
                        + " below zero."
                        + which(MOST_HOLDERS),
                plots);
    }

    private void fractions() {
        Table fractions = page.readIfThere(BacktestTables.FRACTIONS);
        if (fractions.isEmpty()) {
            return;
        }
        Map<String, List<Integer>> calendars = calendars();
        List<Series> lines = new ArrayList<>();
        for (WealthCurve track : holders()) {
            double[] edges = edges(calendars, track.figures());
            Table own = fractions.where(track::owns).where(RUN, window -> window < edges.length);
            double[] trades = Arrays.stream(own.numbers(RUN))
                    .map(window -> edges[(int) window - 1])
                    .toArray();
            lines.add(Series.line(track.shortName(), trades, own.numbers(FRACTION)));
        }
        page.heading("Kelly fractions");
        page.figure(
                "fractions",
                "The share of the full bet that each window chose, by the growth on its own periods held out."
                        + which(MOST_HOLDERS),
                List.of(new Plot(
                        "", timeline.axis(), Axis.percent("Kelly fraction").covering(0, 1), lines)));
    }

    /**
     * The number of each period's window, under each policy that names a calendar. Other policies share one of them.
     */
    private Map<String, List<Integer>> calendars() {
        Map<String, List<Integer>> calendars = new LinkedHashMap<>();
        page.read(BacktestTables.PERIODS, row -> {
            calendars
                    .computeIfAbsent(row.text(POLICY), policy -> new ArrayList<>())
                    .add((int) row.number(RUN));
            return false;
        });
        return calendars;
    }

    /** When each window of an account starts, and when its test ends, which a ruin makes early. */
    private double[] edges(Map<String, List<Integer>> calendars, Row account) {
        List<Integer> windows = List.copyOf(calendars.values())
                .get(PolicyTerms.read(page::setting, account.text(POLICY)).calendar());
        int end = (int) account.number(PERIODS);
        return IntStream.rangeClosed(0, end)
                .filter(t -> t == 0 || t == end || !windows.get(t).equals(windows.get(t - 1)))
                .mapToDouble(timeline::at)
                .toArray();
    }

    private void differences(BacktestAnswer answer, Table differences) {
        page.heading("Differences");
        if (differences.isEmpty()) {
            return;
        }
        answer.verdicts(grid).forEach(page::paragraph);
        page.paragraph("Differences are in percentage points, " + yearly.unit()
                + " for growth and volatility, with 95% intervals from the circular block bootstrap."
                + " The intervals and the plain p-values are not corrected for their number;"
                + " the corrected ones are, by Holm's method among the comparisons of"
                + " one measure. A short test gets none, and a ruined account is left out.");
        List<Column> columns = new ArrayList<>(List.of(POLICY, MODEL, P, AGAINST, AGAINST_POLICY, MEASURE));
        Table shown = differences.where(answer::isBetweenSurvivors);
        for (Column.Real column : List.of(DIFFERENCE, LOW, HIGH)) {
            Column.Real points = new Column.Real(column.name() + " in points", column.heading(), Notation.ROUGH);
            shown = shown.with(points, row -> 100 * answer.converted(row, column));
            columns.add(points);
        }
        columns.addAll(List.of(P_VALUE, P_HOLM));
        page.table(shown, columns);
    }
}
