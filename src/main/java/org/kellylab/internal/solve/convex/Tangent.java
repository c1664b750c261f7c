package org.kellylab.internal.solve.convex;

import java.util.List;
import org.kellylab.internal.portfolio.term.Expansion;

/** A program's smooth objective and curved constraints, expanded at a point. */
record Tangent(double[] point, Expansion objective, List<Expansion> slacks) {
    static Tangent of(ConvexProgram program, double[] point, int[] among) {
        return new Tangent(
                point,
                program.smooth(point, among),
                program.slacks().stream()
                        .map(slack -> slack.expand(point, among))
                        .toList());
    }

    /** Whether the point is outside the domain, where there is no tangent. */
    boolean ruined() {
        return objective.ruined() || slacks.stream().anyMatch(Expansion::ruined);
    }
}
