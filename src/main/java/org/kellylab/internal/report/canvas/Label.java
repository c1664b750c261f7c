package org.kellylab.internal.report.canvas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A line of black text.
 *
 * @param anchor the share of the text that lies before the point: 0.5 centres it
 * @param turned whether it reads upwards
 */
public record Label(String text, double x, double y, double anchor, boolean turned) {
    public static final double SIZE = 12;
    static final int INK = 0x1A1A1A;

    private static final double EXPONENT_SIZE = 0.75;
    private static final double EXPONENT_RISE = 0.4;

    /** A stretch of the text at one size and height. */
    record Piece(String text, double size, double rise) {}

    /** A glyph at its place. The size is the font's, by which the glyph's ems are scaled. */
    record Letter(Glyph glyph, double x, double y, double size) {}

    public Label {
        text = Markup.printable(text);
    }

    public static Label at(String text, double x, double y, double anchor) {
        return new Label(text, x, y, anchor, false);
    }

    public static double widthOf(String text) {
        return at(text, 0, 0, 0).width();
    }

    /** The text, cut in the middle if it is too wide, since long names tend to differ at their ends. */
    public static String fitted(String text, double width) {
        if (widthOf(text) <= width) {
            return text;
        }
        int[] all = text.codePoints().toArray();
        for (int kept = Math.min(all.length / 2, (int) (width / 5)); kept > 0; kept--) {
            String cut = new String(all, 0, kept) + "\u2026" + new String(all, all.length - kept, kept);
            if (widthOf(cut) <= width) {
                return cut;
            }
        }
        return "\u2026";
    }

    /**
     * Names cut to a width, unless that would make two alike. Names of one parameter grid, which share their first
     * word, instead lose the words that they share and the ends of their keys.
     */
    public static List<String> apart(List<String> names, double width) {
        Map<String, List<List<String>>> families = new HashMap<>();
        names.forEach(name -> families.computeIfAbsent(name.split(" ", 2)[0], first -> new ArrayList<>())
                .add(List.of(name.split(" ", -1))));
        List<String> shortened = new ArrayList<>();
        for (String name : names) {
            List<List<String>> family = families.getOrDefault(name.split(" ", 2)[0], List.of());
            boolean wide = family.stream().anyMatch(words -> widthOf(String.join(" ", words)) > width);
            shortened.add(
                    wide && family.size() > 1 && name.contains("=")
                            ? distinguishingWords(name, family)
                            : fitted(name, width));
        }
        return Set.copyOf(shortened).size() == Set.copyOf(names).size() ? shortened : names;
    }

    private static String distinguishingWords(String name, List<List<String>> family) {
        String[] words = name.split(" ", -1);
        String own = IntStream.range(0, words.length)
                .filter(at -> at == 0 || !family.stream().allMatch(other -> other.contains(words[at])))
                .mapToObj(at -> words[at])
                .collect(Collectors.joining(" "));
        return own.replaceAll(" (\\w{3})\\w{2,}=", " $1.=");
    }

    /** The text on one line if it fits, or else on two. */
    public static List<String> wrapped(String text, double width) {
        if (widthOf(text) > width) {
            for (String gap : List.of(", ", " ")) {
                for (int at = text.lastIndexOf(gap, (int) width); at > 0; at = text.lastIndexOf(gap, at - 1)) {
                    String first = text.substring(0, at + gap.length() - 1);
                    if (widthOf(first) <= width) {
                        return List.of(first, fitted(text.substring(at + gap.length()), width));
                    }
                }
            }
        }
        return List.of(fitted(text, width));
    }

    List<Piece> pieces() {
        List<Piece> pieces = new ArrayList<>();
        for (int from = 0, to = 0; from < text.length(); from = to) {
            boolean raised = Powers.isRaised(text.charAt(from));
            while (to < text.length() && Powers.isRaised(text.charAt(to)) == raised) {
                to++;
            }
            String part = text.substring(from, to);
            pieces.add(
                    raised
                            ? new Piece(
                                    Powers.lowered(part).replace('-', '\u2212'),
                                    EXPONENT_SIZE * SIZE,
                                    EXPONENT_RISE * SIZE)
                            : new Piece(part, SIZE, 0));
        }
        return pieces;
    }

    List<Letter> letters() {
        List<Letter> letters = new ArrayList<>();
        double along = -anchor * width();
        for (Piece piece : pieces()) {
            for (Glyph glyph : Typeface.glyphs(piece.text())) {
                letters.add(
                        turned
                                ? new Letter(glyph, x - piece.rise(), y - along, piece.size())
                                : new Letter(glyph, x + along, y - piece.rise(), piece.size()));
                along += glyph.advance() * piece.size();
            }
        }
        return letters;
    }

    double width() {
        double width = 0;
        for (Piece piece : pieces()) {
            for (Glyph glyph : Typeface.glyphs(piece.text())) {
                width += glyph.advance() * piece.size();
            }
        }
        return width;
    }
}
