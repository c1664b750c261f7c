package org.kellylab.internal.evolution.de;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.evolution.Run;
import org.kellylab.strategy.Generation;
import org.kellylab.strategy.Mutation;

/** Runs a researcher's own mutation, one member at a time. It is also the generation that the mutation sees. */
public final class PluginMutator implements Mutator, Generation {
    private final Mutation mutation;
    private final Population population;
    private final Run run;
    private final double[] mutant;

    /** Each member's rank, which is found when a generation first asks for one. */
    private final int[] ranks;

    private int @Nullable [] ranking;
    private int best;
    private int target;

    public PluginMutator(Mutation mutation, Population population, Run run) {
        this.mutation = mutation;
        this.population = population;
        this.run = run;
        mutant = new double[population.members.dimension()];
        ranks = new int[population.size];
    }

    @Override
    public void mutate(Population same, Run within) {
        best = population.best();
        ranking = null;
        for (target = 0; target < population.size; target++) {
            population.members.read(target, mutant);
            mutation.mutate(this, target, mutant);
            population.trials.write(target, mutant);
        }
    }

    @Override
    public int size() {
        return population.size;
    }

    @Override
    public double weight(int member, int asset) {
        return coordinate(Objects.checkIndex(member, size()), asset);
    }

    @Override
    public double cost(int member) {
        return population.costs[Objects.checkIndex(member, size())];
    }

    @Override
    public int best() {
        return best;
    }

    @Override
    public int ranked(int rank) {
        return ranking()[Objects.checkIndex(rank, size())];
    }

    @Override
    public int rank(int member) {
        ranking();
        return ranks[Objects.checkIndex(member, size())];
    }

    @Override
    public int nextPbest() {
        ranking();
        return population.goodFor(target, run.draws());
    }

    @Override
    public int archiveSize() {
        return population.archived;
    }

    @Override
    public double archivedWeight(int entry, int asset) {
        return coordinate(population.archiveStart + Objects.checkIndex(entry, archiveSize()), asset);
    }

    @Override
    public double scaleFactor() {
        return population.scales[target];
    }

    @Override
    public double progress() {
        return run.progress();
    }

    @Override
    public void record(String series, double value) {
        run.record(series, value);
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

    private double coordinate(int row, int asset) {
        return population.donors.data[population.donors.offset(row) + Objects.checkIndex(asset, mutant.length)];
    }

    private int[] ranking() {
        if (ranking == null) {
            ranking = population.rank(size());
            for (int rank = 0; rank < size(); rank++) {
                ranks[ranking[rank]] = rank;
            }
        }
        return ranking;
    }
}
