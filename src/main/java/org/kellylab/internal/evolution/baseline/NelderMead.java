package org.kellylab.internal.evolution.baseline;

import java.util.Arrays;
import java.util.List;
import org.kellylab.internal.evolution.Member;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.StartStatistics;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;

/**
 * The simplex search of Nelder and Mead (1965), as Lagarias et al. (1998) state it. The adaptive coefficients are those
 * of Gao and Han (2012). Repair can flatten a simplex against a bound, so one that has stalled is built again round its
 * best vertex. When that gains nothing, the search restarts at random.
 */
public final class NelderMead {
    public static final List<Option<?>> PARAMETERS = List.of(
            Parameters.real("step", 1, 0.001, 10, "edge of a new simplex, over the spread of random starts"),
            Parameters.whole("adaptive", 0, 0, 1, "0 for the classic coefficients, 1 for Gao and Han's"),
            Parameters.whole(
                    "stagnation", 10, 1, 1000, "evaluations for each vertex without a gain that end a simplex"));

    /** Costs that differ by this share of their size count as the same. */
    private static final double ROUNDING = 1e-13;

    private final Run run;
    private final int dimension;
    private final double expansion;
    private final double contraction;
    private final double shrinkage;
    private final long patience;

    /** From best to worst. */
    private final Member[] vertices;

    /** Of all vertices. It is kept up as they change, which makes a step linear in the dimension. */
    private final double[] sum;

    private final Batch trials;
    private final double[] costs;

    NelderMead(Settings values, Run run) {
        this.run = run;
        dimension = run.landscape().dimension();
        // In two dimensions the adaptive coefficients are the classic ones.
        double n = values.whole("adaptive") == 1 ? Math.max(2, dimension) : 2;
        expansion = 1 + 2 / n;
        contraction = 0.75 - 1 / (2 * n);
        shrinkage = 1 - 1 / n;
        patience = (long) values.whole("stagnation") * (dimension + 1);
        vertices = new Member[dimension + 1];
        sum = new double[dimension];
        trials = new Batch(dimension, vertices.length);
        costs = new double[Batch.padded(vertices.length)];
    }

    public static void search(Settings values, Run run) {
        NelderMead search = new NelderMead(values, run);
        double[] edges = Vectors.filled(search.dimension, values.number("step") * StartStatistics.spread(run));
        while (!run.finished()) {
            Member base = new Member(StartStatistics.one(run), Double.POSITIVE_INFINITY);
            double before;
            do {
                before = base.cost();
                base = search.descend(base.point(), edges);
            } while (!run.finished() && gains(base.cost(), before));
        }
    }

    /** From the simplex of a point and one step along each axis, until it stalls. Returns its best vertex. */
    Member descend(double[] base, double[] edges) {
        for (int i = 0; i <= dimension; i++) {
            trials.write(i, base);
            if (i > 0) {
                trials.set(i, i - 1, base[i - 1] + edges[i - 1]);
            }
        }
        replaceFrom(0);
        double mark = vertices[0].cost();
        long lastGain = run.evaluations();
        for (long steps = 1; !run.finished() && run.evaluations() - lastGain < patience && !isFlat(); steps++) {
            step();
            if (gains(vertices[0].cost(), mark)) {
                mark = vertices[0].cost();
                lastGain = run.evaluations();
            }
            if (steps % vertices.length == 0) {
                addUp();
            }
        }
        return vertices[0];
    }

    private boolean isFlat() {
        return !gains(vertices[0].cost(), worst().cost());
    }

    private static boolean gains(double cost, double over) {
        return over - cost > ROUNDING * Math.abs(cost);
    }

    private void step() {
        Member reflected = beyondCentroid(1);
        if (reflected.cost() < vertices[0].cost()) {
            Member expanded = beyondCentroid(expansion);
            replaceWorst(expanded.cost() < reflected.cost() ? expanded : reflected);
        } else if (reflected.cost() < vertices[dimension - 1].cost()) {
            replaceWorst(reflected);
        } else {
            boolean outside = reflected.cost() < worst().cost();
            Member contracted = beyondCentroid(outside ? contraction : -contraction);
            if (outside ? contracted.cost() <= reflected.cost() : contracted.cost() < worst().cost()) {
                replaceWorst(contracted);
            } else {
                shrink();
            }
        }
    }

    /** Tries the point on the line from the worst vertex through the others' centroid, so many lengths past it. */
    private Member beyondCentroid(double lengths) {
        double[] worst = worst().point();
        for (int j = 0; j < dimension; j++) {
            double centroid = (sum[j] - worst[j]) / dimension;
            trials.set(0, j, centroid + lengths * (centroid - worst[j]));
        }
        evaluate(1);
        return Member.of(trials, costs, 0);
    }

    private void replaceWorst(Member vertex) {
        for (int j = 0; j < dimension; j++) {
            sum[j] += vertex.point()[j] - worst().point()[j];
        }
        int place = dimension;
        for (; place > 0 && vertex.cost() < vertices[place - 1].cost(); place--) {
            vertices[place] = vertices[place - 1];
        }
        vertices[place] = vertex;
    }

    private void shrink() {
        double[] best = vertices[0].point();
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                trials.set(i, j, best[j] + shrinkage * (vertices[i + 1].point()[j] - best[j]));
            }
        }
        replaceFrom(1);
    }

    /** The trials become the vertices from a place on. */
    private void replaceFrom(int first) {
        evaluate(vertices.length - first);
        for (int i = first; i < vertices.length; i++) {
            vertices[i] = Member.of(trials, costs, i - first);
        }
        Arrays.sort(vertices, Member.BY_COST);
        addUp();
    }

    /** Afresh, so that rounding does not build up. */
    private void addUp() {
        Arrays.fill(sum, 0);
        for (Member vertex : vertices) {
            Vectors.addScaled(sum, 1, vertex.point());
        }
    }

    private void evaluate(int count) {
        run.landscape().repair(trials, trials, count, run.draws());
        run.evaluate(trials, count, costs);
    }

    private Member worst() {
        return vertices[dimension];
    }
}
