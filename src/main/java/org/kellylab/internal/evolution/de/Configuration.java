package org.kellylab.internal.evolution.de;

import java.util.List;

/**
 * The parts of one run of differential evolution.
 *
 * @param finalSize the population shrinks to this, in step with the budget spent
 * @param scheme each trial's scheme, unless the control deals others
 */
public record Configuration(
        int size,
        int finalSize,
        Scheme scheme,
        Breeder breeder,
        ParameterControl control,
        boolean tiesWin,
        Archive archive) {
    /** A population of fixed size with binomial crossover and no archive, in which ties win. */
    public static Configuration of(int size, Scheme scheme, ParameterControl control) {
        return new Configuration(
                size,
                size,
                scheme,
                Breeder.binomial(new SchemeMutator(size, List.of(scheme))),
                control,
                true,
                Archive.NONE);
    }

    public Configuration mutatedBy(Mutator other) {
        return bredBy(Breeder.binomial(other));
    }

    public Configuration bredBy(Breeder other) {
        return new Configuration(size, finalSize, scheme, other, control, tiesWin, archive);
    }

    public Configuration withStrictSelection() {
        return new Configuration(size, finalSize, scheme, breeder, control, false, archive);
    }

    public Configuration with(Archive other) {
        return new Configuration(size, finalSize, scheme, breeder, control, tiesWin, other);
    }

    public Configuration shrinkingTo(int last) {
        return new Configuration(size, last, scheme, breeder, control, tiesWin, archive);
    }
}
