package org.kellylab.internal.statistics;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.hipparchus.util.CombinatoricsUtils;
import org.hipparchus.util.MathArrays;
import org.kellylab.internal.numeric.random.RandomStreams;

/**
 * The permutation distribution of a table of ranks: if solvers are alike, each order of a problem's ranks is as likely.
 */
final class RankPermutations {
    private static final int MOST_SOLVERS_ENUMERATED = 8;
    private static final int MOST_STEPS = 1_000_000;
    private static final int SHUFFLES = 99_999;

    /** Doubled ranks, by problem and solver. */
    private final List<int[]> ranks;

    private final int solvers;
    private final long observed;

    RankPermutations(List<double[]> table) {
        ranks = table.stream().map(Ranks::doubled).toList();
        solvers = table.get(0).length;
        observed = spread(ranks);
    }

    /** The chance that the solvers' rank sums lie at least so far apart, unless it takes too long to count. */
    OptionalDouble exact() {
        if (solvers > MOST_SOLVERS_ENUMERATED) {
            return OptionalDouble.empty();
        }
        // The sums are kept sorted, since it does not matter which solver has which.
        Map<IntList, Double> chances = Map.of(sortedSum(new int[solvers], IntList.of(ranks.get(0))), 1.0);
        long steps = 0;
        for (int[] row : ranks.subList(1, ranks.size())) {
            List<List<Integer>> orders =
                    CombinatoricsUtils.permutations(IntList.of(row)).distinct().toList();
            steps += (long) chances.size() * orders.size();
            if (steps > MOST_STEPS) {
                return OptionalDouble.empty();
            }
            Map<IntList, Double> next = new LinkedHashMap<>();
            chances.forEach((sums, chance) -> orders.forEach(
                    order -> next.merge(sortedSum(sums.toIntArray(), order), chance / orders.size(), Double::sum)));
            chances = next;
        }
        double tail = chances.entrySet().stream()
                .filter(entry -> spread(List.of(entry.getKey().toIntArray())) >= observed)
                .mapToDouble(Map.Entry::getValue)
                .sum();
        return OptionalDouble.of(Math.min(1, tail));
    }

    /** The same chance from a fixed set of shuffles, with the table itself among them, so that it is never 0. */
    double sampled() {
        UniformRandomProvider stream = RandomStreams.of(0, "friedman", 0);
        List<int[]> shuffled = ranks.stream().map(int[]::clone).toList();
        int asFar = 1;
        for (int shuffle = 0; shuffle < SHUFFLES; shuffle++) {
            shuffled.forEach(row -> ArraySampler.shuffle(stream, row));
            asFar += spread(shuffled) >= observed ? 1 : 0;
        }
        return asFar / (SHUFFLES + 1.0);
    }

    /** The chance of each doubled distance between two solvers' rank sums (Eisinga et al. 2017), from 0 up. */
    double[] distances() {
        int reach = 2 * solvers;
        double[] chances = {1};
        for (int[] row : ranks) {
            double[] step = new double[2 * reach + 1];
            for (int a = 0; a < solvers; a++) {
                for (int b = 0; b < solvers; b++) {
                    step[reach + row[a] - row[b]] += a == b ? 0 : 1.0 / (solvers * (solvers - 1));
                }
            }
            chances = MathArrays.convolve(chances, step);
        }
        double[] distances = Arrays.copyOfRange(chances, chances.length / 2, chances.length);
        Arrays.setAll(distances, distance -> distances[distance] * (distance == 0 ? 1 : 2));
        return distances;
    }

    private IntList sortedSum(int[] sums, List<Integer> order) {
        Arrays.setAll(sums, solver -> sums[solver] + order.get(solver));
        Arrays.sort(sums);
        return IntList.of(sums);
    }

    /** The sum of the squared rank sums, which rises with Friedman's statistic. */
    private long spread(List<int[]> table) {
        long squares = 0;
        for (int solver = 0; solver < solvers; solver++) {
            long sum = 0;
            for (int[] row : table) {
                sum += row[solver];
            }
            squares += sum * sum;
        }
        return squares;
    }
}
