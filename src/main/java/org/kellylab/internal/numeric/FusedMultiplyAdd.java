package org.kellylab.internal.numeric;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Every kernel rests on {@link Math#fma}, which Java computes with decimal numbers where the processor lacks it. */
public final class FusedMultiplyAdd {
    /** Far more than eight instructions take even when interpreted, and less than their emulation ever does. */
    private static final long SUSPECT_NANOS = 100_000;

    private FusedMultiplyAdd() {}

    /** Reading the JVM's option takes a tenth of a short command, so that is done only if a few trial sums are slow. */
    public static boolean isMissing() {
        double sum = Math.fma(1, 1, 1);
        long start = System.nanoTime();
        for (int i = 0; i < 8; i++) {
            sum = Math.fma(1e-300, 3e-5, sum);
        }
        if (System.nanoTime() - start < SUSPECT_NANOS && sum > 0) {
            return false;
        }
        try {
            return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue()
                    .equals("false");
        } catch (RuntimeException | LinkageError anotherJava) {
            return false;
        }
    }
}
