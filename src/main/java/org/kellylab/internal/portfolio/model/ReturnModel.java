package org.kellylab.internal.portfolio.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.term.Term;
import org.kellylab.internal.support.Names;
import org.kellylab.internal.support.Revision;
import org.kellylab.model.Model;

/**
 * A definition of a portfolio's return.
 *
 * @param version tells apart different code under one name: a hash of a plug-in, or empty
 * @param revision raise it when the model computes something else, so that no journal answers for it
 *
 */
public record ReturnModel(String name, String description, String version, int revision, Factory factory) {
    public static final List<ReturnModel> BUILT_IN = List.of(
            builtIn(
                    Model.MEAN_VARIANCE,
                    "the weighted mean return",
                    1,
                    (market, box, evaluation) -> new MeanReturn(market.moments().mean())),
            builtIn(Model.DECOUPLED, "Peterson's sum of one-asset Kelly returns", 1, DecoupledReturn::on),
            builtIn(
                    Model.COUPLED,
                    "the growth rate of the rebalanced portfolio",
                    1,
                    (market, box, evaluation) -> new CoupledReturn(market::scenarios, box.isLongOnly())));

    /** Makes the model's term on one market, which may have {@linkplain Market#withCharges charges}. */
    @FunctionalInterface
    public interface Factory {
        Term on(Market market, Box box, Evaluation evaluation);
    }

    public static ReturnModel of(Model model) {
        return Names.choose("model", model.toString(), BUILT_IN);
    }

    private static ReturnModel builtIn(Model model, String description, int revision, Factory factory) {
        return new ReturnModel(model.toString(), description, "", revision, factory);
    }

    /** Which of the paper's three this is, if any. */
    public Optional<Model> published() {
        return Arrays.stream(Model.values()).filter(this::is).findFirst();
    }

    public boolean is(Model model) {
        return name.equals(model.toString());
    }

    /** Whether the model exists within these bounds. The decoupled one takes the root of each weight as a stake. */
    public boolean fits(Box box) {
        return !is(Model.DECOUPLED)
                || IntStream.range(0, box.size()).allMatch(asset -> box.isCash(asset) || box.isWithinUnit(asset));
    }

    /** Names the model's content. */
    public String key() {
        return version.isEmpty() ? name : name + " " + version;
    }

    /** For a job's key that has the model's name already. */
    public Revision edition() {
        return version.isEmpty() ? new Revision(name, revision) : new Revision(key(), revision + 1);
    }

    @Override
    public String toString() {
        return name;
    }
}
