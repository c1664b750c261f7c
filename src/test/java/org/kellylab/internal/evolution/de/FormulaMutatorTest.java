package org.kellylab.internal.evolution.de;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.evolution.Cube;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.evolution.TestFunction;
import org.kellylab.internal.evolution.formula.Formula;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.DifferenceMutation;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Breeding;
import org.kellylab.internal.numeric.kernel.Simd;

/** Members are unit vectors, so a mutant's coordinates say how much of each member is in it. */
class FormulaMutatorTest {
    private static final int SIZE = 12;
    private static final int ARCHIVED = 5;
    private static final int DIMENSION = SIZE + ARCHIVED;

    /** Some text, and its value by plain arithmetic for a trial. */
    private record Part<T>(String text, IntFunction<T> value) {}

    private static Population population() {
        Population population = new Population(DIMENSION, SIZE, ARCHIVED, 0.25);
        for (int i = 0; i < SIZE; i++) {
            population.members.set(i, i, 1);
            population.costs[i] = i;
            population.scales[i] = scale(i);
        }
        population.admit();
        for (int k = SIZE; k < DIMENSION; k++) {
            population.donors.data[population.donors.offset(k) + k] = 1;
        }
        population.archived = ARCHIVED;
        return population;
    }

    private static double scale(int trial) {
        return 0.1 + 0.07 * trial;
    }

    /** A quarter of the budget is spent. */
    private static Run run(int seed) {
        Run run = Cube.unbounded(TestFunction.SPHERE, DIMENSION, 1).run(StopRule.after(4), seed);
        run.evaluate(new Batch(DIMENSION, 1), 1, new double[Batch.WIDTH]);
        return run;
    }

    private static double[][] mutants(String text, int seed) {
        Population population = population();
        new FormulaMutator(Formula.parse(text), population).mutate(population, run(seed));
        double[][] mutants = new double[SIZE][DIMENSION];
        IntStream.range(0, SIZE).forEach(i -> population.trials.read(i, mutants[i]));
        return mutants;
    }

    private static double[] unit(int at) {
        return IntStream.range(0, DIMENSION).mapToDouble(j -> j == at ? 1 : 0).toArray();
    }

    private static Part<Double> number(Random random, int depth) {
        if (depth == 0) {
            return List.<Part<Double>>of(
                            new Part<>("F", FormulaMutatorTest::scale),
                            new Part<>("t", i -> 0.25),
                            new Part<>("1.5", i -> 1.5),
                            new Part<>("-2", i -> -2.0))
                    .get(random.nextInt(4));
        }
        Part<Double> a = number(random, random.nextInt(depth));
        Part<Double> b = number(random, random.nextInt(depth));
        return switch (random.nextInt(4)) {
            case 0 -> new Part<>("(" + a.text + "+" + b.text + ")", i -> a.value.apply(i) + b.value.apply(i));
            case 1 -> new Part<>("(" + a.text + "-" + b.text + ")", i -> a.value.apply(i) - b.value.apply(i));
            case 2 -> new Part<>(a.text + "*" + b.text, i -> a.value.apply(i) * b.value.apply(i));
            default -> new Part<>(a.text + "/(1+F)", i -> a.value.apply(i) / (1 + scale(i)));
        };
    }

