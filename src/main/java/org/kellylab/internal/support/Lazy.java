package org.kellylab.internal.support;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value computed by the first thread that asks for it, and kept. */
public final class Lazy<T> implements Supplier<T> {
    private final Supplier<T> source;
    private final boolean soft;
    private volatile Supplier<@Nullable T> kept = () -> null;

    public Lazy(Supplier<T> source) {
        this(source, false);
    }

    private Lazy(Supplier<T> source, boolean soft) {
        this.source = source;
        this.soft = soft;
    }

    /** For large values: given up when memory runs short, and computed again if asked for. */
    public static <T> Lazy<T> soft(Supplier<T> source) {
        return new Lazy<>(source, true);
    }

    @Override
    public T get() {
        T known = kept.get();
        return known != null ? known : compute();
    }

    private synchronized T compute() {
        T known = kept.get();
        if (known != null) {
            return known;
        }
        T value = source.get();
        kept = soft ? new SoftReference<>(value)::get : () -> value;
        return value;
    }
}
