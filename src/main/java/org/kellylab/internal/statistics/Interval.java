package org.kellylab.internal.statistics;

/** A 95% interval. */
public record Interval(double low, double high) {}