    private static Part<double[]> point(Random random, int depth) {
        if (depth == 0) {
            double[] mean = IntStream.range(0, DIMENSION)
                    .mapToDouble(j -> j < SIZE ? 1.0 / SIZE : 0)
                    .toArray();
            return List.<Part<double[]>>of(
                            new Part<>("x", FormulaMutatorTest::unit),
                            new Part<>("best", i -> unit(0)),
                            new Part<>("worst", i -> unit(SIZE - 1)),
                            new Part<>("mean", i -> mean))
                    .get(random.nextInt(4));
        }
        Part<double[]> a = point(random, depth - 1);
        Part<double[]> b = point(random, random.nextInt(depth));
        Part<Double> c = number(random, 2);
        return switch (random.nextInt(4)) {
            case 0 -> new Part<>(a.text + " + " + b.text, i -> sum(a.value.apply(i), 1, b.value.apply(i)));
            case 1 -> new Part<>(a.text + " - (" + b.text + ")", i -> sum(a.value.apply(i), -1, b.value.apply(i)));
            case 2 ->
                new Part<>(
                        a.text + " - " + c.text + "*(" + b.text + ")",
                        i -> sum(a.value.apply(i), -c.value.apply(i), b.value.apply(i)));
            default ->
                new Part<>("(" + a.text + ")*" + c.text, i -> Vectors.scaled(c.value.apply(i), a.value.apply(i)));
        };
    }

    private static double[] sum(double[] a, double factor, double[] b) {
        return IntStream.range(0, DIMENSION)
                .mapToDouble(j -> a[j] + factor * b[j])
                .toArray();
    }

    @Property(seed = "1", tries = 400)
    void aRandomFormulaHasTheValueOfPlainArithmeticOnBothPaths(@ForAll long seed) {
        Part<double[]> formula = point(new Random(seed), 4);
        double[][] mutants = mutants(formula.text, 1);
        Population population = population();
        DifferenceMutation mutation =
                new FormulaMutator(Formula.parse(formula.text), population).choose(population, run(1));
        Batch vector = new Batch(DIMENSION, SIZE);
        Simd.useBest();
        Breeding.active().mutate(mutation, new double[Breeding.TILE], vector, SIZE);
        for (int i = 0; i < SIZE; i++) {
            assertThat(mutants[i]).as(formula.text).containsExactly(formula.value.apply(i), within(1e-9));
            mutation.write(i, 0, DIMENSION, population.trials);
            for (int j = 0; j < DIMENSION; j++) {
                assertThat(vector.get(i, j)).isEqualTo(population.trials.get(i, j));
            }
        }
    }

    @Test
    void donorsDifferAndOnlyTheArchivedOnesReachTheArchive() {
        Set<Integer> archived = new TreeSet<>();
        for (int seed = 0; seed < 50; seed++) {
            for (double[] mutant : mutants("x + 2*r1 + 4*r9 + 8*r3 + 16*a1 + 32*a2", seed)) {
                assertThat(Arrays.stream(mutant).filter(share -> share != 0).sorted())
                        .containsExactly(1.0, 2.0, 4.0, 8.0, 16.0, 32.0);
                assertThat(Arrays.stream(mutant, SIZE, DIMENSION).filter(share -> share != 0 && share < 16))
                        .isEmpty();
                IntStream.range(0, DIMENSION).filter(j -> mutant[j] == 32).forEach(archived::add);
            }
        }
        assertThat(archived).hasSize(DIMENSION);
    }

    @Test
    void aWordHasOneValueThroughoutATrial() {
        Set<Double> uniforms = new HashSet<>();
        for (double[] mutant : mutants("U*best + U*worst + (r1 - r1) + pbest - pbest", 1)) {
            assertThat(mutant[0]).isCloseTo(mutant[SIZE - 1], within(1e-15)).isBetween(0.0, 1.0);
            assertThat(Arrays.copyOfRange(mutant, 1, SIZE - 1)).containsOnly(0);
            uniforms.add(mutant[0]);
        }
        assertThat(uniforms).hasSize(SIZE);
    }

    @Test
    void pbestIsAmongTheBestQuarter() {
        assertThat(Arrays.stream(mutants("pbest", 1))
                        .map(mutant -> Vectors.descending(mutant)[0])
                        .distinct())
                .containsOnly(0, 1, 2);
    }

    @Test
    void aQuotientByZeroStaysFinite() {
        assertThat(mutants("best/(t - t) + (F - F)/(F - F)*worst", 1)[3]).containsExactly(Vectors.scaled(1e6, unit(0)));
    }
}
