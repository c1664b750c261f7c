package org.kellylab.internal.kind.tune.race;

import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.support.Numbers;

/**
 * The numbers from one to another. They are drawn from a truncated normal distribution on a scale from 0 to 1, of which
 * each whole number has a stretch of its own.
 *
 * @param logarithmic needs a positive least, or whole numbers from 0, whose scale is then that of one more
 */
public record Span(double least, double most, boolean whole, boolean logarithmic) implements Domain {
    private static final int DIGITS = 4;
    private static final double FIRST_DEVIATION = 0.5;
    private static final double SAME = 1e-4;

    @Override
    public Sampler start() {
        return new Normal(this, FIRST_DEVIATION);
    }

    @Override
    public double cell(double value) {
        return whole ? value : Math.rint(place(value) / SAME);
    }

    /** Outside 0 to 1 for a default that is outside the span. */
    private double place(double value) {
        return (scaled(whole ? value + 0.5 : value) - scaled(least)) / width();
    }

    private double valueAt(double place) {
        double scaled = scaled(least) + place * width();
        double value = logarithmic ? StrictMath.exp(scaled) - shift() : scaled;
        // A narrow span far from 0 needs more digits to tell its values apart.
        int digits = DIGITS + (int) StrictMath.log10(Math.max(1, Math.abs(value) / (most - least)));
        return Vectors.clamp(
                whole ? Math.floor(value) : Double.parseDouble(Numbers.rounded(value, digits)), least, most);
    }

    private double width() {
        return scaled(whole ? most + 1 : most) - scaled(least);
    }

    private double scaled(double value) {
        return logarithmic ? StrictMath.log(value + shift()) : value;
    }

    private double shift() {
        return least == 0 ? 1 : 0;
    }

    @Override
    public String toString() {
        return Numbers.exact(least) + " to " + Numbers.exact(most) + (whole ? ", whole" : "")
                + (logarithmic ? ", log" : "");
    }

    private record Normal(Span span, double deviation) implements Sampler {
        @Override
        public double draw(double parent, Draws draws) {
            if (Double.isNaN(parent)) {
                return span.valueAt(draws.uniform());
            }
            double centre = span.place(Vectors.clamp(parent, span.least, span.most));
            double place;
            do {
                place = centre + deviation * draws.normal();
            } while (place < 0 || place > 1);
            return span.valueAt(place);
        }

        @Override
        public Sampler narrowed(double value, Pace pace) {
            return Double.isNaN(value) ? this : new Normal(span, deviation * shrinkage(pace));
        }

        /** Undoes two narrowings, but not the first of all. */
        @Override
        public Sampler widened(Pace pace) {
            double shrinkage = shrinkage(pace);
            return new Normal(span, Math.min(deviation / (shrinkage * shrinkage), FIRST_DEVIATION * shrinkage));
        }

        /** Leaves each child an equal share of the volume. */
        private static double shrinkage(Pace pace) {
            return StrictMath.pow(pace.children(), -1.0 / pace.parameters());
        }
    }
}
