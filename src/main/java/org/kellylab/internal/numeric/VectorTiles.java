package org.kellylab.internal.numeric;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kellylab.internal.numeric.Batch.WIDTH;
import static org.kellylab.internal.numeric.Panels.HEIGHT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link Tiles} on the Vector API. */
final class VectorTiles extends Tiles {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();

    /** The entries read ahead for each column, such that the tiles of about fifty points read one panel. */
    private static final int PACE = Math.max(1, LANES / 4);

    /**
     * Only a panel's first tile would wait for memory, and for long. So each tile reads a share of the next panel while
     * it works, which keeps the processor fetching at an even pace.
     */
    @Override
    void multiply(
            Panels matrix,
            int from,
            int to,
            int[] columns,
            int used,
            Batch points,
            int first,
            int end,
            Use use,
            double[] results,
            int at) {
        double[] entries = matrix.entries;
        int span = Support.denseSpan(columns, used);
        int wide = span > 0 ? end - LANES : first;
        for (int panel = from; panel < to; panel++) {
            int start = matrix.start(panel);
            int row = use == Use.COMPOUND ? 0 : matrix.firstRow(panel) * WIDTH;
            int place = at - first + (use == Use.STORE ? row : 0);
            int ahead = matrix.start(panel + 1);
            int i = first;
            for (; i < wide; i += 2 * LANES, ahead += PACE * span) {
                int x = points.offset(i);
                int next = Math.min(ahead, entries.length - PACE * span);
                everyColumn(entries, start, span, points.data, x, next, x + row, use, results, place + i);
            }
            for (; i < end; i += LANES) {
                int x = points.offset(i);
                someColumns(entries, start, columns, used, points.data, x, x + row, use, results, place + i);
            }
        }
    }

