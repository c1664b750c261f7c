package org.kellylab.internal.numeric.kernel;

import java.util.Arrays;
import java.util.function.Supplier;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Scratch;
import org.kellylab.internal.numeric.Vectors;

/** A matrix packed for multiplying with a {@link Batch}: in panels of a few rows, each stored column by column. */
public final class Panels {
    /** Six rows by two vectors would fill all sixteen registers of AVX2, and the compiler then often spills some. */
    public static final int HEIGHT = 5;

    /** A product of factors stays within e to this power, either way, between renormalisations. */
    private static final double SAFE_LOG_RANGE = 600;

    private static final int MOST_PANELS_A_PRODUCT = 128;

    /** The panels follow one another in one array, which the processor then reads ahead. */
    final double[] entries;

    private final int[] starts;
    private final int panels;
    private final int columns;
    private final int rows;

    /** The entry of a matrix. */
    @FunctionalInterface
    public interface Entry {
        double at(int row, int column);
    }

    /** The first panel is the short one, since in a triangle it has the fewest columns. */
    private Panels(int rows, int columns, boolean triangular, Entry entry) {
        this.rows = rows;
        this.columns = columns;
        panels = (rows + HEIGHT - 1) / HEIGHT;
        starts = new int[panels + 1];
        for (int p = 0; p < panels; p++) {
            starts[p + 1] = Math.addExact(starts[p], (triangular ? firstRow(p + 1) : columns) * HEIGHT);
        }
        entries = new double[starts[panels]];
        for (int p = 0; p < panels; p++) {
            int first = firstRow(p);
            int height = firstRow(p + 1) - first;
            for (int k = 0, at = starts[p]; at < starts[p + 1]; k++, at += HEIGHT) {
                for (int r = 0; r < height; r++) {
                    entries[at + r] = entry.at(first + r, k);
                }
            }
        }
    }

    public static Panels of(int rows, int columns, Entry entry) {
        return new Panels(rows, columns, false, entry);
    }

    /** The function {@code x' M x}. M is folded onto its lower triangle, which halves the work. */
    public static Supplier<BatchFunction> quadraticForm(double[][] symmetric) {
        int size = symmetric.length;
        Panels folded = new Panels(size, size, true, (i, k) -> k > i ? 0 : (k < i ? 2 : 1) * symmetric[i][k]);
        return () -> {
            Support support = new Support();
            BatchFunction form = (points, count, values) -> folded.quadraticForm(points, count, support, values);
            return size < HEIGHT ? widened(form) : form;
        };
    }

    /** Gives a function points that have a whole panel's coordinates. */
    private static BatchFunction widened(BatchFunction function) {
        return new BatchFunction() {
            private Batch wide = new Batch(HEIGHT, 0);

            @Override
            public void evaluate(Batch points, int count, double[] values) {
                if (points.dimension >= HEIGHT) {
                    function.evaluate(points, count, values);
                    return;
                }
                if (wide.data.length < count * HEIGHT) {
                    wide = new Batch(HEIGHT, count);
                }
                wide.copyFrom(points, count);
                function.evaluate(wide, count, values);
            }
        };
    }

    /** The product with the first points; the result needs {@link #paddedRows} coordinates. */
    public void multiply(Batch points, int count, Batch result) {
        Support support = new Support();
        for (int first = 0; first < count; first += Batch.WIDTH) {
            multiplyBlock(points, first, count, rows, support, result.data, result.offset(first));
        }
    }

    /** The product of at least the first rows with one block's points, up to a count, into a block of an array. */
    public void multiplyBlock(
            Batch points, int first, int count, int leastRows, Support support, double[] result, int to) {
        support.find(points, first, first + Batch.WIDTH);
        int used = support.countBelow(columns, 0);
        Simd.expect((long) leastRows * used * Math.min(Batch.WIDTH, count - first));
        int needed = Math.min(panels, panels - (rows - leastRows) / HEIGHT);
        Tiles.active()
                .multiply(
                        this,
                        0,
                        needed,
                        support.coordinates,
                        used,
                        points,
                        first,
                        Math.min(count, first + Batch.WIDTH),
                        Tiles.Use.STORE,
                        result,
                        to);
    }

    public int paddedRows() {
        return panels * HEIGHT;
    }

    /**
     * The mean over rows of {@code ln(1 + row . x)}, for x on the simplex. The factors are multiplied and the
     * product's exponent is moved aside now and then, so that each point needs one logarithm in all.
     */
    public Supplier<BatchFunction> meanLogFactor() {
        int stretch = safeStretch();
        return () -> {
            Scratch scratch = new Scratch();
            Support support = new Support();
            return (points, count, values) -> {
                double[] exponents = scratch.forPoints(count);
                Arrays.fill(values, 0, Batch.padded(count), 1);
                Arrays.fill(exponents, 0);
                support.find(points, 0, count);
                for (int from = 0; from < panels; from += stretch) {
                    multiplyFactors(from, Math.min(panels, from + stretch), support, points, count, values);
                    for (int i = 0; i < count; i++) {
                        // The nearest power of two, so that a product near 1 keeps its small logarithm.
                        int exponent = Math.min(Math.getExponent(values[i] * 1.5), -Double.MIN_EXPONENT);
                        exponents[i] += exponent;
                        values[i] = values[i] > 0 ? values[i] * powerOfTwo(-exponent) : 0;
                    }
                }
                for (int i = 0; i < count; i++) {
                    values[i] = (StrictMath.log(values[i]) + exponents[i] * Exponential.LN2) / rows;
                }
            };
        };
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
    }

    private void multiplyFactors(int from, int to, Support support, Batch points, int count, double[] products) {
        int used = support.countBelow(columns, 0);
        Simd.expect((long) (to - from) * HEIGHT * used * count);
        Tiles.active()
                .multiply(this, from, to, support.coordinates, used, points, 0, count, Tiles.Use.COMPOUND, products, 0);
    }

    private void quadraticForm(Batch points, int count, Support support, double[] values) {
        Simd.expect((long) rows * rows / 2 * count);
        Arrays.fill(values, 0, Batch.padded(count), 0);
        int step = points.dimension <= Support.ALWAYS_WHOLE ? count : Batch.WIDTH;
        for (int first = 0; first < count; first += step) {
            int end = Math.min(count, first + step);
            support.find(points, first, end);
            int before = 0;
            for (int p = 0; p < panels; p++) {
                int used = support.countBelow(firstRow(p + 1), before);
                if (used > before) {
                    Tiles.active()
                            .multiply(
                                    this,
                                    p,
                                    p + 1,
                                    support.coordinates,
                                    used,
                                    points,
                                    first,
                                    end,
                                    Tiles.Use.QUADRATIC_FORM,
                                    values,
                                    first);
                }
                before = used;
            }
        }
    }

    /** How many panels' factors can be multiplied without overflow or underflow. */
    private int safeStretch() {
        double widest = 2;
        for (double entry : entries) {
            double factor = Math.max(1 + entry, 0x1p-53);
            if (factor > widest || factor * widest < 1) {
                widest = Math.max(factor, 1 / factor);
            }
        }
        return (int) Vectors.clamp(SAFE_LOG_RANGE / (HEIGHT * StrictMath.log(widest)), 1, MOST_PANELS_A_PRODUCT);
    }

    /** Where a panel begins among the entries. */
    int start(int panel) {
        return starts[panel];
    }

    int firstRow(int panel) {
        return Math.max(0, rows - (panels - panel) * HEIGHT);
    }
}
