package org.kellylab.internal.evolution.de;

import java.util.function.IntFunction;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;

/** Begins again with a fresh population, archive and adaptation whenever the search has stalled. */
public final class Restarting extends Evolution {
    /**
     * When a search has stalled.
     *
     * @param tolerance costs that differ by no more than this share are the same
     * @param patience the most generations in which the best cost stays the same
     */
    public record Stall(double tolerance, long patience) {}

    private final IntFunction<Configuration> ofSize;
    private final int growth;
    private final Stall stall;
    private int size;
    private DifferentialEvolution engine;
    private double lowest;
    private long idle;

    /** Each restart multiplies the first population by the growth. */
    public Restarting(IntFunction<Configuration> ofSize, int size, int growth, Stall stall, Run run) {
        super(run);
        this.ofSize = ofSize;
        this.size = size;
        this.growth = growth;
        this.stall = stall;
        engine = new DifferentialEvolution(ofSize.apply(size), run);
    }

    @Override
    public void start() {
        engine.polishedBy(polish).start();
        lowest = engine.leaderCost();
        idle = 0;
    }

    @Override
    public void step() {
        if (idle >= stall.patience() || engine.hasConverged(stall.tolerance())) {
            size = Math.min(growth * size, Parameters.MAX_POPULATION);
            engine = new DifferentialEvolution(ofSize.apply(size), run);
            start();
            return;
        }
        engine.step();
        double cost = engine.leaderCost();
        boolean gained = lowest - cost > stall.tolerance() * Math.abs(cost);
        idle = gained ? 0 : idle + 1;
        lowest = gained ? cost : lowest;
    }
}
