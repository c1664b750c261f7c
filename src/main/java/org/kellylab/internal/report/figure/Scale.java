package org.kellylab.internal.report.figure;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.report.canvas.Label;
import org.kellylab.internal.report.canvas.Powers;

/** An axis that is fitted to its data and to its length, with ticks that leave room for their labels. */
final class Scale {
    private static final double MARGIN = 0.03;
    private static final int[] ROUND = {1, 2, 5};

    /** An unlabelled tick has an empty label. */
    record Tick(double value, String label) {}

    private final Axis axis;
    private final double length;
    private final boolean upright;
    private final double low;
    private final double high;

    Scale(Axis axis, List<double[]> data, double length, boolean upright) {
        this.axis = axis;
        this.length = length;
        this.upright = upright;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int part = 0; part <= data.size(); part++) {
            for (double value : part < data.size() ? data.get(part) : axis.landmarks()) {
                if (axis.shows(value)) {
                    min = Math.min(min, value);
                    max = Math.max(max, value);
                }
            }
        }
        min = stretched(min > max ? 1 : min);
        max = Double.isFinite(max) ? stretched(max) : min;
        if (axis.spacing() == Axis.Spacing.POWER && Math.floor(max) - Math.ceil(min) < 1) {
            // It takes two powers of ten to read a scale.
            min = Math.floor(min);
            max = Math.max(min + 1, Math.ceil(max));
        } else if (max - min <= 1e-6 * Math.abs(max)) {
            // A range of rounding errors would ask for ticks that no label can tell apart.
            double room = isCounted() ? 1 : max == 0 ? 0.01 : 0.1 * Math.abs(max);
            min -= room;
            max += room;
        }
        low = min - MARGIN * (max - min);
        high = max + MARGIN * (max - min);
    }

    /** The distance from the axis's start. */
    double place(double value) {
        return length * (stretched(value) - low) / (high - low);
    }

    List<Tick> ticks() {
        return switch (axis.spacing()) {
            case POWER -> powers();
            case MULTIPLE -> high - low > 3 ? powers() : high - low > 1 ? multiples() : even(power(low), power(high));
            case DATE -> dates();
            default -> even(low, high);
        };
    }

    private boolean isCounted() {
        return axis.spacing() == Axis.Spacing.WHOLE || axis.spacing() == Axis.Spacing.DATE;
    }

    private double stretched(double value) {
        return axis.isLogarithmic() ? StrictMath.log10(value) : value;
    }

    private static double power(double exponent) {
        return StrictMath.pow(10, exponent);
    }

    /** 1, 2, 5, 10, 20 and so on, counted from 0 for 1. */
    private static BigDecimal round(int index) {
        return BigDecimal.valueOf(ROUND[Math.floorMod(index, 3)]).scaleByPowerOfTen(Math.floorDiv(index, 3));
    }

    private List<Tick> powers() {
        for (int step = 1; ; step += step < 5 ? 1 : 5) {
            List<Tick> ticks = new ArrayList<>();
            for (int exponent = (int) Math.floor(low); exponent <= high; exponent++) {
                addInside(ticks, power(exponent), exponent % step == 0 ? Powers.typeset("1e" + exponent) : "");
                for (int factor = 2; factor < 10 && length > 45 * (high - low); factor++) {
                    addInside(ticks, factor * power(exponent), "");
                }
            }
            if (fit(ticks)) {
                return ticks;
            }
        }
    }

    private List<Tick> multiples() {
        List<Tick> ticks = new ArrayList<>();
        for (int index = 3 * (int) Math.floor(low); index < 3 * high + 3; index++) {
            addInside(ticks, round(index).doubleValue(), round(index).toPlainString());
        }
        return fit(ticks) ? ticks : powers();
    }

    private List<Tick> even(double from, double to) {
        boolean percent = axis.spacing() == Axis.Spacing.PERCENT;
        int finest = 3 * (int) Math.floor(StrictMath.log10((to - from) / 10));
        List<Tick> finer = List.of();
        for (int index = isCounted() ? Math.max(0, finest) : finest; ; index++) {
            BigDecimal step = round(index);
            List<Tick> ticks = new ArrayList<>();
            for (long k = (long) Math.floor(from / step.doubleValue()); k * step.doubleValue() <= to; k++) {
                BigDecimal value = step.multiply(BigDecimal.valueOf(k));
                addInside(
                        ticks,
                        value.doubleValue(),
                        percent ? written(value.scaleByPowerOfTen(2)) + "%" : written(value));
            }
            if (ticks.size() <= 9 && fit(ticks)) {
                // Long labels can leave room for one tick alone, which gives no scale.
                return ticks.size() < 2 && finer.size() > 1
                        ? List.of(finer.get(0), finer.get(finer.size() - 1))
                        : ticks;
            }
            finer = ticks;
        }
    }

    /** All labels of an axis have the decimals of its step, or else all have a power of ten. */
    private static String written(BigDecimal value) {
        if (value.signum() == 0) {
            return "0";
        }
        String text = value.toPlainString();
        if (Math.abs(value.scale()) > 5) {
            int exponent = value.precision() - value.scale() - 1;
            text = Powers.typeset(
                    value.scaleByPowerOfTen(-exponent).stripTrailingZeros().toPlainString() + "e" + exponent);
        }
        return text.replace('-', '\u2212');
    }

    /** At every few days, or at the start of every few months or years. */
    private List<Tick> dates() {
        LocalDate start = LocalDate.ofEpochDay((long) Math.floor(low));
        List<Tick> ticks = new ArrayList<>();
        if (high - low < 75) {
            int days = (int) Math.ceil((high - low) * 85 / length);
            for (LocalDate day = start.plusDays(1); day.toEpochDay() <= high; day = day.plusDays(days)) {
                addInside(ticks, day.toEpochDay(), day.toString());
            }
            return ticks;
        }
        for (int index = -4; ; index++) {
            int months = index < 0
                    ? new int[] {1, 2, 3, 6}[index + 4]
                    : 12 * round(index).intValue();
            ticks.clear();
            LocalDate day =
                    start.withDayOfMonth(1).minusMonths((12L * start.getYear() + start.getMonthValue() - 1) % months);
            for (; day.toEpochDay() <= high; day = day.plusMonths(months)) {
                addInside(
                        ticks,
                        day.toEpochDay(),
                        index < 0 ? day.toString().substring(0, 7) : Integer.toString(day.getYear()));
            }
            if (fit(ticks)) {
                return ticks;
            }
        }
    }

    private void addInside(List<Tick> ticks, double value, String label) {
        if (axis.shows(value) && place(value) >= 0 && place(value) <= length) {
            ticks.add(new Tick(value, label));
        }
    }

    private boolean fit(List<Tick> ticks) {
        double taken = Double.NEGATIVE_INFINITY;
        for (Tick tick : ticks) {
            if (!tick.label().isEmpty()) {
                double half = upright ? Label.SIZE : Label.widthOf(tick.label()) / 2 + 8;
                if (place(tick.value()) - half < taken) {
                    return false;
                }
                taken = place(tick.value()) + half;
            }
        }
        return true;
    }
}
