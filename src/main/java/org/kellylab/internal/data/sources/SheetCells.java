package org.kellylab.internal.data.sources;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DecimalMark;
import org.kellylab.internal.data.cells.NumericDates;

/** Gathers the cells of a workbook's rows as text. Numbers that are formatted as dates or times become ISO text. */
final class SheetCells {
    private static final int DAYS_FROM_1900_TO_1904 = 1_462;
    private static final int LAST_SERIAL = 2_958_465;
    private static final int FALSE_LEAP_DAY = 60;

    private static final Pattern FORMAT_LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");

    /** How a cell shows its number. */
    enum Display {
        NUMBER,
        DATE,
        TIME;

        /** A file need not spell out the built-in formats of ECMA-376, which go by number. */
        static Display of(int id, String format) {
            String letters = FORMAT_LITERALS.matcher(format).replaceAll("");
            if ((id >= 14 && id <= 17) || id == 22 || letters.matches("(?is).*[dy].*")) {
                return DATE;
            }
            if ((id >= 18 && id <= 21) || id == 32 || id == 33 || letters.matches("(?is).*h:m.*")) {
                return TIME;
            }
            boolean eastAsianDate = (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
            return eastAsianDate && !letters.matches("(?s).*[0#].*") ? DATE : NUMBER;
        }
    }

    private final boolean from1904;
    private final List<String> cells = new ArrayList<>();
    private BitSet typed = new BitSet();

    SheetCells(boolean from1904) {
        this.from1904 = from1904;
    }

    void text(int column, String text) {
        SizeLimits.check(column + 1L, SizeLimits.COLUMNS, "cells in a row");
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, CellRow.clean(text));
    }

    void number(int column, String digits, Display display) {
        double serial = display == Display.NUMBER ? Double.NaN : DecimalMark.POINT.parse(digits.strip());
        text(column, Double.isNaN(serial) ? digits : moment(serial, display));
        typed.set(column);
    }

    /** The cells so far, after which the next row starts. */
    CellRow finish(int line) {
        CellRow row = new CellRow(line, cells.toArray(String[]::new), typed);
        cells.clear();
        typed = new BitSet();
        return row;
    }

    private String moment(double serial, Display display) {
        if (serial < 0 || serial > LAST_SERIAL) {
            return "###";
        }
        // Spreadsheets count a 29 February 1900, which never was.
        long days = (from1904 ? DAYS_FROM_1900_TO_1904 : serial < FALSE_LEAP_DAY ? 1 : 0) - NumericDates.SERIAL_OF_1970;
        LocalDateTime moment = LocalDateTime.ofEpochSecond(
                Math.round(serial * NumericDates.SECONDS_A_DAY) + days * NumericDates.SECONDS_A_DAY, 0, ZoneOffset.UTC);
        if (display == Display.TIME && serial < 1) {
            return moment.toLocalTime().toString();
        }
        return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? moment.toLocalDate().toString()
                : moment.toString();
    }
}
