package org.kellylab.internal.report.canvas;

import java.util.List;

/** A character's outline as polygons, in ems from the start of its baseline, with y running downwards. */
public record Glyph(int codePoint, double advance, List<double[]> rings) {}
