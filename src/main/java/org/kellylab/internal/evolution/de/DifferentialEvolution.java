package org.kellylab.internal.evolution.de;

import java.util.function.Function;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.formula.Formula;
import org.kellylab.internal.numeric.kernel.Crossover;
import org.kellylab.internal.numeric.kernel.Noise;

/** The main engine: it builds every trial from the old generation, evaluates them in one batch, and then selects. */
public final class DifferentialEvolution extends Evolution {
    private final Configuration configuration;
    private final Population population;
    private final Mutator mutator;
    private final Crossover crossover;
    private final GenerationStatistics statistics;

    /** The evaluations before this engine's first; the population shrinks over the rest of the budget. */
    private final long spentBefore;

    public DifferentialEvolution(Configuration configuration, Run run) {
        super(run);
        this.configuration = configuration;
        population = new Population(
                run.landscape().dimension(),
                configuration.size(),
                configuration.archive().capacity(configuration.size()),
                configuration.pbest());
        mutator = configuration.mutator().apply(population);
        crossover = new Crossover(configuration.size(), run.draws().stream());
        statistics = new GenerationStatistics(run);
        spentBefore = run.evaluations();
    }

    /** DE/rand/1/bin with normal noise on every coordinate of the mutant. */
    public static DifferentialEvolution noisy(Run run, int size, double scale, double rate, double noise) {
        Noise source = new Noise(run.draws().stream());
        Function<Population, Mutator> noisy = population -> {
            Mutator plain = new FormulaMutator(Formula.parse("r1 + F*(r2 - r3)"), population);
            return (same, within) -> {
                plain.mutate(population, run);
                source.add(noise, population.trials, size);
            };
        };
        return new DifferentialEvolution(
                new Configuration(
                        size,
                        size,
                        noisy,
                        CrossoverKind.BIN,
                        ParameterControl.fixed(scale, 0, rate),
                        0,
                        Archive.NONE,
                        true),
                run);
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
        configuration.crossover().breed(mutator, p, crossover, run);
        boolean watched = statistics.areDue(p.size);
        if (watched) {
            statistics.beforeRepair(p.trials, p.size);
        }
        run.landscape().repair(p.trials, p.members, p.size, run.draws());
        run.evaluate(p.trials, p.size, p.trialCosts);
        if (watched) {
            recordStatistics();
        }
        configuration.control().learn(p, run);
        polish.improve(p.trials, p.size, p.trialCosts);
        configuration.archive().addBeaten(p, run.draws());
        p.select(configuration.tiesWin());
        long nextSize = Math.round(configuration.size()
                + (configuration.finalSize() - configuration.size())
                        * ((double) (run.evaluations() - spentBefore) / (run.budget() - spentBefore)));
        while (p.size > nextSize) {
            int freed = p.dropWorst();
            configuration.control().moved(p.size, freed);
            p.archived = Math.min(p.archived, configuration.archive().cap(p.size));
        }
    }

    private void recordStatistics() {
        Population p = population;
        for (int i = 0; i < p.size; i++) {
            statistics.addTrial(p.trials, i, p.trialCosts[i], p.costs[i], p.scales[i], p.rates[i]);
        }
        statistics.record(p.size, p.members::read);
    }

    /** Whether the members' costs differ by no more than so much. */
    public boolean hasConverged(double tolerance) {
        double lowest = leaderCost();
        for (int i = 0; i < population.size; i++) {
            if (!(population.costs[i] - lowest <= tolerance)) {
                return false;
            }
        }
        return true;
    }

    public double meanCost() {
        double sum = 0;
        for (int i = 0; i < population.size; i++) {
            sum += population.costs[i];
        }
        return sum / population.size;
    }

    public double leaderCost() {
        return population.costs[population.best()];
    }

    public void readLeader(double[] into) {
        population.members.read(population.best(), into);
    }
}
