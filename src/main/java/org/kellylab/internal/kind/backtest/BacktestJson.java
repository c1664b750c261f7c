package org.kellylab.internal.kind.backtest;

import static org.kellylab.internal.kind.backtest.BacktestTables.AGAINST_POLICY;
import static org.kellylab.internal.kind.backtest.BacktestTables.POLICY;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.support.Json;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Schema;
import org.kellylab.internal.table.Table;

/** What {@code kelly backtest --json} prints of a result folder. Its fields are named as the tables' columns are. */
public final class BacktestJson {
    private BacktestJson() {}

    public static Map<String, @Nullable Object> of(Path folder, Plan plan) throws IOException {
        PolicyTerms terms = PolicyTerms.read(plan::setting, "");
        return Json.object(
                "performance", rows(folder, BacktestTables.PERFORMANCE),
                "differences", rows(folder, BacktestTables.DIFFERENCES),
                "benchmarks", Accounts.benchmarks(plan::setting),
                "windows", plan.groups().get(0).count(),
                "window", terms.window(),
                "periods_per_year", Numbers.parse(plan.setting("periods_per_year")));
    }

    /** A command has one policy, so the columns that name it are left out. */
    private static List<Map<String, @Nullable Object>> rows(Path folder, Schema table) throws IOException {
        List<Map<String, @Nullable Object>> rows = Table.read(table.in(folder)).eachRow().stream()
                .map(row -> row.asJson(table))
                .toList();
        rows.forEach(row -> row.keySet().removeAll(Set.of(POLICY.name(), AGAINST_POLICY.name())));
        return rows;
    }
}
