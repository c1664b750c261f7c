package org.kellylab.strategy;

import java.util.Map;

/** A named mutation. kellylab adds the population, crossover, constraint handling, selection and budget. */
public interface MutationProvider {
    /**
     * Names the strategy.
     *
     * @return the name for experiment files and {@code --solver}, which no other strategy may have
     */
    String name();

    /**
     * Describes the strategy.
     *
     * @return one line for {@code kelly strategies}
     */
    String description();

    /**
     * Declares parameters beyond {@code population}, {@code f}, {@code dither} and {@code cr}.
     *
     * @return each parameter's default, by its key in experiment files
     */
    default Map<String, Double> parameters() {
        return Map.of();
    }

    /**
     * Starts one run. Runs go on in parallel, so they must share nothing that changes.
     *
     * @param parameters every parameter's value in this run
     * @return the mutation for the run, which may keep state
     */
    Mutation start(Map<String, Double> parameters);
}
