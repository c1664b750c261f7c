package org.kellylab.internal.numeric.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.Rows;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;

class CrossoverTest {
    /** Trials of ones, crossed with parents of zeros. */
    private static Batch binomial(double rate, int dimension, int count) {
        Batch trials = new Batch(dimension, count);
        trials.fill(count, () -> 1);
        Draws draws = Fixtures.draws(1);
        new Crossover(count, draws.stream())
                .binomial(Vectors.filled(count, rate), new Batch(dimension, count), trials, count, draws);
        return trials;
    }

    private static Batch exponential(double rate, DifferenceMutation mutation, Batch parents, int count) {
        Batch trials = new Batch(parents.dimension, count);
        Draws draws = Fixtures.draws(1);
        new Crossover(count, draws.stream())
                .exponential(Vectors.filled(count, rate), mutation, parents, trials, count, draws);
        return trials;
    }

    /** Mutants that are 1 everywhere. */
    private static DifferenceMutation ones(int dimension, int count) {
        Rows one = new Rows(dimension, 1);
        Arrays.fill(one.data, 1);
        return new DifferenceMutation(one, new int[3][count], new double[1][count]);
    }

    private static double[] keptCoordinates(Batch trials, int count) {
        double[] kept = new double[count];
        Kernels.active().linear(Vectors.filled(trials.dimension, 1), trials, count, kept);
        return kept;
    }

    @Test
    void binomialCrossoverKeepsOneCoordinateAndEachOtherAtItsRate() {
        int dimension = 5;
        int count = 40_000;
        double[] kept = keptCoordinates(binomial(0.3, dimension, count), count);
        // One plus Binomial(4, 0.3), to four standard errors.
        double[] binomial = {0, 0.2401, 0.4116, 0.2646, 0.0756, 0.0081};
        for (int k = 0; k <= dimension; k++) {
            int size = k;
            double share =
                    (double) Arrays.stream(kept).filter(sum -> sum == size).count() / count;
            assertThat(share).isCloseTo(binomial[k], within(4 * Math.sqrt(binomial[k] / count)));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.6, 1})
    void exponentialCrossoverKeepsARunOfGeometricLength(double rate) {
        int dimension = 5;
        int count = 40_000;
        double[] kept =
                keptCoordinates(exponential(rate, ones(dimension, count), new Batch(dimension, count), count), count);
        // By its definition, a run has at least k coordinates with the chance CR^(k - 1).
        for (int k = 1; k <= dimension; k++) {
            int least = k;
            double chance = Math.pow(rate, k - 1);
            double share =
                    (double) Arrays.stream(kept).filter(sum -> sum >= least).count() / count;
            assertThat(share).isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / count)));
        }
    }

    /** The vector kernel computes whole mutants by other code, so it is the witness for the runs. */
    @Property(seed = "1", tries = 40)
    void anExponentialTrialIsItsParentButForOneRunOfItsMutant(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = 1 + random.nextInt(40);
        int count = 1 + random.nextInt(40);
        Batch parents = new Batch(dimension, count);
        parents.fill(count, random::nextDouble);
        Batch donors = new Batch(dimension, count);
        donors.fill(count, random::nextGaussian);
        Rows rows = new Rows(dimension, count);
        IntStream.range(0, count).forEach(i -> rows.take(i, donors, donors));
        int[][] places = new int[3 + 2 * random.nextInt(6)][];
        Arrays.setAll(places, place -> random.ints(count, 0, count).toArray());
        DifferenceMutation mutation = new DifferenceMutation(
                rows,
                places,
                Stream.generate(() -> random.doubles(count).toArray())
                        .limit(places.length / 2)
                        .toArray(double[][]::new));
        Batch mutants = new Batch(dimension, count);
        new VectorBreeding().mutate(mutation, new double[Breeding.TILE], mutants, count);

        Batch trials = exponential(0.9, mutation, parents, count);

        for (int i = 0; i < count; i++) {
            StringBuilder origins = new StringBuilder();
            for (int j = 0; j < dimension; j++) {
                double value = trials.get(i, j);
                origins.append(value == mutants.get(i, j) ? 'm' : value == parents.get(i, j) ? 'p' : '?');
            }
            assertThat(origins).matches("p*m+p*|m+p+m+");
        }
    }
}
