package org.kellylab.internal.evolution.formula;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Numbers;

/** Reads a formula by recursive descent, multiplying its brackets out into terms as it goes. */
final class FormulaParser {
    static final int MOST_CHARACTERS = 1_000;
    static final int MOST_NESTING = 20;
    static final int MOST_TERMS = 32;

    private static final Pattern TOKEN =
            Pattern.compile("(?s)[\\s\\h]*+(?:((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)|(\\p{L}\\w*)|(.)|\\z)");

    /** As a paper prints them. */
    private static final Map<String, String> TYPESET = Map.of("\u2212", "-", "\u00d7", "*", "\u00b7", "*");

    private static final Map<String, Coefficient> NUMBERS =
            Map.of("F", Coefficient.Word.SCALE, "U", Coefficient.Word.UNIFORM, "t", Coefficient.Word.PROGRESS);
    private static final List<Point> POINTS = List.copyOf(EnumSet.complementOf(EnumSet.of(Point.ORIGIN)));

    /** A part of a formula is either a number, or a sum of terms. */
    private record Value(Coefficient number, List<Formula.Term> terms) {
        Value(Coefficient number) {
            this(number, List.of());
        }

        Value(List<Formula.Term> terms) {
            this(Coefficient.ONE, terms);
        }

        boolean isNumber() {
            return terms.isEmpty();
        }
    }

    private final String given;
    private final boolean builtIn;
    private final Matcher tokens;
    private final StringBuilder regular = new StringBuilder();
    private final Map<Point, Integer> columns = new EnumMap<>(Point.class);
    private boolean usesUniform;
    private int nesting;

    /** The next token, which is empty at the end, and its column from 1. */
    private String token = "";

    private int column;

    FormulaParser(String given, boolean builtIn) {
        if (given.length() > MOST_CHARACTERS) {
            throw new BadInputException(
                    "the formula has " + given.length() + " characters; the limit is " + MOST_CHARACTERS);
        }
        this.given = given;
        this.builtIn = builtIn;
        tokens = TOKEN.matcher(given);
    }

    Formula formula() {
        advance();
        Value whole = sum();
        if (!token.isEmpty()) {
            throw refusal(column, "this bracket closes nothing");
        }
        if (whole.isNumber()) {
            throw refusal(1, "this is a number; expected a sum of points, such as r1 + F*(r2 - r3)");
        }
        List<Formula.Term> terms = new ArrayList<>(whole.terms);
        Optional<Formula.Term> base =
                terms.stream().filter(Formula.Term::isBarePoint).findFirst();
        base.ifPresent(terms::remove);
        if (terms.isEmpty()) {
            // The kernels take at least one difference.
            terms.add(new Formula.Term(Coefficient.ONE, Point.X, Point.X));
        }
        return new Formula(
                regular.toString(), base.map(Formula.Term::plus).orElse(Point.ORIGIN), terms, columns, usesUniform);
    }

    private Value sum() {
        Value sum = product();
        while (token.equals("+") || token.equals("-")) {
            char operator = token.charAt(0);
            int at = column;
            regular.append(' ');
            advance();
            regular.append(' ');
            sum = add(sum, operator, product(), at);
        }
        return sum;
    }

    private Value add(Value left, char operator, Value right, int at) {
        if (left.isNumber() != right.isNumber()) {
            throw refusal(
                    at, "a number and a point cannot be added or subtracted; expected the number to multiply a point");
        }
        if (left.isNumber()) {
            return new Value(combine(operator, left.number, right.number, at));
        }
        List<Formula.Term> terms = new ArrayList<>(left.terms);
        Formula.Term last = terms.get(terms.size() - 1);
        if (operator == '-'
                && last.isBarePoint()
                && right.terms.size() == 1
                && right.terms.get(0).isBarePoint()) {
            terms.set(
                    terms.size() - 1,
                    new Formula.Term(
                            Coefficient.ONE, last.plus(), right.terms.get(0).plus()));
        } else {
            terms.addAll((operator == '-' ? negated(right, at) : right).terms);
        }
        if (terms.size() > MOST_TERMS) {
            throw refusal(at, "there are more than " + MOST_TERMS + " terms, which is the limit");
        }
        return new Value(terms);
    }

