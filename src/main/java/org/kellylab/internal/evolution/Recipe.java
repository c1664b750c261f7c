package org.kellylab.internal.evolution;

import java.util.List;

/**
 * The parts of one run of differential evolution.
 *
 * @param finalSize the population shrinks to this, in step with the budget spent
 * @param scheme each trial's scheme, unless the control deals others
 */
record Recipe(
        int size,
        int finalSize,
        Scheme scheme,
        Mutator mutator,
        Crossover crossover,
        Control control,
        boolean tiesWin,
        Archive archive) {
    /** A population of fixed size with no archive, in which ties win. */
    static Recipe of(int size, Scheme scheme, Crossover crossover, Control control) {
        return new Recipe(
                size, size, scheme, new SchemeMutator(size, List.of(scheme)), crossover, control, true, Archive.NONE);
    }

    Recipe mutatedBy(Mutator other) {
        return new Recipe(size, finalSize, scheme, other, crossover, control, tiesWin, archive);
    }

    Recipe withStrictSelection() {
        return new Recipe(size, finalSize, scheme, mutator, crossover, control, false, archive);
    }

    Recipe with(Archive other) {
        return new Recipe(size, finalSize, scheme, mutator, crossover, control, tiesWin, other);
    }

    Recipe shrinkingTo(int last) {
        return new Recipe(size, last, scheme, mutator, crossover, control, tiesWin, archive);
    }
}
