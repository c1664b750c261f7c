package org.kellylab.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.portfolio.Constraints;
import org.kellylab.internal.portfolio.Limits;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Policy;
import org.kellylab.internal.solve.Solvers;
import org.kellylab.internal.study.Request;
import org.kellylab.internal.study.Source;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Names;
import org.kellylab.model.Law;
import org.kellylab.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What portfolios are wanted, for {@code optimize} and {@code backtest}. */
final class PolicyOptions {
    @Option(
            names = "--model",
            paramLabel = "M",
            split = ",",
            description = "mean-variance, decoupled or coupled. Default: all three.")
    private @Nullable List<String> models;

    @Option(
            names = "--p",
            paramLabel = "P",
            split = ",",
            description = "From 0 (only risk counts) to 1 (only return). Default: 0.5.")
    private @Nullable List<Double> riskParameters;

    @Option(names = "--min-weight", paramLabel = "W", description = "Each asset's floor. Default: 0.")
    private double minWeight;

    @Option(names = "--max-weight", paramLabel = "W", description = "Each asset's cap. Default: 1.")
    private double maxWeight = 1;

    @Option(
            names = "--bounds",
            paramLabel = "ASSET=LOW:HIGH",
            description = "One asset's floor and cap. May be repeated.")
    private List<String> bounds = new ArrayList<>();

    @Option(
            names = "--max-holdings",
            paramLabel = "K",
            description = "Hold at most K assets; floors then apply only to those.")
    private @Nullable Integer maxHoldings;

    @Option(
            names = "--law",
            paramLabel = "lognormal|empirical",
            description = "Default: empirical if there is a history.")
    private @Nullable String law;

    @Option(
            names = "--scenarios",
            paramLabel = "N",
            description = "Points for the coupled model under the lognormal law. Default: ${DEFAULT-VALUE}.")
    private int scenarios = Market.DEFAULT_SCENARIOS;

    @Option(names = "--shrink", description = "Shrink the covariance (Ledoit and Wolf 2004).")
    private boolean shrink;

    @Option(
            names = "--cash",
            paramLabel = "RATE",
            description = "Offer cash that earns RATE a period of the data, such as 0.0001.")
    private @Nullable Double cash;

    @Option(
            names = "--fraction",
            paramLabel = "F",
            description = "Fractional Kelly: keep F of each weight, and the rest in cash.")
    private double fraction = 1;

    @Option(
            names = "--solver",
            paramLabel = "NAME",
            description = "Any name that `kelly strategies` lists. Default: exact.")
    private String solver = Solvers.EXACT;

    @Option(
            names = "--node-limit",
            paramLabel = "N",
            description = "Branch-and-bound nodes under a holdings limit. Default: ${DEFAULT-VALUE}.")
    private int nodeLimit = Policy.DEFAULT_NODE_LIMIT;

    @Option(names = "--seed", paramLabel = "S", description = "For evolution and simulation. Default: 1.")
    private long seed = 1;

    @Mixin
    private PluginOption plugins;

    /** The options are checked first, since the data may take a while to read. */
    Request request(Supplier<Source> data) {
        Law chosenLaw = law == null ? null : Names.choose("law", law, List.of(Law.values()));
        Limits limits = new Limits(
                minWeight,
                maxWeight,
                ranges(),
                maxHoldings == null ? Constraints.NO_LIMIT : Limits.holdings(maxHoldings));
        Policy policy = new Policy(
                new Estimation(chosenLaw, scenarios, shrink, cash),
                limits,
                plugins.solvers().named(solver),
                seed,
                nodeLimit,
                fraction);
        List<Model> all = List.of(Model.values());
        List<Model> chosen = models == null
                ? all
                : models.stream()
                        .map(name -> Names.choose("model", name.strip(), all))
                        .toList();
        List<Double> values = riskParameters == null ? List.of(0.5) : riskParameters;
        if (chosen.isEmpty() || values.isEmpty()) {
            throw new BadInputException("--model or --p is empty; expected at least one value");
        }
        values.forEach(Problem::checkRiskParameter);
        Source source = data.get();
        return source.blamedFor(() -> new Request(source, policy, chosen, values));
    }

    private Map<String, Limits.Range> ranges() {
        Map<String, Limits.Range> ranges = new LinkedHashMap<>();
        for (String text : bounds) {
            Matcher parts =
                    Pattern.compile("(?s)(.+)=(\\d*\\.?\\d+):(\\d*\\.?\\d+)").matcher(text);
            if (!parts.matches()) {
                throw new BadInputException(
                        "--bounds is \"" + text + "\"; expected ASSET=LOW:HIGH, such as KO=0.1:0.3");
            }
            if (ranges.containsKey(parts.group(1))) {
                throw new BadInputException("--bounds names " + parts.group(1) + " twice; expected each asset once");
            }
            ranges.put(
                    parts.group(1),
                    new Limits.Range(Double.parseDouble(parts.group(2)), Double.parseDouble(parts.group(3))));
        }
        return ranges;
    }
}
