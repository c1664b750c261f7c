package org.kellylab.internal.report;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.imageio.ImageIO;

/** Lettered panels, two a row, over one legend. A series looks the same in every panel. */
final class Figure {
    static final Font PLAIN = new Font(Font.SANS_SERIF, Font.PLAIN, 11);
    static final Font BOLD = new Font(Font.SANS_SERIF, Font.BOLD, 12);

    /** About 300 dots an inch when two panels span a page. */
    private static final double PNG_SCALE = 2.4;

    private static final int LEGEND_ROW = 18;
    private static final int SAMPLE = 32;

    private final List<? extends Panel> panels;
    private final Map<String, Series> named = new LinkedHashMap<>();
    private final List<List<String>> legend = new ArrayList<>();
    private final int columns;
    private final int width;
    private final int panelsHeight;

    /** The legend follows the given order of names, and then the order of appearance. */
    Figure(List<? extends Panel> panels, List<String> order) {
        this.panels = panels;
        columns = Math.min(2, panels.size());
        width = columns * panels.get(0).width();
        panelsHeight = (panels.size() + columns - 1) / columns * panels.get(0).height();
        panels.stream()
                .flatMap(panel -> panel.series().stream())
                .sorted(Comparator.comparingInt(one -> order.contains(one.name())
                        ? order.indexOf(one.name())
                        : order.size() + (one.name().equals(Series.OTHERS) ? 1 : 0)))
                .forEach(one -> named.putIfAbsent(one.name(), one));
        for (String name : named.keySet()) {
            if (legend.isEmpty() || widthOf(legend.get(legend.size() - 1)) + widthOf(List.of(name)) > width) {
                legend.add(new ArrayList<>());
            }
            legend.get(legend.size() - 1).add(name);
        }
    }

    /** Without fonts, or the libraries that read them, the first attempt to measure text throws. */
    static boolean canDraw() {
        try {
            return widthOf("kellylab") > 0;
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            return false;
        }
    }

    static double widthOf(String text) {
        return PLAIN.getStringBounds(text, new FontRenderContext(null, true, true))
                .getWidth();
    }

    /** As outlines, like the charts' own text: a viewer needs no font, and a user's text cannot become markup. */
    static void write(Graphics2D graphics, String text, double x, double y) {
        graphics.fill(PLAIN.createGlyphVector(new FontRenderContext(null, true, true), text)
                .getOutline((float) x, (float) y));
    }

    static String printable(String text, int longest) {
        String plain = text.replaceAll("\\p{Cntrl}", " ");
        return plain.length() > longest ? plain.substring(0, longest - 1) + "\u2026" : plain;
    }

    boolean isNarrow() {
        return width <= Panel.WIDTH;
    }

    byte[] png() throws IOException {
        BufferedImage image =
                new BufferedImage((int) (PNG_SCALE * width), (int) (PNG_SCALE * height()), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.scale(PNG_SCALE, PNG_SCALE);
        paint(graphics);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.setUseCache(false);
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    String svg() throws IOException {
        VectorGraphics2D graphics = new VectorGraphics2D();
        paint(graphics);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(graphics.getCommands(), new PageSize(0, 0, width, height()))
                .writeTo(bytes);
        // Hundredths of a point are plenty, and a third of the size.
        return bytes.toString(StandardCharsets.UTF_8).replaceAll("(\\.\\d\\d)\\d++(?![eE])", "$1");
    }

    private int height() {
        return panelsHeight + LEGEND_ROW * legend.size() + 6;
    }

    private void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width + 1, height() + 1);
        for (int i = 0; i < panels.size(); i++) {
            Panel panel = panels.get(i);
            Graphics2D part = (Graphics2D) graphics.create();
            part.translate(i % columns * panel.width(), i / columns * panel.height());
            panel.paint(part, panels.size() == 1 ? "" : "(" + (char) ('a' + i) + ") ", this::pen);
            part.dispose();
        }
        for (int row = 0; row < legend.size(); row++) {
            double x = (width - widthOf(legend.get(row))) / 2;
            for (String name : legend.get(row)) {
                explain(graphics, name, x, panelsHeight + LEGEND_ROW * (row + 0.5));
                x += widthOf(List.of(name));
            }
        }
    }

    private void explain(Graphics2D graphics, String name, double x, double y) {
        Pen pen = pen(name);
        graphics.setColor(pen.colour());
        graphics.setStroke(pen.stroke());
        graphics.draw(new Line2D.Double(x, y, x + SAMPLE - 5, y));
        if (Objects.requireNonNull(named.get(name)).style() == Series.Style.MARKED) {
            pen.marker().paint(graphics, x + (SAMPLE - 5) / 2.0, y, 6);
        }
        graphics.setColor(Color.BLACK);
        write(graphics, printable(name, 50), x + SAMPLE, y + 4);
    }

    private Pen pen(String name) {
        return name.equals(Series.OTHERS) ? Pen.FAINT : Pen.of(new ArrayList<>(named.keySet()).indexOf(name));
    }

    private static double widthOf(List<String> entries) {
        return entries.stream()
                .mapToDouble(name -> SAMPLE + widthOf(printable(name, 50)) + 16)
                .sum();
    }
}
