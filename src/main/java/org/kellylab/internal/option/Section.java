package org.kellylab.internal.option;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/**
 * The values given for some options: a table of an experiment file, a command line, or a program's calls. It is
 * immutable, and every refusal names the value's place, if it has one.
 */
public final class Section {
    /** For a program to add to. */
    public static final Section EMPTY = new Section("", Map.of(), false);

    /** For a command line, whose refusals name flags in place of keys. */
    public static final Section FLAGS = new Section("", Map.of(), true);

    /** The place is such as {@code suite.toml, line 3}, or empty. */
    private record Entry(Object value, String place) {
        /** A range becomes a list here, so that it serves wherever a list does. */
        static Entry of(String key, Object value, String place) {
            return new Entry(Section.at(place).at(key, () -> EvenlySpaced.orSame(key, value)), place);
        }
    }

    private final String place;
    private final Map<String, Entry> entries;
    private final boolean flags;

    private Section(String place, Map<String, Entry> entries, boolean flags) {
        this.place = place;
        this.entries = entries;
        this.flags = flags;
    }

    public static Section at(String place) {
        return new Section(place, Map.of(), false);
    }

    /** The values by key, with their places. */
    public static Section of(String place, Map<String, ?> values, UnaryOperator<String> placeOfKey) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        values.forEach((key, value) -> entries.put(key, Entry.of(key, value, placeOfKey.apply(key))));
        return new Section(place, entries, false);
    }

    /** With a value, unchecked, in the place of any earlier one. */
    public Section with(String key, Object value) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        changed.put(key, Entry.of(key, value, has(key) ? placeOf(key) : ""));
        return new Section(place, changed, flags);
    }

    /** With a value that is checked at once. */
    public Section with(Option<?> option, Object value) {
        Section changed = with(option.key(), value);
        if (option.arity() == Option.Arity.LIST) {
            changed.grid(List.of(option.key())).forEach(one -> one.find(option));
        } else {
            changed.find(option);
        }
        return changed;
    }

    public Section without(Option<?> option) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        changed.remove(option.key());
        return new Section(place, changed, flags);
    }

    /** With just these keys. */
    public Section only(Collection<String> keys) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        changed.keySet().retainAll(keys);
        return new Section(place, changed, flags);
    }

    /** With the other's values where it has none of its own. */
    public Section orElse(Section other) {
        Map<String, Entry> changed = new LinkedHashMap<>(entries);
        other.entries.forEach(changed::putIfAbsent);
        return new Section(place, changed, flags);
    }

    public Set<String> keys() {
        return entries.keySet();
    }

    public boolean has(String key) {
        return entries.containsKey(key);
    }

    public boolean has(Option<?> option) {
        return has(option.key());
    }

    /** What the user calls the option. */
    public String name(Option<?> option) {
        return flags ? option.flag() : option.key();
    }

    /** Refuses any other key, and suggests the nearest of these. */
    public void allow(Collection<String> valid) {
        keys().forEach(key -> at(key, () -> Names.choose("key", key, valid)));
    }

    /** Empty if no value is given, whatever the default. */
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable(entries.get(option.key()))
                .map(entry -> at(option.key(), () -> option.type().read(name(option), entry.value())));
    }

    /** For an option that is given or has a default. */
    public <T> T get(Option<T> option) {
        return find(option).orElseGet(() -> Objects.requireNonNull(option.fallback(), option.key()));
    }

    /** Each value of a list. They must differ, except on a command line, where a repeat is passed over. */
    public <T> List<T> each(Option<T> option, List<T> fallback) {
        List<T> all = has(option)
                ? grid(List.of(option.key())).stream()
                        .map(one -> one.get(option))
                        .toList()
                : fallback;
        List<T> distinct = all.stream().distinct().toList();
        if (distinct.size() < all.size() && !flags) {
            throw refusal(option.key(), option.key() + " lists a value twice; expected each once");
        }
        return distinct;
    }

    /** An empty section if the key is absent. */
    public Section table(String key) {
        Entry entry = entries.get(key);
        return entry == null ? at(place) : at(key, () -> ValueType.cast(key, entry.value(), Section.class, "a table"));
    }

    /** The key's value or, if that is a list, its values. */
    public List<?> values(String key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return List.of();
        }
        List<?> values = entry.value() instanceof List<?> list ? list : List.of(entry.value());
        if (values.isEmpty()) {
            throw refusal(key, (flags ? Option.flagOf(key) : key) + " is an empty list; expected at least one value");
        }
        return values;
    }

    public boolean isList(String key) {
        Entry entry = entries.get(key);
        return entry != null && entry.value() instanceof List<?>;
    }

    /** How many sections {@link #grid} would give. */
    public double gridSize(Collection<String> keys) {
        return keys.stream().mapToDouble(key -> Math.max(1, values(key).size())).reduce(1, (a, b) -> a * b);
    }

    /** A section for each combination of the keys' values; the last key varies fastest. */
    public List<Section> grid(Collection<String> keys) {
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

    /** Those of the keys that have several values. */
    public List<String> varying(Collection<String> keys) {
        return keys.stream().filter(key -> values(key).size() > 1).toList();
    }

    /** {@code key=value} for each of the keys that is given, each after a space. */
    public String describe(Collection<String> keys) {
        return keys.stream()
                .filter(this::has)
                .map(key -> " " + key + "=" + Option.plain(values(key).get(0)))
                .collect(Collectors.joining());
    }

    /** The first of the keys that is given, to blame for a fault that they share. */
    public String firstOf(String... keys) {
        return Arrays.stream(keys).filter(this::has).findFirst().orElse("");
    }

    /** Puts the key's place, or the table's if the key is absent, on a refusal that has none from this file. */
    public <T> T at(String key, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            String where = placeOf(key);
            throw where.isEmpty() || String.valueOf(e.getMessage()).startsWith(where.replaceFirst("\\d+$", ""))
                    ? e
                    : e.at(where);
        }
    }

    public BadInputException refusal(String key, String message) {
        BadInputException refusal = new BadInputException(message);
        return placeOf(key).isEmpty() ? refusal : refusal.at(placeOf(key));
    }

    /** For labels. */
    @Override
    public String toString() {
        return keys().stream()
                .map(key -> key + "=" + values(key).stream().map(Option::plain).collect(Collectors.joining(":")))
                .collect(Collectors.joining(",", "{", "}"));
    }

    /** The value of a key that is given. */
    Object raw(String key) {
        return Objects.requireNonNull(entries.get(key)).value();
    }

    private String placeOf(String key) {
        Entry entry = entries.get(key);
        return entry == null || entry.place().isEmpty() ? place : entry.place();
    }
}
