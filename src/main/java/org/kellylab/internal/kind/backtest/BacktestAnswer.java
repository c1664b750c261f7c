package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST;
import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST_POLICY;
import static org.kellylab.internal.kind.backtest.BacktestTables.DIFFERENCE;
import static org.kellylab.internal.kind.backtest.BacktestTables.FAILED_WINDOWS;
import static org.kellylab.internal.kind.backtest.BacktestTables.HIGH;
import static org.kellylab.internal.kind.backtest.BacktestTables.LOW;
import static org.kellylab.internal.kind.backtest.BacktestTables.MEASURE;
import static org.kellylab.internal.table.Columns.DRAWDOWN;
import static org.kellylab.internal.table.Columns.PERIODS;
import static org.kellylab.internal.table.Columns.P_HOLM;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.report.page.Words;
import org.kellylab.internal.report.page.Yearly;
import org.kellylab.internal.statistics.BlockBootstrap;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;

/**
 * Which strategy of a backtest grew fastest, and whether that can be told from chance.
 *
 * @param benchmark the one that the answer refers to
 */
record BacktestAnswer(List<WealthCurve> tracks, Table differences, Timeline timeline, Yearly yearly, String benchmark) {
    private static final double SIGNIFICANT = 0.05;

    List<String> sentences() {
        List<WealthCurve> all = tracks.stream().filter(WealthCurve::isStrategy).toList();
        List<WealthCurve> strategies = all.stream().filter(this::isJudged).toList();
        if (strategies.isEmpty()) {
            return List.of(all.isEmpty() ? "No strategy has been tested yet, so there is no result." : noVerdict(all));
        }
        String test = "In " + Words.count(timeline.periods(), "period") + " out of sample"
                + (timeline.dated()
                        ? ", from " + timeline.labels().get(0) + " to "
                                + timeline.labels().get(timeline.periods())
                        : "")
                + ", ";
        List<WealthCurve> ruined =
                strategies.stream().filter(WealthCurve::isRuined).toList();
        WealthCurve best = strategies.stream()
                .max(Comparator.comparingDouble(WealthCurve::growth))
                .orElseThrow();
        List<WealthCurve> leaders = strategies.stream()
                .filter(one -> best.growth() - one.growth() < Yearly.ROUNDING)
                .toList();
        WealthCurve first = leaders.get(0);
        List<String> sentences = new ArrayList<>();
        if (ruined.size() == strategies.size()) {
            sentences.add(test
                    + (ruined.size() == 1
                            ? first.name() + " lost everything" + whenRuined(first)
                            : "every strategy lost everything")
                    + ".");
        } else if (strategies.size() == 1) {
            sentences.add(test + first.name() + " " + showing(first) + ".");
        } else {
            sentences.add(test + standing(leaders, strategies.size()) + ". "
                    + (leaders.size() == 1 ? "It " : "The first ") + showing(first) + ".");
        }
        Optional<Row> comparison = growthRows().stream()
                .filter(row -> first.owns(row) && row.text(AGAINST).equals(benchmark))
                .findFirst();
        comparison.ifPresent(row ->
                sentences.add((benchmark.equals(EqualWeights.NAME) ? "Equal weights" : "The benchmark " + benchmark)
                        + " " + showing(rivalIn(row)) + "." + significance(row, first)));
        List<String> cautions = cautions(strategies, ruined);
        if (strategies.size() < all.size()) {
            cautions.add(noVerdict(all.stream().filter(one -> !isJudged(one)).toList()));
        }
        if (!cautions.isEmpty()) {
            sentences.add(String.join(" ", cautions));
        }
        return sentences;
    }

    /** A sentence on each comparison of growth, or in a grid on each that is clear. */
    List<String> verdicts(boolean grid) {
        if (timeline.periods() < BlockBootstrap.LEAST_PERIODS) {
            return List.of();
        }
        if (!grid) {
            return growthRows().stream().map(this::verdict).toList();
        }
        List<Row> clear = growthRows().stream()
                .filter(row -> row.number(P_HOLM) < SIGNIFICANT)
                .toList();
        List<String> sentences =
                new ArrayList<>(List.of("Of " + Words.count(tested(), "comparison") + " of growth, " + clear.size()
                        + " can be told from chance at the 5% level, after Holm's correction for their number."));
        clear.forEach(row -> sentences.add(verdict(row)));
        return sentences;
    }

    /** A difference of the row's measure, or an end of its interval, per year. The rival's own growth is held fixed. */
    double converted(Row row, Column.Real column) {
        double difference = row.number(column);
        return switch (row.text(MEASURE)) {
            case "growth" ->
                yearly.growth(rivalIn(row).growth() + difference)
                        - yearly.growth(rivalIn(row).growth());
            case "volatility" -> yearly.spread(difference);
            default -> difference;
        };
    }

    /** Whether a row of the differences is between two accounts that lasted. */
    boolean isBetweenSurvivors(Row row) {
        return !rivalIn(row).isRuined() && tracks.stream().noneMatch(track -> track.owns(row) && track.isRuined());
    }

