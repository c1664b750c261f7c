package org.kellylab.internal.evolution.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.internal.support.BadInputException;

class FormulaTest {
    private static final List<String> PIECES = List.of(
            "x", "best", "r1", "r2", "a1", "r10", "F", "U", "t", "W", "0", "2", ".5", "1e999", "1e", "+", "-", "*", "/",
            "(", ")", " ", "\n", "\u2212", "\u00a0", "\0", "\ud83d", "^", ",");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x + F*(best - y)   | 15 | unknown word "y"
        x + f*(r1 - r2)    | 5  | did you mean "F"
        x + r1*r2          | 7  | a product of two points
        x/(r1 - r2)        | 2  | a point cannot be a divisor
        x + F              | 3  | a number and a point
        x + F(r1 - r2)     | 6  | found "("; expected +, -, * or /
        x + F*(r1 - r2     | 7  | never closed
        x + r1)            | 7  | closes nothing
        x +                | 4  | the formula ends
        x/(1 - 1)          | 2  | divides by 0
        1e7*x              | 1  | larger than 1000000
        F*U                | 1  | this is a number
        x + W*(r1 - r2)    | 5  | unknown word "W"
        x + r0 - r10       | 5  | unknown word "r0"
        """)
    void aBadFormulaIsRefusedWithItsColumn(String text, int column, String cause) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("column " + column + ":", cause);
    }

    @Test
    void theLimitsAreThoseOfTheManual() {
        assertThat(Formula.parse("(".repeat(20) + "x" + ")".repeat(20)).base()).isEqualTo(Point.X);
        assertThatThrownBy(() -> Formula.parse("(".repeat(21) + "x" + ")".repeat(21)))
                .hasMessageContaining("more than 20 deep");
        assertThat(Formula.parse("-".repeat(998) + " x").base()).isEqualTo(Point.X);
        assertThatThrownBy(() -> Formula.parse("-".repeat(1_000) + "x")).hasMessageContaining("the limit is 1000");
        assertThat(Formula.parse("x" + "+x".repeat(31)).differences()).hasSize(31);
        assertThatThrownBy(() -> Formula.parse("x" + "+x".repeat(32))).hasMessageContaining("more than 32 terms");
    }

    @Test
    void spacesAndTypesetSignsMakeNoDifference() {
        assertThat(Formula.parse(" x+F\u00b7( r1\u00a0\u2212r2 )\n").text()).isEqualTo("x + F*(r1 - r2)");
    }

    @ParameterizedTest
    @CsvSource({
        "x + F*(r1 - r2), true",
        "(1 - t)*x + t*best, true",
        "(x + mean)/2, true",
        "2*mean - worst, true",
        "F*(r1 - r2), false",
        "x + F*r1, false",
        "x + U*r1 - F*r2, false"
    })
    void knowsWhetherItsNumbersSumToOne(String text, boolean invariant) {
        assertThat(Formula.parse(text).isTranslationInvariant()).isEqualTo(invariant);
    }

    @Test
    void anyTextIsReadOrRefusedAndWhatIsReadReadsBack() {
        Random random = new Random(1);
        int read = 0;
        for (int k = 0; k < 30_000; k++) {
            String text = random.ints(random.nextInt(9), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining());
            Formula formula;
            try {
                formula = Formula.parse(text);
            } catch (BadInputException refusal) {
                assertThat(refusal.getMessage()).contains(", column ");
                continue;
            }
            assertThat(Formula.parse(formula.text()))
                    .as(text)
                    .usingRecursiveComparison()
                    .ignoringFields("columns")
                    .isEqualTo(formula);
            read++;
        }
        assertThat(read).isGreaterThan(600);
    }
}
