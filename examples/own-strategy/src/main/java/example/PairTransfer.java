package example;

import java.util.Map;
import org.kellylab.strategy.Mutation;
import org.kellylab.strategy.MutationProvider;

/** A differential step from the best member, and now and then some weight moved from one asset to another. */
public final class PairTransfer implements MutationProvider {
    @Override
    public String name() {
        return "pair-transfer";
    }

    @Override
    public String description() {
        return "best + F(a - b), then perhaps a transfer between two assets";
    }

    @Override
    public Map<String, Double> parameters() {
        return Map.of("transfer_rate", 0.3);
    }

    @Override
    public Mutation start(Map<String, Double> parameters) {
        double transferRate = parameters.getOrDefault("transfer_rate", 0.0);
        return (generation, target, mutant) -> {
            int a = generation.nextIndex(generation.size());
            int b = generation.nextIndex(generation.size());
            for (int asset = 0; asset < mutant.length; asset++) {
                double difference = generation.weight(a, asset) - generation.weight(b, asset);
                mutant[asset] = generation.weight(generation.best(), asset) + generation.scaleFactor() * difference;
            }
            if (generation.nextUniform() < transferRate) {
                int from = generation.nextIndex(mutant.length);
                double amount = mutant[from] * Math.scalb(generation.nextUniform(), -generation.nextIndex(16));
                mutant[from] -= amount;
                mutant[generation.nextIndex(mutant.length)] += amount;
            }
        };
    }
}
