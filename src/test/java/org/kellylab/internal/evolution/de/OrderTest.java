package org.kellylab.internal.evolution.de;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.kellylab.internal.evolution.variant.SortedBag;

/** What is kept in order from one generation to the next, against sorting afresh. */
class OrderTest {
    @Property(seed = "1", tries = 50)
    void aBagKeepsItsMedianAmongTies(@ForAll long seed) {
        Random random = new Random(seed);
        SortedBag bag = new SortedBag(100);
        Deque<double[]> window = new ArrayDeque<>();
        for (int turn = 0; turn < 40; turn++) {
            if (window.size() == 5) {
                double[] oldest = window.remove();
                bag.remove(oldest, oldest.length);
            }
            double[] newest =
                    random.ints(1 + random.nextInt(9), 0, 12).asDoubleStream().toArray();
            window.add(newest.clone());
            bag.add(newest, newest.length);
            double[] all =
                    window.stream().flatMapToDouble(Arrays::stream).sorted().toArray();
            assertThat(bag.size()).isEqualTo(all.length);
            assertThat(bag.median()).isEqualTo((all[all.length / 2] + all[(all.length - 1) / 2]) / 2);
        }
    }

    @Property(seed = "1", tries = 50)
    void aShrinkingPopulationRanksItsLeaders(@ForAll long seed) {
        Random random = new Random(seed);
        Population population = new Population(1, 40, 0, 0);
        for (; population.size > 4; population.dropWorst()) {
            for (int changed = 0; changed < 9; changed++) {
                population.costs[random.nextInt(population.size)] = random.nextInt(9);
            }
            int leaders = 2 + random.nextInt(population.size - 1);
            assertThat(Arrays.copyOf(population.rank(leaders), leaders))
                    .isEqualTo(IntStream.range(0, population.size)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> population.costs[i]))
                            .limit(leaders)
                            .mapToInt(i -> i)
                            .toArray());
        }
    }
}
