package org.kellylab.internal.report.canvas;

import java.util.List;

/**
 * A canvas that writes SVG. Text stays text, and each series is a group whose title a browser shows under the pointer.
 */
public final class Svg implements Canvas {
    private final StringBuilder text = new StringBuilder();
    private double left;
    private double top;

    /** The attributes are added to the root element. */
    public Svg(double width, double height, String attributes) {
        text.append("<svg ").append(attributes).append(" viewBox=\"0 0 ");
        Markup.tenths(text, width).append(' ');
        Markup.tenths(text, height)
                .append("\" fill=\"none\" stroke-linejoin=\"round\" font-size=\"12\"")
                .append(" font-family=\"'Liberation Sans', Arial, Helvetica, sans-serif\">\n");
    }

    /** For a file of its own. */
    public static Svg document(double width, double height) {
        Svg svg = new Svg(
                width,
                height,
                "xmlns=\"http://www.w3.org/2000/svg\" width=\"" + Math.round(width) + "\" height=\""
                        + Math.round(height) + "\"");
        svg.text.append("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
        return svg;
    }

    public String finish() {
        return text.append("</svg>\n").toString();
    }

    @Override
    public void moveTo(double x, double y) {
        left = x;
        top = y;
    }

    @Override
    public void line(double[] points, int colour, double width, double[] dashes) {
        text.append("<polyline points=\"");
        points(points);
        text.append('"');
        colour("stroke", colour);
        number("stroke-width", width);
        if (dashes.length > 0) {
            text.append(" stroke-dasharray=\"");
            for (int i = 0; i < dashes.length; i++) {
                Markup.tenths(text.append(i == 0 ? "" : " "), dashes[i]);
            }
            text.append('"');
        }
        text.append("/>");
    }

    @Override
    public void fill(List<double[]> rings, int colour, double opacity) {
        text.append("<path d=\"");
        for (double[] ring : rings) {
            text.append('M');
            points(ring);
            text.append('z');
        }
        text.append('"');
        colour("fill", colour);
        if (opacity < 1) {
            text.append(" fill-opacity=\"")
                    .append(Math.round(100 * opacity) / 100.0)
                    .append('"');
        }
        text.append("/>");
    }

    @Override
    public void text(Label label) {
        text.append(label.turned() ? "<text transform=\"rotate(-90)\"" : "<text");
        number("x", label.turned() ? -(top + label.y()) : left + label.x());
        number("y", label.turned() ? left + label.x() : top + label.y());
        colour("fill", Label.INK);

        if (label.text().length() > 4) {
            // A reader who lacks the font gets another, which must fit the same room.
            number("textLength", label.width());
            text.append(" lengthAdjust=\"spacingAndGlyphs\"");
        }
        text.append(
                label.anchor() == 0 ? ">" : label.anchor() < 1 ? " text-anchor=\"middle\">" : " text-anchor=\"end\">");
        double rise = 0;
        for (Label.Piece piece : label.pieces()) {
            if (piece.rise() == rise) {
                text.append(Markup.escaped(piece.text()));
            } else {
                text.append("<tspan");
                number("dy", rise - piece.rise());
                number("font-size", piece.size());
                text.append('>').append(Markup.escaped(piece.text())).append("</tspan>");
            }
            rise = piece.rise();
        }
        text.append("</text>\n");
    }

    @Override
    public void begin(Pen pen) {
        text.append("<g data-s=\"").append(pen.number()).append("\"><title>");
        text.append(Markup.escaped(pen.name())).append("</title>");
    }

    @Override
    public void end() {
        text.append("</g>\n");
    }

    private void points(double[] points) {
        for (int i = 0; i < points.length; i++) {
            Markup.tenths(i == 0 ? text : text.append(' '), points[i] + (i % 2 == 0 ? left : top));
        }
    }

    private void number(String attribute, double value) {
        Markup.tenths(text.append(' ').append(attribute).append("=\""), value).append('"');
    }

    private void colour(String attribute, int colour) {
        text.append(' ').append(attribute).append("=\"#");
        text.append(Integer.toHexString(0x1000000 | colour), 1, 7).append('"');
    }
}
