package org.kellylab.internal.option;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.kellylab.internal.support.Names;

/** The checked values of some options, such as those of a solver, a model or a reader. They are in key order. */
public record Settings(Map<String, Object> values) {
    public static final Settings NONE = new Settings(Map.of());

    /** Refuses a key that is none of the options'. */
    public static Settings of(List<? extends Option<?>> options, Map<String, ?> given) {
        Section section = Section.of("", given, key -> "");
        section.keys().forEach(key -> Names.choose("parameter", key, Option.keys(options)));
        return of(options, section);
    }

    /** Passes over the section's other keys. */
    public static Settings of(List<? extends Option<?>> options, Section given) {
        Map<String, Object> values = new TreeMap<>();
        for (Option<?> option : options) {
            given.find(option)
                    .map(Object.class::cast)
                    .or(() -> Optional.ofNullable(option.fallback()))
                    .ifPresent(value -> values.put(option.key(), value));
        }
        return new Settings(values);
    }

    /** Only the values that are given, so that {@link #has} tells those from the defaults. */
    public static Settings given(List<? extends Option<?>> options, Section given) {
        return of(
                options.stream()
                        .filter(option -> !given.values(option.key()).isEmpty())
                        .toList(),
                given);
    }

    public boolean has(Option<?> option) {
        return values.containsKey(option.key());
    }

    /** Whether the option is given, with this value. */
    public <T> boolean is(Option<T> option, T value) {
        return has(option) && get(option).equals(value);
    }

    /** Empty if the option was not given and has no default. */
    @SuppressWarnings("unchecked")
    public <T> Optional<T> find(Option<T> option) {
        return Optional.ofNullable((T) values.get(option.key()));
    }

    public <T> T get(Option<T> option) {
        return find(option).orElseGet(() -> Objects.requireNonNull(option.fallback(), option.key()));
    }

    /** NaN for a number whose default depends on the problem. */
    public double number(String key) {
        return numberOr(key, Double.NaN);
    }

    public double numberOr(String key, double fallback) {
        return values.get(key) instanceof Double value ? value : fallback;
    }

    public int whole(String key) {
        return (int) number(key);
    }

    /** The numeric values alone, as a plug-in is given them. */
    public Map<String, Double> numbers() {
        Map<String, Double> numbers = new TreeMap<>();
        values.forEach((key, value) -> {
            if (value instanceof Double number) {
                numbers.put(key, number);
            }
        });
        return Collections.unmodifiableMap(numbers);
    }

    /** With a value that is already checked. */
    public Settings with(Option<?> option, Object value) {
        Map<String, Object> changed = new TreeMap<>(values);
        changed.put(option.key(), value);
        return new Settings(changed);
    }

    /** The other's values take the place of any here. */
    public Settings with(Settings other) {
        Map<String, Object> changed = new TreeMap<>(values);
        changed.putAll(other.values);
        return new Settings(changed);
    }

    public Settings without(Option<?> option) {
        Map<String, Object> changed = new TreeMap<>(values);
        changed.remove(option.key());
        return new Settings(changed);
    }
}
