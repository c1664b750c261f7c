package org.kellylab.internal.evolution.variant;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.FormulaMutator;
import org.kellylab.internal.evolution.de.Mutator;
import org.kellylab.internal.evolution.de.Population;
import org.kellylab.internal.evolution.formula.Formula;
import org.kellylab.internal.evolution.formula.Point;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;

/**
 * A mutation that a formula spells.
 *
 * @param name a classic name, or else the formula's own text
 */
public record FormulaMutation(String name, Formula formula) implements MutationRule {
    private static final Map<String, String> CLASSIC = new TreeMap<>(Map.of(
            "rand/1", "r1 + F*(r2 - r3)",
            "rand/2", "r1 + F*(r2 - r3) + F*(r4 - r5)",
            "best/1", "best + F*(r1 - r2)",
            "best/2", "best + F*(r1 - r2) + F*(r3 - r4)",
            "current-to-best/1", "x + F*(best - x) + F*(r1 - r2)",
            // SciPy's randtobest1 has a random base. SaDE's rand-to-best/2 has the parent.
            "rand-to-best/1", "r1 + F*(best - r1) + F*(r2 - r3)",
            "rand-to-best/2", "x + F*(best - x) + F*(r1 - r2) + F*(r3 - r4)",
            "current-to-rand/1", "x + U*(r1 - x) + F*(r2 - r3)",
            "current-to-pbest/1", "x + F*(pbest - x) + F*(r1 - a1)",
            "current-to-pbest-w/1", "x + W*F*(pbest - x) + F*(r1 - a1)"));

    /** Such as {@code rand/3} or {@code my-idea}, where a list of names helps more than a column does. */
    private static final Pattern LIKE_A_NAME = Pattern.compile("[A-Za-z][\\w/-]{2,80}");

    /** The formula of each classic name. */
    public static Map<String, String> classic() {
        return Collections.unmodifiableMap(CLASSIC);
    }

    /** Reads a classic name or a formula. The other names are those of plug-ins, for a refusal to suggest. */
    public static FormulaMutation of(String text, List<String> otherNames) {
        String classic = CLASSIC.get(text.strip());
        if (classic != null) {
            return new FormulaMutation(text.strip(), Formula.parseBuiltIn(classic));
        }
        try {
            Formula formula = Formula.parse(text);
            return new FormulaMutation(formula.text(), formula);
        } catch (BadInputException refusal) {
            throw LIKE_A_NAME.matcher(text).matches()
                    ? Names.unknown(
                            "mutation",
                            text,
                            Stream.concat(CLASSIC.keySet().stream(), otherNames.stream())
                                    .toList())
                    : refusal;
        }
    }

    @Override
    public String key(Settings values) {
        return formula.text();
    }

    @Override
    public Function<Population, Mutator> start(Settings values, Run run) {
        return population -> new FormulaMutator(formula, population);
    }

    @Override
    public boolean mayUsePbest() {
        return formula.uses(Point.PBEST);
    }

    @Override
    public boolean mayUseArchive() {
        return formula.uses(Point.A1) || formula.uses(Point.A2);
    }

    @Override
    public String toString() {
        return name;
    }
}
