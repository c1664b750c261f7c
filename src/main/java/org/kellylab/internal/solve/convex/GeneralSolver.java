package org.kellylab.internal.solve.convex;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.numeric.PiecewiseLinear;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.kernel.BudgetSet;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Cancellation;

/**
 * Solves any {@link ConvexProgram} by column generation. Optima hold few assets, so most weights are fixed at rest, and
 * the {@link InteriorPoint} method runs on the others, the moving assets. The method's multipliers then price every
 * asset, and those worth moving join in.
 */
final class GeneralSolver implements Relaxation {
    /** The gap, as a share of the scale, at which there is nothing left to gain. */
    private static final double PRECISION = 1e-12;

    /** Once the error is under this share of the scale, the multipliers are good enough to price assets. */
    private static final double ROUGH = 1e-3;

    private static final double PROVEN = 1e-10;
    private static final int MOST_STEPS = 200;
    private static final int MOST_IDLE_STEPS = 5;
    private static final int FIRST_ASSETS = 16;

    /** An interior point is never quite on a bound. Weights within each of these distances are tried on the bound. */
    private static final double[] SNAP_DISTANCES = {1e-7, 1e-11, 0};

    private final ConvexProgram program;
    private int steps;

    GeneralSolver(ConvexProgram program) {
        this.program = program;
    }

    /** At least 1, since a region that is a single point is evaluated without a step. */
    @Override
    public int evaluations() {
        return Math.max(1, steps);
    }

    @Override
    public boolean hasObjective() {
        return program.hasObjective();
    }

    @Override
    public Solution solve(BudgetSet region, double[] hint, double cutoff) {
        if (region.isEmpty()) {
            return Solution.INFEASIBLE;
        }
        if (Vectors.sum(region.lower()) >= 1 - BudgetSet.ROUNDING
                || Vectors.sum(region.upper()) <= 1 + BudgetSet.ROUNDING) {
            double[] only = Vectors.sum(region.lower()) >= 1 - BudgetSet.ROUNDING ? region.lower() : region.upper();
            double value = program.valueIfFeasible(only);
            return value > Double.NEGATIVE_INFINITY
                    ? new Solution(only.clone(), value, value, Math.abs(value))
                    : Solution.INFEASIBLE;
        }
        Search search = new Search(region, cutoff);
        BitSet moving = search.firstAssets(hint);
        while (search.run(moving, search.all.origin, 1)) {
            Cancellation.check();
        }
        if (!search.isOver(PROVEN) && moving.cardinality() < region.size()) {
            moving.set(0, region.size());
            search.run(moving, search.all.origin, 1);
        }
        return search.isOver(PROVEN) ? search.answer() : search.fromTheSafestPoint(moving);
    }

    /** One region's best point and tightest bound so far. */
    private final class Search {
        private final BudgetSet region;
        private final double cutoff;
        private final Segments all;
        private final int[] everything =
                IntStream.range(0, program.terms().market().size()).toArray();

        /** Where a weight stays unless it is worth moving: at what is held now, if trading counts, and else near 0. */
        private final double[] rest;

        private Solution best = Solution.UNKNOWN;
        private double scale = program.unit();

        /** The best point at each snapping distance. The widest is preferred where its loss is too small to matter. */
        private final Solution[] snapped = {Solution.UNKNOWN, Solution.UNKNOWN, Solution.UNKNOWN};

        Search(BudgetSet region, double cutoff) {
            this.region = region;
            this.cutoff = cutoff;
            all = new Segments(region, program.functions());
            rest = all.origin.clone();
            for (PiecewiseLinear function : program.functions()) {
                Arrays.setAll(
                        rest,
                        j -> function.kinks()[j] != 0 && function.above()[j] > 0
                                ? Vectors.clamp(function.kinks()[j], region.lower()[j], region.upper()[j])
                                : rest[j]);
            }
        }

        boolean isOver(double precision) {
            return best.bound() <= cutoff || isWithin(best, precision);
        }

        /** The hint's holdings and the best assets by mean over deviation, with as many more as the budget needs. */
        BitSet firstAssets(double[] hint) {
            Moments moments = program.terms().market().moments();
            double[] merit = new double[region.size()];
            Arrays.setAll(
                    merit,
                    j -> moments.covariance()[j][j] == 0
                            ? Double.POSITIVE_INFINITY
                            : moments.mean()[j] / Math.sqrt(moments.covariance()[j][j]));
            BitSet moving = new BitSet();
            IntStream.range(0, hint.length).filter(j -> hint[j] != rest[j]).forEach(moving::set);
            int wanted = region.size() <= 3 * FIRST_ASSETS / 2 ? region.size() : FIRST_ASSETS;
            for (int j : Vectors.descending(merit)) {
                if (moving.cardinality() >= wanted && !restricted(moving).isEmpty()) {
                    break;
                }
                moving.set(j, moving.get(j) || region.lower()[j] < region.upper()[j] || wanted == region.size());
            }
            return moving;
        }

        private BudgetSet restricted(BitSet moving) {
            double[] lower = rest.clone();
            double[] upper = rest.clone();
            moving.stream().forEach(j -> {
                lower[j] = region.lower()[j];
                upper[j] = region.upper()[j];
            });
            return new BudgetSet(lower, upper);
        }

