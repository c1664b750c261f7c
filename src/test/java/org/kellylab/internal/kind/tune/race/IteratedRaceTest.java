package org.kellylab.internal.kind.tune.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.statistics.Standings;

class IteratedRaceTest {
    private static final Choices THREE = new Choices(List.of(0.0, 1.0, 2.0));
    private static final List<Domain> DOMAINS =
            List.of(new Span(0, 1, false, false), new Span(1, 1000, true, true), THREE);
    private static final double[] DEFAULTS = {0.9, Double.NaN, 0};

    private final Set<List<Integer>> runs = new HashSet<>();
    private Criterion criterion = Criterion.RANK;

    private static Draws draws(long seed) {
        return new Draws(RandomStreams.of(seed, "test", 0));
    }

    /** It is 0 at (0.3, 20, 2). */
    private static double bowl(double[] x) {
        return Math.abs(x[0] - 0.3)
                + (Double.isNaN(x[1]) ? 1 : Math.abs(Math.log(x[1] / 20)) / 7)
                + (x[2] == 2 ? 0 : 0.2);
    }

    /** Instances differ far more than candidates do. */
    private IteratedRace tuned(
            List<Domain> domains,
            double[] defaults,
            int budget,
            long seed,
            double noise,
            ToDoubleFunction<double[]> cost) {
        Draws chance = draws(-seed);
        runs.clear();
        IteratedRace race = new IteratedRace(
                domains, defaults, budget, criterion, draws(seed), (candidates, instance, iteration) -> {
                    candidates.forEach(one -> assertThat(runs.add(List.of(one.number(), instance)))
                            .isTrue());
                    return candidates.stream()
                            .mapToDouble(one ->
                                    100 * (instance % 3) + cost.applyAsDouble(one.values()) + noise * chance.normal())
                            .toArray();
                });
        assertThat(race.run()).isTrue();
        return race;
    }

