package org.kellylab.internal.option;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/**
 * The values of a range such as {@code { from = 0, to = 1, count = 50 }}, both ends included. They are worked out in
 * decimals, so each is the number that a user would have typed, and gives the same keys.
 */
public final class EvenlySpaced extends AbstractList<Number> {
    private static final int MOST_VALUES = 10_000;
    private static final List<String> KEYS = List.of("from", "to", "count");

    private final BigDecimal from;
    private final BigDecimal to;
    private final int count;

    private EvenlySpaced(String name, List<?> parts) {
        from = end("the start of " + name, parts.get(0));
        to = end("the end of " + name, parts.get(1));
        count = ValueType.number(Range.whole(2, MOST_VALUES))
                .read("the count of " + name, parts.get(2))
                .intValue();
        if (from.compareTo(to) == 0) {
            throw new BadInputException("the range of " + name + " ends where it starts; expected two different ends");
        }
    }

    /** The values that a table stands for if it is meant as a range, and else the value itself. */
    static Object orSame(String key, Object value) {
        if (!(value instanceof Section table) || !isMeant(table)) {
            return value;
        }
        if (!table.keys().equals(Set.copyOf(KEYS))) {
            throw new BadInputException("the range of " + key + " has the keys " + String.join(", ", table.keys())
                    + "; expected from, to and count");
        }
        return new EvenlySpaced(key, KEYS.stream().map(table::raw).toList());
    }

    /** The values that a flag's words stand for, each word being one value or {@code FROM:TO:COUNT}. */
    public static List<Object> ofWords(Option<?> option, List<String> words) {
        List<Object> values = new ArrayList<>();
        for (String word : words) {
            List<Object> parts =
                    Stream.of(word.split(":", -1)).map(option.type()::fromWord).toList();
            if (parts.size() != 1 && parts.size() != KEYS.size()) {
                throw ValueType.refusal(option.flag(), word, "a number, or FROM:TO:COUNT such as 0:1:50");
            }
            values.addAll(parts.size() == 1 ? parts : new EvenlySpaced(option.flag(), parts));
            if (values.size() > MOST_VALUES) {
                throw new BadInputException(option.flag() + " has too many values; the limit is " + MOST_VALUES);
            }
        }
        return values;
    }

    /** A whole value is a {@link Long}, as it would be in a list. */
    @Override
    public Number get(int index) {
        BigDecimal value = to.subtract(from)
                .multiply(BigDecimal.valueOf(Objects.checkIndex(index, count)))
                .divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL128)
                .add(from);
        if (value.compareTo(BigDecimal.valueOf(value.longValue())) == 0) {
            return value.longValue();
        }
        // Through text, since BigDecimal's own conversion differs between JDKs.
        return Double.valueOf(value.toString());
    }

    @Override
    public int size() {
        return count;
    }

    /** A problem's table may have the dates {@code from} and {@code to}, but it names a market too. */
    private static boolean isMeant(Section table) {
        long known = KEYS.stream().filter(table::has).count();
        return known == KEYS.size()
                || (known == KEYS.size() - 1
                        && table.keys().stream().allMatch(key -> table.raw(key) instanceof Number));
    }

    private static BigDecimal end(String name, Object given) {
        double value = ValueType.number(Range.real(-1e18, 1e18)).read(name, given);
        return given instanceof Long whole ? BigDecimal.valueOf(whole) : new BigDecimal(Numbers.exact(value));
    }
}
