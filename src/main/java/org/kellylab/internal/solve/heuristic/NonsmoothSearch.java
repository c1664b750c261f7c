package org.kellylab.internal.solve.heuristic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.constraint.Box;

/**
 * The memetic DE for tail risk, whose objective has kinks and, for value at risk, many peaks. Its members are distinct
 * local optima. Each generation breeds trials from them, and the best starts a search by {@link CuttingPlanes}, whose
 * end replaces the worst member if it is better. When the members stop changing, it starts again with the planes that
 * it has.
 */
public final class NonsmoothSearch {
    private static final int MEMBERS = 16;

    /** Trials are random until there are so many members. */
    private static final int FOUNDERS = 3;

    /** Portfolios whose weights differ by less than this in all are on one peak. */
    private static final double SAME_PEAK = 0.05;

    /** The deviation of a weight's noise, as a share of that weight and a little more. */
    private static final double NOISE = 0.35;

    private static final int HALVINGS = 5;
    private static final double HOLDINGS_MOVES = 0.6;

    /** One set of holdings has several peaks, so this share of generations may return to one that was tried. */
    private static final double RETURNS = 0.3;

    private record Member(double[] weights, double cost) {}

    private final Box box;
    private final Run run;
    private final Draws draws;
    private final int size;
    private final double scale;
    private final int patience;
    private final CuttingPlanes localSearch;
    private final HoldingsMoves moves;
    private final TriedHoldings tried;
    private final Batch trials;
    private final double[] costs;

    /** Best first. */
    private final List<Member> members = new ArrayList<>();

    public NonsmoothSearch(Box box, Settings values, Run run) {
        this.box = box;
        this.run = run;
        draws = run.draws();
        size = values.whole("population");
        scale = values.number("f");
        patience = values.whole("patience");
        localSearch = new CuttingPlanes(box, run);
        moves = new HoldingsMoves(box, draws);
        tried = new TriedHoldings(box);
        trials = new Batch(box.size(), size);
        costs = new double[Batch.padded(size)];
    }

    public void search() {
        while (!run.finished()) {
            members.clear();
            tried.forget();
            int generation = 0;
            for (int idle = 0; idle < patience && !run.finished(); generation++) {
                idle = step(generation < FOUNDERS || members.isEmpty()) ? 0 : idle + 1;
            }
        }
    }

    /** Tells whether the generation found a new member. */
    private boolean step(boolean atRandom) {
        // The best of many trials tends to lie on a known peak. Only a choice of holdings always needs them all.
        int count = box.limited() ? size : Math.max(1, size >> draws.index(HALVINGS + 1));
        if (atRandom) {
            run.landscape().sample(trials, count, draws);
        } else {
            breed(count);
        }
        run.evaluate(trials, count, costs);
        double[] point = new double[box.size()];
        double mayRepeat = members.isEmpty() || draws.uniform() < RETURNS
                ? Double.POSITIVE_INFINITY
                : members.get(0).cost();
        int chosen = tried.bestUntried(trials, count, costs, mayRepeat, point);
        if (chosen < 0) {
            return false;
        }
        double bar = members.size() < MEMBERS
                ? Double.POSITIVE_INFINITY
                : members.get(MEMBERS - 1).cost();
        double cost = localSearch.from(point, costs[chosen], bar);
        return cost < bar && admit(new Member(point, cost));
    }

    private void breed(int count) {

        for (int i = 0; i < count; i++) {
            double[] trial =
                    members.get(Math.min(anyMember(), anyMember())).weights().clone();
            if (box.limited() && draws.uniform() < HOLDINGS_MOVES) {
                moves.from(trial);
                moves.apply(trial);
            } else {
                double[] one = members.get(anyMember()).weights();
                double[] other = members.get(anyMember()).weights();
                for (int j = 0; j < trial.length; j++) {
                    trial[j] += scale * (one[j] - other[j])
                            + NOISE * (Math.abs(trial[j]) + NOISE / trial.length) * draws.normal();
                }
            }
            trials.write(i, trial);
        }
        run.landscape().repair(trials, trials, count, draws);
    }

    private int anyMember() {
        return draws.index(members.size());
    }

    private boolean admit(Member found) {
        int before = members.size();
        members.removeIf(member -> isOnOnePeak(member, found) && member.cost() > found.cost());
        boolean isNew = members.size() == before;
        if (members.stream().anyMatch(member -> isOnOnePeak(member, found))) {
            return false;
        }
        members.add(found);
        members.sort(Comparator.comparingDouble(Member::cost));
        if (members.size() > MEMBERS) {
            members.remove(MEMBERS);
        }
        return isNew;
    }

    private static boolean isOnOnePeak(Member one, Member other) {
        double distance = 0;
        for (int j = 0; j < one.weights().length; j++) {
            distance += Math.abs(one.weights()[j] - other.weights()[j]);
        }
        return distance < SAME_PEAK;
    }
}
