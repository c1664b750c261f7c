package org.kellylab.internal.kind.cost;

import static org.kellylab.internal.kind.cost.CostTables.GIVEN_UP;
import static org.kellylab.internal.kind.cost.CostTables.MARKET;
import static org.kellylab.internal.kind.cost.CostTables.MEAN_SD;
import static org.kellylab.internal.kind.cost.CostTables.MOST_GIVEN_UP;
import static org.kellylab.internal.kind.cost.CostTables.REFERENCE_ERROR;
import static org.kellylab.internal.kind.cost.CostTables.SECONDS;
import static org.kellylab.internal.kind.cost.CostTables.TOLERANCE;
import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.METHOD;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.VOLATILITY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Table;
import org.kellylab.internal.table.TableWriter;

/** Finds in {@code tradeoff.csv} the cheapest ways to a given accuracy, and those that nothing beats. */
final class Tradeoff {
    /** Growth per period that a user may be willing to give up. */
    static final List<Double> TOLERANCES = List.of(1e-3, 1e-5, 1e-7);

    private Tradeoff() {}

    static Table measured(Table rows) {
        return rows.where(SECONDS, seconds -> seconds > 0);
    }

    static Collection<Table> byMarket(Table rows) {
        return rows.groups(ASSETS, VOLATILITY).values();
    }

    /** The rows that are shown to be within the tolerance: for their worst seed, with the reference's error. */
    static Table within(Table rows, double tolerance) {
        return rows.where(row -> row.number(MOST_GIVEN_UP) + row.number(REFERENCE_ERROR) <= tolerance);
    }

    /** Of equal times, the one that gives up least. */
    static Optional<Row> cheapest(Table rows, double tolerance) {
        return bySpeed(within(rows, tolerance), SECONDS, GIVEN_UP).stream().findFirst();
    }

    /** The rows that no other beats in both time and error, from the quickest. A row needs both figures. */
    static List<Row> front(Table rows, Column.Numeric time, Column.Numeric error) {
        List<Row> front = new ArrayList<>();
        for (Row row :
                bySpeed(rows.where(one -> one.number(time) > 0 && Double.isFinite(one.number(error))), time, error)) {
            if (front.isEmpty()
                    || row.number(error) < front.get(front.size() - 1).number(error)) {
                front.add(row);
            }
        }
        return front;
    }

    /** A row for each market, solver and tolerance. It names no model where none is accurate enough. */
    static void writeCheapest(Path folder) throws IOException {
        if (!Files.exists(CostTables.TRADEOFF.in(folder))) {
            return;
        }
        Table all = measured(Table.read(CostTables.TRADEOFF.in(folder)));
        try (TableWriter table = new TableWriter(folder, CostTables.CHEAPEST)) {
            for (Table rows : all.groups(ASSETS, VOLATILITY, SOLVER).values()) {
                Map<String, String> market = rows.select(MARKET, ASSETS, VOLATILITY, MEAN_SD, SOLVER)
                        .eachRow()
                        .get(0)
                        .cells();
                for (double tolerance : TOLERANCES) {
                    table.add(CostTables.CHEAPEST
                            .row(cheapest(rows, tolerance).map(Row::cells).orElse(market))
                            .with(TOLERANCE, tolerance));
                }
            }
            table.commit();
        }
    }

    /** Without the size of its sample, such as {@code coupled, sobol}. A model of one method has just its name. */
    static String nameOf(Row row) {
        return row.text(MODEL)
                + (List.of("coupled", "decoupled").contains(row.text(MODEL)) ? ", " + row.text(METHOD) : "");
    }

    private static List<Row> bySpeed(Table rows, Column.Numeric time, Column.Numeric error) {
        return rows.eachRow().stream()
                .sorted(Comparator.<Row>comparingDouble(row -> row.number(time))
                        .thenComparingDouble(row -> row.number(error)))
                .toList();
    }
}
