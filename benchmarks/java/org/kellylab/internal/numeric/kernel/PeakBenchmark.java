package org.kellylab.internal.numeric.kernel;

import java.util.Random;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The processor's own limit: independent multiply-adds on registers. An operation is one vector instruction. */
@State(Scope.Thread)
public class PeakBenchmark {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();
    private static final int ROUNDS = 1024;

    private final double[] values = new Random(1).doubles(14L * LANES).toArray();
    private final double[] sums = new double[12 * LANES];

    @Benchmark
    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    @OperationsPerInvocation(12 * ROUNDS)
    public double[] multiplyAdd() {
        DoubleVector x = load(12);
        DoubleVector y = load(13);
        DoubleVector a = load(0);
        DoubleVector b = load(1);
        DoubleVector c = load(2);
        DoubleVector d = load(3);
        DoubleVector e = load(4);
        DoubleVector f = load(5);
        DoubleVector g = load(6);
        DoubleVector h = load(7);
        DoubleVector i = load(8);
        DoubleVector j = load(9);
        DoubleVector k = load(10);
        DoubleVector l = load(11);
        for (int round = 0; round < ROUNDS; round++) {
            a = x.fma(y, a);
            b = x.fma(y, b);
            c = x.fma(y, c);
            d = x.fma(y, d);
            e = x.fma(y, e);
            f = x.fma(y, f);
            g = x.fma(y, g);
            h = x.fma(y, h);
            i = x.fma(y, i);
            j = x.fma(y, j);
            k = x.fma(y, k);
            l = x.fma(y, l);
        }
        a.intoArray(sums, 0);
        b.intoArray(sums, LANES);
        c.intoArray(sums, 2 * LANES);
        d.intoArray(sums, 3 * LANES);
        e.intoArray(sums, 4 * LANES);
        f.intoArray(sums, 5 * LANES);
        g.intoArray(sums, 6 * LANES);
        h.intoArray(sums, 7 * LANES);
        i.intoArray(sums, 8 * LANES);
        j.intoArray(sums, 9 * LANES);
        k.intoArray(sums, 10 * LANES);
        l.intoArray(sums, 11 * LANES);
        return sums;
    }

    private DoubleVector load(int index) {
        return DoubleVector.fromArray(DOUBLES, values, index * LANES);
    }
}
