package org.kellylab.internal.numeric.kernel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.numeric.BatchFunction;
import org.kellylab.internal.numeric.Scratch;

/**
 * A quadratic form with one common factor and one for each sector, which costs a few operations for each coordinate:
 * {@code (sum common x)^2 + sum over sectors of (sum inSector x)^2 + sum (own x)^2}.
 */
public final class SectorForm {
    /** The coordinates, sector by sector. */
    final int[] order;

    /** Where each sector ends in that order. */
    final int[] ends;

    /** The common, the sector's and the own loading of each coordinate, in that order. */
    final double[] loadings;

    public SectorForm(double[] common, int[] sectors, double[] inSector, double[] own) {
        order = IntStream.range(0, own.length)
                .boxed()
                .sorted(Comparator.comparingInt(j -> sectors[j]))
                .mapToInt(j -> j)
                .toArray();
        ends = IntStream.rangeClosed(1, order.length)
                .filter(k -> k == order.length || sectors[order[k]] != sectors[order[k - 1]])
                .toArray();
        loadings = Arrays.stream(order)
                .boxed()
                .flatMapToDouble(j -> DoubleStream.of(common[j], inSector[j], own[j]))
                .toArray();
    }

    public BatchFunction newFunction() {
        Scratch scratch = new Scratch();
        return (points, count, values) -> {
            double[] commons = scratch.forPoints(count);
            Arrays.fill(commons, 0, Batch.padded(count), 0);
            Arrays.fill(values, 0, Batch.padded(count), 0);
            Kernels.active().addSectors(this, points, count, commons, values);
            for (int i = 0; i < count; i++) {
                values[i] += commons[i] * commons[i];
            }
        };
    }
}
