package org.kellylab.internal.evolution.formula;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.numeric.Vectors;

/**
 * A mutation as the kernels compute it: a base, plus a multiple of each of some differences.
 *
 * @param text as it was written, with its spaces made regular
 * @param columns where each point first stands in the given text, from 1
 * @param usesUniform whether each trial draws {@code U}
 */
public record Formula(
        String text, Point base, List<Term> differences, Map<Point, Integer> columns, boolean usesUniform) {
    /** {@code coefficient * (plus - minus)}. */
    public record Term(Coefficient coefficient, Point plus, Point minus) {
        boolean isBarePoint() {
            return minus == Point.ORIGIN && coefficient.equals(Coefficient.ONE);
        }
    }

    /** Refuses a bad formula, with the column of the fault. */
    public static Formula parse(String text) {
        return new FormulaParser(text, false).formula();
    }

    /** Also knows {@code W}, jSO's weight on F. */
    public static Formula parseBuiltIn(String text) {
        return new FormulaParser(text, true).formula();
    }

    public boolean uses(Point point) {
        return columns.containsKey(point);
    }

    /** In the order of their draws. */
    public List<Point> donors() {
        return columns.keySet().stream().filter(Point::isDonor).sorted().toList();
    }

    /** Whether the numbers on the points sum to 1, so that moving the whole population moves the mutant alike. */
    public boolean isTranslationInvariant() {
        // A rational function that is 1 at these unrelated values is 1 everywhere, but for contrived ones.
        Variables variables =
                new Variables(new double[] {0.4813, 0.9271, 0.1377}, new double[] {0.7129, 0.0593, 0.3851});
        for (double progress : new double[] {0.1709, 0.8363}) {
            variables.beginGeneration(3, progress);
            double[] sums = Vectors.filled(3, base == Point.ORIGIN ? 0 : 1);
            differences.stream()
                    .filter(term -> term.minus == Point.ORIGIN)
                    .forEach(
                            term -> Vectors.addScaled(sums, 1, term.coefficient.evaluate(variables, new double[3], 0)));
            if (Arrays.stream(sums).anyMatch(sum -> Math.abs(sum - 1) > 1e-9)) {
                return false;
            }
        }
        return true;
    }
}
