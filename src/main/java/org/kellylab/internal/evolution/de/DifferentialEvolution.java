package org.kellylab.internal.evolution.de;

import java.util.List;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.numeric.kernel.Crossover;
import org.kellylab.internal.numeric.kernel.Noise;

/** The main engine: it builds every trial from the old generation, evaluates them in one batch, and then selects. */
public final class DifferentialEvolution extends Evolution {
    private final Configuration configuration;
    private final Population population;
    private final Crossover crossings;

    public DifferentialEvolution(Configuration configuration, Run run) {
        super(run);
        this.configuration = configuration;
        population = new Population(
                run.landscape().dimension(),
                configuration.size(),
                configuration.archive().capacity(configuration.size()),
                configuration.scheme());
        crossings = new Crossover(configuration.size(), run.draws().stream());
    }

    /** DE/rand/1/bin with normal noise on every coordinate of the mutant. */
    public static DifferentialEvolution noisy(Run run, int size, double scale, double rate, double noise) {
        Configuration plain = Configuration.of(size, Scheme.RAND_1, ParameterControl.fixed(scale, 0, rate));
        Mutator mutator = new SchemeMutator(size, List.of(Scheme.RAND_1));
        Noise source = new Noise(run.draws().stream());
        Mutator noisy = (population, within) -> {
            mutator.mutate(population, within);
            source.add(noise, population.trials, size);
        };
        return new DifferentialEvolution(plain.mutatedBy(noisy), run);
    }

    /** Draws a population from the landscape, in place of any earlier one. */
    @Override
    public void start() {
        run.landscape().sample(population.members, population.size, run.draws());
        run.evaluate(population.members, population.size, population.costs);
        polish.improve(population.members, population.size, population.costs);
        population.admit();
    }

    /** One generation. It allocates nothing. */
    @Override
    public void step() {
        Population p = population;
        configuration.control().choose(p, run);
        configuration.breeder().breed(p, crossings, run);
        run.landscape().repair(p.trials, p.members, p.size, run.draws());
        run.evaluate(p.trials, p.size, p.trialCosts);
        configuration.control().learn(p, run);
        polish.improve(p.trials, p.size, p.trialCosts);
        configuration.archive().addBeaten(p, run.draws());
        p.select(configuration.tiesWin());
        long nextSize =
                Math.round(configuration.size() + (configuration.finalSize() - configuration.size()) * run.progress());
        while (p.size > nextSize) {
            p.dropWorst();
            p.archived = Math.min(p.archived, configuration.archive().cap(p.size));
        }
    }

    /** Whether the members' costs differ by no more than rounding. */
    public boolean hasConverged() {
        double lowest = leaderCost();
        for (int i = 0; i < population.size; i++) {
            if (!(population.costs[i] - lowest <= 1e-13 * Math.abs(lowest))) {
                return false;
            }
        }
        return true;
    }

    public double leaderCost() {
        return population.costs[population.best()];
    }

    public void readLeader(double[] into) {
        population.members.read(population.best(), into);
    }
}
