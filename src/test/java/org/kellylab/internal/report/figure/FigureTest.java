package org.kellylab.internal.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.GlyphVector;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.report.canvas.Glyph;
import org.kellylab.internal.report.canvas.Label;
import org.kellylab.internal.report.canvas.Pen;
import org.kellylab.internal.report.canvas.Png;
import org.kellylab.internal.report.canvas.Polylines;
import org.kellylab.internal.report.canvas.Powers;
import org.kellylab.internal.report.canvas.Typeface;
import org.w3c.dom.Document;

class FigureTest {
    private static final double[] X = {1, 10, 100};

    private static Figure figure(List<String> names) {
        List<Series> lines = names.stream().map(name -> Series.line(name, X, X)).toList();
        return new Figure(List.of(new Plot(names.get(0), Axis.log("x"), Axis.log("y"), lines)), new Pens());
    }

    private static String labels(Axis axis, double from, double to) {
        return new Scale(axis, List.of(new double[] {from, to}), 300, false)
                .ticks().stream()
                        .map(tick -> Powers.plain(tick.label()).replace('\u2212', '-'))
                        .filter(label -> !label.isEmpty())
                        .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "POWER, 1, 1000, 1e0 1e1 1e2 1e3",
        "POWER, 1e-12, 1, 1e-12 1e-10 1e-8 1e-6 1e-4 1e-2 1e0",
        "POWER, 20, 30, 1e1 1e2",
        "POWER, 100, 100, 1e2 1e3",
        "MULTIPLE, 0.5, 20, 0.5 1 2 5 10 20",
        "NUMBER, -0.1, 0.2, -0.10 -0.05 0 0.05 0.10 0.15 0.20",
        "NUMBER, 0, 3e-9, 0 1e-9 2e-9 3e-9",
        "PERCENT, 0, 1, 0% 20% 40% 60% 80% 100%",
        "WHOLE, 1, 2, 1 2",
        "DATE, 17897, 19358, 2019 2020 2021 2022 2023",
        "DATE, 17897, 18170, 2019-01 2019-03 2019-05 2019-07 2019-09"
    })
    void ticksAreRoundAndInOneNotation(Axis.Spacing spacing, double from, double to, String expected) {
        assertThat(labels(new Axis("", spacing, new double[0]), from, to)).isEqualTo(expected);
    }

    @Test
    void anyRangeGetsAtLeastTwoLabelsThatDifferAndDoNotTouch() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 1_500; trial++) {
            Axis.Spacing spacing = Axis.Spacing.values()[trial % Axis.Spacing.values().length];
            boolean counted = spacing == Axis.Spacing.DATE || spacing == Axis.Spacing.WHOLE;
            double from = counted ? random.nextInt(20_000) : Math.pow(10, random.nextDouble(-20, 6));
            double to = counted
                    ? from + Math.floor(Math.pow(10, random.nextDouble(-1, 5)))
                    : from * (1 + Math.pow(10, random.nextDouble(-18, 30)));
            Axis axis = spacing == Axis.Spacing.MULTIPLE ? Axis.multiples("") : new Axis("", spacing, new double[0]);
            Scale scale = new Scale(axis, List.of(new double[] {from, to}), 330, false);
            List<Scale.Tick> ticks = scale.ticks().stream()
                    .filter(tick -> !tick.label().isEmpty())
                    .toList();
            assertThat(ticks)
                    .as("%s from %s to %s", spacing, from, to)
                    .hasSizeBetween(2, 12)
                    .extracting(Scale.Tick::label)
                    .doesNotHaveDuplicates();
            for (int i = 1; i < ticks.size(); i++) {
                assertThat(scale.place(ticks.get(i).value())
                                - scale.place(ticks.get(i - 1).value()))
                        .isGreaterThan((Label.widthOf(ticks.get(i).label())
                                        + Label.widthOf(ticks.get(i - 1).label()))
                                / 2);
            }
        }
    }

    @Test
    void sixtyFiveNamesDifferInTheirLinesAndKeepTheirStyles() {
        Pens pens = new Pens();
        List<Pen> all =
                IntStream.range(0, 65).mapToObj(i -> pens.of("solver " + i)).toList();
        assertThat(all)
                .extracting(pen -> pen.colour() + Arrays.toString(pen.dashes()))
                .doesNotHaveDuplicates();
        assertThat(pens.of("solver 40")).isSameAs(all.get(40));
    }

    @Test
    void aLegendOfLongNamesStaysInsideItsFigure() throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure(IntStream.range(0, 50)
                        .mapToObj(i -> "W".repeat(i == 7 ? 300 : i % 20) + i)
                        .toList())
                .as(Figure.Format.PNG)));
        assertThat(IntStream.range(0, image.getHeight())
                        .flatMap(y -> IntStream.of(image.getRGB(0, y), image.getRGB(image.getWidth() - 1, y)))
                        .distinct())
                .containsExactly(-1);
        assertThat(image.getRGB(0, image.getHeight() - 1, image.getWidth(), 1, null, 0, image.getWidth()))
                .containsOnly(-1);
    }

    /** The JDK reads the file. The triangle has 600 square units, and a unit is 2.5 pixels. */
    @Test
    void aPngHoldsAsMuchInkAsItsShapesHaveArea() throws IOException {
        Png png = new Png(100, 60);
        png.fill(List.of(new double[] {3.3, 5.1, 43.3, 15.1, 23.3, 40.1}), 0, 1);
        png.line(new double[] {50, 10, 80, 50}, 0, 2, new double[] {6, 4});
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(png.finish()));
        double[] ink = new double[2];
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < image.getWidth(); x++) {
                ink[x < 115 ? 0 : 1] += (1 - (image.getRGB(x, y) & 0xFF) / 255.0) / 6.25;
            }
        }
        assertThat(ink).containsExactly(new double[] {600, 5 * 6 * 2}, within(1.0));
    }

    /** The JDK reads the same font with FreeType. Among the characters are composed ones, Greek and Cyrillic. */
    @Test
    void glyphsHaveTheWidthsAndOutlinesThatTheJdkFinds() throws FontFormatException {
        Font font;
        try (InputStream file = Typeface.class.getResourceAsStream("LiberationSans-Regular.ttf")) {
            font = Font.createFont(Font.TRUETYPE_FONT, file).deriveFont(2048f);
        } catch (IOException | LinkageError | InternalError noFonts) {
            assumeTrue(false, "this JDK cannot read fonts");
            return;
        }
        for (Glyph glyph : Typeface.glyphs("Ag8%\u00e4\u00c5\u01fa\u03c3\u0416\u2212\u00d7\u2026")) {
            GlyphVector expected = font.createGlyphVector(
                    new FontRenderContext(null, true, true), Character.toChars(glyph.codePoint()));
            assertThat(2048 * glyph.advance())
                    .isCloseTo(expected.getGlyphMetrics(0).getAdvance(), within(0.5));
            Path2D own = new Path2D.Double();
            for (double[] ring : glyph.rings()) {
                own.moveTo(2048 * ring[0], 2048 * ring[1]);
                for (int i = 2; i < ring.length; i += 2) {
                    own.lineTo(2048 * ring[i], 2048 * ring[i + 1]);
                }
                own.closePath();
            }
            Shape outline = expected.getOutline();
            assertThat(IntStream.range(0, 2_500)
                            .filter(i -> own.contains(i % 50 * 41.3, 500 - i / 50 * 51.7)
                                    != outline.contains(i % 50 * 41.3, 500 - i / 50 * 51.7))
                            .count())
                    .as(Character.toString(glyph.codePoint()))
                    .isLessThan(12);
        }
    }

    @Test
    void namesStayTextInEveryFormat() throws Exception {
        String name = "</text><script>&\") Tj endstream";
        Figure figure = figure(List.of(name, "\u0000\ud800\uffff \u682a\ud83d\ude00"));
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(figure.as(Figure.Format.SVG)));
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getElementsByTagName("text").item(0).getTextContent()).isEqualTo(name);
        assertThat(new String(figure.as(Figure.Format.PDF), StandardCharsets.ISO_8859_1))
                .doesNotContain("<script", "&\")")
                .contains("/FontFile2", "<0001> <003c>", "<682a>", "<d83dde00>");
    }

    @Test
    void theIndexOfAPdfPointsAtItsObjects() {
        String pdf = new String(figure(List.of("a")).as(Figure.Format.PDF), StandardCharsets.ISO_8859_1);
        int start = Integer.parseInt(pdf.substring(pdf.lastIndexOf("startxref")).split("\n")[1]);
        List<String> entries = pdf.substring(start)
                .lines()
                .filter(line -> line.endsWith(" n "))
                .toList();
        assertThat(pdf.substring(start)).startsWith("xref\n0 " + (entries.size() + 1) + "\n");
        for (int i = 0; i < entries.size(); i++) {
            assertThat(pdf.substring(Integer.parseInt(entries.get(i).substring(0, 10))))
                    .startsWith(i + 1 + " 0 obj");
        }
    }

    @Test
    void aBriefCrashSurvivesInALongLine() {
        double[] points = new double[20_000];
        Arrays.setAll(points, i -> i % 2 == 0 ? i / 100.0 : i == 7_777 ? 99 : i % 7);
        assertThat(Polylines.simplified(points)).hasSizeLessThan(4_100).contains(99);
    }

    @Test
    void manyPanelsGoOnSeveralSheetsAndNoneIsLost() {
        Plot plot = new Plot("", Axis.log("x"), Axis.log("y"), List.of(Series.line("a", X, X)));
        Plot empty =
                new Plot("", Axis.log("x"), Axis.log("y"), List.of(Series.line("a", X, new double[] {0, Double.NaN, -1
                })));
        List<Plot> plots = new ArrayList<>(Collections.nCopies(25, plot));
        plots.add(3, empty);
        assertThat(new Figure(plots, new Pens()).sheets())
                .extracting(sheet -> sheet.panels().size())
                .containsExactly(12, 12, 1);
    }

    @Test
    void labelsOfOneGridKeepWhatDiffers() {
        List<String> names = IntStream.range(0, 32)
                .mapToObj(k -> "rand/1/bin handling=projection population=" + (20 + k / 16) + " f=0." + (k / 4 % 4 + 1)
                        + " cr=0." + (k % 4 + 1) + " local_search=0")
                .toList();
        assertThat(Label.apart(names, 210))
                .doesNotHaveDuplicates()
                .startsWith("rand/1/bin pop.=20 f=0.1 cr=0.1")
                .allMatch(name -> Label.widthOf(name) <= 210);
        assertThat(new String(figure(names).as(Figure.Format.SVG), StandardCharsets.UTF_8))
                .contains(">rand/1/bin pop.=21 f=0.4 cr=0.4<");
    }

    @Test
    void namesThatCannotBeSetFromLeftToRightAreKnown() {
        assertThat(figure(List.of(
                                "Z\u00fcrich \u0416",
                                "\u05d8\u05d1\u05e2",
                                "\u0623\u0631\u0627\u0645\u0643\u0648",
                                "\udb80\udc00"))
                        .misdrawn())
                .hasSize(3)
                .doesNotContain("Z\u00fcrich \u0416");
    }

    @Test
    void namesThatWouldBeCutAlikeGetTheWholePage() {
        List<String> rows = Stream.of("bin", "exp")
                .map(kind -> "a".repeat(60) + " " + kind + " " + "z".repeat(60))
                .toList();
        double[] ranks = {1, 2};
        Figure figure = new Figure(List.of(DotPlot.of("", rows, Axis.whole("Rank"), ranks, ranks, ranks)), new Pens());
        assertThat(figure.isWide()).isTrue();
        assertThat(figure.inline(0)).contains(" bin<", " exp<");
    }
}
