package org.kellylab.internal.evolution.variant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.kellylab.internal.evolution.Member;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Evolution;
import org.kellylab.internal.evolution.de.GenerationStatistics;
import org.kellylab.internal.evolution.de.Refinement;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.option.Settings;

/**
 * L-SRTDE (Stanovov and Semenkin 2024), with the constants of the authors' code. It keeps two populations, the newest
 * winners and the best ones. A mutant is {@code x + F(pbest - x) + F(a - b)}, with x and a among the newest, and pbest
 * and b among the best. F and the greed follow the last generation's share of winners.
 *
 * <p>The authors select after every trial. Here that is after every block of trials, which is one batch.
 */
class Lsrtde extends Evolution {

    /** How one trial is made. */
    static final class Recipe {
        Member target;
        Member good;
        Member plus;
        Member minus;
        double scale;
        double rate;

        /** Whether it comes from a second mutation, for an heir that has one. */
        boolean hybrid;

        Recipe(Member any) {
            target = any;
            good = any;
            plus = any;
            minus = any;
        }
    }

    final Draws draws;
    final double[] rateMemory;
    final Successes successes = new Successes();

    /** The best winners so far, best first. Those of the running generation wait at its end. */
    final List<Member> best = new ArrayList<>();

    /** A ring, in which a winner replaces the oldest member and not its own target. */
    final List<Member> newest = new ArrayList<>();

    /** Places in the ring, from best to worst as the generation began. */
    int[] ranking = new int[0];

    private final int firstSize;
    private final int lastSize;
    private final GenerationStatistics statistics;
    private final double leastScale;
    private final double greed;
    private final double pressure;
    private final double pressureTail;
    private final Batch trials;
    private final Batch targets;
    private final double[] costs = new double[Batch.WIDTH];
    private final Recipe[] recipes = new Recipe[Batch.WIDTH];
    private final double[] trial;
    private double successRate = 0.5;
    private double scaleCentre;
    private int goodCount;
    private int oldest;
    private int nextSlot;

    Lsrtde(int size, Settings values, Run run) {
        super(run);
        draws = run.draws();
        lastSize = (int) values.numberOr(PartOptions.FINAL_POPULATION.key(), PartOptions.SMALLEST);
        firstSize = Math.max(size, lastSize);
        statistics = new GenerationStatistics(run);
        leastScale = values.number("f");
        greed = values.number("pbest");
        pressure = values.number("pressure");
        pressureTail = StrictMath.expm1(-pressure);
        rateMemory = Vectors.filled(values.whole("memory"), 1);
        trial = new double[run.landscape().dimension()];
        trials = new Batch(trial.length, Batch.WIDTH);
        targets = new Batch(trial.length, Batch.WIDTH);
    }

    @Override
    public final void start() {
        Batch starts = new Batch(trial.length, firstSize);
        double[] startCosts = new double[Batch.padded(firstSize)];
        run.landscape().sample(starts, firstSize, draws);
        run.evaluate(starts, firstSize, startCosts);
        polish.improve(starts, firstSize, startCosts);
        for (int i = 0; i < firstSize; i++) {
            best.add(Member.of(starts, startCosts, i));
        }
        best.sort(Member.BY_COST);
        newest.addAll(best);
        Arrays.setAll(recipes, i -> new Recipe(best.get(0)));
    }

    @Override
    public final void step() {
        int size = newest.size();
        scaleCentre = leastScale + 0.25 * StrictMath.tanh(5 * successRate);
        goodCount = Math.max(2, (int) (size * greed * StrictMath.exp(-7 * successRate)));
        double[] merits = new double[size];
        Arrays.setAll(merits, i -> -newest.get(i).cost());
        ranking = Vectors.descending(merits);
        successes.clear();
        List<Member> parents = statistics.areDue(size) ? List.copyOf(newest) : List.of();
        for (int first = 0; first < size && !run.finished(); first += Batch.WIDTH) {
            tryBlock(Math.min(Batch.WIDTH, size - first), first == 0 ? polish : Refinement.NONE, !parents.isEmpty());
        }
        if (!parents.isEmpty()) {
            statistics.record(
                    size, (member, into) -> System.arraycopy(parents.get(member).point(), 0, into, 0, into.length));
        }
        int winners = best.size() - size;
        successRate = (double) winners / size;
        if (winners > 0) {
            remember(nextSlot);
            nextSlot = (nextSlot + 1) % rateMemory.length;
        }
        shrinkTo((int) (firstSize + (lastSize - firstSize) * run.progress()));
    }

