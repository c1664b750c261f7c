package org.kellylab.internal.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.kellylab.Fixtures;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;

class NoiseTest {
    @Test
    void pairsAreThoseOfBoxAndMullerInBothForms() {
        Random random = new Random(1);
        double[] logs = random.doubles(64, -22, 0).toArray();
        double[] halfAngles = random.doubles(64, -Math.PI / 2, Math.PI / 2).toArray();
        halfAngles[0] = Math.PI / 2;
        double[] plain = new double[128];
        double[] vector = new double[128];
        new Elementwise().normalPairs(logs, halfAngles, plain);
        new VectorElementwise().normalPairs(logs, halfAngles, vector);
        assertThat(vector).isEqualTo(plain);
        for (int i = 0; i < 64; i++) {
            double radius = Math.sqrt(-2 * logs[i]);
            assertThat(plain[i]).isCloseTo(radius * Math.sin(2 * halfAngles[i]), within(1e-10));
            assertThat(plain[64 + i]).isCloseTo(radius * Math.cos(2 * halfAngles[i]), within(1e-10));
        }
    }

    @Test
    void theNoiseIsNormalAndUncorrelated() {
        int count = 160_000;
        Batch points = new Batch(1, count);
        points.fill(count, () -> 5);
        new Noise(Fixtures.draws(1).stream()).add(2, points, count);
        double[] normals = Arrays.stream(points.values()).map(x -> (x - 5) / 2).toArray();
        assertThat(KolmogorovSmirnovTest.withDefaults()
                        .test(normals, NormalDistribution.of(0, 1)::cumulativeProbability)
                        .getPValue())
                .isGreaterThan(0.001);
        // The normal law has 0.27% beyond three deviations. Each tolerance is four standard errors.
        assertThat(Arrays.stream(normals).filter(x -> Math.abs(x) > 3).count() / (double) count)
                .isCloseTo(0.0027, within(4 * Math.sqrt(0.0027 / count)));
        // The two of a pair are 256 apart.
        for (int lag : new int[] {1, 256}) {
            double[] products = IntStream.range(lag, count)
                    .mapToDouble(i -> normals[i] * normals[i - lag])
                    .toArray();
            assertThat(Vectors.sum(products) / products.length).isCloseTo(0, within(4 / Math.sqrt(count)));
            assertThat(Vectors.dot(products, products) / products.length)
                    .isCloseTo(1, within(4 * Math.sqrt(8.0 / count)));
        }
    }

    @Test
    void everyCoordinateOfTheCountedPointsGetsItsOwnAndNoOtherGetsAny() {
        Batch points = new Batch(50, 32);
        new Noise(Fixtures.draws(1).stream()).add(1, points, 19);
        for (int i = 0; i < 32; i++) {
            for (int j = 0; j < 50; j++) {
                assertThat(points.get(i, j) != 0).isEqualTo(i < 19);
            }
        }
        assertThat(Arrays.stream(points.values()).distinct()).hasSize(1 + 19 * 50);
    }
}
