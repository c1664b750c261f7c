package org.kellylab.internal.report.canvas;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * One page of PDF 1.4. Text is set in an embedded font of just the glyphs in use, by their numbers, so no name becomes
 * an operator. It holds no date and is not compressed, so its bytes depend on the figure alone.
 */
public final class Pdf implements Canvas {
    /** The six capitals mark a subset. */
    private static final String FONT = "/KELLYA+FigureSans";

    /** The most entries in one section of a character map. */
    private static final int SECTION = 100;

    private final StringBuilder page = new StringBuilder();
    private final List<Glyph> glyphs = new ArrayList<>();
    private final Map<Integer, Integer> numberByCodePoint = new HashMap<>();
    private final Set<Long> opacities = new TreeSet<>();
    private final double width;
    private final double height;

    public Pdf(double width, double height) {
        this.width = width;
        this.height = height;
        page.append(POINTS_A_UNIT).append(" 0 0 ").append(-POINTS_A_UNIT).append(" 0 ");
        numbers(page, POINTS_A_UNIT * height).append("cm 1 j q\n");
    }

    @Override
    public void moveTo(double x, double y) {
        numbers(page.append("Q q 1 0 0 1 "), x, y).append("cm\n");
    }

    @Override
    public void line(double[] points, int colour, double lineWidth, double[] dashes) {
        numbers(colour(colour).append("RG "), lineWidth).append("w [");
        numbers(page, dashes).append("] 0 d ");
        path(points).append("S\n");
    }

    @Override
    public void fill(List<double[]> rings, int colour, double opacity) {
        page.append("q ");
        if (opacity < 1) {
            opacities.add(Math.round(100 * opacity));
            page.append("/O").append(Math.round(100 * opacity)).append(" gs ");
        }
        colour(colour).append("rg ");
        for (double[] ring : rings) {
            path(ring);
        }
        page.append("f Q\n");
    }

    @Override
    public void text(Label label) {
        colour(Label.INK).append("rg BT /F 1 Tf ");
        double size = 0;
        for (Label.Letter letter : label.letters()) {
            // Only an exponent changes the size, and leaves the baseline.
            if (letter.size() != size) {
                double along = label.turned() ? 0 : letter.size();
                double across = label.turned() ? letter.size() : 0;
                numbers(page.append(size == 0 ? "" : ">Tj "), along, -across, -across, -along, letter.x(), letter.y())
                        .append("Tm <");
                size = letter.size();
            }
            page.append(hex(numberByCodePoint.computeIfAbsent(letter.glyph().codePoint(), first -> {
                glyphs.add(letter.glyph());
                return glyphs.size();
            })));
        }
        page.append(size == 0 ? "ET\n" : ">Tj ET\n");
    }

    public byte[] finish() {
        StringBuilder sheet = new StringBuilder("<</Type/Page/Parent 2 0 R/Contents 4 0 R/MediaBox[");
        numbers(sheet, 0, 0, POINTS_A_UNIT * width, POINTS_A_UNIT * height).append("]/Resources<</ExtGState<<");
        for (long percent : opacities) {
            sheet.append("/O")
                    .append(percent)
                    .append("<</ca ")
                    .append(percent / 100.0)
                    .append(">>");
        }
        sheet.append(">>/Font<</F 5 0 R>>>>>>");
        StringBuilder widths = new StringBuilder();
        glyphs.forEach(glyph -> widths.append(TrueType.width(glyph)).append(' '));
        StringBuilder font = new StringBuilder(new String(TrueType.of(glyphs), StandardCharsets.ISO_8859_1));
        return file(List.of(
                "<</Type/Catalog/Pages 2 0 R>>",
                "<</Type/Pages/Kids[3 0 R]/Count 1>>",
                sheet.toString(),
                stream("", page.append('Q')),
                "<</Type/Font/Subtype/Type0/BaseFont" + FONT
                        + "/Encoding/Identity-H/DescendantFonts[6 0 R]/ToUnicode 9 0 R>>",
                "<</Type/Font/Subtype/CIDFontType2/BaseFont" + FONT + "/CIDToGIDMap/Identity/FontDescriptor 7 0 R"
                        + "/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>/W[1[" + widths + "]]>>",
                "<</Type/FontDescriptor/FontName" + FONT + "/Flags 4/FontBBox[-600 -310 1400 1000]/ItalicAngle 0"
                        + "/Ascent 905/Descent -212/CapHeight 688/StemV 80/FontFile2 8 0 R>>",
                stream("/Length1 " + font.length(), font),
                stream("", characters())));
    }

    /** What each glyph stands for, so that the text can be searched and copied. */
    private StringBuilder characters() {
        StringBuilder map = new StringBuilder("""
/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo <</Registry (Adobe) /Ordering (UCS) /Supplement 0>> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
""");
        for (int first = 0; first < glyphs.size(); first += SECTION) {
            int end = Math.min(glyphs.size(), first + SECTION);
            map.append(end - first).append(" beginbfchar\n");
            for (int k = first; k < end; k++) {
                map.append('<').append(hex(k + 1)).append("> <");
                for (char unit : Character.toChars(glyphs.get(k).codePoint())) {
                    map.append(hex(unit));
                }
                map.append(">\n");
            }
            map.append("endbfchar\n");
        }
        return map.append("endcmap CMapName currentdict /CMap defineresource pop end end");
    }

    private static String hex(int unit) {
        return Integer.toHexString(0x10000 | unit).substring(1);
    }

    private static byte[] file(List<String> objects) {
        StringBuilder file = new StringBuilder("%PDF-1.4\n%\u00e2\u00e3\u00cf\u00d3\n");
        StringBuilder index =
                new StringBuilder("xref\n0 ").append(objects.size() + 1).append("\n0000000000 65535 f \n");
        for (int i = 0; i < objects.size(); i++) {
            index.append(Long.toString(10_000_000_000L + file.length()), 1, 11).append(" 00000 n \n");
            file.append(i + 1).append(" 0 obj\n").append(objects.get(i)).append("\nendobj\n");
        }
        index.append("trailer\n<</Root 1 0 R/Size ")
                .append(objects.size() + 1)
                .append(">>\nstartxref\n")
                .append(file.length());
        return file.append(index).append("\n%%EOF\n").toString().getBytes(StandardCharsets.ISO_8859_1);
    }

    private static String stream(String entries, StringBuilder content) {
        return "<<" + entries + "/Length " + content.length() + ">>\nstream\n" + content + "\nendstream";
    }

    private StringBuilder colour(int colour) {
        for (int shift = 16; shift >= 0; shift -= 8) {
            int thousandths = ((colour >> shift & 0xFF) * 1000 + 127) / 255;
            page.append(thousandths / 1000)
                    .append('.')
                    .append(Integer.toString(1000 + thousandths % 1000), 1, 4)
                    .append(' ');
        }
        return page;
    }

    private StringBuilder path(double[] points) {
        for (int i = 0; i < points.length; i += 2) {
            numbers(page, points[i], points[i + 1]).append(i == 0 ? "m " : "l\n");
        }
        return page;
    }

    private static StringBuilder numbers(StringBuilder text, double... values) {
        for (double value : values) {
            Markup.tenths(text, value).append(' ');
        }
        return text;
    }
}
