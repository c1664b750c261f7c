package org.kellylab.internal.evolution.de;

import java.util.function.IntFunction;
import org.kellylab.internal.evolution.Landscape;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;

/** Begins again with a fresh population, archive and adaptation whenever the search has stalled. */
public final class Restarting extends Evolution {
    /**
     * When a search has stalled: once its members' costs are the same, or their mean has stayed the same for a while.
     *
     * @param tolerance costs that differ by no more than this share of their size are the same
     * @param hopeless so are costs that differ by no more than this share of their lag behind an earlier start's best
     * @param patience the generations over which the mean may gain a tenth of that difference
     */
    public record Stall(double tolerance, double hopeless, long patience) {}

    private final IntFunction<Configuration> ofSize;
    private final int growth;
    private final Stall stall;
    private int size;
    private DifferentialEvolution engine;
    private double lastMean;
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
        lastMean = engine.meanCost();
        idle = 0;
    }

    @Override
    public void step() {
        if (idle >= stall.patience() || engine.hasConverged(sameWithin())) {
            size = Math.min(growth * size, Parameters.MAX_POPULATION);
            engine = new DifferentialEvolution(ofSize.apply(size), run);
            start();
            return;
        }
        engine.step();
        double mean = engine.meanCost();
        boolean gained = lastMean - mean > sameWithin() / 10;
        idle = gained ? 0 : idle + 1;
        lastMean = gained ? mean : lastMean;
    }

    private double sameWithin() {
        double cost = engine.leaderCost();
        return Math.max(
                stall.tolerance() * Math.abs(cost),
                cost < Landscape.INFEASIBLE ? stall.hopeless() * (cost - run.bestCost()) : 0);
    }
}