        /** Runs the interior-point method on the moving assets, and tells whether it stopped to add more of them. */
        boolean run(BitSet moving, double[] near, double share) {
            boolean whole = IntStream.range(0, region.size())
                    .allMatch(j -> moving.get(j) || region.lower()[j] == region.upper()[j]);
            Segments segments = whole ? all : new Segments(restricted(moving), program.functions());
            InteriorPoint method = new InteriorPoint(program, segments, near, share);
            double lowest = Double.POSITIVE_INFINITY;
            double priceAt = ROUGH;
            int idle = 0;
            for (int step = 0;
                    step < MOST_STEPS && idle < MOST_IDLE_STEPS && !method.isRuined() && method.advance();
                    step++) {
                steps++;
                Tangent tangent = method.tangent();
                double[] weights = Arrays.copyOf(tangent.point(), region.size());
                if (method.infeasibility() > Problem.TOLERANCE
                        && Certificate.of(program, segments, tangent, method.multipliers(0))
                                .provesInfeasible()) {
                    Certificate everywhere = price(tangent, method.multipliers(0), whole);
                    best = everywhere.provesInfeasible() ? Solution.INFEASIBLE : best;
                    return !isOver(0) && admit(moving, everywhere.ascent(), 0);
                }
                boolean close = method.error() < 1e-9 * scale;
                if (method.error() < priceAt * scale || close || (whole && cutoff > Double.NEGATIVE_INFINITY)) {
                    if (priceAt == ROUGH && method.error() < ROUGH * scale) {
                        scale = Math.max(program.scale().applyAsDouble(weights), 1e-5 * program.unit());
                    }
                    priceAt = method.error() < priceAt * scale ? priceAt * 1e-3 : priceAt;
                    Certificate certificate = price(tangent, method.multipliers(1), whole);
                    best = best.boundedBy(Math.min(best.bound(), certificate.bound()));
                    if (best.bound() <= cutoff) {
                        return false;
                    }
                    if (!whole && admit(moving, certificate.ascent(), 3 * method.error())) {
                        return true;
                    }
                    if (close) {
                        consider(segments, weights, certificate.size());
                    }
                }
                if (isWithin(snapped[0], PRECISION)
                        || (isOver(PRECISION) && method.error() < PRECISION * scale / 100)) {
                    return false;
                }
                idle = method.error() < 0.9 * lowest || lowest > 1e-11 * scale ? 0 : idle + 1;
                lowest = Math.min(lowest, method.error());
            }
            if (!method.isRuined() && !isOver(PROVEN)) {
                Certificate last = price(method.tangent(), method.multipliers(1), whole);
                best = best.boundedBy(Math.min(best.bound(), last.bound()));
                consider(segments, Arrays.copyOf(method.tangent().point(), region.size()), last.size());
            }
            return false;
        }

        private Certificate price(Tangent tangent, Certificate.Multipliers multipliers, boolean whole) {
            return Certificate.of(
                    program, all, whole ? tangent : Tangent.of(program, tangent.point(), everything), multipliers);
        }

        /** Adds the steepest resting assets, if any is steeper than the noise. */
        private boolean admit(BitSet moving, double[] ascent, double noise) {
            int[] steep = Arrays.stream(Vectors.descending(ascent))
                    .filter(j -> !moving.get(j))
                    .toArray();
            if (steep.length == 0 || !(ascent[steep[0]] > noise)) {
                return false;
            }
            Arrays.stream(steep)
                    .filter(j -> ascent[j] > 0)
                    .limit(Math.max(FIRST_ASSETS, moving.cardinality()))
                    .forEach(moving::set);
            return true;
        }

        private void consider(Segments segments, double[] weights, double size) {
            for (int k = 0; k < SNAP_DISTANCES.length && !isWithin(snapped[0], PRECISION); k++) {
                double[] candidate = segments.snapped(weights, SNAP_DISTANCES[k]);
                Solution found =
                        new Solution(candidate, program.valueIfFeasible(candidate), Double.POSITIVE_INFINITY, size);
                best = best.with(found);
                snapped[k] = snapped[k].with(found);
            }
        }

        private boolean isWithin(Solution solution, double precision) {
            return best.bound() - solution.value() <= precision * scale;
        }

        Solution answer() {
            return Arrays.stream(snapped)
                    .filter(one -> isWithin(one, PROVEN))
                    .findFirst()
                    .orElse(best)
                    .boundedBy(best.bound());
        }

        /**
         * Restarts from the portfolio of the best worst scenario, in case ruin stopped the method or is unavoidable.
         */
        Solution fromTheSafestPoint(BitSet moving) {
            if (program.terms().market().round().isPresent()) {
                double[] towardsCash = new double[region.size()];
                towardsCash[region.size() - 1] = 1;
                double[] leastStaked = region.furthest(towardsCash);
                consider(all, leastStaked, program.unit());
                return from(leastStaked, moving);
            }
            if (!program.returns().endsAtRuin() && program.slacks().stream().noneMatch(Term::endsAtRuin)) {
                return best;
            }
            Solution safest = new GeneralSolver(program.safest()).solve(region);
            if (!safest.isFeasible()) {
                return safest.bound() < 0 ? Solution.INFEASIBLE : best;
            }
            if (Ruin.is(safest.value())) {
                // Every feasible portfolio is ruined: that breaks a limit on drawdowns, and makes the coupled return a
                // constant.
                return program.slacks().stream().anyMatch(Term::endsAtRuin)
                        ? Solution.INFEASIBLE
                        : best.with(new GeneralSolver(program.ruined()).solve(region, new double[0], cutoff));
            }
            return from(safest.weights(), moving);
        }

        /** Starts ever nearer to a safe portfolio, until there is a proof. */
        private Solution from(double[] safe, BitSet moving) {
            moving.set(0, region.size());
            for (double share = 0.1; share > 1e-9 && !isOver(PROVEN); share /= 100) {
                run(moving, safe, share);
            }
            return answer();
        }
    }
}
