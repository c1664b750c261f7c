package org.kellylab.internal.evolution.de;

import org.kellylab.internal.evolution.Run;

/** A differential evolution, on whichever engine. An instance serves one run. */
public abstract class Evolution {
    protected final Run run;
    protected Refinement polish = Refinement.NONE;

    protected Evolution(Run run) {
        this.run = run;
    }

    /** Draws a population from the landscape. */
    public abstract void start();

    /** One generation. */
    public abstract void step();

    public final Evolution polishedBy(Refinement other) {
        polish = other;
        return this;
    }

    /** Evolves a fresh population until the run ends. */
    public final void search() {
        start();
        while (!run.finished()) {
            step();
        }
    }
}