    private Value product() {
        Value product = signed();
        while (token.equals("*") || token.equals("/")) {
            char operator = token.charAt(0);
            int at = column;
            advance();
            Value factor = signed();
            if (!factor.isNumber() && (operator == '/' || !product.isNumber())) {
                throw refusal(
                        at,
                        (operator == '/' ? "a point cannot be a divisor" : "this is a product of two points")
                                + "; expected a number here");
            }
            product = factor.isNumber()
                    ? scaled(product, operator, factor.number, at)
                    : scaled(factor, '*', product.number, at);
        }
        // Papers leave out the sign of a product, as in F(r1 - r2).
        if (!List.of("", "+", "-", ")").contains(token)) {
            throw unexpected("+, -, * or /");
        }
        return product;
    }

    private Value signed() {
        boolean negative = false;
        int at = column;
        while (token.equals("-") || token.equals("+")) {
            negative ^= token.equals("-");
            advance();
        }
        return negative ? negated(atom(), at) : atom();
    }

    private Value atom() {
        int at = column;
        String word = token;
        if (word.equals("(")) {
            if (++nesting > MOST_NESTING) {
                throw refusal(at, "brackets are nested more than " + MOST_NESTING + " deep, which is the limit");
            }
            advance();
            Value inside = sum();
            if (!token.equals(")")) {
                throw refusal(at, "this bracket is never closed");
            }
            nesting--;
            advance();
            return inside;
        }
        if (tokens.group(1) == null && tokens.group(2) == null) {
            throw unexpected("a number, a word or (");
        }
        Value value = tokens.group(1) == null
                ? word(word)
                : new Value(checked(new Coefficient.Constant(Double.parseDouble(word)), at));
        advance();
        return value;
    }

    private Value word(String word) {
        Coefficient number = builtIn && word.equals("W") ? Coefficient.Word.JSO_WEIGHT : NUMBERS.get(word);
        if (number != null) {
            usesUniform |= number == Coefficient.Word.UNIFORM;
            return new Value(number);
        }
        for (Point point : POINTS) {
            if (point.toString().equals(word)) {
                columns.putIfAbsent(point, column);
                return new Value(List.of(new Formula.Term(Coefficient.ONE, point, Point.ORIGIN)));
            }
        }
        List<String> words = Stream.concat(
                        POINTS.stream().map(Point::toString),
                        NUMBERS.keySet().stream().sorted())
                .toList();
        throw refusal(column, String.valueOf(Names.unknown("word", word, words).getMessage()));
    }

    private Value negated(Value value, int at) {
        return scaled(value, '*', new Coefficient.Constant(-1), at);
    }

    private Value scaled(Value value, char operator, Coefficient by, int at) {
        if (operator == '/' && by instanceof Coefficient.Constant divisor && divisor.value() == 0) {
            throw refusal(at, "this divides by 0");
        }
        return value.isNumber()
                ? new Value(combine(operator, value.number, by, at))
                : new Value(value.terms.stream()
                        .map(term -> new Formula.Term(
                                combine(operator, term.coefficient(), by, at), term.plus(), term.minus()))
                        .toList());
    }

    private Coefficient combine(char operator, Coefficient left, Coefficient right, int at) {
        return checked(Coefficient.of(operator, left, right), at);
    }

    private Coefficient checked(Coefficient number, int at) {
        if (number instanceof Coefficient.Constant constant && !(Math.abs(constant.value()) <= Coefficient.LARGEST)) {
            throw refusal(
                    at, "this number is larger than " + Numbers.exact(Coefficient.LARGEST) + ", which is the limit");
        }
        return number;
    }

    private void advance() {
        regular.append(token);
        // The pattern matches anywhere, so each match starts where the one before it ended.
        tokens.find();
        int group = tokens.group(1) != null ? 1 : tokens.group(2) != null ? 2 : 3;
        String found = Objects.requireNonNullElse(tokens.group(group), "");
        token = TYPESET.getOrDefault(found, found);
        column = tokens.end() - found.length() + 1;
    }

    private BadInputException unexpected(String expected) {
        return refusal(
                column, (token.isEmpty() ? "the formula ends" : "found \"" + token + "\"") + "; expected " + expected);
    }

    private BadInputException refusal(int at, String cause) {
        return new BadInputException("the formula \"" + given + "\", column " + at + ": " + cause);
    }
}
