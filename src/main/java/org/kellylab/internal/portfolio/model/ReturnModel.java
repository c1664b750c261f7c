package org.kellylab.internal.portfolio.model;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Revision;
import org.kellylab.model.Model;

/**
 * A definition of a portfolio's return.
 *
 * @param codeHash tells apart plug-ins of one name; empty for a built-in model
 * @param revisionNumber raise it when the model computes something else, so that no journal answers for it
 * @param options those of a built-in model become flags and experiment keys
 * @param settings the options' values
 */
public record ReturnModel(
        String name,
        String description,
        String codeHash,
        int revisionNumber,
        List<Option<?>> options,
        Settings settings,
        Factory factory) {
    public static final String TWO_MOMENT = "two-moment";

    public static final List<ReturnModel> BUILT_IN = List.of(
            builtIn(
                    "mean-variance",
                    "the weighted mean return",
                    List.of(),
                    (market, box, evaluation, settings) ->
                            new MeanReturn(market.moments().mean(), 0)),
            builtIn(
                    "decoupled",
                    "Peterson's sum of one-asset Kelly returns",
                    List.of(),
                    (market, box, evaluation, settings) -> DecoupledReturn.on(market, box, evaluation)),
            builtIn(
                    "coupled",
                    "the growth rate of the rebalanced portfolio",
                    List.of(),
                    (market, box, evaluation, settings) -> CoupledReturn.on(market, box)),
            builtIn(
                    TWO_MOMENT,
                    "the growth rate of a lognormal portfolio with the same mean and variance",
                    List.of(),
                    (market, box, evaluation, settings) -> TwoMomentReturn.on(market, box)));

    /** Makes the model's term on one market, which may have {@linkplain Market#withCharges charges}. */
    @FunctionalInterface
    public interface Factory {
        Term on(Market market, Box box, Evaluation evaluation, Settings settings);
    }

    public static ReturnModel of(Model model) {
        return Names.choose("model", model.toString(), BUILT_IN);
    }

    public static ReturnModel builtIn(String name, String description, List<Option<?>> options, Factory factory) {
        return new ReturnModel(name, description, "", 1, options, Settings.of(options, Map.of()), factory);
    }

    public ReturnModel with(Settings other) {
        return new ReturnModel(name, description, codeHash, revisionNumber, options, other, factory);
    }

    public Term on(Market market, Box box, Evaluation evaluation) {
        return factory.on(market, box, evaluation, settings);
    }

    /** Which of the paper's three this is, if any. */
    public Optional<Model> published() {
        return Arrays.stream(Model.values()).filter(this::is).findFirst();
    }

    /** Whether the model runs when none is named. The paper's three do, and so does a plug-in. */
    public boolean runsByDefault() {
        return published().isPresent() || !codeHash.isEmpty();
    }

    public boolean is(Model model) {
        return name.equals(model.toString());
    }

    /** Whether the model exists within these bounds. The decoupled one takes the root of each weight as a stake. */
    public boolean fits(Box box) {
        return !is(Model.DECOUPLED)
                || IntStream.range(0, box.size()).allMatch(asset -> box.isCash(asset) || box.isWithinUnit(asset));
    }

    /**
     * The revision for a job's key. A plug-in's is never number 1, so that the hash of its code always counts.
     */
    public Revision revision() {
        return codeHash.isEmpty()
                ? new Revision(name, revisionNumber)
                : new Revision(name + " " + codeHash, revisionNumber + 1);
    }

    /** The label in tables and keys: the name, and each option that is not at its default. */
    @Override
    public String toString() {
        StringBuilder label = new StringBuilder(name);
        for (Option<?> option : options) {
            settings.find(option)
                    .filter(value -> !value.equals(option.fallback()))
                    .ifPresent(value ->
                            label.append(' ').append(option.key()).append('=').append(Option.plain(value)));
        }
        return label.toString();
    }
}
