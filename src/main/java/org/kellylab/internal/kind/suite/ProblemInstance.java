package org.kellylab.internal.kind.suite;

import static org.kellylab.internal.table.Columns.ASSETS;
import static org.kellylab.internal.table.Columns.CLASS;
import static org.kellylab.internal.table.Columns.MAX_HOLDINGS;
import static org.kellylab.internal.table.Columns.MODEL;
import static org.kellylab.internal.table.Columns.P;
import static org.kellylab.internal.table.Columns.PROBLEM;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.definition.MarketSource;
import org.kellylab.internal.definition.PolicyOptions;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.portfolio.model.Evaluation;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.solve.Algorithms;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Revision;

/**
 * One problem of an experiment, built on first use.
 *
 * @param key names the problem's content, whatever it is called; it seeds the runs, so no revision is part of it
 * @param labels its cells in the tables: problem, model, p, assets, max_holdings and class
 */
public record ProblemInstance(
        String key,
        List<Revision> revisions,
        Map<String, String> labels,
        Supplier<Problem> problem,
        ReferenceOptimum optimum,
        int nodeLimit) {
    static final Option<String> CLASS_OPTION = Option.text("class", "NAME", "The class of problems.");

    String problemClass() {
        return labels.getOrDefault(CLASS.name(), "");
    }

    /** As a point of a {@linkplain Sweeps sweep}. */
    ProblemInstance along(Supplier<Optional<EfficientFrontier>> frontier) {
        return new ProblemInstance(
                key, revisions, labels, problem, new ReferenceOptimum(problem, nodeLimit, frontier), nodeLimit);
    }

    int assets() {
        return Integer.parseInt(labels.getOrDefault(ASSETS.name(), "1"));
    }

    /** A market under limits, from which the instances of each model and P are made. */
    public record Setting(
            String label, MarketSource source, Policy policy, Supplier<Market> market, Section options, int nodeLimit) {
        public String marketKey() {
            return source.key() + " " + policy.estimation().key();
        }

        /** Equal for settings that give the same problems. */
        String key() {
            return String.join(
                    " ",
                    marketKey(),
                    policy.mandate().key(),
                    options.get(Evaluation.OPTION).toString());
        }

        Setting labelled(String other) {
            return new Setting(other, source, policy, market, options, nodeLimit);
        }

        /** The instances share one model's tables. */
        public List<ProblemInstance> instances(ReturnModel model, List<Double> riskParameters) {
            Evaluation evaluation = options.get(Evaluation.OPTION);
            Lazy<Problem> shared = Lazy.soft(() -> Problem.of(market.get(), model, 0, policy.mandate(), evaluation));
            String start = String.join(" ", marketKey(), policy.mandate().key(), model.toString());
            List<Revision> revisions = List.of(
                    source.revision(),
                    model.revision(),
                    new Revision("the reference optimum", Algorithms.EXACT.revision()),
                    Optimum.searchRevision(policy.mandate(), nodeLimit));
            return riskParameters.stream()
                    .map(p -> {
                        Supplier<Problem> problem = () -> shared.get().at(p);
                        return new ProblemInstance(
                                String.join(" ", start, Numbers.exact(p), evaluation.toString()),
                                revisions,
                                JobSetBuilder.labels(
                                        PROBLEM,
                                        label,
                                        MODEL,
                                        model,
                                        P,
                                        p,
                                        ASSETS,
                                        policy.assets().size(),
                                        MAX_HOLDINGS,
                                        options.find(PolicyOptions.MAX_HOLDINGS)
                                                .map(String::valueOf)
                                                .orElse(""),
                                        CLASS,
                                        options.find(CLASS_OPTION)
                                                .orElse(policy.mandate().risk()
                                                        + (policy.mandate()
                                                                        .box()
                                                                        .limited()
                                                                ? ", few holdings"
                                                                : ""))),
                                problem,
                                new ReferenceOptimum(problem, nodeLimit, Optional::empty),
                                nodeLimit);
                    })
                    .toList();
        }
    }
}
