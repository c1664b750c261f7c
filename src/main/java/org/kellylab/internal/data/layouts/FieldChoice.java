package org.kellylab.internal.data.layouts;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.Heading;
import org.kellylab.internal.data.cells.Keyword;
import org.kellylab.internal.data.cells.NameOrNumber;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Vocabulary;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/** Chooses the field to read where each asset has several. */
final class FieldChoice {
    private FieldChoice() {}

    /** The headings of the chosen field. {@code mayBeWide} says that the fields could be assets instead. */
    static List<Heading> of(
            List<Heading> headings,
            Header header,
            boolean mayBeWide,
            ColumnRoles columns,
            Settings options,
            Notes notes) {
        Optional<String> given = options.find(ReadOptions.COLUMN);
        if (header.rows().isEmpty()
                && given.filter(name -> name.matches("\\d+")).isPresent()) {
            return List.of(numbered(headings, given.get()));
        }
        List<String> fields = headings.stream().map(Heading::field).distinct().toList();
        String orWide = mayBeWide ? ", or " + ReadOptions.LAYOUT.flag() + " wide if each is an asset" : "";
        String chosen = given.map(name -> fields.contains(name) || !name.matches("\\d+")
                        ? fields.get(NameOrNumber.find("column", name, fields))
                        : numbered(headings, name).field())
                .orElseGet(() -> best(fields, orWide, notes));
        List<Heading> kept = headings.stream()
                .filter(heading -> heading.field().equals(chosen))
                .toList();
        // Blocks side by side, each with its own dates, are an asset each.
        boolean blocks = mayBeWide
                && columns.isDated()
                && kept.stream()
                                .map(heading -> columns.datesBefore(heading.column()))
                                .distinct()
                                .count()
                        == kept.size();
        if (kept.size() > 1 && kept.get(0).asset().isEmpty() && !blocks) {
            throw new BadInputException(
                    header.rows().isEmpty()
                            ? kept.size() + " columns hold numbers; expected one, or its number as "
                                    + ReadOptions.COLUMN.flag()
                            : kept.size() + " columns are headed " + Phrases.quote(chosen) + "; expected one" + orWide);
        }
        Set<String> lacking =
                headings.stream().map(Heading::asset).collect(Collectors.toCollection(LinkedHashSet::new));
        kept.forEach(heading -> lacking.remove(heading.asset()));
        if (!lacking.isEmpty()) {
            notes.dropAndWarn("left out for lack of the field " + Phrases.quote(chosen) + ": " + Phrases.some(lacking)
                    + " (" + ReadOptions.COLUMN.flag() + ")");
        }
        if (Vocabulary.isReturn(chosen) && fields.stream().anyMatch(Keyword.DELISTING_RETURN::matches)) {
            notes.warn("the delisting returns were not added to " + Phrases.quote(chosen)
                    + ", which flatters an asset that was delisted");
        }
        return kept;
    }

    /** The heading with the given number, which counts all of the file's columns from 1. */
    private static Heading numbered(List<Heading> headings, String number) {
        List<String> numbers = headings.stream()
                .map(heading -> String.valueOf(heading.column() + 1))
                .toList();
        return headings.get(numbers.indexOf(Names.choose("column", number, numbers)));
    }

    private static String best(List<String> fields, String orWide, Notes notes) {
        if (fields.stream().filter(field -> !field.isEmpty()).count() <= 1) {
            return warnIfUnadjusted(
                    fields.stream().max(Comparator.comparingInt(String::length)).orElseThrow(),
                    Optional.empty(),
                    notes);
        }
        List<String> readable = fields.stream()
                .filter(field -> Vocabulary.fieldRank(field) >= 0)
                .sorted(Comparator.comparingInt(Vocabulary::fieldRank))
                .toList();
        Optional<String> returns =
                readable.stream().filter(Vocabulary::isReturn).findFirst();
        String chosen = readable.stream()
                .filter(field -> returns.isEmpty() || !Keyword.TRADED_PRICE.matches(field))
                .findFirst()
                .orElseThrow(() -> new BadInputException("none of the columns "
                        + Phrases.some(fields.stream().map(Phrases::quote).toList())
                        + " is a known price field; expected " + ReadOptions.COLUMN.usage() + orWide));
        notes.assume("the values are in the field " + Phrases.quote(chosen), ReadOptions.COLUMN);
        return warnIfUnadjusted(chosen, returns, notes);
    }

    private static String warnIfUnadjusted(String chosen, Optional<String> returns, Notes notes) {
        if (Keyword.TRADED_PRICE.matches(chosen)) {
            notes.warn("the field " + Phrases.quote(chosen)
                    + " allows for neither splits nor dividends, as returns would");
        } else if (returns.isPresent() && Vocabulary.fieldRank(chosen) > 0 && !Vocabulary.isReturn(chosen)) {
            notes.warn("the field " + Phrases.quote(chosen) + " was read; if it lacks splits or dividends, give "
                    + ReadOptions.COLUMN.flag() + " " + Phrases.quote(returns.get()));
        }
        return chosen;
    }
}
