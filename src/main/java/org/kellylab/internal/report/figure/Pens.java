package org.kellylab.internal.report.figure;

import java.util.HashMap;
import java.util.Map;
import org.kellylab.internal.report.canvas.Canvas;
import org.kellylab.internal.report.canvas.Marker;
import org.kellylab.internal.report.canvas.Pen;

/**
 * The styles of one report: a name keeps the style that it got first. Colours come round after 13 names, with other
 * dashes and symbols, so 65 names differ in their lines alone and 910 in all.
 */
public final class Pens {
    /** The first six are from Okabe and Ito's set for readers who are colour-blind. */
    private static final int[] COLOURS = {
        0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9, 0x5D2E9B, 0x7F4A12, 0x9AB000, 0xC2103C, 0x222222,
        0xE22BE2, 0x0B5C4B
    };

    private static final double[][] DASHES = {Canvas.SOLID, {6, 3}, {1.5, 2}, {8, 2.5, 1.5, 2.5}, {13, 4}};
    private static final int GREY = 0x999999;

    private final Map<String, Pen> pens = new HashMap<>();
    private int styles;

    /** The number by which a page knows the series. A new name gets the next style. */
    public int number(String name) {
        return of(name).number();
    }

    /** Draws a series, such as a bound or a projection, dashed and in the colour of the original. */
    public void liken(String name, String original) {
        Pen pen = of(original);
        pens.putIfAbsent(name, new Pen(name, pens.size(), pen.colour(), DASHES[1], pen.marker(), !pen.hollow()));
    }

    /** Draws the series just like another, for a figure that has a shorter name for it. */
    public void equate(String name, String original) {
        Pen pen = of(original);
        pens.putIfAbsent(name, new Pen(name, pens.size(), pen.colour(), pen.dashes(), pen.marker(), pen.hollow()));
    }

    /** Draws a reference or a remainder in grey, without symbols. */
    public void mute(String name) {
        pens.putIfAbsent(name, new Pen(name, pens.size(), GREY, DASHES[1], null, false));
    }

    /** Draws a reference in solid black, without symbols. */
    public void plain(String name) {
        pens.putIfAbsent(name, new Pen(name, pens.size(), 0, Canvas.SOLID, null, false));
    }

    Pen of(String name) {
        Pen pen = pens.get(name);
        if (pen == null) {
            Marker[] markers = Marker.values();
            pen = new Pen(
                    name,
                    pens.size(),
                    COLOURS[styles % COLOURS.length],
                    DASHES[styles / COLOURS.length % DASHES.length],
                    markers[styles % markers.length],
                    styles / markers.length % 2 == 1);
            styles++;
            pens.put(name, pen);
        }
        return pen;
    }
}
