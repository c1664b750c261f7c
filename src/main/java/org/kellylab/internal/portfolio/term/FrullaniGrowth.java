package org.kellylab.internal.portfolio.term;

import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.market.bets.IndependentPayoffs;
import org.kellylab.internal.market.bets.IndependentPayoffs.Event;
import org.kellylab.internal.market.bets.IndependentPayoffs.State;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.kernel.Simd;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.numeric.quadrature.FrullaniRule;

/**
 * The logarithm of wealth's certainty equivalent under independent payoffs: {@code E ln W} for the exponent k = 0, and
 * else {@code -ln E W^-k / k}. By {@link FrullaniRule} it is a sum over nodes t of {@code E exp(-t W)}, which is a
 * product over the events. So are the gradient and the Hessian, and nothing is sampled.
 *
 * <p>Wealth is summed from gross payoffs, so that a speck of cash keeps its digits. What the weights sum to beyond 1 is
 * then taken from the value. That changes nothing on the budget, and leaves slopes as small as those of net returns.
 */
public final class FrullaniGrowth implements Term {
    /** Past this, the largest term is taken out of the sums so that they cannot overflow. */
    private static final double LARGEST_LOG = 30;

    /** An event's transform is kept above rounding, which only touches terms that are themselves under it. */
    private static final double LEAST_TRANSFORM = 0x1p-53;

    private final List<State> states;
    private final int size;
    private final double exponent;

    public FrullaniGrowth(IndependentPayoffs law, int size, double exponent) {
        states = law.states();
        this.size = size;
        this.exponent = exponent;
    }

    @Override
    public double value(double[] weights) {
        return expand(weights, new int[0]).value();
    }

    @Override
    public Expansion expand(double[] weights, int[] among) {
        double mean = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (State state : states) {
            double[] sums = new double[3];
            for (Event event : state.events()) {
                sums[0] += event.least(weights);
                sums[1] += event.mean(weights);
                sums[2] += event.most(weights);
            }
            least = Math.min(least, sums[0]);
            mean += state.probability() * sums[1];
            most = Math.max(most, sums[2]);
        }
        if (!(least > 0)) {
            return Expansion.flat(Double.NEGATIVE_INFINITY, new double[size], true);
        }
        // In units of its mean, wealth has E W^-k >= 1, so that no digits cancel.
        FrullaniRule rule = FrullaniRule.of(exponent, Math.min(1, least / mean), Math.max(1, most / mean));
        return new Integral(Vectors.scaled(1 / mean, weights), rule).expansion(mean, Vectors.sum(weights) - 1, among);
    }

    @Override
    public BatchFunction newBatchFunction() {
        return oneByOne(size);
    }

    /** The sums for one portfolio. A column is a state with a node. */
    private final class Integral {
        private final double[] weights;
        private final double[] nodes;
        private final double[] powers;
        private final double[] transform;

        /** By column: its share of {@code E W^-k-1}, over {@code E W^-k}. */
        private final double[] masses;

        private final double value;

        Integral(double[] weights, FrullaniRule rule) {
            this.weights = weights;
            nodes = rule.nodes();
            powers = new double[nodes.length];
            transform = new double[nodes.length];
            double[][] logs = states.stream().map(this::logTransform).toArray(double[][]::new);
            double shift = 0;
            for (double[] ofState : logs) {
                for (int n = 0; n < nodes.length; n++) {
                    shift = Math.max(shift, rule.logWeights()[n] + ofState[n] - LARGEST_LOG);
                }
            }
            masses = new double[states.size() * nodes.length];
            double utility = 0;
            for (int z = 0; z < logs.length; z++) {
                utility += addState(z, logs[z], rule.logWeights(), shift);
            }
            double excess = StrictMath.expm1(-shift) - exponent * utility;
            value = exponent == 0 ? utility : -(StrictMath.log1p(excess) + shift) / exponent;
            Arrays.setAll(masses, column -> masses[column] / (1 + excess));
        }

        /** Sets a state's masses, and returns its part of the expected utility. */
        private double addState(int state, double[] logs, double[] logWeights, double shift) {
            double probability = states.get(state).probability();
            double utility = 0;
            for (int n = 0; n < nodes.length; n++) {
                double term = StrictMath.exp(logWeights[n] + logs[n] - shift);
                masses[state * nodes.length + n] = probability * nodes[n] * term;
                double lag = -nodes[n] - logs[n];
                utility += lag < 1
                        ? term * StrictMath.expm1(lag)
                        : StrictMath.exp(logWeights[n] - nodes[n] - shift) - term;
            }
            return probability * utility;
        }

