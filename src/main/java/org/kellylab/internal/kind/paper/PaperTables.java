package org.kellylab.internal.kind.paper;

import static org.kellylab.internal.table.Columns.ASSET;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.MC_HIGH;
import static org.kellylab.internal.table.Columns.MC_LOW;
import static org.kellylab.internal.table.Columns.MC_RATIO;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.RATIO;
import static org.kellylab.internal.table.Columns.RETURN;
import static org.kellylab.internal.table.Columns.RISK;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.SOURCE;

import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Schema;

/** The tables of the paper's study. Tables 2 to 4 and the portfolios get a column for each asset too. */
public final class PaperTables {
    public static final Column.Text FINDING = new Column.Text("finding");
    public static final Column.Text TOPIC = new Column.Text("topic");
    public static final Column.Real MEAN = new Column.Real("mean", "Mean", Notation.FOUR_DECIMALS);
    public static final Column.Real MU = new Column.Real("mu", "Drift", Notation.FOUR_DECIMALS);
    public static final Column.Real SIGMA = new Column.Real("sigma", "Volatility", Notation.FOUR_DECIMALS);
    public static final Column.Real WEIGHT_SUM =
            new Column.Real("weight_sum", "Sum of weights", Notation.FOUR_DECIMALS);

    public static final Schema FIGURE1 = Schema.of("figure1", MODEL, P, RUN, RETURN, RISK, OBJECTIVE, GAP, WEIGHT_SUM);
    public static final Schema FIGURE2 = FIGURE1.named("figure2");
    public static final Schema FIGURE3 = Schema.of("figure3", MODEL, SOURCE, P, RATIO, MC_RATIO, MC_LOW, MC_HIGH);
    public static final Schema FINDINGS = Schema.of("findings", TOPIC, FINDING);
    public static final Schema TABLE1 = Schema.of("table1", ASSET, MEAN, MU, SIGMA);
    public static final Schema TABLE2 = Schema.of("table2", ASSET);
    public static final Schema TABLE3 = Schema.of("table3", SOURCE, P);
    public static final Schema TABLE4 = TABLE3.named("table4");
    public static final Schema PAPER_PORTFOLIOS =
            Schema.of("portfolios", MODEL, SOURCE, P, RETURN, RISK, OBJECTIVE, GAP);

    private PaperTables() {}
}
