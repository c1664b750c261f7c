package org.kellylab.internal.kind.tune.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.random.Draws;

/** Draws the candidates of a tuning, no two of them the same. */
final class Candidates {
    /** After so many repeats in a row, a distribution is taken to have no more to give. */
    private static final int MOST_REPEATS = 100;

    private final List<Domain> domains;
    private final Draws draws;
    private final List<Candidate> all = new ArrayList<>();
    private final Set<List<Double>> taken = new HashSet<>();

    /** The parent of those that are drawn uniformly. */
    private final Candidate nobody;

    Candidates(List<Domain> domains, double[] defaults, Draws draws) {
        this.domains = domains;
        this.draws = draws;
        List<Domain.Sampler> samplers = domains.stream().map(Domain::start).toList();
        nobody = new Candidate(
                0, 0, 0, Arrays.stream(defaults).map(value -> Double.NaN).toArray(), samplers);
        all.add(new Candidate(1, 0, 1, defaults, samplers));
        taken.add(cell(defaults));
    }

    List<Candidate> all() {
        return all;
    }

    /** Fewer than are asked for if the domains run out. */
    List<Candidate> uniform(int count, int iteration) {
        return draw(List.of(nobody), count, iteration, parent -> {});
    }

    /** The elites are in order, the best first. One that repeats a candidate has a soft restart, once. */
    List<Candidate> near(List<Candidate> elites, Domain.Pace pace, int iteration) {
        elites.forEach(elite -> elite.narrow(pace));
        Set<Integer> restarted = new HashSet<>();
        List<Candidate> drawn = draw(elites, pace.children(), iteration, parent -> {
            if (restarted.add(parent.number())) {
                parent.widen(pace);
            }
        });
        drawn.addAll(uniform(pace.children() - drawn.size(), iteration));
        return drawn;
    }

    private List<Candidate> draw(List<Candidate> parents, int count, int iteration, Consumer<Candidate> repeated) {
        double[] weights = new double[parents.size()];
        Arrays.setAll(weights, rank -> weights.length - rank);
        List<Candidate> drawn = new ArrayList<>();
        int repeats = 0;
        while (drawn.size() < count && repeats < MOST_REPEATS) {
            Candidate parent = parents.get(Choices.pick(weights, draws));
            Candidate child = parent.child(all.size() + 1, iteration, draws);
            if (!taken.add(cell(child.values()))) {
                repeated.accept(parent);
                repeats++;
            } else {
                all.add(child);
                drawn.add(child);
                repeats = 0;
            }
        }
        return drawn;
    }

    private List<Double> cell(double[] values) {
        return IntStream.range(0, values.length)
                .mapToObj(i -> domains.get(i).cell(values[i]))
                .toList();
    }
}
