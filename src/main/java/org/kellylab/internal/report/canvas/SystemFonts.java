package org.kellylab.internal.report.canvas;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The machine's fonts, for names in scripts that {@link Typeface} lacks. Only this class starts AWT, which is slow. */
final class SystemFonts {
    private static final int EM = 1_000;

    private SystemFonts() {}

    /** Empty if no font has the character. */
    static Optional<Glyph> glyph(int codePoint) {
        try {
            Font font = new Font(Font.SANS_SERIF, Font.PLAIN, EM);
            return font.canDisplay(codePoint) ? Optional.of(outline(font, codePoint)) : Optional.empty();
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            return Optional.empty();
        }
    }

    private static Glyph outline(Font font, int codePoint) {
        GlyphVector shape =
                font.createGlyphVector(new FontRenderContext(null, true, true), Character.toChars(codePoint));
        List<double[]> rings = new ArrayList<>();
        DoubleArrayList ring = new DoubleArrayList();
        double[] point = new double[6];
        for (PathIterator path = shape.getOutline().getPathIterator(null, 1); !path.isDone(); path.next()) {
            if (path.currentSegment(point) == PathIterator.SEG_CLOSE) {
                rings.add(ring.toDoubleArray());
                ring.clear();
            } else {
                ring.add(point[0] / EM);
                ring.add(point[1] / EM);
            }
        }
        return new Glyph(codePoint, shape.getGlyphMetrics(0).getAdvance() / EM, rings);
    }
}
