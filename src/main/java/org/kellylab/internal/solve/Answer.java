package org.kellylab.internal.solve;

import org.kellylab.internal.evolution.Stop;

/** What one run of a solver found. The weights have been checked against the constraints. */
public record Answer(double[] weights, double objective, long evaluations, Stop stop, Trace trace) {}
