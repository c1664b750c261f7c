package org.kellylab.internal.solve.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kellylab.Fixtures;
import org.kellylab.internal.market.Assets;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.portfolio.constraint.Box;

class HoldingsRepairTest {
    private static final int COUNT = 21;

    /** One at a time, a point is ranked by insertion and projected by a bracketed search, so the two share little. */
    @Property(seed = "1", tries = 200)
    void aBatchIsRepairedAsItsPointsAreOneAtATime(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 4 + random.nextInt(40);
        double[] lower = random.doubles(size, random.nextInt(5) == 0 ? -0.1 : 0, random.nextBoolean() ? 0.02 : 0.24)
                .toArray();
        double[] upper = random.nextBoolean()
                ? random.doubles(size, 0.5, 1).toArray()
                : random.doubles(size, 1, 2).toArray();
        Box box = new Box(
                new Synthetic(size, 1).names(),
                lower,
                upper,
                2 + random.nextInt(size - 2),
                random.nextBoolean() ? size - 1 : Assets.NO_CASH);
        double spread = Math.pow(10, -2 + 3 * random.nextDouble());
        Batch points = new Batch(size, COUNT);
        points.fill(COUNT, () -> spread * random.nextGaussian() * random.nextInt(2));
        for (Handling handling : List.of(Handling.PROJECTION, Handling.RESCALE)) {
            Batch repaired = new Batch(size, COUNT);
            repaired.copyFrom(points, COUNT);
            Repair.of(box).apply(handling, repaired, COUNT, Fixtures.draws(1));
            double[] alone = new double[size];
            double[] together = new double[size];
            for (int i = 0; i < COUNT; i++) {
                points.read(i, alone);
                Repair.of(box).apply(handling, alone, Fixtures.draws(1));
                repaired.read(i, together);
                assertThat(together).containsExactly(alone, within(1e-12));
                assertThat(box.allow(together)).isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300, -1e300, 0})
    void wildPointsBecomeFeasible(double wild) {
        Box box = Box.uniform(new Synthetic(20, 1).names(), 0.01, 1, 5);
        Random random = new Random(1);
        Batch points = new Batch(20, COUNT);
        double[] point = new double[20];
        for (int i = 0; i < COUNT; i++) {
            for (int j = 0; j < 20; j++) {
                points.set(i, j, j < i ? wild : random.nextDouble());
            }
        }
        Repair.of(box).apply(Handling.PROJECTION, points, COUNT, Fixtures.draws(1));
        for (int i = 0; i < COUNT; i++) {
            points.read(i, point);
            assertThat(box.allow(point)).as("point %d", i).isTrue();
        }
    }
}
