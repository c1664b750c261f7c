package org.kellylab.internal.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.kellylab.internal.data.cells.Phrases;

/**
 * The assumptions, omissions or warnings of a reading. Notes on single files are capped, so that a large folder cannot
 * crowd out the notes on the whole market.
 */
final class NoteList {
    static final String SEE_INSPECT = " (kelly inspect lists all)";

    private static final int MOST_FILE_NOTES = 30;
    private static final int MOST_KEPT = 10_000;
    private static final int MOST_ALIKE = 2;

    /** Where a note's wording ends and its particulars begin. */
    private static final Pattern PARTICULARS = Pattern.compile("(?s)^\\d+ |s? ?[\\d\":].*");

    private final Map<String, Set<String>> filesByNote = new LinkedHashMap<>();
    private final List<String> general = new ArrayList<>();

    void add(String file, String note) {
        if (file.isEmpty()) {
            general.add(note);
        } else if (filesByNote.size() < MOST_KEPT || filesByNote.containsKey(note)) {
            filesByNote.computeIfAbsent(note, key -> new LinkedHashSet<>()).add(file);
        }
    }

    List<String> lines() {
        return withGeneral(filesByNote.keySet().stream().map(this::line).toList());
    }

    /** Folds notes that differ only in names and numbers into one line, and adds the folded notes to the details. */
    List<String> summedUp(List<String> details) {
        Map<String, List<String>> byWording = filesByNote.keySet().stream()
                .collect(Collectors.groupingBy(
                        note -> PARTICULARS.matcher(note).replaceAll(""), LinkedHashMap::new, Collectors.toList()));
        List<String> lines = new ArrayList<>();
        for (List<String> alike : byWording.values()) {
            List<String> each = alike.stream().map(this::line).toList();
            if (each.size() > MOST_ALIKE) {
                lines.add(each.get(0) + "; and " + (each.size() - 1) + " more like it" + SEE_INSPECT);
                details.addAll(each);
            } else {
                lines.addAll(each);
            }
        }
        return withGeneral(lines);
    }

    private String line(String note) {
        return Phrases.some(filesByNote.getOrDefault(note, Set.of())) + ": " + note;
    }

    private List<String> withGeneral(List<String> onFiles) {
        List<String> lines = new ArrayList<>(onFiles.subList(0, Math.min(MOST_FILE_NOTES, onFiles.size())));
        if (onFiles.size() > MOST_FILE_NOTES) {
            lines.add("and " + (onFiles.size() - MOST_FILE_NOTES) + " more on single files");
        }
        lines.addAll(general);
        return List.copyOf(lines);
    }
}
