package org.kellylab.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.LogSum;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.numeric.random.RandomStreams;
import org.kellylab.internal.statistics.Interval;
import org.kellylab.model.Model;

/**
 * The paper's validation: each expectation in a model's return becomes a sample mean, and risk is the sample variance.
 * Every portfolio meets the same draws. Blocks have a stream each and merge in order, so threads do not matter, and
 * the jackknife over blocks gives the interval.
 */
public final class MonteCarlo {
    public static final int BLOCK = 250;
    public static final int PAPER_SAMPLES = 10_000;

    // A block's sums for one portfolio: these two, then the model's logarithms.
    private static final int DEVIATIONS = 0;
    private static final int SQUARES = 1;
    private static final int LOGS = 2;

    private static final double[] ONES = Vectors.filled(BLOCK, 1);

    /** Weights, the model whose return is wanted, and a certain return beside that of the weights. */
    public record Candidate(Model model, double[] weights, double certain) {
        public Candidate(Model model, double[] weights) {
            this(model, weights, 0);
        }
    }

    /** The sampled return over the sampled risk, with its interval. */
    public record Estimate(double ratio, Interval interval) {}

    private final Market market;
    private final List<Candidate> candidates;

    public MonteCarlo(Market market, List<Candidate> candidates) {
        this.market = market;
        this.candidates = candidates;
    }

    /** Runs on the caller's ForkJoin pool. The number of samples is a multiple of {@link #BLOCK}. */
    public List<Estimate> estimate(int samples, long seed) {
        List<double[][]> blocks = IntStream.range(0, samples / BLOCK)
                .parallel()
                .mapToObj(index -> sums(market.sample(BLOCK, new Draws(RandomStreams.of(seed, "monte-carlo", index)))))
                .toList();
        double quantile = new TDistribution(blocks.size() - 1).inverseCumulativeProbability(0.975);
        return IntStream.range(0, candidates.size())
                .mapToObj(c -> jackknife(
                        candidates.get(c),
                        blocks.stream().map(block -> block[c]).toList(),
                        quantile))
                .toList();
    }

    private double[][] sums(double[][] draws) {
        double[][] all = new double[candidates.size()][];
        Arrays.setAll(all, c -> sums(candidates.get(c), draws));
        return all;
    }

    private double[] sums(Candidate candidate, double[][] draws) {
        double[] weights = candidate.weights();
        double[] gains = Vectors.combine(weights, draws);
        if (candidate.certain() != 0) {
            Vectors.addScaled(gains, candidate.certain(), ONES);
        }
        double[] sums = new double[LOGS + (candidate.model() == Model.DECOUPLED ? weights.length : 1)];
        if (candidate.model() == Model.COUPLED) {
            sums[LOGS] = Ruin.isAmong(gains) ? Double.NEGATIVE_INFINITY : LogSum.ofFactors(1, gains);
        }
        for (int j = 0; candidate.model() == Model.DECOUPLED && j < weights.length; j++) {
            sums[LOGS + j] = weights[j] == 0 ? 0 : LogSum.ofFactors(Math.sqrt(weights[j]), draws[j]);
        }
        Vectors.addScaled(gains, -mean(candidate), ONES);
        sums[DEVIATIONS] = Vectors.dot(gains, ONES);
        sums[SQUARES] = Vectors.dot(gains, gains);
        return sums;
    }

    private Estimate jackknife(Candidate candidate, List<double[]> blocks, double quantile) {
        int count = blocks.size();
        double[] total = new double[blocks.get(0).length];
        blocks.forEach(block -> Vectors.addScaled(total, 1, block));
        double[] without = new double[count];
        for (int b = 0; b < count; b++) {
            double[] rest = total.clone();
            Vectors.addScaled(rest, -1, blocks.get(b));
            without[b] = gain(candidate, rest, (count - 1) * BLOCK) / risk(rest, (count - 1) * BLOCK);
        }
        double centre = Vectors.sum(without) / count;
        Arrays.setAll(without, b -> without[b] - centre);
        double margin = quantile * Math.sqrt(Vectors.dot(without, without) * (count - 1) / count);
        double ratio = gain(candidate, total, count * BLOCK) / risk(total, count * BLOCK);
        return new Estimate(ratio, new Interval(ratio - margin, ratio + margin));
    }

    private double gain(Candidate candidate, double[] sums, int samples) {
        return switch (candidate.model()) {
            case MEAN_VARIANCE -> mean(candidate) + sums[DEVIATIONS] / samples;
            case COUPLED -> StrictMath.expm1(sums[LOGS] / samples);
            case DECOUPLED -> {
                double gain = candidate.certain();
                for (int j = 0; j < candidate.weights().length; j++) {
                    gain += Math.sqrt(candidate.weights()[j]) * StrictMath.expm1(sums[LOGS + j] / samples);
                }
                yield gain;
            }
        };
    }

    private static double risk(double[] sums, int samples) {
        return Math.max(0, sums[SQUARES] - sums[DEVIATIONS] * sums[DEVIATIONS] / samples) / (samples - 1);
    }

    /** Sums are taken about this, so that a small variance keeps its digits. */
    private double mean(Candidate candidate) {
        return Vectors.dot(candidate.weights(), market.moments().mean()) + candidate.certain();
    }
}
