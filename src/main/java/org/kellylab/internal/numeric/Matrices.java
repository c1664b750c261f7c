package org.kellylab.internal.numeric;

/** Products of matrices held as arrays of rows. */
public final class Matrices {
    /** Columns taken at a time, so that the packed copies stay in cache. */
    private static final int DEPTH = 256;

    private Matrices() {}

    /** {@code scale * A A'}, exactly symmetric. */
    public static double[][] gram(double[][] rows, double scale) {
        int size = rows.length;
        int length = rows[0].length;
        double[][] gram = new double[size][size];
        double[] part = new double[size];
        Batch points = new Batch(Math.min(DEPTH, length), size);
        Batch product = new Batch(size + Panels.HEIGHT, size);
        for (int from = 0; from < length; from += DEPTH) {
            int start = from;
            int depth = Math.min(DEPTH, length - from);
            for (int i = 0; i < size; i++) {
                for (int k = 0; k < depth; k++) {
                    points.set(i, k, rows[i][from + k]);
                }
            }
            Panels.of(size, depth, (i, k) -> rows[i][start + k]).multiply(points, size, product);
            for (int i = 0; i < size; i++) {
                product.readCoordinate(i, size, part, 0);
                Vectors.addScaled(gram[i], scale, part);
            }
        }
        return gram;
    }
}
