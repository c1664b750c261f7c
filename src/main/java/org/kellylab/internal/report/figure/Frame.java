package org.kellylab.internal.report.figure;

import java.util.List;
import org.kellylab.internal.report.canvas.Canvas;
import org.kellylab.internal.report.canvas.Label;

/** A panel's title, and the box that its data lies in, with the ticks and labels around it. */
record Frame(double left, double top, double right, double bottom) {
    /** The room under the box. */
    static final double FOOT = 46;

    private static final double RIGHT_MARGIN = 14;
    private static final double LINE = 14;
    private static final int GRID = 0xE6E6E6;
    private static final int EDGE = 0x555555;

    /** The room for a title. Narrow panels all keep two lines, so that their boxes line up. */
    static double head(String title, double width) {
        return title.isEmpty()
                ? 10
                : 12 + LINE * (width < Figure.COLUMN ? 2 : lines(title, width).size());
    }

    /** Writes the title, and leaves so much room at the left. */
    static Frame titled(Canvas canvas, String title, double left, double width, double height) {
        Frame frame = new Frame(left, head(title, width), width - RIGHT_MARGIN, height - FOOT);
        List<String> lines = title.isEmpty() ? List.of() : lines(title, width);
        for (int i = 0; i < lines.size(); i++) {
            double centre = Math.min((left + frame.right) / 2, width - 4 - Label.widthOf(lines.get(i)) / 2);
            canvas.text(Label.at(lines.get(i), centre, frame.top - 7 - LINE * (lines.size() - 1 - i), 0.5));
        }
        return frame;
    }

    private static List<String> lines(String title, double width) {
        return Label.wrapped(title, width - 16);
    }

    /** Draws the axis under the box, and returns its scale. */
    Scale across(Canvas canvas, Axis axis, List<double[]> data) {
        Scale scale = new Scale(axis, data, right - left, false);
        for (Scale.Tick tick : scale.ticks()) {
            double x = left + scale.place(tick.value());
            canvas.rule(x, bottom, x, bottom + (tick.label().isEmpty() ? 2 : 4), EDGE, 0.8);
            if (!tick.label().isEmpty()) {
                canvas.rule(x, top, x, bottom, grid(axis, tick), 0.8);
                double centre = Math.min(x, right + RIGHT_MARGIN - 1 - Label.widthOf(tick.label()) / 2);
                canvas.text(Label.at(tick.label(), centre, bottom + 18, 0.5));
            }
        }
        double centre = Math.min((left + right) / 2, right + RIGHT_MARGIN - 2 - Label.widthOf(axis.label()) / 2);
        canvas.text(Label.at(axis.label(), centre, bottom + 35, 0.5));
        return scale;
    }

    void upwards(Canvas canvas, Axis axis, Scale scale, List<Scale.Tick> ticks) {
        for (Scale.Tick tick : ticks) {
            double y = bottom - scale.place(tick.value());
            canvas.rule(left - (tick.label().isEmpty() ? 2 : 4), y, left, y, EDGE, 0.8);
            if (!tick.label().isEmpty()) {
                canvas.rule(left, y, right, y, grid(axis, tick), 0.8);
                canvas.text(Label.at(tick.label(), left - 7, y + 4, 1));
            }
        }
        canvas.text(new Label(axis.label(), 14, (top + bottom) / 2, 0.5, true));
    }

    void outline(Canvas canvas) {
        canvas.rule(left, top, right, top, EDGE, 0.8);
        canvas.rule(left, bottom, right, bottom, EDGE, 0.8);
        canvas.rule(left, top, left, bottom, EDGE, 0.8);
        canvas.rule(right, top, right, bottom, EDGE, 0.8);
    }

    /** Among multiples, the line of no change stands out. */
    private static int grid(Axis axis, Scale.Tick tick) {
        return axis.spacing() == Axis.Spacing.MULTIPLE && tick.value() == 1 ? EDGE : GRID;
    }
}
