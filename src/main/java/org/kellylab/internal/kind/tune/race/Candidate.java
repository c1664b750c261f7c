package org.kellylab.internal.kind.tune.race;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.random.Draws;

/** A value for each parameter, with its costs so far and the distributions that its children are drawn from. */
public final class Candidate {
    private final int number;
    private final int parent;
    private final int iteration;
    private final double[] values;
    private final Map<Integer, Double> costs = new HashMap<>();
    private List<Domain.Sampler> samplers;

    Candidate(int number, int parent, int iteration, double[] values, List<Domain.Sampler> samplers) {
        this.number = number;
        this.parent = parent;
        this.iteration = iteration;
        this.values = values;
        this.samplers = samplers;
    }

    /** From 1, which is the defaults. */
    public int number() {
        return number;
    }

    /** The number of the candidate that it was drawn near, or 0. */
    public int parent() {
        return parent;
    }

    /** The one that it was drawn for. */
    public int iteration() {
        return iteration;
    }

    public double[] values() {
        return values;
    }

    public int runs() {
        return costs.size();
    }

    boolean hasRun(int instance) {
        return costs.containsKey(instance);
    }

    double cost(int instance) {
        return Objects.requireNonNull(costs.get(instance));
    }

    void ran(int instance, double cost) {
        costs.put(instance, cost);
    }

    Candidate child(int childNumber, int childIteration, Draws draws) {
        double[] drawn = new double[values.length];
        Arrays.setAll(drawn, i -> samplers.get(i).draw(values[i], draws));
        return new Candidate(childNumber, number, childIteration, drawn, samplers);
    }

    void narrow(Domain.Pace pace) {
        samplers = IntStream.range(0, values.length)
                .mapToObj(i -> samplers.get(i).narrowed(values[i], pace))
                .toList();
    }

    void widen(Domain.Pace pace) {
        samplers = samplers.stream().map(sampler -> sampler.widened(pace)).toList();
    }
}
