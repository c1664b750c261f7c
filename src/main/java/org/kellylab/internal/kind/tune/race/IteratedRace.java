package org.kellylab.internal.kind.tune.race;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.sampling.ArraySampler;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.statistics.Standings;

/**
 * Elitist iterated racing (Lopez-Ibanez et al. 2016), with the default settings of irace 3.5. It differs in four ways:
 * no candidate is drawn twice, Friedman's test also serves for the last two candidates, a small budget gets fewer
 * iterations, and runs that are too few for another iteration go to a last race among the elites.
 *
 * <p>Its course follows from its stream and the costs alone, so telling it the same costs again restores it.
 */
public final class IteratedRace {
    /** The instances before the first test. */
    private static final int FIRST_TEST = 5;

    /** Enough for one test of two candidates. */
    public static final int LEAST_BUDGET = 2 * FIRST_TEST;

    private static final int MOST_CANDIDATES = 1_024;

    /** A race ends after so many tests in a row that drop nobody. */
    private static final int PATIENCE = 2;

    private static final int LAST_PATIENCE = 50;

    private final Candidates candidates;
    private final int parameters;
    private final int budget;
    private final Criterion criterion;
    private final Draws draws;
    private final Judge judge;
    private final List<Iteration> iterations = new ArrayList<>();

    /** In order, the best first. Each has run on every instance so far. */
    private List<Candidate> elites;

    private int instances;
    private int spent;

    /** Runs candidates. */
    @FunctionalInterface
    public interface Judge {
        /** The cost of each on an instance, which counts from 0. Lower is better. Fewer costs break the tuning off. */
        double[] costs(List<Candidate> candidates, int instance, int iteration);
    }

    /**
     * One finished race.
     *
     * @param instances those seen by its end
     * @param spent the runs of the whole tuning by its end
     */
    public record Iteration(int number, int candidates, int instances, int spent, List<Candidate> elites) {}

    /**
     * @param defaults the first candidate, whose values may be NaN or outside their domains
     * @param budget the most runs
     */
    public IteratedRace(
            List<Domain> domains, double[] defaults, int budget, Criterion criterion, Draws draws, Judge judge) {
        candidates = new Candidates(domains, defaults, draws);
        parameters = domains.size();
        this.budget = budget;
        this.criterion = criterion;
        this.draws = draws;
        this.judge = judge;
        elites = List.copyOf(candidates.all());
    }

    /** A candidate such as the first iteration draws, or the defaults if there is no other. */
    public static double[] anyCandidate(List<Domain> domains, double[] defaults, Draws draws) {
        return new Candidates(domains, defaults, draws)
                .uniform(1, 1).stream().map(Candidate::values).findFirst().orElse(defaults);
    }

    /** False if the judge broke it off. */
    public boolean run() {
        // 2 + log2 of the parameters, rounded down, is the number both of elites and of planned iterations.
        int kept = 2 + (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(Math.max(1, parameters)));
        int planned = Math.max(1, Math.min(kept, budget / ((kept + 1) * (FIRST_TEST + 1))));
        for (int number = 1; ; number++) {
            planned = Math.max(planned, number);
            int allowance = (budget - spent) / (planned - number + 1);
            List<Candidate> fresh = draw(number, planned, allowance);
            if (fresh.isEmpty()) {
                return elites.size() == 1
                        || budget - spent < elites.size()
                        || race(fresh, budget - spent, 1, LAST_PATIENCE);
            }
            if (!race(fresh, allowance, kept, PATIENCE)) {
                return false;
            }
        }
    }

    public Candidate best() {
        return elites.get(0);
    }

    public List<Candidate> candidates() {
        return candidates.all();
    }

    public List<Iteration> iterations() {
        return iterations;
    }

    /** No more than can run on every earlier instance and a new one. */
    private List<Candidate> draw(int number, int planned, int allowance) {
        int each = Math.max(FIRST_TEST + Math.min(5, number), instances + 1);
        int size = Math.min(MOST_CANDIDATES, (allowance + elites.size() * instances) / each);
        if (number == 1) {
            return candidates.uniform(Math.max(1, size - 1), number);
        }
        return size <= elites.size()
                ? List.of()
                : candidates.near(
                        elites, new Domain.Pace((number - 1.0) / planned, size - elites.size(), parameters), number);
    }

    /**
     * Runs on a new instance, then on the earlier ones in a random order, and then on new ones. An elite cannot be
     * dropped until its rivals have run on all that it has, so a lucky start does not undo what is known.
     */
    private boolean race(List<Candidate> fresh, int allowance, int kept, int patience) {
        int number = iterations.size() + 1;
        int[] earlier = ArraySampler.shuffle(
                draws.stream(), IntStream.range(0, instances).toArray());
        int limit = spent + allowance;
        List<Candidate> alive = Stream.concat(elites.stream(), fresh.stream()).toList();
        int starters = alive.size();
        List<Integer> seen = new ArrayList<>();
        int idle = 0;
        while (true) {
            int step = seen.size();
            int instance = step == 0 ? earlier.length : step <= earlier.length ? earlier[step - 1] : step;
            List<Candidate> due =
                    alive.stream().filter(one -> !one.hasRun(instance)).toList();
            boolean decided = step >= FIRST_TEST && (alive.size() <= kept || idle >= patience);
            if (step > earlier.length && (decided || spent + due.size() > limit)) {
                break;
            }
            double[] costs = judge.costs(due, instance, number);
            if (costs.length < due.size()) {
                return false;
            }
            IntStream.range(0, costs.length).forEach(i -> due.get(i).ran(instance, costs[i]));
            spent += costs.length;
            seen.add(instance);
            if (seen.size() >= FIRST_TEST) {
                boolean sheltered = seen.size() <= earlier.length;
                List<Candidate> left = survivors(alive, seen, sheltered ? elites : List.of(), kept);
                idle = sheltered || seen.size() == FIRST_TEST || left.size() < alive.size() ? 0 : idle + 1;
                alive = left;
            }
        }
        instances = seen.size();
        elites = best(alive, seen, kept);
        iterations.add(new Iteration(number, starters, instances, spent, elites));
        return true;
    }

    private List<Candidate> survivors(List<Candidate> alive, List<Integer> seen, List<Candidate> sheltered, int kept) {
        Standings test = test(alive, seen);
        double bound = criterion.bound(test.scores(), kept);
        return IntStream.range(0, alive.size())
                .filter(i ->
                        (!test.isWorseThanBest(i) && test.scores()[i] <= bound) || sheltered.contains(alive.get(i)))
                .mapToObj(alive::get)
                .toList();
    }

    /** A tie goes to the better elite, and else to the older candidate, so to the defaults before any. */
    private List<Candidate> best(List<Candidate> alive, List<Integer> seen, int count) {
        double[] scores = test(alive, seen).scores();
        return IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> scores[i]))
                .limit(count)
                .map(alive::get)
                .toList();
    }

    private Standings test(List<Candidate> alive, List<Integer> seen) {
        return criterion.standings(seen.stream()
                .map(instance ->
                        alive.stream().mapToDouble(one -> one.cost(instance)).toArray())
                .toList());
    }
}
