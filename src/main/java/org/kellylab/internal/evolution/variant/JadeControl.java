package org.kellylab.internal.evolution.variant;

import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.ParameterControl;
import org.kellylab.internal.evolution.de.Population;

/** JADE (Zhang and Sanderson 2009): the centres of F and CR drift towards the values that won. */
final class JadeControl implements ParameterControl {

    private final double learningRate;
    private final Successes successes = new Successes();
    private double scaleCentre = 0.5;
    private double rateCentre = 0.5;

    JadeControl(double learningRate) {

        this.learningRate = learningRate;
    }

    @Override
    public void choose(Population population, Run run) {

        for (int i = 0; i < population.size; i++) {
            population.scales[i] = ParameterControl.cauchyScale(scaleCentre, run.draws());
            population.rates[i] = ParameterControl.clippedRate(rateCentre, run.draws());
        }
    }

    @Override
    public void learn(Population population, Run run) {
        if (successes.collect(population, false)) {
            scaleCentre += learningRate * (successes.lehmerScale() - scaleCentre);
            rateCentre += learningRate * (successes.meanRate() - rateCentre);
        }
    }
}
