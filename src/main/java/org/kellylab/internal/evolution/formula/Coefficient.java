package org.kellylab.internal.evolution.formula;

/** A number of a formula, which is computed for all the trials of a generation at once. */
public sealed interface Coefficient {
    Coefficient ONE = new Constant(1);

    /** Every result is held within this size, and 0/0 counts as 0, so that every mutant is finite. */
    double LARGEST = 1e6;

    /** The values by trial. They are written into the given array, unless some other array holds them already. */
    double[] evaluate(Variables variables, double[] into, int depth);

    /** The words that stand for numbers. */
    enum Word implements Coefficient {
        SCALE,
        UNIFORM,
        PROGRESS,
        /** jSO's weight on F, which only the classic name of its mutation can use. */
        JSO_WEIGHT;

        @Override
        public double[] evaluate(Variables variables, double[] into, int depth) {
            double progress = variables.progress;
            return switch (this) {
                case SCALE -> variables.scales;
                case UNIFORM -> variables.uniforms;
                case PROGRESS -> variables.fill(into, progress);
                case JSO_WEIGHT -> variables.fill(into, progress < 0.2 ? 0.7 : progress < 0.4 ? 0.8 : 1.2);
            };
        }
    }

    /** The same number for every trial. */
    record Constant(double value) implements Coefficient {
        @Override
        public double[] evaluate(Variables variables, double[] into, int depth) {
            return variables.fill(into, value);
        }
    }

    /** The operator is one of {@code + - * /}. */
    record Operation(char operator, Coefficient left, Coefficient right) implements Coefficient {
        @Override
        public double[] evaluate(Variables variables, double[] into, int depth) {
            double[] a = left.evaluate(variables, into, depth);
            double[] b = right.evaluate(variables, variables.spare(depth), depth + 1);
            for (int i = 0; i < variables.count; i++) {
                double value = apply(operator, a[i], b[i]);
                into[i] = Math.abs(value) <= LARGEST ? value : Double.isNaN(value) ? 0 : Math.copySign(LARGEST, value);
            }
            return into;
        }
    }

    /** Constants are combined at once, and a factor of 1 is left out. */
    static Coefficient of(char operator, Coefficient left, Coefficient right) {
        if (left instanceof Constant a && right instanceof Constant b) {
            return new Constant(apply(operator, a.value, b.value));
        }
        if (operator == '*' && (left.equals(ONE) || right.equals(ONE))) {
            return left.equals(ONE) ? right : left;
        }
        return new Operation(operator, left, right);
    }

    private static double apply(char operator, double a, double b) {
        return operator == '*' ? a * b : operator == '+' ? a + b : operator == '-' ? a - b : a / b;
    }
}
