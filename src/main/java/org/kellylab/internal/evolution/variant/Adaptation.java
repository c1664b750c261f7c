package org.kellylab.internal.evolution.variant;

import java.util.Locale;
import org.kellylab.internal.evolution.de.Archive;
import org.kellylab.internal.evolution.de.ParameterControl;
import org.kellylab.internal.option.Settings;

/**
 * How F and CR are set. Each published method brings the rest of what its paper fixes: its usual pbest and memory,
 * whether a tie replaces the parent, and how a full archive makes room.
 */
public enum Adaptation {
    NONE(0.1, 0),
    JDE(0.1, 0),
    JADE(0.05, 0),
    SHADE(0.2, 100),
    LSHADE(0.11, 5),
    JSO(0.25, 5);

    final double usualPbest;

    /** 0 for a method that keeps no history. */
    final int usualMemory;

    Adaptation(double usualPbest, int usualMemory) {
        this.usualPbest = usualPbest;
        this.usualMemory = usualMemory;
    }

    /** The values are {@linkplain Parts#complete complete}. */
    ParameterControl control(Settings values, int size) {
        return switch (this) {
            case NONE -> ParameterControl.fixed(values.number("f"), values.number("dither"), values.numberOr("cr", 1));
            case JDE -> new JdeControl(size);
            case JADE -> new JadeControl(values.number("c"));
            case SHADE -> history(ShadeControl.Flavour.SHADE, values);
            case LSHADE -> history(ShadeControl.Flavour.LSHADE, values);
            case JSO -> history(ShadeControl.Flavour.JSO, values);
        };
    }

    boolean tiesWin() {
        return this != JDE && this != JADE;
    }

    Archive archive(double rate) {
        return new Archive(rate, this != JADE && this != SHADE);
    }

    private ParameterControl history(ShadeControl.Flavour flavour, Settings values) {
        return new ShadeControl(flavour, values.whole("memory"), values.numberOr("pbest", usualPbest));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
