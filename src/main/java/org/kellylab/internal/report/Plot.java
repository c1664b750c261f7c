package org.kellylab.internal.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.kellylab.internal.support.Numbers;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Curves on labelled axes. Points that an axis cannot show are left out. */
record Plot(String title, Axis x, Axis y, List<Series> series) implements Panel {
    private static final int BAND_OPACITY = 45;

    /** The axis reaches at least as far as its landmarks. */
    record Axis(String label, boolean logarithmic, List<Double> landmarks) {
        /** For panels that share a scale. */
        Axis covering(double[]... values) {
            return new Axis(
                    label,
                    logarithmic,
                    Arrays.stream(values)
                            .flatMapToDouble(Arrays::stream)
                            .filter(this::shows)
                            .boxed()
                            .toList());
        }

        boolean shows(double value) {
            return Math.abs(value) < 1e300 && (!logarithmic || value > 1e-300);
        }
    }

    Plot {
        series = series.stream()
                .map(one -> one.keeping(i -> x.shows(one.x()[i])
                        && y.shows(one.y()[i])
                        && (!one.hasInterval() || (y.shows(one.low()[i]) && y.shows(one.high()[i])))))
                .filter(one -> one.x().length > 0)
                .toList();
    }

    static Axis linear(String label) {
        return new Axis(label, false, List.of());
    }

    static Axis log(String label) {
        return new Axis(label, true, List.of());
    }

    @Override
    public void paint(Graphics2D graphics, String letter, Function<String, Pen> pens) {
        XYChart chart = new XYChart(width(), height());
        chart.setTitle(letter + Figure.printable(title, 58));
        chart.setXAxisTitle(x.label());
        chart.setYAxisTitle(y.label());
        style(chart.getStyler());
        series.stream()
                .filter(Series::hasInterval)
                .forEach(one -> addInterval(chart, one, pens.apply(one.name()).colour()));
        series.stream()
                .sorted(Comparator.comparing(one -> !one.name().equals(Series.OTHERS)))
                .forEach(one -> {
                    Pen pen = pens.apply(one.name());
                    XYSeries drawn = add(chart, one.x(), one.y(), pen.colour(), pen.stroke());
                    if (one.style() == Series.Style.MARKED || one.x().length == 1) {
                        drawn.setMarker(pen.marker()).setMarkerColor(pen.colour());
                    }
                });
        chart.paint(graphics, width(), height());
    }

    private void style(XYStyler styler) {
        styler.setChartBackgroundColor(Color.WHITE)
                .setLegendVisible(false)
                .setChartPadding(8)
                .setChartTitleFont(Figure.BOLD)
                .setMarkerSize(6);
        styler.setAxisTitleFont(Figure.PLAIN)
                .setAxisTickLabelsFont(Figure.PLAIN)
                .setAxisTitlePadding(6)
                .setLocale(Locale.ROOT)
                .setPlotGridLinesColor(new Color(0xE6E6E6))
                .setPlotGridLinesStroke(new BasicStroke(0.6f))
                .setPlotTicksMarksVisible(false)
                .setAxisTicksLineVisible(false)
                .setAxisTickPadding(3)
                .setPlotMargin(0);
        styler.setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right);
        Scale across = scale(x, one -> List.of(one.x()));
        styler.setXAxisMin(across.min()).setXAxisMax(across.max()).setXAxisLogarithmic(across.logarithmic());
        Scale up = scale(y, one -> List.of(one.y(), one.low(), one.high()));
        styler.setYAxisMin(up.min()).setYAxisMax(up.max()).setYAxisLogarithmic(up.logarithmic());
        styler.setPlotGridVerticalLinesVisible(across.hasRoomForGrid())
                .setPlotGridHorizontalLinesVisible(up.hasRoomForGrid());
        // Given a formatting function, XChart places ticks linearly even on a logarithmic axis.
        if (across.logarithmic()) {
            styler.setXAxisDecimalPattern(across.pattern());
        } else {
            styler.setxAxisTickLabelsFormattingFunction(across::label);
        }
        if (up.logarithmic()) {
            styler.setYAxisDecimalPattern(up.pattern());
        } else {
            styler.setyAxisTickLabelsFormattingFunction(up::label);
        }
    }

    private record Scale(double min, double max, boolean logarithmic) {
        /** A logarithmic grid has nine lines a decade. */
        boolean hasRoomForGrid() {
            return !logarithmic || max < 1e3 * min;
        }

        String pattern() {
            return min >= 1e-3 && max < 1e4 ? "0.###" : "0E0";
        }

        String label(double value) {
            return Math.abs(value) < 1e-9 * (max - min) ? "0" : Numbers.rounded(value, 7);
        }
    }

    private Scale scale(Axis axis, Function<Series, List<double[]>> parts) {
        DoubleSummaryStatistics extent = series.stream()
                .flatMap(one -> parts.apply(one).stream())
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
        axis.landmarks().forEach(extent::accept);
        double min = extent.getMin();
        double max = extent.getMax();
        // A logarithmic axis has ticks only at powers of ten, and needs two.
        if (axis.logarithmic() && Math.floor(Math.log10(max)) > Math.ceil(Math.log10(min))) {
            return new Scale(min, max, true);
        }
        // A range of rounding errors would ask for ticks that no label can tell apart.
        double span = max - min > 1e-4 * Math.abs(max) ? max - min : 10 * (max == 0 ? 1 : Math.abs(max));
        // Uneven margins: where data and ends are evenly spaced, XChart puts a tick at every value.
        return new Scale(min - 0.0071 * span, max + 0.0113 * span, false);
    }

    private static void addInterval(XYChart chart, Series one, Color colour) {
        int count = one.x().length;
        if (one.style() == Series.Style.MARKED) {
            for (int i = 0; i < count; i++) {
                add(
                        chart,
                        new double[] {one.x()[i], one.x()[i]},
                        new double[] {one.low()[i], one.high()[i]},
                        colour,
                        new BasicStroke(1));
            }
            return;
        }
        double[] x = new double[2 * count];
        double[] y = new double[2 * count];
        Arrays.setAll(x, i -> one.x()[i < count ? i : 2 * count - 1 - i]);
        Arrays.setAll(y, i -> i < count ? one.low()[i] : one.high()[2 * count - 1 - i]);
        add(chart, x, y, colour, SeriesLines.NONE)
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
                .setFillColor(new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), BAND_OPACITY));
    }

    private static XYSeries add(XYChart chart, double[] x, double[] y, Color colour, BasicStroke stroke) {
        XYSeries drawn = chart.addSeries("series " + chart.getSeriesMap().size(), x, y);
        drawn.setMarker(SeriesMarkers.NONE).setLineColor(colour).setLineStyle(stroke);
        return drawn;
    }
}
