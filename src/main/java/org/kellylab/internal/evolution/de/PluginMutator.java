package org.kellylab.internal.evolution.de;

import java.util.Objects;
import org.kellylab.internal.evolution.Run;
import org.kellylab.strategy.Generation;
import org.kellylab.strategy.Mutation;

/** Runs a researcher's own mutation, one member at a time. */
public final class PluginMutator implements Mutator {
    private final Mutation mutation;

    public PluginMutator(Mutation mutation) {
        this.mutation = mutation;
    }

    @Override
    public void mutate(Population population, Run run) {
        Generation view = new View(population, run, population.best());
        double[] mutant = new double[population.members.dimension()];
        for (int i = 0; i < population.size; i++) {
            population.members.read(i, mutant);
            mutation.mutate(view, i, mutant);
            population.trials.write(i, mutant);
        }
    }

    private record View(Population population, Run run, int best) implements Generation {
        @Override
        public int size() {
            return population.size;
        }

        @Override
        public double weight(int member, int asset) {
            return population.members.get(
                    Objects.checkIndex(member, size()), Objects.checkIndex(asset, population.members.dimension()));
        }

        @Override
        public double cost(int member) {
            return population.costs[Objects.checkIndex(member, size())];
        }

        @Override
        public double scaleFactor() {
            return population.scales[0];
        }

        @Override
        public double progress() {
            return run.progress();
        }

        @Override
        public int nextIndex(int bound) {
            return run.draws().stream().nextInt(bound);
        }

        @Override
        public double nextUniform() {
            return run.draws().uniform();
        }

        @Override
        public double nextNormal() {
            return run.draws().normal();
        }
    }
}
