package org.kellylab.internal.numeric.linalg;

import java.util.Arrays;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.kernel.Elementwise;
import org.kellylab.internal.numeric.kernel.Panels;
import org.kellylab.internal.numeric.kernel.Simd;
import org.kellylab.internal.numeric.kernel.Support;

/** Products of matrices held as arrays of rows. */
public final class Matrices {
    /** Columns taken at a time, so that the packed copies stay in cache. */
    private static final int DEPTH = 256;

    private static final int STRIP = 512;

    private Matrices() {}

    /** A square of zeros, row by row: a two-dimensional {@code new} takes the JVM's slow path. */
    public static double[][] zeros(int size) {
        double[][] rows = new double[size][];
        Arrays.setAll(rows, row -> new double[size]);
        return rows;
    }

    /** {@code scale * A A'}, exactly symmetric. */
    public static double[][] gram(double[][] rows, double scale) {
        int size = rows.length;
        int length = rows[0].length;
        Simd.foresee((double) size * size / 2 * length);
        double[][] gram = new double[size][size];
        Batch points = new Batch(Math.min(DEPTH, length), Batch.WIDTH);
        double[] product = new double[(size + Panels.HEIGHT) * Batch.WIDTH];
        Support support = new Support();
        for (int from = 0; from < length; from += DEPTH) {
            int start = from;
            int depth = Math.min(DEPTH, length - from);
            Panels strip = Panels.of(size, depth, (i, k) -> rows[i][start + k]);
            for (int first = 0; first < size; first += Batch.WIDTH) {
                int count = Math.min(Batch.WIDTH, size - first);
                for (int i = 0; i < count; i++) {
                    for (int k = 0; k < depth; k++) {
                        points.set(i, k, rows[first + i][from + k]);
                    }
                }
                strip.multiplyBlock(points, 0, count, first + count, support, product, 0);
                for (int i = 0; i < count; i++) {
                    addStrided(gram[first + i], first + i + 1, scale, product, i);
                }
            }
        }
        return mirrored(gram);
    }

    private static void addStrided(double[] row, int length, double scale, double[] block, int lane) {
        for (int k = 0; k < length; k++) {
            row[k] += scale * block[k * Batch.WIDTH + lane];
        }
    }

    private static double[][] mirrored(double[][] lower) {
        for (int a = 0; a < lower.length; a++) {
            for (int b = 0; b < a; b++) {
                lower[b][a] = lower[a][b];
            }
        }
        return lower;
    }

    /** The sums over columns of {@code weight (row_a - centre_a) (row_b - centre_b)}, among the chosen rows. */
    public static double[][] weightedGram(double[][] rows, int[] chosen, double[] centres, double[] weights) {
        int size = chosen.length;
        Simd.expect((long) size * size / 2 * weights.length);
        double[][] gram = new double[size][size];
        // Rows in fours, and columns in whole blocks, padded with zeros.
        double[][] part = new double[(size + 3) & -4][];
        Arrays.setAll(part, a -> new double[Math.min(STRIP, Batch.padded(weights.length))]);
        double[] roots = new double[part.length == 0 ? 0 : part[0].length];
        double[] tile = new double[16 * Elementwise.TILE_LANES];
        for (int from = 0; from < weights.length && size > 0; from += STRIP) {
            int depth = Math.min(STRIP, weights.length - from);
            for (int k = 0; k < roots.length; k++) {
                roots[k] = k < depth ? Math.sqrt(weights[from + k]) : 0;
            }
            for (int a = 0; a < size; a++) {
                System.arraycopy(rows[chosen[a]], from, part[a], 0, depth);
                centreAndScale(part[a], centres[a], roots);
            }
            for (int a = 0; a < size; a += 4) {
                for (int b = 0; b <= a; b += 4) {
                    Elementwise.active().tile(part, a, b, Batch.padded(depth), tile);
                    addTile(tile, a, b, gram);
                }
            }
        }
        return mirrored(gram);
    }

    private static void centreAndScale(double[] row, double centre, double[] factors) {
        for (int k = 0; k < row.length; k++) {
            row[k] = (row[k] - centre) * factors[k];
        }
    }

    private static void addTile(double[] tile, int a, int b, double[][] gram) {
        for (int i = 0; i < 4 && a + i < gram.length; i++) {
            for (int j = 0; j < 4 && b + j <= a + i; j++) {
                int at = (4 * i + j) * Elementwise.TILE_LANES;
                gram[a + i][b + j] += ((tile[at] + tile[at + 1]) + (tile[at + 2] + tile[at + 3]))
                        + ((tile[at + 4] + tile[at + 5]) + (tile[at + 6] + tile[at + 7]));
            }
        }
    }
}
