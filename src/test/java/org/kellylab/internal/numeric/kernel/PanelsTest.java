package org.kellylab.internal.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;

class PanelsTest {
    private static final int COUNT = 37;

    @Property(seed = "1", tries = 40)
    void vectorAndScalarTilesGiveTheSameBits(@ForAll long seed) {
        Random random = new Random(seed);
        int size = Panels.HEIGHT + random.nextInt(30);
        int gap = 2 + random.nextInt(8);
        int[] columns = IntStream.range(0, size).filter(j -> j % gap != 1).toArray();
        Panels matrix = Panels.of(size, size, (i, k) -> random.nextDouble());
        Batch points = new Batch(size, COUNT);
        for (int i = 0; i < COUNT; i++) {
            for (int j : columns) {
                points.set(i, j, random.nextGaussian());
            }
        }
        for (Tiles.Use use : Tiles.Use.values()) {
            int count = 1 + random.nextInt(use == Tiles.Use.STORE ? Batch.WIDTH : COUNT);
            assertThat(results(new VectorTiles(), matrix, columns, points, count, use))
                    .isEqualTo(results(new Tiles(), matrix, columns, points, count, use))
                    .doesNotContain(0.7);
        }
    }

    /** The tiles read ahead in it at every width, and must stop at its end. The last panel may have no partner. */
    @ParameterizedTest
    @ValueSource(ints = {0, Panels.HEIGHT})
    void aMatrixBeyondTheCacheGivesTheSameBits(int extraRows) {
        Random random = new Random(1);
        int size = 30;
        Panels matrix = Panels.of(
                VectorTiles.CACHED_ENTRIES / size + 1 + extraRows, size, (i, k) -> random.nextGaussian() / 100);
        Batch points = new Batch(size, COUNT);
        points.fill(COUNT, random::nextDouble);
        int[] columns = IntStream.range(0, size).toArray();
        assertThat(results(new VectorTiles(), matrix, columns, points, 19, Tiles.Use.COMPOUND))
                .isEqualTo(results(new Tiles(), matrix, columns, points, 19, Tiles.Use.COMPOUND))
                .doesNotContain(0.7, 0.0, Double.NaN, Double.POSITIVE_INFINITY);
    }

    /** What the kernel wrote for the counted points, where 0.7 stood before. */
    private static double[] results(Tiles tiles, Panels matrix, int[] columns, Batch points, int count, Tiles.Use use) {
        double[] results = Vectors.filled(matrix.paddedRows() * Batch.WIDTH, 0.7);
        tiles.multiply(
                matrix,
                0,
                matrix.paddedRows() / Panels.HEIGHT,
                columns,
                columns.length,
                points,
                0,
                count,
                use,
                results,
                0);
        return use == Tiles.Use.STORE
                ? IntStream.range(0, points.dimension * Batch.WIDTH)
                        .filter(at -> at % Batch.WIDTH < count)
                        .mapToDouble(at -> results[at])
                        .toArray()
                : Arrays.copyOf(results, count);
    }

    /** The sizes lie on either side of a whole panel, and the last points must not spoil the others. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4, 5, 6, 10, 16, 17, 31})
    void theQuadraticFormIsThePlainSum(int size) {
        double[][] covariance = new Synthetic(size, 1).moments().covariance();
        Batch points = new Batch(size, COUNT);
        points.fill(COUNT, new Random(size)::nextGaussian);
        int sound = 2 * Batch.WIDTH;
        points.write(sound, Vectors.filled(size, Double.NaN));
        BatchFunction form = Panels.quadraticForm(covariance).get();
        double[] values = new double[Batch.padded(COUNT)];
        double[] point = new double[size];
        for (int count : new int[] {1, COUNT}) {
            form.evaluate(points, count, values);
            for (int i = 0; i < Math.min(count, sound); i++) {
                points.read(i, point);
                assertThat(values[i])
                        .isCloseTo(Vectors.dot(point, Vectors.combine(point, covariance)), withinPercentage(1e-11));
            }
        }
    }
}
