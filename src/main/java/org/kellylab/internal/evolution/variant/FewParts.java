package org.kellylab.internal.evolution.variant;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.kellylab.internal.evolution.Parts;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** The parts of a variant with an engine or a control of its own, which takes only some of them. */
record FewParts(List<Option<?>> options, Settings own, String reason) implements Parts {
    @Override
    public Optional<String> whyNot(String key) {
        return Optional.of(reason).filter(any -> Option.keys(PartOptions.ALL).contains(key));
    }

    @Override
    public Settings complete(Settings values) {
        return own.with(values);
    }

    @Override
    public String key(Settings values) {
        return options.stream()
                .filter(part -> !complete(values).find(part).equals(own.find(part)))
                .map(part -> " " + part.key() + "=" + Option.plain(values.get(part)))
                .collect(Collectors.joining());
    }

    @Override
    public void check(Settings values) {
        if (!mended(values).equals(values)) {
            throw new BadInputException(
                    "final_population is above population; expected a population that shrinks or stays");
        }
    }

    @Override
    public Settings mended(Settings values) {
        double first = values.number("population");
        return values.number(PartOptions.FINAL_POPULATION.key()) > first
                ? values.with(PartOptions.FINAL_POPULATION, first)
                : values;
    }
}
