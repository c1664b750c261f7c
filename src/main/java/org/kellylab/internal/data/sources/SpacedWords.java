package org.kellylab.internal.data.sources;

import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.TimeOfDay;
import org.kellylab.internal.data.cells.Vocabulary;

/** Makes cells of the words of lines that spaces separate, where a few cells have a space inside. */
final class SpacedWords {
    private boolean timesHaveOwnTitle;

    /** Joins a date and its time, and the two words of a field such as "Adj Close". */
    String[] join(String[] words) {
        List<String> cells = new ArrayList<>();
        String last = "";
        for (String word : words) {
            if (word.isEmpty()) {
                last = isTitle(last) ? last : "";
                continue;
            }
            timesHaveOwnTitle |=
                    isTitle(word) && isTitle(last) && Keyword.TIME.matches(last) && Keyword.TIME.matches(word);
            if (isDateAndTime(last, word) || isOneField(last, word)) {
                cells.set(cells.size() - 1, last + " " + word);
                last = "";
            } else {
                cells.add(word);
                last = word;
            }
        }
        return cells.toArray(String[]::new);
    }

    private boolean isDateAndTime(String first, String second) {
        return !timesHaveOwnTitle
                && second.indexOf(':') > 0
                && TimeOfDay.parse(second) != null
                && DateText.parse(first + " " + second) != null;
    }

    private static boolean isOneField(String first, String second) {
        return isTitle(first) && isTitle(second) && Vocabulary.isField(first + second) && !Vocabulary.isField(first);
    }

    private static boolean isTitle(String word) {
        return !word.isEmpty() && (Character.isLetter(word.charAt(0)) || word.charAt(0) == '<');
    }
}
