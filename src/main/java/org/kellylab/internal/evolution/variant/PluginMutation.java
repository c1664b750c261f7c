package org.kellylab.internal.evolution.variant;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.de.Mutator;
import org.kellylab.internal.evolution.de.PluginMutator;
import org.kellylab.internal.evolution.de.Population;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.Numbers;
import org.kellylab.strategy.Mutation;
import org.kellylab.strategy.MutationProvider;

/** A researcher's mutation in Java, with the hashes of its code and of its fields. */
public record PluginMutation(MutationProvider provider, String codeHash, String stateHash) implements MutationRule {
    public List<Option<?>> parameters() {
        return Parameters.ofPlugin(provider.name(), provider.parameters());
    }

    @Override
    public String key(Settings values) {
        return provider.name() + " " + codeHash + " "
                + Numbers.exact(parameters().stream()
                        .map(Option::key)
                        .mapToDouble(withDefaults(values)::get)
                        .toArray());
    }

    @Override
    public Function<Population, Mutator> start(Settings values, Run run) {
        Mutation mutation = provider.start(Collections.unmodifiableMap(withDefaults(values)));
        return population -> new PluginMutator(mutation, population, run);
    }

    @Override
    public boolean mayUsePbest() {
        return true;
    }

    @Override
    public boolean mayUseArchive() {
        return true;
    }

    @Override
    public String toString() {
        return provider.name();
    }

    private Map<String, Double> withDefaults(Settings values) {
        Map<String, Double> all = new TreeMap<>(provider.parameters());
        all.putAll(values.numbers());
        return all;
    }
}
