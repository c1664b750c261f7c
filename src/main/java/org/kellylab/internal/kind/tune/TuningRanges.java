package org.kellylab.internal.kind.tune;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.kellylab.internal.kind.tune.race.Choices;
import org.kellylab.internal.kind.tune.race.Domain;
import org.kellylab.internal.kind.tune.race.Span;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Range;

/** The values that a parameter is tuned over: those that a table gives, or else the usual ones. */
final class TuningRanges {
    private static final String LEAST = "min";
    private static final String MOST = "max";
    private static final Option<Boolean> LOG = Option.onOff("log", "Whether the scale is logarithmic.");
    private static final Option<Boolean> INTEGER = Option.onOff("integer", "Whether only whole numbers are tried.");

    /** Widths stay finite, and whole numbers exact. */
    private static final double LARGEST = 1e15;

    /** A declared range up to this wide is tuned whole. */
    private static final double NARROW = 10;

    private TuningRanges() {}

    /** From a list of choices, or from a table such as {@code { min = 4, max = 200, log = true }}. */
    static Domain given(Section solver, Option<?> parameter) {
        String key = parameter.key();
        if (solver.isList(key)) {
            return new Choices(solver.each(Option.real(key, "", rangeOf(parameter), ""), List.of()));
        }
        Section table = solver.table(key);
        table.allow(List.of(LEAST, MOST, LOG.key(), INTEGER.key()));
        if (table.keys().isEmpty()) {
            return usual(parameter);
        }
        Span usual = usualSpan(parameter);
        boolean whole = rangeOf(parameter).whole() || table.get(INTEGER);
        if (whole && !table.find(INTEGER).orElse(true)) {
            throw solver.refusal(key, key + " takes whole numbers only; expected no integer = false");
        }
        Range allowed = new Range(
                Math.max(-LARGEST, rangeOf(parameter).least()),
                Math.min(LARGEST, rangeOf(parameter).most()),
                whole);
        double least = end(solver, key, LEAST, allowed).orElse(whole ? Math.ceil(usual.least()) : usual.least());
        double most = end(solver, key, MOST, allowed).orElse(whole ? Math.floor(usual.most()) : usual.most());
        if (least >= most) {
            throw solver.refusal(
                    key,
                    key + " is to be tuned from " + Numbers.exact(least) + " to " + Numbers.exact(most)
                            + "; expected min below max");
        }
        if (table.get(LOG) && (least < 0 || (least == 0 && !whole))) {
            throw solver.refusal(
                    key, key + " has log = true and starts at " + Numbers.exact(least) + "; expected a positive min");
        }
        return new Span(least, most, whole, table.get(LOG));
    }

    static Domain usual(Option<?> parameter) {
        Span span = usualSpan(parameter);
        return span.most() - span.least() <= (span.whole() ? 1 : 0)
                ? new Choices(Stream.of(span.least(), span.most()).distinct().toList())
                : span;
    }

    private static Optional<Double> end(Section solver, String key, String end, Range allowed) {
        Option<Double> option =
                Option.of(end, "", (name, given) -> ValueType.number(allowed).read(key + "." + name, given), "");
        return solver.at(key, () -> solver.table(key).find(option));
    }

    private static Span usualSpan(Option<?> parameter) {
        Range range = rangeOf(parameter);
        double fallback = parameter.fallback() instanceof Double number ? number : Double.NaN;
        if (range.least() == -Double.MAX_VALUE) {
            return around(Vectors.clamp(fallback, -LARGEST, LARGEST));
        }
        if (parameter.key().equals("population")) {
            return within(range, 4, fallback > 100 ? 4 * fallback : 400, true);
        }
        if (parameter.key().equals("final_population")) {
            return within(range, 4, 100, true);
        }
        if (range.most() - range.least() <= NARROW) {
            return within(range, range.least(), range.most(), range.least() > 0 && range.most() >= 100 * range.least());
        }
        return fallback > 0
                ? within(range, fallback / 10, fallback * 10, true)
                : within(range, Math.max(0, range.least()), 100 * Math.max(1, range.least()), range.whole());
    }

    private static Span within(Range range, double least, double most, boolean logarithmic) {
        return new Span(
                Math.max(range.least(), range.whole() ? Math.ceil(least) : least),
                Math.min(range.most(), most),
                range.whole(),
                logarithmic);
    }

    /** A plug-in declares only a default. One below 1 is taken for a share, and a whole one from 4 for a count. */
    private static Span around(double fallback) {
        if (fallback <= 0) {
            return fallback == 0 ? new Span(0, 1, false, false) : new Span(4 * fallback, fallback / 4, false, false);
        }
        Range range =
                new Range(0, fallback < 1 ? 1 : Double.MAX_VALUE, fallback >= 4 && fallback == Math.rint(fallback));
        return within(range, fallback / 4, fallback * 4, true);
    }

    private static Range rangeOf(Option<?> parameter) {
        return parameter.range().orElseThrow();
    }
}
