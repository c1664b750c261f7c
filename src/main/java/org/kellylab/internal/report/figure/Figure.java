package org.kellylab.internal.report.figure;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.kellylab.internal.report.canvas.Canvas;
import org.kellylab.internal.report.canvas.Markup;
import org.kellylab.internal.report.canvas.Pdf;
import org.kellylab.internal.report.canvas.Png;
import org.kellylab.internal.report.canvas.Svg;
import org.kellylab.internal.report.canvas.Typeface;

/**
 * Lettered panels over one legend. As a file it is a journal's column or page wide. On a web page each panel is a
 * picture of its own, so that they can stand under one another on a phone.
 */
public final class Figure {
    /** The width of a panel that has a journal's column to itself: 85 mm. */
    static final double COLUMN = 400;

    /** Up to so many panels stand two in a row, and more stand three in a row. */
    private static final int MOST_IN_PAIRS = 6;

    /** So many panels and their legend fill a printed page. */
    private static final int MOST_ON_A_SHEET = 12;

    private static final double NARROW = 280;
    private static final double ALONE_ON_A_PAGE = 460;

    /** The kinds of file, by their extensions. */
    public enum Format {
        PDF,
        SVG,
        PNG;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** An entry of the legend, with its sample as SVG. */
    public record Key(int number, String name, String sample) {}

    private final List<Panel> panels = new ArrayList<>();
    private final Pens pens;
    private final Legend legend;
    private final int columns;

    /** Panels with nothing to show are left out. Each series gets its style here, so painting changes nothing. */
    public Figure(List<? extends Panel> all, Pens pens) {
        this(all, pens, 0);
    }

    private Figure(List<? extends Panel> all, Pens pens, int givenColumns) {
        for (Panel panel : all) {
            if (!panel.series().isEmpty()) {
                panels.add(panel);
            }
        }
        this.pens = pens;
        legend = new Legend(panels, pens);
        columns = givenColumns > 0
                ? givenColumns
                : isWide() ? 1 : columnsFor(panels.size(), legend.entries().size());
    }

    public List<Panel> panels() {
        return panels;
    }

    /** The names that PDF and PNG would show backwards, unjoined or as boxes. A browser draws them right in SVG. */
    public List<String> misdrawn() {
        return panels.stream()
                .flatMap(Panel::names)
                .filter(name -> !Typeface.canSet(name))
                .distinct()
                .toList();
    }

    /** Whether each panel has the width of a whole page. */
    public boolean isWide() {
        return panels.stream().anyMatch(Panel::isWide);
    }

    public int columns() {
        return columns;
    }

    /** The figure in parts that each fit on a printed page. */
    public List<Figure> sheets() {
        List<Figure> sheets = new ArrayList<>();
        for (int first = 0; first < panels.size(); first += MOST_ON_A_SHEET) {
            sheets.add(
                    new Figure(panels.subList(first, Math.min(panels.size(), first + MOST_ON_A_SHEET)), pens, columns));
        }
        return sheets;
    }

    public byte[] as(Format format) {
        double width = columns * panelWidth();
        double height = panelsHeight(panels.size()) + legend.height(width);
        return switch (format) {
            case PDF -> painted(new Pdf(width, height)).finish();
            case SVG -> painted(Svg.document(width, height)).finish().getBytes(StandardCharsets.UTF_8);
            case PNG -> painted(new Png(width, height)).finish();
        };
    }

    /** One panel as an element of a web page. */
    public String inline(int index) {
        Panel panel = panels.get(index);
        double width = isWide() ? 2 * COLUMN : columns == 1 ? ALONE_ON_A_PAGE : columns == 2 ? COLUMN : 340;
        String title = panels.size() > MOST_ON_A_SHEET ? panel.title() : title(index);
        Svg svg = new Svg(
                width,
                panel.height(title, width),
                "role=\"img\" aria-label=\"" + Markup.escaped(title.isEmpty() ? "Figure" : title) + "\"");
        panel.paint(svg, title, width, pens);
        return svg.finish();
    }

    public List<Key> keys() {
        List<Key> keys = new ArrayList<>();
        for (Series one : legend.entries()) {
            Svg sample = new Svg(Legend.SAMPLE, Legend.ROW, "aria-hidden=\"true\"");
            legend.sample(sample, one, 0, Legend.ROW / 2);
            keys.add(new Key(pens.number(one.name()), one.name(), sample.finish()));
        }
        return keys;
    }

    /** Three panels share a row unless they are crowded. */
    private static int columnsFor(int panels, int series) {
        return panels > MOST_IN_PAIRS || (panels == 3 && series <= Plot.FEW) ? 3 : Math.min(2, panels);
    }

    /** A lone panel takes the page's width if a column would be mostly legend. */
    private double panelWidth() {
        return columns == 3
                ? NARROW
                : columns == 1 && (isWide() || legend.height(COLUMN) > 6 * Legend.ROW) ? 2 * COLUMN : COLUMN;
    }

    private String title(int index) {
        return (panels.size() == 1 ? "" : "(" + (char) ('a' + index) + ") ")
                + panels.get(index).title();
    }

    /** The height of the rows that start before this panel. */
    private double panelsHeight(int before) {
        double height = 0;
        for (int first = 0; first < before; first += columns) {
            double tallest = 0;
            for (int i = first; i < Math.min(panels.size(), first + columns); i++) {
                tallest = Math.max(tallest, panels.get(i).height(title(i), panelWidth()));
            }
            height += tallest;
        }
        return height;
    }

    private <C extends Canvas> C painted(C canvas) {
        for (int i = 0; i < panels.size(); i++) {
            canvas.moveTo(i % columns * panelWidth(), panelsHeight(i - i % columns));
            panels.get(i).paint(canvas, title(i), panelWidth(), pens);
        }
        canvas.moveTo(0, panelsHeight(panels.size()));
        legend.paint(canvas, columns * panelWidth());
        return canvas;
    }
}
