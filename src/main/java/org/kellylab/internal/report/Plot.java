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
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Curves on labelled axes. Points that an axis cannot show are left out. */
record Plot(String title, Axis x, Axis y, List<Series> series) implements Panel {
    private static final int BAND_OPACITY = 45;

    record Axis(String label, boolean logarithmic) {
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
        return new Axis(label, false);
    }

    static Axis log(String label) {
        return new Axis(label, true);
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
        DoubleSummaryStatistics xs = extent(one -> List.of(one.x()));
        DoubleSummaryStatistics ys = extent(one -> List.of(one.y(), one.low(), one.high()));
        styler.setXAxisLogarithmic(x.logarithmic() && xs.getMax() >= 10 * xs.getMin());
        styler.setYAxisLogarithmic(y.logarithmic() && ys.getMax() >= 10 * ys.getMin());
        styler.setxAxisTickLabelsFormattingFunction(value -> tick(value, xs, styler.isXAxisLogarithmic()));
        styler.setyAxisTickLabelsFormattingFunction(value -> tick(value, ys, styler.isYAxisLogarithmic()));
        // A range of rounding errors would ask for ticks that no label can tell apart.
        if (!styler.isYAxisLogarithmic() && isFlat(ys)) {
            styler.setYAxisMin(ys.getMin() - margin(ys)).setYAxisMax(ys.getMax() + margin(ys));
        }
        if (!styler.isXAxisLogarithmic() && isFlat(xs)) {
            styler.setXAxisMin(xs.getMin() - margin(xs)).setXAxisMax(xs.getMax() + margin(xs));
        }
    }

    private static boolean isFlat(DoubleSummaryStatistics extent) {
        return extent.getMax() - extent.getMin() <= 1e-4 * Math.abs(extent.getMax());
    }

    private static double margin(DoubleSummaryStatistics extent) {
        return extent.getMax() == 0 ? 1 : 0.1 * Math.abs(extent.getMax());
    }

    private static String tick(double value, DoubleSummaryStatistics extent, boolean logarithmic) {
        if (!logarithmic) {
            return Math.abs(value) < 1e-9 * (extent.getMax() - extent.getMin()) ? "0" : Numbers.rounded(value, 7);
        }
        long power = Math.round(Math.log10(value));
        if (Math.log10(extent.getMax() / extent.getMin()) > 14 && power % 2 != 0) {
            return " ";
        }
        return extent.getMin() >= 1e-3 && extent.getMax() < 1e4 ? Numbers.rounded(value, 1) : "1e" + power;
    }

    private DoubleSummaryStatistics extent(Function<Series, List<double[]>> parts) {
        return series.stream()
                .flatMap(one -> parts.apply(one).stream())
                .flatMapToDouble(Arrays::stream)
                .summaryStatistics();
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
