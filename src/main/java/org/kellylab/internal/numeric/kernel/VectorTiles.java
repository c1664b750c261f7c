package org.kellylab.internal.numeric.kernel;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.kellylab.internal.numeric.Batch.WIDTH;
import static org.kellylab.internal.numeric.kernel.Panels.HEIGHT;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.kellylab.internal.numeric.Batch;

/** {@link Tiles} on the Vector API. */
final class VectorTiles extends Tiles {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();

    /** So many panels make a tile for compounding. Processors with vectors of 512 bits have 32 registers. */
    private static final int PANELS = LANES < 8 ? 1 : 2;

    /** The entries read ahead for each column, such that the tiles of about fifty points read as many panels. */
    private static final int PACE = Math.max(1, PANELS * LANES / 4);

    /** A matrix of up to so many entries stays in a cache. */
    static final int CACHED_ENTRIES = 300_000;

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
        boolean far = use == Use.COMPOUND && (PANELS > 1 || entries.length > CACHED_ENTRIES);
        int wide = span > 0 ? end - LANES : first;
        for (int panel = from; panel < to; ) {
            boolean tall = far && panel + PANELS <= to;
            int next = panel + (tall ? PANELS : 1);
            int start = matrix.start(panel);
            int row = use == Use.COMPOUND ? 0 : matrix.firstRow(panel) * WIDTH;
            int place = at - first + (use == Use.STORE ? row : 0);
            int i = first;
            for (int ahead = matrix.start(next); tall && i < wide; i += 2 * LANES, ahead += PACE * span) {
                ahead = Math.min(ahead, entries.length - PACE * span);
                compoundTile(
                        entries,
                        start,
                        matrix.start(next - 1),
                        span,
                        points.data,
                        points.offset(i),
                        ahead,
                        results,
                        place + i);
            }
            for (; i < wide; i += 2 * LANES) {
                int x = points.offset(i);
                everyColumn(entries, start, span, points.data, x, x + row, use, results, place + i);
            }
            for (; panel < next; panel++) {
                for (int rest = i; rest < end; rest += LANES) {
                    int x = points.offset(rest);
                    someColumns(
                            entries,
                            matrix.start(panel),
                            columns,
                            used,
                            points.data,
                            x,
                            x + row,
                            use,
                            results,
                            place + rest);
                }
            }
        }
    }

    /**
     * Only a panel's first tile would wait for memory, and for long. So each tile reads a share of the next panels
     * while it works, which keeps the processor fetching. Other forms of this loop make JDK 17 spill sums at 256 bits,
     * which doubles its time: measure any change at that width.
     *
     * @return the bits that were read ahead, or the compiler would not read them
     */
    private static long compoundTile(
            double[] entries,
            int start,
            int second,
            int count,
            double[] x,
            int at,
            int ahead,
            double[] products,
            int to) {
        DoubleVector a0 = DoubleVector.zero(DOUBLES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector a4 = a0;
        DoubleVector a5 = a0;
        DoubleVector a6 = a0;
        DoubleVector a7 = a0;
        DoubleVector a8 = a0;
        DoubleVector a9 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector b2 = a0;
        DoubleVector b3 = a0;
        DoubleVector b4 = a0;
        DoubleVector b5 = a0;
        DoubleVector b6 = a0;
        DoubleVector b7 = a0;
        DoubleVector b8 = a0;
        DoubleVector b9 = a0;
        long read = 0;
        int lead = ahead - (at >> 4) * PACE;
        int stop = start + count * HEIGHT;
        int gap = second - start;
        for (int e = start, k = at; e < stop; e += HEIGHT, k += WIDTH) {
            read |= Double.doubleToRawLongBits(entries[lead + (k >> 4) * PACE]);
            DoubleVector a = fromArray(DOUBLES, x, k);
            DoubleVector b = fromArray(DOUBLES, x, k + LANES);
            DoubleVector entry = broadcast(DOUBLES, entries[e]);
            a0 = entry.fma(a, a0);
            b0 = entry.fma(b, b0);
            entry = broadcast(DOUBLES, entries[e + 1]);
            a1 = entry.fma(a, a1);
            b1 = entry.fma(b, b1);
            entry = broadcast(DOUBLES, entries[e + 2]);
            a2 = entry.fma(a, a2);
            b2 = entry.fma(b, b2);
            entry = broadcast(DOUBLES, entries[e + 3]);
            a3 = entry.fma(a, a3);
            b3 = entry.fma(b, b3);
            entry = broadcast(DOUBLES, entries[e + 4]);
            a4 = entry.fma(a, a4);
            b4 = entry.fma(b, b4);
            if (PANELS == 2) {
                entry = broadcast(DOUBLES, entries[e + gap]);
                a5 = entry.fma(a, a5);
                b5 = entry.fma(b, b5);
                entry = broadcast(DOUBLES, entries[e + gap + 1]);
                a6 = entry.fma(a, a6);
                b6 = entry.fma(b, b6);
                entry = broadcast(DOUBLES, entries[e + gap + 2]);
                a7 = entry.fma(a, a7);
                b7 = entry.fma(b, b7);
                entry = broadcast(DOUBLES, entries[e + gap + 3]);
                a8 = entry.fma(a, a8);
                b8 = entry.fma(b, b8);
                entry = broadcast(DOUBLES, entries[e + gap + 4]);
                a9 = entry.fma(a, a9);
                b9 = entry.fma(b, b9);
            }
        }
        DoubleVector a = fromArray(DOUBLES, products, to);
        DoubleVector b = fromArray(DOUBLES, products, to + LANES);
        a = a.fma(a0, a);
        b = b.fma(b0, b);
        a = a.fma(a1, a);
        b = b.fma(b1, b);
        a = a.fma(a2, a);
        b = b.fma(b2, b);
        a = a.fma(a3, a);
        b = b.fma(b3, b);
        a = a.fma(a4, a);
        b = b.fma(b4, b);
        if (PANELS == 2) {
            a = a.fma(a5, a);
            b = b.fma(b5, b);
            a = a.fma(a6, a);
            b = b.fma(b6, b);
            a = a.fma(a7, a);
            b = b.fma(b7, b);
            a = a.fma(a8, a);
            b = b.fma(b8, b);
            a = a.fma(a9, a);
            b = b.fma(b9, b);
        }
        a.intoArray(products, to);
        b.intoArray(products, to + LANES);
        return read;
    }

    /** For points that hold most assets. Their coordinates for the panel's rows begin at {@code own}. */
    private static void everyColumn(
            double[] entries, int start, int count, double[] x, int at, int own, Use use, double[] results, int to) {
        DoubleVector a0 = DoubleVector.zero(DOUBLES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector a3 = a0;
        DoubleVector a4 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector b2 = a0;
        DoubleVector b3 = a0;
        DoubleVector b4 = a0;
        for (int k = 0; k < count; k++) {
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
        }
        if (use == Use.COMPOUND) {
            DoubleVector a = fromArray(DOUBLES, results, to);
            a = a.fma(a0, a);
            a = a.fma(a1, a);
            a = a.fma(a2, a);
            a = a.fma(a3, a);
            a.fma(a4, a).intoArray(results, to);
            DoubleVector b = fromArray(DOUBLES, results, to + LANES);
            b = b.fma(b0, b);
            b = b.fma(b1, b);
            b = b.fma(b2, b);
            b = b.fma(b3, b);
            b.fma(b4, b).intoArray(results, to + LANES);
        } else if (use == Use.QUADRATIC_FORM) {
            DoubleVector a = fromArray(DOUBLES, results, to);
            a = a0.fma(fromArray(DOUBLES, x, own), a);
            a = a1.fma(fromArray(DOUBLES, x, own + WIDTH), a);
            a = a2.fma(fromArray(DOUBLES, x, own + 2 * WIDTH), a);
            a = a3.fma(fromArray(DOUBLES, x, own + 3 * WIDTH), a);
            a4.fma(fromArray(DOUBLES, x, own + 4 * WIDTH), a).intoArray(results, to);
            DoubleVector b = fromArray(DOUBLES, results, to + LANES);
            b = b0.fma(fromArray(DOUBLES, x, own + LANES), b);
            b = b1.fma(fromArray(DOUBLES, x, own + WIDTH + LANES), b);
            b = b2.fma(fromArray(DOUBLES, x, own + 2 * WIDTH + LANES), b);
            b = b3.fma(fromArray(DOUBLES, x, own + 3 * WIDTH + LANES), b);
            b4.fma(fromArray(DOUBLES, x, own + 4 * WIDTH + LANES), b).intoArray(results, to + LANES);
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
        }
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
        for (int c = 0; c < count; c++) {
            DoubleVector a = fromArray(DOUBLES, x, at + columns[c] * WIDTH);
            int first = start + columns[c] * HEIGHT;
            a0 = broadcast(DOUBLES, entries[first]).fma(a, a0);
            a1 = broadcast(DOUBLES, entries[first + 1]).fma(a, a1);
            a2 = broadcast(DOUBLES, entries[first + 2]).fma(a, a2);
            a3 = broadcast(DOUBLES, entries[first + 3]).fma(a, a3);
            a4 = broadcast(DOUBLES, entries[first + 4]).fma(a, a4);
        }
        if (use == Use.COMPOUND) {
            DoubleVector a = fromArray(DOUBLES, results, to);
            a = a.fma(a0, a);
            a = a.fma(a1, a);
            a = a.fma(a2, a);
            a = a.fma(a3, a);
            a.fma(a4, a).intoArray(results, to);
        } else if (use == Use.QUADRATIC_FORM) {
            DoubleVector a = fromArray(DOUBLES, results, to);
            a = a0.fma(fromArray(DOUBLES, x, own), a);
            a = a1.fma(fromArray(DOUBLES, x, own + WIDTH), a);
            a = a2.fma(fromArray(DOUBLES, x, own + 2 * WIDTH), a);
            a = a3.fma(fromArray(DOUBLES, x, own + 3 * WIDTH), a);
            a4.fma(fromArray(DOUBLES, x, own + 4 * WIDTH), a).intoArray(results, to);
        } else {
            a0.intoArray(results, to);
            a1.intoArray(results, to + WIDTH);
            a2.intoArray(results, to + 2 * WIDTH);
            a3.intoArray(results, to + 3 * WIDTH);
            a4.intoArray(results, to + 4 * WIDTH);
        }
    }
}
