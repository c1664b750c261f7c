package org.kellylab.internal.numeric;

/**
 * Says what each mutant is: a base plus multiples of one or more differences. Its owner fills the arrays anew for each
 * generation.
 *
 * @param operands by mutant, the row of the base, and then those of each difference's two points
 * @param scales by difference and mutant
 */
public record DifferenceMutation(Rows source, int[][] operands, double[][] scales) {
    /** Computes a run of one mutant's coordinates, which wraps around. */
    public void write(int mutant, int start, int length, Batch into) {
        double[] x = source.data;
        boolean second = scales.length > 1;
        int base = offset(0, mutant);
        int a = offset(1, mutant);
        int b = offset(2, mutant);
        int c = second ? offset(3, mutant) : 0;
        int d = second ? offset(4, mutant) : 0;
        double firstScale = scales[0][mutant];
        double secondScale = second ? scales[1][mutant] : 0;
        int at = into.offset(mutant);
        for (int k = start; k < start + length; k++) {
            // By the sign bit, since a branch would often be mispredicted.
            int j = k - (into.dimension & (into.dimension - 1 - k) >> 31);
            double sum = Math.fma(x[a + j] - x[b + j], firstScale, x[base + j]);
            sum = second ? Math.fma(x[c + j] - x[d + j], secondScale, sum) : sum;
            for (int more = 2; more < scales.length; more++) {
                sum = Math.fma(
                        x[offset(2 * more + 1, mutant) + j] - x[offset(2 * more + 2, mutant) + j],
                        scales[more][mutant],
                        sum);
            }
            into.data[at + j * Batch.WIDTH] = sum;
        }
    }

    private int offset(int operand, int mutant) {
        return source.offset(operands[operand][mutant]);
    }
}
