package org.kellylab.internal.report.figure;

import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.report.canvas.Canvas;
import org.kellylab.internal.report.canvas.Label;
import org.kellylab.internal.report.canvas.Pen;
import org.kellylab.internal.report.canvas.Polylines;

/** Series on two axes. */
public final class Plot extends Panel {
    private static final double BAND_OPACITY = 0.15;

    /** With more lines than this, each is thinner and has fewer symbols. */
    static final int FEW = 12;

    private final Axis x;
    private final Axis y;

    /** For a plot in a stack, its share of the usual height; else 0. */
    private final double stackedShare;

    public Plot(String title, Axis x, Axis y, List<Series> all) {
        this(title, x, y, all, 0);
    }

    private Plot(String title, Axis x, Axis y, List<Series> all, double stackedShare) {
        super(title, x, y, all);
        this.x = x;
        this.y = y;
        this.stackedShare = stackedShare;
    }

    /** As wide as a page and at a share of the usual height, so that it lines up with plots above and below it. */
    public Plot stacked(double share) {
        return new Plot(title(), x, y, series(), share);
    }

    @Override
    boolean isWide() {
        return stackedShare > 0;
    }

    @Override
    boolean needsLegend() {
        return true;
    }

    @Override
    double height(String shownTitle, double width) {
        return Math.rint(Math.min(420, 110 + 0.44 * width) * (isWide() ? stackedShare : 1));
    }

    @Override
    void paint(Canvas canvas, String shownTitle, double width, Pens pens) {
        List<Series> series = series();
        List<double[]> xs = new ArrayList<>();

        for (Series one : series) {
            xs.add(one.x());
        }
        double height = height(shownTitle, width);
        Scale up = new Scale(y, values(), height - Frame.head(shownTitle, width) - Frame.FOOT, true);
        List<Scale.Tick> ticks = up.ticks();
        double widest = isWide() ? 46 : 30;
        for (Scale.Tick tick : ticks) {
            widest = Math.max(widest, Label.widthOf(tick.label()));
        }
        Frame frame = Frame.titled(canvas, shownTitle, Math.ceil(29 + widest), width, height);
        frame.upwards(canvas, y, up, ticks);
        Placing placing = new Placing(frame, frame.across(canvas, x, xs), up);
        frame.outline(canvas);
        // The first series are the ones that matter most, so they lie on top.
        for (int k = series.size() - 1; k >= 0; k--) {
            if (series.get(k).hasInterval() && series.get(k).style() != Series.Style.MARKED) {
                band(canvas, series.get(k), pens.of(series.get(k).name()), placing);
            }
        }
        for (int k = series.size() - 1; k >= 0; k--) {
            if (series.get(k).style() != Series.Style.AREA) {
                curve(canvas, series.get(k), pens.of(series.get(k).name()), placing);
            }
        }
    }

    /** From the data to the canvas. What lies beyond the box is drawn at its edge. */
    private record Placing(Frame frame, Scale across, Scale up) {
        double[] points(double[] xs, double[] ys) {
            double[] points = new double[2 * xs.length];
            for (int i = 0; i < xs.length; i++) {
                double rise = up.place(ys[i]);
                points[2 * i] = frame.left() + across.place(xs[i]);
                points[2 * i + 1] = rise > 0 ? Math.max(frame.top(), frame.bottom() - rise) : frame.bottom();
            }
            return points;
        }
    }

    private static void band(Canvas canvas, Series one, Pen pen, Placing placing) {
        double[] upper = Polylines.simplified(placing.points(one.x(), one.high()));
        double[] lower = Polylines.simplified(placing.points(one.x(), one.low()));
        canvas.begin(pen);
        canvas.fill(
                List.of(Polylines.between(upper, lower)),
                pen.colour(),
                one.style() == Series.Style.AREA ? 1 : BAND_OPACITY);
        canvas.end();
    }

    private void curve(Canvas canvas, Series one, Pen pen, Placing placing) {
        double[] points = placing.points(one.x(), one.y());
        canvas.begin(pen);
        if (one.hasInterval() && one.style() == Series.Style.MARKED) {
            double[] lower = placing.points(one.x(), one.low());
            double[] upper = placing.points(one.x(), one.high());
            for (int i = 0; i < points.length; i += 2) {
                if (!Double.isNaN(one.low()[i / 2] + one.high()[i / 2])) {
                    canvas.rule(points[i], lower[i + 1], points[i], upper[i + 1], pen.colour(), 1);
                }
            }
        }
        boolean crowded = series().size() > FEW;
        double[] corners = Polylines.simplified(points);
        if (one.style() != Series.Style.POINTS) {
            pen.line(canvas, corners, crowded || points.length > 400 ? 1.1 : Pen.WIDTH);
        }
        // Each series has its symbols at other places, so that they show where lines lie on each other. In a crowd
        // none is spent on a level stretch, which many lines share.
        double offset = 0.15 + 0.8 * (0.618 * pen.number() % 1);
        double[] some = crowded ? Polylines.spread(corners, 2, offset) : Polylines.spread(points, 3, offset);
        pen.mark(canvas, one.style() == Series.Style.LINE ? some : points);
        canvas.end();
    }
}
