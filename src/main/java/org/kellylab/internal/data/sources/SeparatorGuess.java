package org.kellylab.internal.data.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Separator;
import org.kellylab.internal.support.BadInputException;

/** Finds the separator of a text file from its first lines. */
final class SeparatorGuess {
    private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=([^\"\\r\\n])");
    private static final int LINES = 100;

    private SeparatorGuess() {}

    /** What Excel's {@code sep=} line declares. */
    static Optional<Separator> declared(String head) {
        Matcher declared = DECLARATION.matcher(head);
        return declared.lookingAt() ? Optional.of(Separator.named(declared.group(1))) : Optional.empty();
    }

    /** The first separator that splits most lines. The comma of "KO 0,5" is a decimal mark. */
    static Separator ofPairs(String head) {
        List<String> lines = head.lines()
                .limit(LINES)
                .map(line -> line.replaceAll("(\\h-?0),(\\d+%?)$", "$1.$2"))
                .toList();
        return firstOfBest(lines, (candidate, line) -> cells(candidate, line).size() > 1);
    }

    /** The first separator that sets numbers apart. */
    static Separator ofNumbers(String head) {
        List<String> lines = head.lines()
                .map(CellRow::clean)
                .filter(line -> !line.isEmpty())
                .limit(LINES)
                .toList();
        List<String> untrimmed =
                head.lines().filter(line -> !line.isBlank()).limit(LINES).toList();
        Separator found = firstOfBest(untrimmed, SeparatorGuess::setsApart);
        long numbers = lines.stream().filter(SeparatorGuess::isNumber).count();
        long split = lines.stream()
                .filter(line -> setsApart(found, line) && !isNumber(line))
                .count();
        boolean inNumbers = found.is(Separator.COMMA) || found.is(Separator.SPACE);
        return inNumbers && numbers > split && !splitsNumbers(found, lines) ? Separator.NONE : found;
    }

    /** The first candidate that fits over half as many lines as the best one does. */
    private static Separator firstOfBest(List<String> lines, BiPredicate<Separator, String> fits) {
        long[] scores = Separator.CANDIDATES.stream()
                .mapToLong(candidate -> lines.stream()
                        .filter(line -> fits.test(candidate, line))
                        .count())
                .toArray();
        long best = Arrays.stream(scores).max().orElse(0);
        return IntStream.range(0, scores.length)
                .filter(i -> 2 * scores[i] > best)
                .mapToObj(Separator.CANDIDATES::get)
                .findFirst()
                .orElse(Separator.NONE);
    }

    /** Lines such as "1,25" are one number or two. The header tells, or a cell that only a fraction explains. */
    private static boolean splitsNumbers(Separator separator, List<String> lines) {
        int first = IntStream.range(0, lines.size())
                .filter(i -> isNumber(lines.get(i)))
                .findFirst()
                .orElseThrow();
        List<String> split = lines.stream()
                .skip(first)
                .filter(line -> setsApart(separator, line))
                .toList();
        if (first > 0 && separator.is(Separator.COMMA)) {
            return lines.get(first - 1).contains(",") && !lines.get(first - 1).matches("\"[^\"]*\"");
        }
        if (split.stream().anyMatch(line -> !isNumber(line))) {
            return true;
        }
        if (separator.is(Separator.SPACE)
                || split.isEmpty()
                || split.stream().anyMatch(line -> line.matches("-?0,.*|.*,0\\d.*"))) {
            return false;
        }
        throw new BadInputException("the line " + Phrases.quote(split.get(0)) + " can be one number or two; expected "
                + ReadOptions.SEPARATOR.flag() + " none or comma");
    }

    /** Whether the line has several cells, of which one is a number, or is a header of dates. */
    private static boolean setsApart(Separator separator, String line) {
        if (line.indexOf(separator.character()) < 0) {
            return false;
        }
        List<String> cells = cells(separator, line);
        return cells.size() > 1 && (cells.stream().anyMatch(SeparatorGuess::isNumber) || endsInDates(cells));
    }

    private static boolean endsInDates(List<String> cells) {
        return cells.size() > 2
                && cells.subList(cells.size() - 2, cells.size()).stream()
                        .allMatch(cell -> DateText.parse(CellRow.clean(cell.replace("\"", ""))) != null);
    }

    private static List<String> cells(Separator separator, String line) {
        List<String> cells = new ArrayList<>();
        String text = separator.is(Separator.SPACE) ? line.strip() : line;
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at <= text.length() && cells.size() < LINES; at++) {
            if (at == text.length() || (text.charAt(at) == separator.character() && !quoted)) {
                cells.add(text.substring(start, at));
                start = at + 1;
            } else if (text.charAt(at) == '"') {
                quoted = !quoted;
            }
        }
        return cells;
    }

    private static boolean isNumber(String text) {
        return !Double.isNaN(new CellRow(0, new String[] {CellRow.clean(text.replace("\"", ""))}).number(0));
    }
}