    /**
     * Twelve sums, which keep two multiply-add units busy and still fit in sixteen registers. They only just do, and
     * a small change can make the compiler spill them: time it at 256 bits.
     *
     * @param own where the coordinates of the panel's rows lie
     * @return the bits that were read ahead, or the compiler would not read them
     */
    private static long everyColumn(
            double[] entries,
            int start,
            int count,
            double[] x,
            int at,
            int ahead,
            int own,
            Use use,
            double[] results,
            int to) {
        DoubleVector a0 = DoubleVector.zero(DOUBLES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector a4 = a0;
        DoubleVector a5 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector b2 = a0;
        DoubleVector b3 = a0;
        DoubleVector b4 = a0;
        DoubleVector b5 = a0;
        long read = 0;
        for (int k = 0; k < count; k++) {
            read |= Double.doubleToRawLongBits(entries[ahead + k * PACE]);
            DoubleVector a = fromArray(DOUBLES, x, at + k * WIDTH);
            DoubleVector b = fromArray(DOUBLES, x, at + k * WIDTH + LANES);
            DoubleVector entry = broadcast(DOUBLES, entries[k * HEIGHT + start]);
            a0 = entry.fma(a, a0);
            b0 = entry.fma(b, b0);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + start + 1]);
            a1 = entry.fma(a, a1);
            b1 = entry.fma(b, b1);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + start + 2]);
            a2 = entry.fma(a, a2);
            b2 = entry.fma(b, b2);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + start + 3]);
            a3 = entry.fma(a, a3);
            b3 = entry.fma(b, b3);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + start + 4]);
            a4 = entry.fma(a, a4);
            b4 = entry.fma(b, b4);
            entry = broadcast(DOUBLES, entries[k * HEIGHT + start + 5]);
            a5 = entry.fma(a, a5);
            b5 = entry.fma(b, b5);
        }
        if (use == Use.COMPOUND) {
            DoubleVector a = fromArray(DOUBLES, results, to);
            a = a.fma(a0, a);
            a = a.fma(a1, a);
            a = a.fma(a2, a);
            a = a.fma(a3, a);
            a = a.fma(a4, a);
            a.fma(a5, a).intoArray(results, to);
            DoubleVector b = fromArray(DOUBLES, results, to + LANES);
            b = b.fma(b0, b);
            b = b.fma(b1, b);
            b = b.fma(b2, b);
            b = b.fma(b3, b);
            b = b.fma(b4, b);
            b.fma(b5, b).intoArray(results, to + LANES);
        } else if (use == Use.QUADRATIC_FORM) {
            DoubleVector a = fromArray(DOUBLES, results, to);
            a = a0.fma(fromArray(DOUBLES, x, own), a);
            a = a1.fma(fromArray(DOUBLES, x, own + WIDTH), a);
            a = a2.fma(fromArray(DOUBLES, x, own + 2 * WIDTH), a);
            a = a3.fma(fromArray(DOUBLES, x, own + 3 * WIDTH), a);
            a = a4.fma(fromArray(DOUBLES, x, own + 4 * WIDTH), a);
            a5.fma(fromArray(DOUBLES, x, own + 5 * WIDTH), a).intoArray(results, to);
            DoubleVector b = fromArray(DOUBLES, results, to + LANES);
            b = b0.fma(fromArray(DOUBLES, x, own + LANES), b);
            b = b1.fma(fromArray(DOUBLES, x, own + WIDTH + LANES), b);
            b = b2.fma(fromArray(DOUBLES, x, own + 2 * WIDTH + LANES), b);
            b = b3.fma(fromArray(DOUBLES, x, own + 3 * WIDTH + LANES), b);
            b = b4.fma(fromArray(DOUBLES, x, own + 4 * WIDTH + LANES), b);
            b5.fma(fromArray(DOUBLES, x, own + 5 * WIDTH + LANES), b).intoArray(results, to + LANES);
        } else {
            a0.intoArray(results, to);
            b0.intoArray(results, to + LANES);
            a1.intoArray(results, to + WIDTH);
            b1.intoArray(results, to + WIDTH + LANES);
            a2.intoArray(results, to + 2 * WIDTH);
            b2.intoArray(results, to + 2 * WIDTH + LANES);
            a3.intoArray(results, to + 3 * WIDTH);
            b3.intoArray(results, to + 3 * WIDTH + LANES);
            a4.intoArray(results, to + 4 * WIDTH);
            b4.intoArray(results, to + 4 * WIDTH + LANES);
            a5.intoArray(results, to + 5 * WIDTH);
            b5.intoArray(results, to + 5 * WIDTH + LANES);
        }
        return read;
    }

    /** For points that hold few assets, and for the last few of a population. */
    private static void someColumns(
            double[] entries,
            int start,
            int[] columns,
            int count,
            double[] x,
            int at,
            int own,
            Use use,
            double[] results,
            int to) {
        DoubleVector a0 = DoubleVector.zero(DOUBLES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector a4 = a0;
        DoubleVector a5 = a0;
        for (int c = 0; c < count; c++) {
            DoubleVector a = fromArray(DOUBLES, x, at + columns[c] * WIDTH);
            int first = start + columns[c] * HEIGHT;
            a0 = broadcast(DOUBLES, entries[first]).fma(a, a0);
            a1 = broadcast(DOUBLES, entries[first + 1]).fma(a, a1);
            a2 = broadcast(DOUBLES, entries[first + 2]).fma(a, a2);
            a3 = broadcast(DOUBLES, entries[first + 3]).fma(a, a3);
            a4 = broadcast(DOUBLES, entries[first + 4]).fma(a, a4);
            a5 = broadcast(DOUBLES, entries[first + 5]).fma(a, a5);
        }
        if (use == Use.COMPOUND) {
            DoubleVector a = fromArray(DOUBLES, results, to);
            a = a.fma(a0, a);
            a = a.fma(a1, a);
            a = a.fma(a2, a);
            a = a.fma(a3, a);
            a = a.fma(a4, a);
            a.fma(a5, a).intoArray(results, to);
        } else if (use == Use.QUADRATIC_FORM) {
            DoubleVector a = fromArray(DOUBLES, results, to);
            a = a0.fma(fromArray(DOUBLES, x, own), a);
            a = a1.fma(fromArray(DOUBLES, x, own + WIDTH), a);
            a = a2.fma(fromArray(DOUBLES, x, own + 2 * WIDTH), a);
            a = a3.fma(fromArray(DOUBLES, x, own + 3 * WIDTH), a);
            a = a4.fma(fromArray(DOUBLES, x, own + 4 * WIDTH), a);
            a5.fma(fromArray(DOUBLES, x, own + 5 * WIDTH), a).intoArray(results, to);
        } else {
            a0.intoArray(results, to);
            a1.intoArray(results, to + WIDTH);
            a2.intoArray(results, to + 2 * WIDTH);
            a3.intoArray(results, to + 3 * WIDTH);
            a4.intoArray(results, to + 4 * WIDTH);
            a5.intoArray(results, to + 5 * WIDTH);
        }
    }
}
