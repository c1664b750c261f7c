package org.kellylab.internal.option;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/**
 * The one declaration of something that a user may set. Its flag, its key in experiment files, its help and its row in
 * the manual all come from here.
 *
 * @param key the name in experiment files, such as {@code min_weight}
 * @param label the value's placeholder in help, such as {@code N}
 * @param fallback the default, or null if there is none or it depends on the data
 * @param usual the default in words
 */
public record Option<T>(
        String key,
        String label,
        ValueType<T> type,
        Arity arity,
        @Nullable T fallback,
        String usual,
        String help) {
    /** How many values an option has, which decides what a list means. */
    public enum Arity {
        /** On or off. In a suite a list makes a grid. */
        SWITCH,
        /** One value. In a suite a list makes a grid. */
        ONE,
        /** Several values, with commas between them on the command line. */
        LIST,
        /** One value that is taken whole: a list is that value, and never makes a grid. */
        WHOLE,
        /** A table, of which the flag gives one entry each time. */
        TABLE
    }

    /** An option without a default; {@link #byDefault} adds one. */
    public static <T> Option<T> of(String key, String label, ValueType<T> type, String help) {
        return new Option<>(key, label, type, Arity.ONE, null, "none", help);
    }

    public static Option<Double> real(String key, String label, Range range, String help) {
        return of(key, label, ValueType.number(range), help);
    }

    public static Option<Long> whole(String key, String label, long least, long most, String help) {
        ValueType<Double> range = ValueType.number(Range.whole(least, most));
        return of(
                key,
                label,
                (name, given) -> {
                    range.read(name, given);
                    return ((Number) given).longValue();
                },
                help);
    }

    public static Option<Integer> count(String key, String label, int least, int most, String help) {
        ValueType<Double> range = ValueType.number(Range.whole(least, most));
        return of(key, label, (name, given) -> range.read(name, given).intValue(), help);
    }

    public static Option<Boolean> onOff(String key, String help) {
        return new Option<>(
                key,
                "",
                (name, given) -> ValueType.cast(name, given, Boolean.class, "true or false"),
                Arity.SWITCH,
                false,
                "off",
                help);
    }

    public static Option<String> text(String key, String label, String help) {
        return of(
                key,
                label,
                ValueType.textual((name, given) -> ValueType.cast(name, given, String.class, "text in quotes")),
                help);
    }

    /** An option whose value is one of the choices, each named by its {@code toString}. */
    public static <T> Option<T> choice(String key, List<T> choices, String help) {
        String label = choices.stream().map(Object::toString).collect(Collectors.joining("|"));
        return of(key, label, new ValueType.OneOf<>(key, choices), help);
    }

    public Option<T> byDefault(T value) {
        return new Option<>(key, label, type, arity, value, Option.plain(value), help);
    }

    /** The same option with its default described in words, for help. No value changes. */
    public Option<T> usually(String words) {
        return new Option<>(key, label, type, arity, fallback, words, help);
    }

    public Option<T> taking(Arity other) {
        return new Option<>(key, label, type, other, fallback, usual, help);
    }

    /** Empty unless the option is a real number. */
    public Optional<Range> range() {
        return type instanceof ValueType.InRange number ? Optional.of(number.range()) : Optional.empty();
    }

    public String flag() {
        return flagOf(key);
    }

    /** The flag and its label, for messages. */
    public String usage() {
        return flag() + " " + label;
    }

    public static String flagOf(String key) {
        return "--" + key.replace('_', '-');
    }

    /** A value as labels and messages show it. */
    public static String plain(Object value) {
        return value instanceof Double real ? Numbers.exact(real) : value.toString();
    }

    /** Refuses an unknown key, and suggests the nearest. */
    public static Option<?> withKey(String key, List<Option<?>> options) {
        return options.get(keys(options).indexOf(Names.choose("option", key, keys(options))));
    }

    public static List<String> keys(List<? extends Option<?>> options) {
        return options.stream().map(Option::key).toList();
    }

    /** The lists' options, in order. */
    @SafeVarargs
    public static List<Option<?>> join(List<? extends Option<?>>... lists) {
        List<Option<?>> all = new ArrayList<>();
        for (List<? extends Option<?>> list : lists) {
            all.addAll(list);
        }
        return List.copyOf(all);
    }
}
