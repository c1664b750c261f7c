package org.kellylab.internal.numeric;

/**
 * Says what each mutant is: a base plus multiples of up to three differences. Its owner fills the arrays anew for each
 * generation.
 *
 * @param places by mutant, the index of the base, and then of each difference's two points
 * @param firstScales for the first difference; the others have the scales
 */
public record DifferenceMutation(Rows source, int[][] places, double[] firstScales, double[] scales) {
    /** Computes a run of one mutant's coordinates, which wraps around. */
    public void write(int mutant, int start, int length, Batch into) {
        double[] x = source.data;
        boolean second = places.length > 3;
        boolean third = places.length > 5;
        int base = offset(0, mutant);
        int a = offset(1, mutant);
        int b = offset(2, mutant);
        int c = second ? offset(3, mutant) : 0;
        int d = second ? offset(4, mutant) : 0;
        int e = third ? offset(5, mutant) : 0;
        int f = third ? offset(6, mutant) : 0;
        double firstScale = firstScales[mutant];
        double scale = scales[mutant];
        int at = into.offset(mutant);
        for (int k = start; k < start + length; k++) {
            // By the sign bit, since a branch would often be mispredicted.
            int j = k - (into.dimension & (into.dimension - 1 - k) >> 31);
            double sum = Math.fma(x[a + j] - x[b + j], firstScale, x[base + j]);
            sum = second ? Math.fma(x[c + j] - x[d + j], scale, sum) : sum;
            into.data[at + j * Batch.WIDTH] = third ? Math.fma(x[e + j] - x[f + j], scale, sum) : sum;
        }
    }

    private int offset(int place, int mutant) {
        return source.offset(places[place][mutant]);
    }
}
