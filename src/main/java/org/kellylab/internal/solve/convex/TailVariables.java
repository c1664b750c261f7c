package org.kellylab.internal.solve.convex;

import java.util.Arrays;
import org.kellylab.internal.market.Scenarios;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.linalg.Matrices;
import org.kellylab.internal.portfolio.risk.TailRisk;

/**
 * CVaR as a linear program (Rockafellar and Uryasev 2000): the least {@code alpha + sum cap u} with {@code u >= 0} and
 * {@code e = u + alpha + R >= 0}. A scenario's variables meet no other's, so a Newton step eliminates them, and leaves
 * a weighted covariance of the returns.
 *
 * <p>R is a scenario's return, alpha the value at risk, and a cap the scenario's probability over the tail's. The
 * slacks e and u, and their multipliers, lie in the caller's arrays from an offset.
 */
final class TailVariables {
    private final Scenarios scenarios;
    private final int count;
    private final int offset;
    private final int[] among;
    private final double weight;
    private final double share;

    // Set by eliminate.
    private final double[] scaling;
    private final double[] centres;
    private final double[] excess;
    private double totalScaling;
    private double alpha;

    // Set by addRightHandSide.
    private final double[] drift;
    private double alphaDrift;

    TailVariables(TailRisk tail, double weight, int[] among, int offset) {
        scenarios = tail.scenarios();
        count = scenarios.count();
        share = tail.share();
        this.weight = weight;
        this.among = among;
        this.offset = offset;
        scaling = new double[count];
        excess = new double[count];
        drift = new double[count];
        centres = new double[among.length];
    }

    /** Sets a start that is feasible and central: every slack times its multiplier is the given product. */
    void start(double[] point, double product, double[] slacks, double[] duals) {
        double[] gains = scenarios.gains(point);
        double mean = scenarios.mean(gains);
        double spread = Math.sqrt(scenarios.mean(
                Arrays.stream(gains).map(gain -> (gain - mean) * (gain - mean)).toArray()));
        alpha = -mean + spread;
        for (int s = 0; s < count; s++) {
            double cap = cap(s);
            double distance = alpha + gains[s];
            double ratio = product / cap;
            // The root of 1/u + 1/(u + distance) = 1/ratio.
            double smaller = ratio
                    + 2 * ratio * ratio / (Math.sqrt(distance * distance + 4 * ratio * ratio) + Math.abs(distance));
            slacks[offset + s] = smaller + Math.max(0, distance);
            slacks[offset + count + s] = smaller + Math.max(0, -distance);
            duals[offset + s] = product / slacks[offset + s];
            duals[offset + count + s] = product / slacks[offset + count + s];
        }
    }

    /** Adds the tail's part of the Lagrangian's gradient, and returns the size of its own residuals. */
    double addGradient(double[] duals, double[] gradient) {
        double[] q = Arrays.copyOfRange(duals, offset, offset + count);
        for (int a = 0; a < among.length; a++) {
            gradient[a] -= Elementwise.active().dot(scenarios.returns()[among[a]], q, count);
        }
        return Math.abs(weight - Vectors.sum(q)) * Math.abs(alpha);
    }

    /** The curvature that the eliminated variables leave. */
    double[][] eliminate(double[] point, double[] slacks, double[] duals) {
        double[] gains = scenarios.gains(point);
        totalScaling = 0;
        for (int s = 0; s < count; s++) {
            int e = offset + s;
            int u = e + count;
            scaling[s] = duals[e] * duals[u] / (slacks[e] * duals[u] + slacks[u] * duals[e]);
            totalScaling += scaling[s];
            excess[s] = slacks[u] + alpha + gains[s] - slacks[e];
        }
        for (int a = 0; a < among.length; a++) {
            centres[a] = Elementwise.active().dot(scenarios.returns()[among[a]], scaling, count) / totalScaling;
        }
        return Matrices.weightedGram(scenarios.returns(), among, centres, scaling);
    }

    /** Adds the eliminated variables' part of the right-hand side, for the given changes of complementarity. */
    void addRightHandSide(double[] slacks, double[] duals, double[] changes, double[] side) {
        double total = -weight;
        for (int s = 0; s < count; s++) {
            int e = offset + s;
            int u = e + count;
            drift[s] = changes[e] / duals[e]
                    - (changes[u] - slacks[u] * (cap(s) - duals[e] - duals[u])) / duals[u]
                    - excess[s];
            total += scaling[s] * drift[s] + duals[e];
        }
        alphaDrift = total / totalScaling;
        for (int s = 0; s < count; s++) {
            drift[s] = scaling[s] * (drift[s] - alphaDrift);
        }
        for (int a = 0; a < among.length; a++) {
            side[a] += Elementwise.active().dot(scenarios.returns()[among[a]], drift, count);
        }
    }

    /** Back-substitution: fills in the steps that go with the point's step, and returns the step of alpha. */
    double recoverSteps(
            double[] step, double[] slacks, double[] duals, double[] changes, double[] slackSteps, double[] dualSteps) {
        double[] moves = new double[count];
        for (int a = 0; a < among.length; a++) {
            Vectors.addScaled(moves, step[a], scenarios.returns()[among[a]]);
        }
        double centre = Vectors.dot(centres, step);
        double alphaStep = alphaDrift - centre;
        for (int s = 0; s < count; s++) {
            int e = offset + s;
            int u = e + count;
            dualSteps[e] = drift[s] - scaling[s] * (moves[s] - centre);
            dualSteps[u] = cap(s) - duals[e] - duals[u] - dualSteps[e];
            // Dividing by the larger multiplier keeps the digits.
            double apart = alphaStep + moves[s] + excess[s];
            if (duals[u] >= duals[e]) {
                slackSteps[u] = (changes[u] - slacks[u] * dualSteps[u]) / duals[u];
                slackSteps[e] = slackSteps[u] + apart;
            } else {
                slackSteps[e] = (changes[e] - slacks[e] * dualSteps[e]) / duals[e];
                slackSteps[u] = slackSteps[e] - apart;
            }
        }
        return alphaStep;
    }

    void moveAlpha(double by) {
        alpha += by;
    }

    /** Tail weights that are within their caps and sum to 1, near the multipliers. */
    double[] admissible(double[] duals) {
        double[] weights = new double[count];
        double[] room = new double[count];
        for (int s = 0; s < count; s++) {
            weights[s] = Math.min(duals[offset + s], cap(s)) / weight;
            room[s] = weights[s] * (1 - weights[s] * weight / cap(s));
        }
        double missing = 1 - Vectors.sum(weights);
        // The scenarios on the tail's edge take up a small error; all of them take up a large one.
        if (!(Math.abs(missing) <= Vectors.sum(room))) {
            Arrays.setAll(room, s -> missing > 0 ? cap(s) / weight - weights[s] : weights[s]);
        }
        Vectors.addScaled(weights, missing == 0 ? 0 : missing / Vectors.sum(room), room);
        return weights;
    }

    private double cap(int scenario) {
        return weight * scenarios.probabilities()[scenario] / share;
    }
}
