package org.kellylab.internal.kind.suite;

import static org.kellylab.internal.table.Columns.BOUND;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.OBJECTIVE;
import static org.kellylab.internal.table.Columns.OPTIMUM;
import static org.kellylab.internal.table.Columns.WEIGHTS;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.branch.Feasibility;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Notation;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Tables;
import org.kellylab.internal.table.Verdict;

/** A problem's optimum, as the job that finds it. A run that is resumed reads it from the journal. */
public final class ReferenceOptimum implements JobSet.Work, Supplier<Optimum> {
    private static final Column.Real SCALE = unlisted("scale");
    private static final Column.Real ROUNDING = unlisted("rounding");
    private static final Column.Real EVALUATIONS = unlisted("solver_evaluations");

    private final Supplier<Problem> problem;
    private final Supplier<Optional<EfficientFrontier>> frontier;
    private final Lazy<Optimum> optimum;
    private volatile @Nullable Row stored;

    ReferenceOptimum(Supplier<Problem> problem, int nodeLimit, Supplier<Optional<EfficientFrontier>> frontier) {
        this.problem = problem;
        this.frontier = frontier;
        optimum = new Lazy<>(() -> {
            Row row = stored;
            return row == null
                    ? Optimum.of(problem.get(), nodeLimit)
                    : new Optimum(
                            row.numbers(WEIGHTS),
                            row.number(OBJECTIVE),
                            row.number(BOUND),
                            row.number(SCALE),
                            row.number(ROUNDING),
                            !row.text(OPTIMUM).equals(Verdict.BEST_KNOWN),
                            (int) row.number(EVALUATIONS),
                            new Lazy<>(() -> Feasibility.somePortfolio(problem.get(), nodeLimit)));
        });
    }

    @Override
    public Optimum get() {
        return optimum.get();
    }

    @Override
    public List<Row> compute(int number, List<Outcome> earlier) {
        Optimum found = get();
        Row row = Tables.PROBLEMS
                .row()
                .with(OBJECTIVE, found.objective())
                .with(BOUND, found.bound())
                .with(GAP, found.gap(found.objective()))
                .with(OPTIMUM, found.status())
                .with(WEIGHTS, found.weights())
                .withUnlisted(SCALE, found.scale())
                .withUnlisted(ROUNDING, found.rounding())
                .withUnlisted(EVALUATIONS, found.evaluations());
        frontier.get().ifPresent(curve -> Sweeps.store(curve, problem.get(), row));
        return List.of(Sweeps.located(row, problem.get(), found.weights()));
    }

    /** Releases before 1.3 stored too little, so their optima are found again. */
    @Override
    public void recall(Outcome outcome) {
        stored = outcome.row(Tables.PROBLEMS)
                .filter(row -> !row.text(SCALE).isEmpty())
                .orElse(null);
    }

    private static Column.Real unlisted(String name) {
        return new Column.Real(name, name, Notation.ROUGH);
    }
}
