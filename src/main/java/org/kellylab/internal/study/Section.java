package org.kellylab.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** One table of an experiment file. Every refusal names the file and the line. */
final class Section {
    /** A value: text, a number, a truth value, a list of values, or a section. */
    private record Entry(Object value, int line) {}

    private final String file;
    private final int line;
    private final Map<String, Entry> entries;

    private Section(String file, int line, Map<String, Entry> entries) {
        this.file = file;
        this.line = line;
        this.entries = entries;
    }

    static Section of(String file, TomlTable table, int line) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (String key : table.keySet()) {
            TomlPosition position = table.inputPositionOf(List.of(key));
            int at = position == null ? line : position.line();
            entries.put(key, new Entry(convert(file, Objects.requireNonNull(table.get(List.of(key))), at), at));
        }
        return new Section(file, line, entries);
    }

    private static Object convert(String file, Object value, int line) {
        if (value instanceof TomlArray array) {
            return IntStream.range(0, array.size())
                    .mapToObj(i ->
                            convert(file, array.get(i), array.inputPositionOf(i).line()))
                    .toList();
        }
        return value instanceof TomlTable table ? of(file, table, line) : value;
    }

    static String place(String file, int line) {
        return file + ", line " + line;
    }

    /** Refuses any other key, and suggests the nearest of these. */
    @SafeVarargs
    final void allow(Collection<String>... keys) {
        List<String> valid = new ArrayList<>();
        for (Collection<String> some : keys) {
            valid.addAll(some);
        }
        keys().forEach(key -> at(key, () -> Names.choose("key", key, valid)));
    }

    Set<String> keys() {
        return entries.keySet();
    }

    boolean has(String key) {
        return entries.containsKey(key);
    }

    /** The first of the keys that is given, to blame for a fault that they share. */
    String firstOf(String... keys) {
        return Arrays.stream(keys).filter(this::has).findFirst().orElse("");
    }

    /** Puts the key's line, or the table's if the key is absent, on a refusal. */
    <T> T at(String key, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw String.valueOf(e.getMessage()).startsWith(file + ", line ") ? e : e.at(placeOf(key));
        }
    }

    BadInputException refusal(String key, String message) {
        return new BadInputException(message).at(placeOf(key));
    }

    String text(String key, String fallback) {
        return value(key, String.class, fallback, "text in quotes");
    }

    boolean flag(String key) {
        return value(key, Boolean.class, false, "true or false");
    }

    double real(String key, double fallback, double least, double most) {
        return number(key, Parameter.real(key, fallback, least, most, ""));
    }

    long whole(String key, long fallback, long least, long most) {
        number(key, Parameter.whole(key, fallback, least, most, ""));
        return value(key, Number.class, fallback, "").longValue();
    }

    double number(String key, Parameter parameter) {
        double value =
                value(key, Number.class, parameter.fallback(), "a number").doubleValue();
        return has(key) ? at(key, () -> parameter.checked(value)) + 0.0 : value;
    }

    <T> T choice(String key, T fallback, Collection<T> choices) {
        return has(key) ? at(key, () -> Names.choose(key, text(key, ""), choices)) : fallback;
    }

    /** An empty section if the key is absent. */
    Section table(String key) {
        return value(key, Section.class, new Section(file, line, Map.of()), "a table");
    }

    /** The key's value or, if that is a list, its values. */
    List<?> values(String key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return List.of();
        }
        List<?> values = entry.value() instanceof List<?> list ? list : List.of(entry.value());
        if (values.isEmpty()) {
            throw refusal(key, key + " is an empty list; expected at least one value");
        }
        return values;
    }

    /** Reads each value of a list as if it stood alone. Values must differ. */
    <T> List<T> each(String key, List<T> fallback, Function<Section, T> reader) {
        List<T> all = has(key) ? grid(List.of(key)).stream().map(reader).toList() : fallback;
        if (new HashSet<>(all).size() < all.size()) {
            throw refusal(key, key + " lists a value twice; expected each once");
        }
        return all;
    }

    /** How many sections {@link #grid} would give. */
    double gridSize(Collection<String> keys) {
        return keys.stream().mapToDouble(key -> Math.max(1, values(key).size())).reduce(1, (a, b) -> a * b);
    }

    /** A section for each combination of the keys' values; the last key varies fastest. */
    List<Section> grid(Collection<String> keys) {
        List<Section> grid = List.of(this);
        for (String key : keys) {
            if (has(key)) {
                grid = grid.stream()
                        .flatMap(section -> values(key).stream().map(value -> section.with(key, value)))
                        .toList();
            }
        }
        return grid;
    }

    /** {@code key=value} for each of the keys that is given, each after a space. */
    String describe(Collection<String> keys) {
        return keys.stream()
                .filter(this::has)
                .map(key -> " " + key + "=" + plain(values(key).get(0)))
                .collect(Collectors.joining());
    }

    /** Those of the keys that have several values. */
    List<String> varying(Collection<String> keys) {
        return keys.stream().filter(key -> values(key).size() > 1).toList();
    }

    static String plain(Object value) {
        return value instanceof Double real ? Numbers.exact(real) : value.toString();
    }

    private Section with(String key, Object value) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        changed.computeIfPresent(key, (same, old) -> new Entry(value, old.line()));
        return new Section(file, line, changed);
    }

    private <T> T value(String key, Class<T> type, T fallback, String expected) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return fallback;
        }
        Object value = entry.value();
        if (!type.isInstance(value)) {
            String found = value instanceof List<?> ? "a list" : value instanceof Section ? "a table" : plain(value);
            throw refusal(
                    key,
                    key + " is " + (value instanceof String ? "\"" + found + "\"" : found) + "; expected " + expected);
        }
        return type.cast(value);
    }

    private String placeOf(String key) {
        Entry entry = entries.get(key);
        return place(file, entry == null ? line : entry.line());
    }
}
