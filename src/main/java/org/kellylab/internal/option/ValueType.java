package org.kellylab.internal.option;

import java.util.List;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Range;

/**
 * Turns what a user gave into an option's value. What is given is text, a number, a truth value, a list of those, a
 * {@link Section}, or an object from a program.
 */
@FunctionalInterface
public interface ValueType<T> {
    /** Refuses a bad value under the given name, which is the option's key or its flag. */
    T read(String name, Object given);

    /** What a word of the command line stands for. */
    default Object fromWord(String word) {
        try {
            return Long.valueOf(word.strip());
        } catch (NumberFormatException notWhole) {
            try {
                return Double.valueOf(word);
            } catch (NumberFormatException noNumber) {
                return word;
            }
        }
    }

    /** What the words of a flag that may be repeated stand for. */
    default Object fromWords(List<String> words) {
        return words.stream().map(this::fromWord).toList();
    }

    static <T> T cast(String name, Object given, Class<T> type, String expected) {
        if (!type.isInstance(given)) {
            throw refusal(name, given, expected);
        }
        return type.cast(given);
    }

    static BadInputException refusal(String name, Object given, String expected) {
        String found = given instanceof List<?> ? "a list" : given instanceof Section ? "a table" : Option.plain(given);
        return new BadInputException(
                name + " is " + (given instanceof String ? "\"" + found + "\"" : found) + "; expected " + expected);
    }

    static ValueType<Double> number(Range range) {
        return new InRange(range);
    }

    /** A number within a range. */
    record InRange(Range range) implements ValueType<Double> {
        @Override
        public Double read(String name, Object given) {
            return range.checked(
                    name, cast(name, given, Number.class, "a number").doubleValue());
        }
    }

    /** One of some values, each known by its {@code toString}. */
    record OneOf<T>(String key, List<T> choices) implements ValueType<T> {
        @Override
        public T read(String name, Object given) {
            return Names.choose(key, cast(name, given, String.class, "text in quotes"), choices);
        }

        @Override
        public Object fromWord(String word) {
            return word;
        }
    }

    /** For values that are words, however much they look like numbers. */
    static <T> ValueType<T> textual(ValueType<T> type) {
        return new ValueType<>() {
            @Override
            public T read(String name, Object given) {
                return type.read(name, given);
            }

            @Override
            public Object fromWord(String word) {
                return word;
            }
        };
    }
}