    /** Picks the members and parameters for the target at a place in the ring. */
    void plan(Recipe recipe, int target) {
        // As in the authors' code, places must differ even where they are in different populations.
        int good;
        do {
            good = draws.index(goodCount);
        } while (good == target);
        int plus;
        do {
            plus = ranking[exponentialRank()];
        } while (plus == good);
        int minus;
        do {
            minus = draws.index(newest.size());
        } while (minus == good || minus == plus);
        recipe.good = best.get(good);
        recipe.plus = newest.get(plus);
        recipe.minus = best.get(minus);
        do {
            recipe.scale = scaleCentre + 0.02 * draws.normal();
        } while (recipe.scale < 0 || recipe.scale > 1);
        recipe.rate = Vectors.clamp(rateMemory[draws.index(rateMemory.length)] + 0.05 * draws.normal(), 0, 1);
    }

    /** The scale of Cauchy noise on the coordinates that the next trial takes from its target. */
    double noise() {
        return 0;
    }

    /** Hears of a trial that beat its target. */
    void credit(Recipe recipe, double gain) {
        successes.add(gain, recipe.scale, recipe.rate);
    }

    /** Ends a generation that had winners. */
    void remember(int slot) {
        rateMemory[slot] = (rateMemory[slot] + successes.lehmerRateOr(1)) / 2;
    }

    private void tryBlock(int count, Refinement blockPolish, boolean watched) {
        for (int i = 0; i < count; i++) {
            int target = draws.index(newest.size());
            recipes[i].target = newest.get(target);
            plan(recipes[i], target);
            breed(recipes[i]);
            trials.write(i, trial);
            targets.write(i, recipes[i].target.point());
        }
        if (watched) {
            statistics.beforeRepair(trials, count);
        }
        run.landscape().repair(trials, targets, count, draws);
        run.evaluate(trials, count, costs);
        for (int i = 0; i < count; i++) {
            if (watched) {
                statistics.addTrial(trials, i, costs[i], recipes[i].target.cost(), recipes[i].scale, recipes[i].rate);
            }
            if (costs[i] < recipes[i].target.cost()) {
                credit(recipes[i], Successes.gain(recipes[i].target.cost(), costs[i]));
            }
        }
        blockPolish.improve(trials, count, costs);
        for (int i = 0; i < count; i++) {
            // Ties win, but not infinite ones, which would push sound members out of the ring.
            if (costs[i] <= recipes[i].target.cost() && costs[i] < Double.POSITIVE_INFINITY) {
                Member winner = Member.of(trials, costs, i);
                best.add(winner);
                newest.set(oldest, winner);
                oldest = (oldest + 1) % newest.size();
            }
        }
    }

    /** Binomial crossover. The recipe's rate becomes the share of coordinates that did cross, which is remembered. */
    private void breed(Recipe recipe) {
        double[] target = recipe.target.point();
        double[] good = recipe.good.point();
        double[] plus = recipe.plus.point();
        double[] minus = recipe.minus.point();
        double noise = noise();
        int forced = draws.index(trial.length);
        int crossed = 0;
        for (int j = 0; j < trial.length; j++) {
            if (j == forced || draws.uniform() < recipe.rate) {
                trial[j] = target[j] + recipe.scale * (good[j] - target[j] + plus[j] - minus[j]);
                crossed++;
            } else {
                trial[j] = noise == 0 ? target[j] : target[j] + noise * draws.cauchy();
            }
        }
        recipe.rate = (double) crossed / trial.length;
    }

    /** Rank r of n has the weight {@code exp(-pressure r / n)}; this inverts that distribution. */
    private int exponentialRank() {
        double share = -StrictMath.log1p(pressureTail * draws.uniform()) / pressure;
        return Math.min(ranking.length - 1, (int) (share * ranking.length));
    }

    private void shrinkTo(int size) {
        while (newest.size() > size) {
            newest.remove(Collections.max(newest, Member.BY_COST));
        }
        oldest %= size;
        best.sort(Member.BY_COST);
        best.subList(size, best.size()).clear();
    }
}
