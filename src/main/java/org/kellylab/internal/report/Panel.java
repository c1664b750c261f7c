package org.kellylab.internal.report;

import java.awt.Graphics2D;
import java.util.List;
import java.util.function.Function;

/** One part of a figure. */
interface Panel {
    int WIDTH = 440;

    default int height() {
        return 300;
    }

    default int width() {
        return WIDTH;
    }

    /** What the figure's legend must explain. */
    List<Series> series();

    void paint(Graphics2D graphics, String letter, Function<String, Pen> pens);
}
