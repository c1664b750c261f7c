package org.kellylab.strategy;

/** Makes one mutant for each member of a generation. */
@FunctionalInterface
public interface Mutation {
    /**
     * Writes a mutant, which need not be feasible.
     *
     * @param generation the population, and the only source of chance that keeps a run repeatable
     * @param target the member that the mutant is crossed with and then competes against
     * @param mutant holds a copy of the target on entry
     */
    void mutate(Generation generation, int target, double[] mutant);
}
