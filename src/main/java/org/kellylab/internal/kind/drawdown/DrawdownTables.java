package org.kellylab.internal.kind.drawdown;

import static org.kellylab.internal.table.Columns.BOUND;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.GROSS;
import static org.kellylab.internal.table.Columns.GROWTH;
import static org.kellylab.internal.table.Columns.GROWTH_LOST;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;

import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;

/** The tables of the drawdown experiment. */
public final class DrawdownTables {
    public static final Column.Real SETTING = new Column.Real("setting", "Setting", Notation.EXACT);
    public static final Column.Real CHANCE = new Column.Real("chance", "Simulated chance", Notation.PERCENT);
    public static final Column.Real CHANCE_LOW = new Column.Real("chance_low", "95% interval from", Notation.PERCENT);
    public static final Column.Real CHANCE_HIGH = new Column.Real("chance_high", "95% interval to", Notation.PERCENT);

    public static final Schema DRAWDOWNS = Schema.of(
            "drawdowns",
            MODEL,
            METHOD,
            SETTING,
            GROWTH,
            GROWTH_LOST,
            CHANCE,
            CHANCE_LOW,
            CHANCE_HIGH,
            BOUND,
            GROSS,
            GAP,
            ERROR);

    private DrawdownTables() {}
}