    /** The analysis compares a strategy with nothing if too many of its windows failed. */
    private boolean isJudged(WealthCurve track) {
        return track.figures().number(FAILED_WINDOWS) == 0
                || growthRows().stream().anyMatch(track::owns);
    }

    private static String noVerdict(List<WealthCurve> failing) {
        return "There is no verdict on "
                + Words.list(failing.stream().map(WealthCurve::name).toList()) + ", since over a tenth of "
                + (failing.size() == 1 ? "its" : "their") + " windows could not be solved.";
    }

    private String whenRuined(WealthCurve track) {
        int period = (int) track.figures().number(PERIODS);
        return timeline.dated()
                ? " on " + timeline.labels().get(period)
                : " in period " + timeline.labels().get(period);
    }

    private List<Row> growthRows() {
        return differences.where(MEASURE, "growth").eachRow();
    }

    private int tested() {
        return differences
                .where(MEASURE, "growth")
                .where(P_HOLM, Double::isFinite)
                .rows()
                .size();
    }

    private WealthCurve rivalIn(Row row) {
        return tracks.stream().filter(track -> track.isRivalIn(row)).findFirst().orElseThrow();
    }

    private static String standing(List<WealthCurve> leaders, int strategies) {
        if (leaders.size() == strategies) {
            return (strategies == 2 ? "both" : "all " + strategies) + " strategies did equally well";
        }
        return leaders.get(0).name()
                + (leaders.size() == 1
                        ? " did"
                        : " and " + Words.count(leaders.size() - 1, "other") + " did equally well, and")
                + " best of " + strategies + " strategies";
    }

    private String showing(WealthCurve track) {
        if (track.isRuined()) {
            return "lost everything";
        }
        double fall = track.figures().number(DRAWDOWN);
        return (track.growth() < 0 ? "lost " : "grew by ") + yearly.percent(Math.abs(yearly.growth(track.growth())))
                + " " + yearly.unit()
                + (track.figures().number(BacktestTables.TURNOVER) == 0 && !track.isStrategy()
                        ? ", "
                        : " after costs, ")
                + (fall > 0 ? "with a largest drawdown of " + Words.percent(fall) : "with no drawdown");
    }

    /** The best of several is judged by the corrected p-value, since it was picked for its result. */
    private String significance(Row row, WealthCurve own) {
        if (own.isRuined() || rivalIn(row).isRuined() || Math.abs(row.number(DIFFERENCE)) < Yearly.ROUNDING) {
            return "";
        }
        if (Double.isNaN(row.number(P_HOLM))) {
            return " The test is too short to tell the difference from chance.";
        }
        return " The difference in growth "
                + (row.number(P_HOLM) < SIGNIFICANT ? "is significant at the 5% level" : "could be chance")
                + (row.number(P_HOLM) < 0.001 ? " (p < 0.001" : " (p = " + Words.rough(row.number(P_HOLM)))
                + (tested() > 1 ? ", corrected for " + tested() + " comparisons)." : ").");
    }

    private List<String> cautions(List<WealthCurve> strategies, List<WealthCurve> ruined) {
        List<String> cautions = new ArrayList<>();
        if (!ruined.isEmpty() && ruined.size() < strategies.size()) {
            cautions.add((ruined.size() == 1
                            ? ruined.get(0).name() + " lost everything" + whenRuined(ruined.get(0))
                            : ruined.size() + " strategies lost everything")
                    + ".");
        }
        double failed = Vectors.sum(strategies.stream()
                .mapToDouble(one -> one.figures().number(FAILED_WINDOWS))
                .toArray());
        if (failed > 0) {
            cautions.add(Words.count(failed, "window") + " could not be solved, and kept the holdings before.");
        }
        if (ruined.size() < strategies.size() && timeline.periods() < 0.99 * yearly.periods()) {
            cautions.add("The test is shorter than a year, so its yearly figures are extrapolated.");
        }
        return cautions;
    }

    private String verdict(Row row) {
        WealthCurve own =
                tracks.stream().filter(track -> track.owns(row)).findFirst().orElseThrow();
        WealthCurve rival = rivalIn(row);
        String against = WealthCurve.name(row.text(AGAINST), "", row.text(AGAINST_POLICY));
        if (own.isRuined() || rival.isRuined()) {
            return own.name() + " is not compared with " + against + ", since an account was ruined.";
        }
        if (Math.abs(row.number(DIFFERENCE)) < Yearly.ROUNDING) {
            return own.name() + " grew as fast as " + against + ".";
        }
        String finding = row.number(LOW) > 0
                ? "grew faster than"
                : row.number(HIGH) < 0 ? "grew more slowly than" : "cannot be told from";
        boolean failures =
                own.figures().number(FAILED_WINDOWS) + rival.figures().number(FAILED_WINDOWS) > 0;
        return own.name() + " " + finding + " " + against + ": the difference in growth is "
                + Words.rough(100 * converted(row, DIFFERENCE)) + " percentage points " + yearly.unit() + " ("
                + Words.rough(100 * converted(row, LOW)) + " to " + Words.rough(100 * converted(row, HIGH)) + ")."
                + (failures ? " Windows that could not be solved are part of that." : "");
    }
}