    /** A tuning has about 300 candidates, and fewer than one uniform draw in 10,000 comes within 0.01. */
    @Test
    void closesInOnAKnownOptimumThroughNoise() {
        double[] found = LongStream.rangeClosed(1, 9)
                .mapToDouble(seed -> bowl(tuned(DOMAINS, DEFAULTS, 2000, seed, 0.01, IteratedRaceTest::bowl)
                        .best()
                        .values()))
                .sorted()
                .toArray();
        assertThat(found[4]).isLessThan(0.01);
        assertThat(found[8]).isLessThan(0.04);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 11, 17, 40, 73, 150, 999})
    void spendsItsBudgetAndNoMoreAndElitesHaveRunOnEveryInstance(int budget) {
        for (long seed = 1; seed <= 10; seed++) {
            IteratedRace race = tuned(DOMAINS, DEFAULTS, budget, seed, 0.5, IteratedRaceTest::bowl);
            IteratedRace.Iteration last =
                    race.iterations().get(race.iterations().size() - 1);
            assertThat(runs)
                    .hasSize(last.spent())
                    .hasSizeBetween(budget / 2, budget)
                    .contains(List.of(1, 0));
            assertThat(last.elites()).allMatch(elite -> elite.runs() == last.instances());
        }
    }

    /** All tie until the fourth race, in which the new candidates win five instances and then lose. */
    @Test
    void anEliteIsNotDroppedBeforeItsRivalsHaveRunOnItsInstances() {
        List<Integer> fourth = new ArrayList<>();
        IteratedRace race =
                new IteratedRace(DOMAINS, DEFAULTS, 100_000, criterion, draws(1), (candidates, instance, iteration) -> {
                    if (iteration == 4) {
                        fourth.add(instance);
                    }
                    return iteration > 4
                            ? new double[0]
                            : candidates.stream()
                                    .mapToDouble(one -> one.iteration() < 4 ? 0 : fourth.size() <= 5 ? -1 : 1)
                                    .toArray();
                });
        assertThat(race.run()).isFalse();
        int earlier = race.iterations().get(2).instances();
        assertThat(fourth.get(0)).isEqualTo(earlier).isGreaterThan(10);
        assertThat(fourth.subList(1, earlier + 1))
                .containsExactlyInAnyOrderElementsOf(
                        IntStream.range(0, earlier).boxed().toList());
        assertThat(race.best().values()).isEqualTo(DEFAULTS);
    }

    /** Choice 1 is a little cheaper on four instances of five, and far dearer on the fifth. */
    @ParameterizedTest
    @CsvSource({"RANK, 1", "MEAN, 0"})
    void ranksPreferTheUsualWinnerAndMeansTheSafeOne(Criterion by, double winner) {
        IteratedRace race = new IteratedRace(
                List.of(new Choices(List.of(0.0, 1.0))),
                new double[] {0},
                100,
                by,
                draws(1),
                (candidates, instance, iteration) -> candidates.stream()
                        .mapToDouble(one -> one.values()[0] == 0 ? 10 : instance % 5 == 0 ? 100 : 9)
                        .toArray());
        race.run();
        assertThat(race.best().values()).containsExactly(winner);
    }

    @Test
    void tiesAndUniversalFailureLeaveTheDefaults() {
        for (Criterion by : Criterion.values()) {
            criterion = by;
            for (double cost : new double[] {7, Double.POSITIVE_INFINITY}) {
                assertThat(tuned(DOMAINS, DEFAULTS, 500, 1, 0, x -> cost).best().values())
                        .isEqualTo(DEFAULTS);
            }
        }
    }

    @Test
    void aFewChoicesAreEachTriedOnceAndRacedToTheEnd() {
        IteratedRace race = tuned(List.of(THREE), new double[] {0}, 100_000, 1, 1, x -> Math.abs(x[0] - 1));
        assertThat(race.candidates()).hasSize(3);
        assertThat(race.best().values()).containsExactly(1);
        assertThat(runs).hasSizeLessThan(200);
    }

    @Test
    void wholeNumbersAreEquallyLikelyAndALogScaleGivesEachDecadeItsShare() {
        Draws draws = draws(1);
        Domain.Sampler whole = new Span(1, 4, true, false).start();
        Domain.Sampler log = new Span(0.001, 10, false, true).start();
        for (int end : new int[] {1, 4}) {
            assertThat(share(() -> whole.draw(Double.NaN, draws) == end)).isCloseTo(0.25, within(0.02));
        }
        assertThat(share(() -> log.draw(Double.NaN, draws) < 0.01)).isCloseTo(0.25, within(0.02));
    }

    /** Narrowing by 25 children in 2 parameters leaves a deviation of 0.1, and half a normal has 68.27% within it. */
    @Test
    void aNumberIsDrawnFromATruncatedNormalThatASoftRestartWidens() {
        Draws draws = draws(1);
        Domain.Pace pace = new Domain.Pace(0.5, 25, 2);
        Domain.Sampler once = new Span(0, 1, false, false).start().narrowed(0, pace);
        Domain.Sampler restarted = once.narrowed(0, pace).narrowed(0, pace).widened(pace);
        assertThat(share(() -> once.draw(0, draws) < 0.1)).isCloseTo(0.6827, within(0.02));
        assertThat(share(() -> restarted.draw(0, draws) < 0.1)).isCloseTo(0.6827, within(0.02));
    }

    /** Half way, the chances are 1/6, 1/6 and 2/3; the last is capped at the square root of 0.2. */
    @Test
    void aChoiceBecomesLikelierUpToACap() {
        Draws draws = draws(1);
        Domain.Sampler sampler = THREE.start().narrowed(2, new Domain.Pace(0.5, 25, 2));
        assertThat(share(() -> sampler.draw(2, draws) == 2))
                .isCloseTo(Math.sqrt(0.2) / (Math.sqrt(0.2) + 1.0 / 3), within(0.02));
    }

    private static double share(BooleanSupplier event) {
        return IntStream.range(0, 10_000).filter(i -> event.getAsBoolean()).count() / 10_000.0;
    }

    /** The t-test alone keeps the erratic candidate, at p = 0.17, and one that has failed. */
    @Test
    void byTheMeanAnErraticCandidateIsDominated() {
        List<double[]> costs = DoubleStream.of(4_000, 5_000, 4_500, 90_000, 120_000)
                .mapToObj(cost -> new double[] {3_000, cost, cost > 1e5 ? Double.POSITIVE_INFINITY : 3_000})
                .toList();
        Standings standings = Criterion.MEAN.standings(costs);
        assertThat(standings.isWorseThanBest(1) || standings.isWorseThanBest(2)).isFalse();
        assertThat(Criterion.MEAN.bound(standings.scores(), 2)).isEqualTo((3_000 + 44_700) / 2.0);
        assertThat(Criterion.T_TEST.bound(standings.scores(), 2)).isInfinite();
    }
}
