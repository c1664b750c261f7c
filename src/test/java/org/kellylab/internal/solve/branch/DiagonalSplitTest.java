package org.kellylab.internal.solve.branch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.kellylab.internal.numeric.linalg.Spectrum;
import org.kellylab.internal.solve.Conditioning;

class DiagonalSplitTest {
    @ParameterizedTest
    @EnumSource(names = "SINGULAR", mode = EnumSource.Mode.EXCLUDE)
    void leavesARestThatIsOnlyJustPositiveDefinite(Conditioning kind) {
        kind.forSeeds(20, random -> {
            int size = 4 + random.nextInt(8);
            double[][] matrix = kind.covariance(size, random);
            double[] weights = random.doubles(size).toArray();
            weights[0] = 0;

            double[] roots = DiagonalSplit.roots(matrix, weights);

            assertThat(roots[0]).isZero();
            // As correlations, so that the eigenvalue does not depend on the assets' scales.
            double[][] rest = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    rest[i][j] = (matrix[i][j] - (i == j ? roots[i] * roots[i] : 0))
                            / Math.sqrt(matrix[i][i] * matrix[j][j]);
                }
            }
            assertThat(Spectrum.of(rest).smallest()).isStrictlyBetween(0.0, 0.05);
        });
    }

    @Test
    void takesNothingFromASingularMatrix() {
        assertThat(DiagonalSplit.roots(new double[][] {{1, 1}, {1, 1}}, new double[] {1, 1}))
                .containsOnly(0);
    }
}
