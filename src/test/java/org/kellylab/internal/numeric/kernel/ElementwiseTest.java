package org.kellylab.internal.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.linalg.Matrices;

/** The vector forms give the plain forms' bits, and those agree with the JDK's functions. */
class ElementwiseTest {
    private static final Elementwise PLAIN = new Elementwise();

    private static double[] twice(double[] input, BiConsumer<Elementwise, double[]> kernel) {
        double[] plain = input.clone();
        double[] vector = input.clone();
        kernel.accept(PLAIN, plain);
        kernel.accept(new VectorElementwise(), vector);
        assertThat(vector).isEqualTo(plain);
        return plain;
    }

    @Property(seed = "1", tries = 100)
    void logarithmsAndPowersKeepTheirRelativeAccuracy(@ForAll long seed) {
        Random random = new Random(seed);
        double[] exponents = random.doubles(37)
                .map(u -> Math.pow(10, 1.3 - 15 * u * u) * (random.nextBoolean() ? 1 : -1))
                .toArray();
        double[] returns = twice(exponents, (kernels, values) -> kernels.expm1(values, 0, 1, 0));
        double[] logs = twice(returns, (kernels, values) -> kernels.log1p(values, 0, -1));
        for (int i = 0; i < 37; i++) {
            assertThat(returns[i]).isCloseTo(StrictMath.expm1(exponents[i]), withinPercentage(1e-13));
            assertThat(logs[i]).isCloseTo(StrictMath.log1p(returns[i]), withinPercentage(1e-13));
        }
        assertThat(twice(random.doubles(19, -3, -1).toArray(), (kernels, values) -> kernels.log1p(values, 0, -1)))
                .containsOnly(-1e200);
    }

    @Property(seed = "1", tries = 50)
    void sumsAreTheSameOnEveryPath(@ForAll long seed) {
        Random random = new Random(seed);
        int length = 1 + random.nextInt(700);
        double[][] rows = Stream.generate(
                        () -> random.doubles(Batch.padded(length), -1, 1).toArray())
                .limit(8)
                .toArray(double[][]::new);
        assertThat(twice(new double[1], (kernels, sum) -> sum[0] = kernels.dot(rows[0], rows[1], length))[0])
                .isCloseTo(Vectors.dot(rows[0], rows[1], length), within(1e-13));
        twice(
                new double[16 * Elementwise.TILE_LANES],
                (kernels, sums) -> kernels.tile(rows, 4, 0, rows[0].length, sums));
        double[] weights = random.doubles(length).toArray();
        assertThat(
                        Matrices.weightedGram(
                                rows, new int[] {0, 2, 3, 5, 7}, new double[] {0, 0.5, 0, 0, 0.25}, weights)[1][4])
                .isCloseTo(
                        IntStream.range(0, length)
                                .mapToDouble(k -> weights[k] * (rows[2][k] - 0.5) * (rows[7][k] - 0.25))
                                .sum(),
                        within(1e-12));
        PiecewiseLinear function = new PiecewiseLinear(rows[0], rows[1], rows[2]);
        Batch points = new Batch(function.size(), 32);
        points.write(17, rows[3]);
        assertThat(twice(new double[32], (kernels, values) -> kernels.piecewiseLinear(function, points, 32, values))[
                        17])
                .isEqualTo(function.at(rows[3]));
    }

    @Property(seed = "1", tries = 100)
    void theShortlistHasJustTheRowsThatSomeLaneCouldCountAmongItsLowest(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = 1 + random.nextInt(80);
        // Rows differ more than lanes do, as scenarios and portfolios do, and rounding makes ties.
        double[] levels = random.doubles(rows, 0, 20).toArray();
        double[] block = new double[rows * Batch.WIDTH];
        Arrays.setAll(block, at -> Math.rint(levels[at / Batch.WIDTH] + random.nextGaussian()));
        int[] chosen = random.ints(1 + random.nextInt(3), 0, rows).toArray();
        int[] low = new int[rows];
        int count = new VectorElementwise().lowRows(block, rows, chosen, chosen.length, low);
        assertThat(Arrays.copyOf(low, count))
                .isEqualTo(IntStream.range(0, rows)
                        .filter(row -> IntStream.range(0, Batch.WIDTH)
                                .anyMatch(lane -> IntStream.of(chosen)
                                        .anyMatch(other ->
                                                block[row * Batch.WIDTH + lane] <= block[other * Batch.WIDTH + lane])))
                        .toArray());
    }
}
