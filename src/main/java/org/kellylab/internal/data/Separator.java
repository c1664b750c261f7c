package org.kellylab.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kellylab.internal.support.BadInputException;

/** What stands between the cells of a text file. */
record Separator(String name, char character) {
    static final Separator COMMA = new Separator("comma", ',');
    static final Separator SEMICOLON = new Separator("semicolon", ';');
    static final Separator SPACE = new Separator("space", ' ');
    static final Separator NONE = new Separator("none", '\uffff');

    /** Those that never occur inside a number come first. */
    private static final List<Separator> CANDIDATES =
            List.of(new Separator("tab", '\t'), SEMICOLON, new Separator("pipe", '|'), COMMA, SPACE, NONE);

    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])");
    private static final int LINES = 100;

    static Separator named(String name) {
        String text = name.equals("\\t") ? "\t" : name;
        for (Separator known : CANDIDATES) {
            if (text.equalsIgnoreCase(known.name) || text.equals(String.valueOf(known.character))) {
                return known;
            }
        }
        if (text.length() != 1 || "\"\r\n".contains(text)) {
            throw new BadInputException("found " + Notes.quote(name)
                    + "; expected comma, semicolon, tab, pipe, space, none or one character");
        }
        return new Separator(text, text.charAt(0));
    }

    /** The separator that Excel's {@code sep=} line declares, or else the first that sets numbers apart. */
    static Separator of(String head) {
        Matcher declared = DECLARATION.matcher(head);
        if (declared.lookingAt()) {
            return named(declared.group(1));
        }
        List<String> lines = head.lines()
                .map(Row::clean)
                .filter(line -> !line.isEmpty())
                .limit(LINES)
                .toList();
        List<String> untrimmed =
                head.lines().filter(line -> !line.isBlank()).limit(LINES).toList();
        long[] scores = CANDIDATES.stream()
                .mapToLong(candidate ->
                        untrimmed.stream().filter(candidate::setsApart).count())
                .toArray();
        long best = Arrays.stream(scores).max().orElse(0);
        long numbers = lines.stream().filter(Separator::isNumber).count();
        if (best == 0) {
            return NONE;
        }
        Separator found = CANDIDATES.get(IntStream.range(0, scores.length)
                .filter(i -> 2 * scores[i] > best)
                .findFirst()
                .orElseThrow());
        long split = lines.stream()
                .filter(line -> found.setsApart(line) && !isNumber(line))
                .count();
        boolean inNumbers = found.equals(COMMA) || found.equals(SPACE);
        return inNumbers && numbers > split && !found.splitsNumbers(lines) ? NONE : found;
    }

    /** Lines such as "1,25" are one number or two. The header tells, or a cell that only a fraction explains. */
    private boolean splitsNumbers(List<String> lines) {
        int first = IntStream.range(0, lines.size())
                .filter(i -> isNumber(lines.get(i)))
                .findFirst()
                .orElseThrow();
        List<String> split = lines.stream().skip(first).filter(this::setsApart).toList();
        if (first > 0 && equals(COMMA)) {
            return lines.get(first - 1).contains(",") && !lines.get(first - 1).matches("\"[^\"]*\"");
        }
        if (split.stream().anyMatch(line -> !isNumber(line))) {
            return true;
        }
        if (equals(SPACE) || split.isEmpty() || split.stream().anyMatch(line -> line.matches("-?0,.*|.*,0\\d.*"))) {
            return false;
        }
        throw new BadInputException("the line " + Notes.quote(split.get(0)) + " can be one number or two; expected "
                + ReadOption.SEPARATOR.flag() + " none or comma");
    }

    /** Whether the line has several cells, of which one is a number. */
    private boolean setsApart(String line) {
        List<String> cells = new ArrayList<>();
        String text = equals(SPACE) ? line.strip() : line;
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= text.length() && cells.size() < LINES; at++) {
            if (at == text.length() || (text.charAt(at) == character && !quoted)) {
                cells.add(text.substring(start, at));
                start = at + 1;
            } else if (text.charAt(at) == '"') {
                quoted = !quoted;
            }
        }
        return cells.size() > 1 && cells.stream().anyMatch(Separator::isNumber);
    }

    private static boolean isNumber(String text) {
        return !Double.isNaN(new Row(0, new String[] {Row.clean(text.replace("\"", ""))}).number(0));
    }
}
