package org.kellylab.internal.kind.tune.race;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;

/** Values in no order, each drawn with a chance of its own. */
public record Choices(List<Double> values) implements Domain {
    /** The most that a child should be likely to repeat every one of its parent's choices. */
    private static final double MOST_REPEATED = 0.2;

    @Override
    public Sampler start() {
        return chances(i -> 1);
    }

    @Override
    public double cell(double value) {
        return value;
    }

    /** An index, with chances in proportion to the weights. */
    static int pick(double[] weights, Draws draws) {
        double left = draws.uniform() * Vectors.sum(weights);
        int index = 0;
        for (; index < weights.length - 1 && left >= weights[index]; index++) {
            left -= weights[index];
        }
        return index;
    }

    private Sampler chances(IntToDoubleFunction weight) {
        double[] weights = IntStream.range(0, values.size()).mapToDouble(weight).toArray();
        double sum = Vectors.sum(weights);
        return new Chances(this, Arrays.stream(weights).map(one -> one / sum).toArray());
    }

    private record Chances(Choices choices, double[] shares) implements Sampler {
        @Override
        public double draw(double parent, Draws draws) {
            return choices.values.get(pick(shares, draws));
        }

        @Override
        public Sampler narrowed(double value, Pace pace) {
            int chosen = choices.values.indexOf(value);
            double cap = StrictMath.pow(MOST_REPEATED, 1.0 / pace.parameters());
            return chosen < 0
                    ? this
                    : choices.chances(i ->
                            Math.min(cap, shares[i] * (1 - pace.progress()) + (i == chosen ? pace.progress() : 0)));
        }

        @Override
        public Sampler widened(Pace pace) {
            double largest = Arrays.stream(shares).max().orElseThrow();
            return choices.chances(i -> 0.9 * shares[i] + 0.1 * largest);
        }
    }
}
