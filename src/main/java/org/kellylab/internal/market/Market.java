package org.kellylab.internal.market;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.market.bets.Bets;
import org.kellylab.internal.market.bets.Round;
import org.kellylab.internal.numeric.random.Draws;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Lazy;
import org.kellylab.model.Law;

/** Assets under a law. Whatever is costly is computed on first use, and is the same every time. */
public final class Market {
    public static final int DEFAULT_SCENARIOS = 16_384;

    /** The most returns that a lognormal scenario set may hold: 512 MB of them. */
    public static final long MAX_SCENARIO_CELLS = 1 << 26;

    private final Moments moments;
    private final @Nullable History history;
    private final @Nullable Round round;
    private final int scenarioCount;
    private final Sampling sampling;
    private final Lognormal lognormal;
    private final Lazy<List<Marginal>> marginals;
    private final Lazy<Scenarios> scenarios;

    private Market(
            Moments moments, @Nullable History history, @Nullable Round round, int scenarioCount, Sampling sampling) {
        this.moments = moments;
        this.history = history;
        this.round = round;
        this.scenarioCount = scenarioCount;
        this.sampling = sampling;
        lognormal = new Lognormal(moments);
        marginals = new Lazy<>(this::computeMarginals);
        scenarios = Lazy.soft(this::computeScenarios);
    }

    private Market(Market plain, Moments charged) {
        moments = charged;
        history = plain.history;
        round = plain.round;
        scenarioCount = plain.scenarioCount;
        sampling = plain.sampling;
        lognormal = plain.lognormal;
        marginals = plain.marginals;
        scenarios = Lazy.soft(() -> plain.scenarios().with(-1));
    }

    /**
     * With one more asset, which returns -1 for certain. Its weight stands for the interest and fees that a portfolio
     * pays, so that every function of the portfolio's return is smooth in the weights. It has no marginal.
     */
    public Market withCharges() {
        return new Market(this, moments.withRiskless("charges", -1));
    }

    public static Market lognormal(Moments moments) {
        return of(moments, null, Law.LOGNORMAL, DEFAULT_SCENARIOS);
    }

    /**
     * Risk always comes from the moments, which may be shrunk ones.
     *
     * @param law null for the default: empirical if there is a history
     * @param scenarios how many points stand for the lognormal law in the coupled model
     */
    public static Market of(Moments moments, @Nullable History history, @Nullable Law law, int scenarios) {
        return of(moments, history, law, scenarios, Sampling.USUAL);
    }

    /** The same with another way to make those points. */
    public static Market of(
            Moments moments, @Nullable History history, @Nullable Law law, int scenarios, Sampling sampling) {
        if (history != null && law != Law.LOGNORMAL) {
            return new Market(moments, history, null, history.periods(), sampling);
        }
        if (law == Law.EMPIRICAL) {
            throw new BadInputException("the empirical law needs a history, and this market has only moments");
        }
        if ((long) scenarios * moments.size() > MAX_SCENARIO_CELLS) {
            throw new BadInputException(scenarios + " scenarios of " + moments.size()
                    + " assets are too many; the limit on their product is " + MAX_SCENARIO_CELLS);
        }
        return new Market(moments, null, null, scenarios, sampling);
    }

    /** The moments are those of the bets and of cash. */
    static Market of(Moments moments, Round round) {
        return new Market(moments, null, round, 0, Sampling.USUAL);
    }

    /** Empty unless the assets are bets. Such a market has no {@linkplain #scenarios scenarios}. */
    public Optional<Round> round() {
        return Optional.ofNullable(round);
    }

    /** The law as answers name it. */
    public String lawName() {
        return round == null ? law().toString() : "exact";
    }

    public Moments moments() {
        return moments;
    }

    public int size() {
        return moments.size();
    }

    public Law law() {
        return history == null && round == null ? Law.LOGNORMAL : Law.EMPIRICAL;
    }

    /** The lognormal fit to the moments, whichever law the market has. */
    public Lognormal lognormal() {
        return lognormal;
    }

    /** Refuses moments that the law cannot have, and says where it only comes near them. */
    public Optional<String> checkLaw() {
        if (law() != Law.LOGNORMAL) {
            return Optional.empty();
        }
        marginals.get();
        if (sampling.method() == Sampling.Method.MATCHED) {
            scenarios.get();
        }
        return lognormal.warning();
    }

    public List<Marginal> marginals() {
        return marginals.get();
    }

    /** The fixed returns that stand for the joint law. */
    public Scenarios scenarios() {
        return scenarios.get();
    }

    /** Independent draws from the law, by asset and draw. */
    public double[][] sample(int count, Draws draws) {
        if (round != null) {
            return round.sample(count, draws.stream());
        }
        if (history == null) {
            return lognormal.draws(count, draws);
        }
        double[][] sample = new double[size()][count];
        IntSupplier periods = scenarios().sampler(draws.stream())::sample;
        for (int i = 0; i < count; i++) {
            int period = periods.getAsInt();
            for (int asset = 0; asset < sample.length; asset++) {
                sample[asset][i] = history.returns()[asset][period];
            }
        }
        return sample;
    }

    /** Draws a portfolio's return from a stream, again and again. */
    public Function<UniformRandomProvider, DoubleSupplier> gainSampler(double[] weights) {
        if (round != null) {
            return stream -> () -> round.drawGain(weights, stream);
        }
        Scenarios law = scenarios();
        double[] gains = law.gains(weights);
        return stream -> {
            DiscreteSampler sampler = law.sampler(stream);
            return () -> gains[sampler.sample()];
        };
    }

    private List<Marginal> computeMarginals() {
        if (round != null) {
            Bets bets = round.bets();
            return IntStream.range(0, size())
                    .mapToObj(i -> i < bets.size()
                            ? EmpiricalMarginal.ofBet(bets.probabilities()[i], bets.payouts()[i] - 1)
                            : EmpiricalMarginal.ofBet(1, round.cashRate()))
                    .toList();
        }
        return IntStream.range(0, size())
                .<Marginal>mapToObj(i -> history == null
                        ? LognormalMarginal.of(lognormal.mu(i), lognormal.sigma(i))
                        : new EmpiricalMarginal(history.returns()[i], scenarios()))
                .toList();
    }

    private Scenarios computeScenarios() {
        if (round != null) {
            throw new BadInputException("bets have too many outcomes to list as scenarios, which this model needs");
        }
        return history != null
                ? Scenarios.of(history.returns(), history.probabilities())
                : Scenarios.of(sampling.returns(moments, lognormal, scenarioCount), null);
    }
}
