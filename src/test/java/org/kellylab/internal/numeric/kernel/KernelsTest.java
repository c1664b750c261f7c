package org.kellylab.internal.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.Polynomial;
import org.kellylab.internal.numeric.Rows;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Cholesky;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.portfolio.constraint.Box;

class KernelsTest {
    private static final int COUNT = 37;
    private static final Simd PLAIN =
            new Simd(new Kernels(), new Tiles(), new Elementwise(), new Breeding(), new Repairs());
    private static final Simd VECTOR = new Simd(
            new VectorKernels(), new VectorTiles(), new VectorElementwise(), new VectorBreeding(), new VectorRepairs());

    /** Applies every kernel to the same seeded input, and collects all that they write for the counted points. */
    private static double[] everything(Simd simd, int dimension, long seed) {
        Kernels kernels = simd.kernels();
        Repairs repairs = simd.repairs();
        Random random = new Random(seed);
        int lanes = Batch.padded(COUNT);
        Batch a = new Batch(dimension, COUNT);
        Batch b = new Batch(dimension, COUNT);
        a.fill(COUNT, random::nextDouble);
        b.fill(COUNT, random::nextGaussian);
        List<double[]> written = new ArrayList<>();
        double[] values = new double[lanes];

        int[] columns = IntStream.range(0, dimension)
                .filter(j -> j % (2 + (seed & 6)) != 1)
                .toArray();
        Batch sparse = new Batch(dimension, COUNT);
        for (int i = 0; i < lanes; i++) {
            for (int j : columns) {
                sparse.set(i, j, b.get(i, j));
            }
        }

        double[] compounded = new double[Batch.WIDTH];
        boolean sound = kernels.compound(0.2, b.data, 0, b.data.length, compounded);
        written.addAll(List.of(compounded, new double[] {sound ? 1 : 0}));
        kernels.linear(random.doubles(dimension).toArray(), b, COUNT, values);
        written.add(Arrays.copyOf(values, COUNT));
        kernels.twoMoment(values, -1, b.data, COUNT);
        written.add(Arrays.copyOf(values, COUNT));
        Polynomial[] polynomials = new Polynomial[dimension];
        Arrays.setAll(polynomials, j -> new Polynomial(0.4, random.doubles(j).toArray()));
        Support support = new Support();
        support.find(a, 0, COUNT);
        kernels.rootPolynomials(polynomials, support, a, COUNT, values);
        written.add(Arrays.copyOf(values, COUNT));
        kernels.dots(random.doubles(dimension).toArray(), random.nextInt(dimension + 1), b, COUNT, values);
        written.add(Arrays.copyOf(values, COUNT));
        kernels.subtractMultiples(random.doubles(dimension).toArray(), values, b, COUNT);
        addPoints(b, written);
        double[] commons = new double[lanes];
        SectorForm form = new SectorForm(
                random.doubles(dimension).toArray(),
                random.ints(dimension, 0, 5).toArray(),
                random.doubles(dimension).toArray(),
                random.doubles(dimension).toArray());
        kernels.addSectors(form, b, COUNT, commons, values);
        written.addAll(List.of(Arrays.copyOf(commons, COUNT), Arrays.copyOf(values, COUNT)));
        long[] keys = new long[(1 + 2 * TopCoordinates.A_PASS) * Batch.WIDTH];
        Arrays.fill(keys, 0, Batch.WIDTH, Long.MAX_VALUE);
        repairs.nextLeaders(sparse.data, 0, Batch.WIDTH, support, keys, 0);
        repairs.nextLeaders(sparse.data, 0, Batch.WIDTH, support, keys, TopCoordinates.A_PASS * Batch.WIDTH);
        written.add(Arrays.stream(keys).mapToDouble(Double::longBitsToDouble).toArray());

        breed(simd.breeding(), a, b, random, written);

        double[] lower = Vectors.filled(dimension, (seed % 3 == 0 ? -0.2 : 0.2) / dimension);
        double[] upper = Vectors.filled(dimension, 3.0 / dimension);
        Batch rescaled = new Batch(dimension, COUNT);
        rescaled.copyFrom(b, COUNT);
        repairs.clamp(lower, upper, rescaled, COUNT, values);
        repairs.rescale(lower, upper, rescaled, COUNT, values);
        written.add(Arrays.copyOf(values, COUNT));
        addPoints(rescaled, written);
        b.set(3, 0, Double.NaN);
        b.set(20, 0, Double.longBitsToDouble(-1));
        for (double[] caps : Arrays.asList(null, upper)) {
            repairs.findShifts(lower, caps, 1e-15, b, COUNT, values);
            written.add(Arrays.copyOf(values, COUNT));
        }
        repairs.applyShifts(
                lower,
                upper,
                b,
                COUNT,
                Arrays.stream(values)
                        .map(shift -> Double.isNaN(shift) ? 0 : shift)
                        .toArray());
        addPoints(b, written);

        kernels.growth(random.doubles(dimension).toArray(), a, COUNT);
        addPoints(a, written);
        return written.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    private static void breed(Breeding breeding, Batch a, Batch b, Random random, List<double[]> written) {
        int dimension = a.dimension;
        int lanes = Batch.padded(COUNT);
        Rows rows = new Rows(dimension, COUNT);
        IntStream.range(0, COUNT).forEach(i -> rows.take(i, a, a));
        int[][] places = new int[3 + 2 * random.nextInt(3)][];
        Arrays.setAll(
                places,
                place -> random.ints(COUNT + Batch.WIDTH, 0, COUNT - place).toArray());
        breeding.makeDistinct(places, COUNT);
        breeding.mutate(
                new DifferenceMutation(
                        rows,
                        places,
                        Stream.generate(() -> random.doubles(lanes).toArray())
                                .limit(places.length / 2)
                                .toArray(double[][]::new)),
                new double[Breeding.TILE],
                b,
                COUNT);
        breeding.crossAtRandom(random.longs(lanes).toArray(), Vectors.filled(lanes, 0.9), a, b, COUNT);
    }

    private static void addPoints(Batch points, List<double[]> written) {
        for (int i = 0; i < COUNT; i++) {
            double[] point = new double[points.dimension];
            points.read(i, point);
            written.add(point);
        }
    }

    /** Leaving out the assets that no point holds changes no bit, so a value does not depend on the other points. */
    @Property(seed = "1", tries = 30)
    void sparsePointsHaveTheSameValuesAmongDenseOnes(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 17 + random.nextInt(30);
        Moments moments = new Synthetic(size, seed).moments();
        Batch points = new Batch(size, COUNT);
        int[] held = random.ints(4, 0, size).sorted().distinct().toArray();
        for (int i = 0; i < COUNT; i++) {
            points.set(i, held[i % held.length], random.nextDouble());
        }
        for (Kernels kernels : List.of(new Kernels(), new VectorKernels())) {
            int[] marks = new int[size];
            kernels.markHeld(points.data, 0, marks);
            assertThat(IntStream.range(0, size).filter(j -> marks[j] == 1).toArray())
                    .isEqualTo(held);
        }
        double[][] covariance = moments.covariance();
        for (BatchFunction function : List.of(
                Panels.quadraticForm(covariance).get(),
                Panels.of(size, size, (i, k) -> covariance[i][k])
                        .meanLogFactor()
                        .get())) {
            Batch mixed = new Batch(size, COUNT);
            mixed.copyFrom(points, COUNT);
            mixed.write(15, Vectors.filled(size, 1.0 / size));
            double[] sparse = new double[Batch.padded(COUNT)];
            double[] dense = new double[sparse.length];
            function.evaluate(points, COUNT, sparse);
            function.evaluate(mixed, COUNT, dense);
            assertThat(Arrays.copyOf(sparse, 15))
                    .isEqualTo(Arrays.copyOf(dense, 15))
                    .doesNotContain(0.0);
        }
    }

    @Property(seed = "1", tries = 60)
    void vectorAndScalarKernelsGiveTheSameBits(@ForAll long seed) {
        int dimension = 1 + Math.floorMod(seed, 41);
        assertThat(everything(VECTOR, dimension, seed)).isEqualTo(everything(PLAIN, dimension, seed));
    }

    /** The dual simplex method and Cholesky's mix the two, and their results must not depend on which they use. */
    @Property(seed = "1", tries = 30)
    void dotsInLanesAreThoseOfPlainArrays(@ForAll long seed) {
        Random random = new Random(seed);
        double[] coefficients = random.doubles(1 + random.nextInt(30)).toArray();
        int length = random.nextInt(coefficients.length + 1);
        Batch points = new Batch(coefficients.length, COUNT);
        points.fill(COUNT, random::nextGaussian);
        double[] dots = new double[Batch.padded(COUNT)];
        VECTOR.kernels().dots(coefficients, length, points, COUNT, dots);
        double[] point = new double[coefficients.length];
        for (int i = 0; i < COUNT; i++) {
            points.read(i, point);
            assertThat(dots[i]).isEqualTo(Vectors.dot(coefficients, point, length));
        }
    }

    @Property(seed = "1", tries = 200)
    void theLowestInLanesIsTheFirstOfAnyTiesAndNeverNaN(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values =
                random.ints(48, 0, 12).mapToDouble(k -> k == 0 ? Double.NaN : k).toArray();
        int count = random.nextInt(values.length + 1);
        double bar = random.nextInt(13);
        int expected = IntStream.range(0, count)
                .filter(i -> values[i] < bar)
                .boxed()
                .min(Comparator.comparingDouble(i -> values[i]))
                .orElse(-1);
        assertThat(VECTOR.elementwise().lowest(values, count, bar)).isEqualTo(expected);
        assertThat(PLAIN.elementwise().lowest(values, count, bar)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 1 << 20})
    void oneInSoManyAreThePlacesOfAnIndexOfZero(int bound) {
        Draws listing = Fixtures.draws(1);
        Draws indexing = Fixtures.draws(1);
        for (int count = 0; count < 60; count++) {
            int[] chosen = new int[count];
            int[] indices = new int[count];
            int listed = listing.oneIn(bound, chosen, count);
            indexing.indices(bound, indices, count);
            assertThat(Arrays.copyOf(chosen, listed))
                    .isEqualTo(IntStream.range(0, count)
                            .filter(i -> indices[i] == 0)
                            .toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 16, 17, 50})
    void aFactorMadeInBlocksIsTheOneMadeRowByRow(int size) {
        double[][] covariance = new Synthetic(size, 1).moments().covariance();
        Cholesky byRows = new Cholesky(size);
        Arrays.stream(covariance).forEach(row -> byRows.append(row, 0));
        assertThat(Cholesky.of(covariance, 0).orElseThrow().rows()).isDeepEqualTo(byRows.rows());
    }

    @Test
    void growthIsTheExponentialLessOne() {
        Batch points = new Batch(1, 1);
        for (double x = -40; x < 40; x += 0.0371) {
            points.set(0, 0, x);
            Kernels.active().growth(new double[1], points, 1);
            assertThat(points.get(0, 0)).isCloseTo(StrictMath.expm1(x), within(2 * Math.ulp(1 + StrictMath.exp(x))));
        }
    }

    /** So uniform codes give uniform donors that differ from the target and from each other. */
    @Test
    void everyCodeGivesAnotherChoiceOfDistinctMembers() {
        int choices = 6 * 5 * 4 * 3;
        int[][] indices = new int[4][choices + Batch.WIDTH];
        for (int code = 0; code < choices; code++) {
            for (int k = 0, rest = code; k < 4; rest /= 6 - k++) {
                indices[k][code] = rest % (6 - k);
            }
        }
        Breeding.active().makeDistinct(indices, choices);
        List<List<Integer>> chosen = IntStream.range(0, choices)
                .mapToObj(code -> Arrays.stream(indices).map(role -> role[code]).toList())
                .toList();
        assertThat(chosen)
                .doesNotHaveDuplicates()
                .allSatisfy(
                        members -> assertThat(members).doesNotHaveDuplicates().allMatch(member -> member < 6));
        assertThat(chosen.subList(0, 6)).extracting(members -> members.get(0)).containsExactly(0, 1, 2, 3, 4, 5);
    }

    @Property(seed = "1", tries = 40)
    void leadersAreTheLargestPositiveCoordinatesWithTiesInOrder(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = 1 + random.nextInt(40);
        int most = 1 + random.nextInt(dimension);
        Batch points = new Batch(dimension, COUNT);
        points.fill(COUNT, () -> random.nextInt(-3, 12) / 7.0 * random.nextInt(2));
        TopCoordinates leaders = new TopCoordinates(most);
        leaders.find(points, Batch.WIDTH, Batch.WIDTH);
        double[] point = new double[dimension];
        for (int lane = 0; lane < Batch.WIDTH; lane++) {
            points.read(Batch.WIDTH + lane, point);
            int[] sorted = Vectors.descending(point);
            for (int rank = 0; rank < most; rank++) {
                assertThat(leaders.at(lane, rank))
                        .isEqualTo(point[sorted[rank]] > 0 ? sorted[rank] : TopCoordinates.NONE);
            }
        }
    }

    @Property(seed = "1", tries = 20)
    void theFactorsOfASyntheticMarketGiveTheVarianceOfItsCovariance(@ForAll long seed) {
        Random random = new Random(seed);
        Moments moments = new Synthetic(1 + random.nextInt(60), seed).factoredMoments();
        Batch points = new Batch(moments.size(), COUNT);
        points.fill(COUNT, random::nextGaussian);
        double[] variances = Vectors.filled(Batch.padded(COUNT), 1);
        moments.factors().newFunction().evaluate(points, COUNT, variances);
        double[] point = new double[moments.size()];
        for (int i = 0; i < COUNT; i++) {
            points.read(i, point);
            assertThat(variances[i])
                    .isCloseTo(
                            Vectors.dot(point, Vectors.combine(point, moments.covariance())), withinPercentage(1e-11));
        }
    }

    /** Late in a run most weights are 0, and the sum is off by little more than rounding. */
    @Test
    void newtonsMethodSettlesThoughManyEqualWeightsRoundAlike() {
        int size = 100;
        Batch points = new Batch(size, 200);
        for (int i = 0; i < 200; i++) {
            points.set(i, 0, 0.25);
            points.set(i, size - 1, 0.75 - i * Math.ulp(1.0));
        }
        BudgetSet simplex = new BudgetSet(new double[size], Vectors.filled(size, 1));
        double[] usedOnlyByTheSlowSearch = new double[size];
        simplex.project(points, 200, new Scratch(), usedOnlyByTheSlowSearch);
        assertThat(usedOnlyByTheSlowSearch).containsOnly(0);
    }

    /** The nearest point of a convex set is the one from which no vertex lies in the direction of the original. */
    @Property(seed = "1", tries = 300)
    void projectionFindsTheNearestFeasiblePoint(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(30);
        Box box = Fixtures.randomBounds(size, 0, random);
        double spread = Math.pow(10, -2 + 4 * random.nextDouble());
        double[] original = random.doubles(size).map(u -> spread * (u - 0.3)).toArray();
        Batch points = new Batch(size, 1);
        points.write(0, original);
        double[] nearest = new double[size];
        box.bounds().project(points, 1, new Scratch(), nearest);
        points.read(0, nearest);
        assertThat(box.allow(nearest)).isTrue();
        Vectors.addScaled(original, -1, nearest);
        assertThat(Vectors.dot(original, box.bounds().furthest(original)) - Vectors.dot(original, nearest))
                .isLessThan(1e-11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.02, 3, 40})
    void sumsOfLogarithmsSurviveTinyAndHugeReturns(double deviation) {
        Random random = new Random(1);
        double[] returns = DoubleStream.generate(
                        () -> Math.expm1(Math.max(-20, deviation * random.nextGaussian()) * 0.5))
                .limit(5001)
                .toArray();
        double expected = Arrays.stream(returns).map(Math::log1p).sum();
        assertThat(LogSum.ofFactors(1, returns)).isCloseTo(expected, withinPercentage(1e-9));
        Batch whole = new Batch(1, 1);
        whole.set(0, 0, 1);
        double[] mean = new double[Batch.WIDTH];
        Panels.of(returns.length, 1, (row, column) -> returns[row])
                .meanLogFactor()
                .get()
                .evaluate(whole, 1, mean);
        assertThat(mean[0]).isCloseTo(expected / returns.length, within(1e-16 + 1e-10 * deviation));
    }

    @Test
    void noTwoRunsShareAStream() {
        assertThat(IntStream.range(0, 20_000)
                        .mapToLong(run -> RandomStreams.of(run % 2, "key" + run % 3, run / 6)
                                .nextLong())
                        .distinct())
                .hasSize(20_000);
    }
}
