package org.kellylab.internal.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.experiment.Results;
import org.kellylab.internal.experiment.Row;
import org.kellylab.internal.numeric.RandomStreams;
import org.kellylab.internal.numeric.Vectors;
import org.kellylab.internal.solve.Solvers;
import org.kellylab.internal.statistics.Interval;
import org.kellylab.internal.statistics.Quantiles;
import org.kellylab.internal.support.Numbers;

/** Summarises runs one problem at a time, so that memory follows the largest problem and not the suite. */
final class SuiteAnalysis {
    private static final int MOST_CONVERGENCE_CURVES = 2_000;
    private static final int POINTS_A_DECADE = 6;

    private SuiteAnalysis() {}

    static void write(Results results, Path folder) throws IOException {
        Ecdf ecdf = new Ecdf(Sheet.row(results.plan().settings()).number("target"));
        Ranking ranking = new Ranking();
        int curves = 0;
        try (Sheet summary = new Sheet(
                        folder,
                        "summary",
                        "problem,model,p,solver,success_rate,ert,median_gap,ert_low,ert_high,runs,failed,optimum");
                Sheet convergence =
                        new Sheet(folder, "convergence", "problem,model,p,solver,evaluations,q25,median,q75");
                Sheet pairwise = new Sheet(folder, "pairwise", Pairwise.COLUMNS);
                Sheet againstBest = new Sheet(folder, "pairwise-best", Pairwise.COLUMNS)) {
            for (List<Integer> groups : RunSet.byProblem(results)) {
                List<Pairwise.Entrant> entrants = new ArrayList<>();
                for (int group : groups) {
                    RunSet runs = RunSet.read(results, group);
                    summary.add(summarise(runs));
                    if (!runs.isEmpty() && curves++ < MOST_CONVERGENCE_CURVES) {
                        addConvergence(runs, convergence);
                    }
                    // The exact solver's evaluations come with gradients, so they are not comparable.
                    if (!runs.isEmpty() && !runs.label("strategy").equals(Solvers.EXACT)) {
                        ecdf.add(runs);
                        entrants.add(Pairwise.Entrant.of(runs));
                    }
                }
                ranking.add(entrants);
                List<Row> tests = Pairwise.compare(entrants);
                tests.forEach(row -> pairwise.add(
                        row.with(results.plan().groups().get(groups.get(0)).labels())));
                tests.stream().limit(Math.max(0, entrants.size() - 1)).forEach(againstBest::add);
            }
            againstBest.commit();
            summary.commit();
            convergence.commit();
            pairwise.commit();
        }
        ecdf.write(folder);
        ranking.write(folder);
    }

    private static Row summarise(RunSet runs) {
        Row row = Sheet.row(runs.group().labels())
                .with("runs", runs.gaps().length)
                .with("failed", runs.failed())
                .with("optimum", runs.optimum());
        if (runs.isEmpty()) {
            return row;
        }
        Interval interval = runs.time().interval(RandomStreams.of(0, "bootstrap", 0));
        return row.with("success_rate", runs.time().successRate())
                .with("ert", runs.time().expected())
                .with("median_gap", runs.medianGap())
                .with("ert_low", interval.low())
                .with("ert_high", interval.high());
    }

    private static void addConvergence(RunSet runs, Sheet sheet) {
        double first = runs.curves().stream()
                .mapToDouble(curve -> curve.evaluations()[0])
                .max()
                .orElseThrow();
        double last =
                runs.curves().stream().mapToDouble(RunSet.Curve::last).max().orElseThrow();
        double previous = 0;
        for (int step = 0; previous < last; step++) {
            double spent = Vectors.clamp(Math.rint(StrictMath.pow(10, (double) step / POINTS_A_DECADE)), first, last);
            if (spent > previous) {
                Quantiles gaps = new Quantiles(runs.curves().stream()
                        .mapToDouble(curve -> curve.gapAfter(spent))
                        .toArray());
                sheet.add(Sheet.row(runs.group().labels())
                        .with("evaluations", (long) spent)
                        .with("q25", Numbers.rounded(gaps.at(0.25), 3))
                        .with("median", Numbers.rounded(gaps.at(0.5), 3))
                        .with("q75", Numbers.rounded(gaps.at(0.75), 3)));
            }
            previous = spent;
        }
    }
}