        /** {@code ln E exp(-t W)} at each node. */
        private double[] logTransform(State state) {
            double[] logs = new double[nodes.length];
            double certain = 0;
            for (Event event : state.events()) {
                double least = event.least(weights);
                certain += least;
                if (event.most(weights) > least) {
                    setTransform(event, least);
                    Elementwise.active().log1p(transform, 0, -1);
                    Vectors.addScaled(logs, 1, transform);
                }
            }
            Vectors.addScaled(logs, -certain, nodes);
            return logs;
        }

        /** {@code E exp(-t (paid - least)) - 1}, which without the least payment cannot underflow. */
        private void setTransform(Event event, double least) {
            setPowers(event.rest() > 0 ? -least : 0);
            Arrays.setAll(transform, n -> event.rest() * powers[n]);
            for (int k = 0; k < event.assets().length; k++) {
                if (event.paid(weights, k) > least) {
                    setPowers(event.paid(weights, k) - least);
                    Vectors.addScaled(transform, event.probabilities()[k], powers);
                }
            }
            for (int n = 0; n < transform.length; n++) {
                transform[n] = Math.max(transform[n], LEAST_TRANSFORM - 1);
            }
        }

        /** {@code exp(-t payment) - 1}. */
        private void setPowers(double payment) {
            if (payment == 0) {
                Arrays.fill(powers, 0);
                return;
            }
            Simd.expect(60.0 * nodes.length);
            System.arraycopy(nodes, 0, powers, 0, nodes.length);
            Elementwise.active().expm1(powers, 0, -payment, 0);
        }

        Expansion expansion(double mean, double overspent, int[] among) {
            double[][] payoffs = tiltedMoments(among, 1);
            double[] slopes = new double[size];
            double[] gradient = new double[size];
            for (int j : among) {
                slopes[j] = Elementwise.active().dot(payoffs[j], masses, masses.length) / mean;
                gradient[j] = slopes[j] - 1;
            }
            return new Expansion(value + StrictMath.log(mean) - overspent, gradient, false, assets -> {
                double[] squared = new double[masses.length];
                Arrays.setAll(squared, column -> masses[column] * nodes[column % nodes.length] / (mean * mean));
                double[][] curvature = products(payoffs, assets, squared);
                for (int a = 0; a < assets.length; a++) {
                    for (int b = 0; b < assets.length; b++) {
                        curvature[a][b] -= exponent * slopes[assets[a]] * slopes[assets[b]];
                    }
                }
                return curvature;
            });
        }

        /** Sums of {@code Y_i Y_j}. Payoffs of two events are independent, and those of one never come together. */
        private double[][] products(double[][] payoffs, int[] assets, double[] columnWeights) {
            double[][] sums = Matrices.weightedGram(payoffs, assets, new double[assets.length], columnWeights);
            double[][] squares = tiltedMoments(assets, 2);
            int[] eventOf = new int[size];
            Arrays.setAll(eventOf, j -> -1 - j);
            List<Event> events = states.get(0).events();
            for (int e = 0; e < events.size(); e++) {
                for (int asset : events.get(e).assets()) {
                    eventOf[asset] = e;
                }
            }
            for (int a = 0; a < assets.length; a++) {
                for (int b = 0; b < assets.length; b++) {
                    sums[a][b] = eventOf[assets[a]] == eventOf[assets[b]] ? 0 : sums[a][b];
                }
                sums[a][a] = Elementwise.active().dot(squares[assets[a]], columnWeights, columnWeights.length);
            }
            return sums;
        }

        /** By asset and column: a power of the asset's payoff, in the mean under the tilt {@code exp(-t W)}. */
        private double[][] tiltedMoments(int[] assets, int power) {
            double[][] moments = new double[size][0];
            Arrays.stream(assets).forEach(j -> moments[j] = new double[masses.length]);
            for (int z = 0; z < states.size() && assets.length > 0; z++) {
                for (Event event : states.get(z).events()) {
                    addMoments(event, power, moments, z * nodes.length);
                }
            }
            return moments;
        }

        private void addMoments(Event event, int power, double[][] moments, int firstColumn) {
            double least = event.least(weights);
            boolean ready = false;
            for (int k = 0; k < event.assets().length; k++) {
                double[] row = moments[event.assets()[k]];
                if (row.length == 0) {
                    continue;
                }
                if (!ready) {
                    setTransform(event, least);
                    ready = true;
                }
                setPowers(event.paid(weights, k) - least);
                double mass = event.probabilities()[k] * event.payoffs()[k] * (power == 2 ? event.payoffs()[k] : 1);
                for (int n = 0; n < nodes.length; n++) {
                    row[firstColumn + n] += mass * (1 + powers[n]) / (1 + transform[n]);
                }
            }
        }
    }
}
