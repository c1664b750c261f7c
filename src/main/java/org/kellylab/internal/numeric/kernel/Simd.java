package org.kellylab.internal.numeric.kernel;

import org.kellylab.internal.numeric.Batch;
import org.kellylab.internal.support.Lazy;

/**
 * A set of kernels, and the choice of the one in use. Vector code is a hundred times slower than plain code until it
 * has been compiled, which takes longer than a short command does. So a process starts with the plain kernels, and
 * changes over once they have done much work. Both give the same bits, so the moment changes no result.
 */
public record Simd(Kernels kernels, Tiles tiles, Elementwise elementwise, Breeding breeding, Repairs repairs) {
    private static final String MODULE = "jdk.incubator.vector";
    private static final String SETTING =
            System.getenv().getOrDefault("KELLY_SIMD", System.getProperty("kelly.simd", ""));

    /** What the plain kernels do in about the time that the vector ones take to start. */
    private static final long MANY_MULTIPLY_ADDS = 3_000_000_000L;

    private static final Simd PLAIN =
            new Simd(new Kernels(), new Tiles(), new Elementwise(), new Breeding(), new Repairs());
    private static final Lazy<Simd> BEST = new Lazy<>(Simd::load);

    /** Threads may see this change at different times, which does no harm. */
    private static Simd chosen = "on".equalsIgnoreCase(SETTING) ? best() : PLAIN;

    /** Threads may lose one another's additions, which only delays the change a little. */
    private static double multiplyAdds;

    /** The fastest kernels that this process can have. */
    public static Simd best() {
        return BEST.get();
    }

    /** Changes to the fastest kernels at once, for work that measures them. */
    public static void useBest() {
        chosen = best();
    }

    /** Changes over if so much work lies ahead, counted in the multiply-adds that would take as long. */
    public static void foresee(double work) {
        if (work > MANY_MULTIPLY_ADDS) {
            useBest();
        }
    }

    /** Adds to the work so far, of which as much again is likely to come. */
    public static void expect(double work) {
        if (multiplyAdds <= MANY_MULTIPLY_ADDS && chosen == PLAIN) {
            double total = multiplyAdds + work;
            multiplyAdds = total;
            foresee(total);
        }
    }

    static Simd now() {
        return chosen;
    }

    private static Simd load() {
        if ("off".equalsIgnoreCase(SETTING)) {
            return PLAIN;
        }
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // The launcher exports this internal package. With --add-modules every command would start later, and
                // with a warning.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Simd vector = new Simd(
                    vector(Kernels.class),
                    vector(Tiles.class),
                    vector(Elementwise.class),
                    vector(Breeding.class),
                    vector(Repairs.class));
            return vector.kernels.lanes() > 1 && 2 * vector.kernels.lanes() <= Batch.WIDTH ? vector : PLAIN;
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return PLAIN;
        }
    }

    /** By name, since such a class cannot even be verified without its module. */
    private static <T> T vector(Class<T> plain) throws ReflectiveOperationException {
        String name = plain.getPackageName() + ".Vector" + plain.getSimpleName();
        return plain.cast(Class.forName(name).getDeclaredConstructor().newInstance());
    }
}
