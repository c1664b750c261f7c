package org.kellylab.internal.solve.branch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.internal.solve.Conditioning;
import org.kellylab.internal.solve.convex.Relaxation;
import org.kellylab.internal.solve.convex.Solution;

class LookaheadBoundTest {
    /** The cutoff is just under the best leaf, which leaves the bound no room for error. */
    @ParameterizedTest
    @EnumSource
    void keepsTheBestChoiceOfTheLastHoldingsAndDropsMostOthers(Conditioning kind) {
        int[] counts = new int[2];
        kind.forSeeds(120, random -> {
            PerspectiveBoundTest.Sample sample = PerspectiveBoundTest.Sample.of(kind, random);
            HoldingsNode node = sample.node();
            List<Solution> leaves = sample.leaves();
            if (node.held().isEmpty() || node.holdingsLeft() > 2 || leaves.isEmpty()) {
                return;
            }
            Relaxation solver = Relaxation.of(sample.problem());
            PerspectiveBound perspective = sample.bound();
            perspective.solve(
                    node,
                    node.region(),
                    sample.roots(),
                    solver.solve(node.region()).weights(),
                    Double.NEGATIVE_INFINITY);
            double cutoff = leaves.stream().mapToDouble(Solution::value).max().orElseThrow() - 1e4 * sample.rounding();

            new LookaheadBound(sample.quadratic(), node, perspective::reducedCost)
                    .survivors(cutoff, new WorkBudget(1))
                    .ifPresent(survivors -> {
                        assertThat(survivors)
                                .anyMatch(full -> !full.region().isEmpty()
                                        && solver.solve(full.region()).value() > cutoff);
                        counts[0] += survivors.size();
                        counts[1] += leaves.size();
                    });
        });
        assertThat(counts[0]).isGreaterThan(10).isLessThan(counts[1] / 2);
    }
}
