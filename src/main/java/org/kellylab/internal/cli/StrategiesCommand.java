package org.kellylab.internal.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.kellylab.internal.evolution.variant.FormulaMutation;
import org.kellylab.internal.evolution.variant.PartOptions;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.ValueType;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.solve.Algorithm;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "strategies",
        description = "List the solvers, with their parameters and defaults, and the models.",
        footer = "")
final class StrategiesCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private PluginOption plugins;

    @Override
    public void run() {
        try (Plugins loaded = plugins.load()) {
            list(loaded.catalog());
        }
    }

    private void list(Catalog catalog) {
        Console console = new Console(spec);
        Set<String> meanings = new LinkedHashSet<>();
        for (Algorithm type : catalog.algorithms()) {
            console.print(String.format(Locale.ROOT, "%-22s %s", type.name(), type.description()));
            List<String> defaults = new ArrayList<>();
            for (Option<?> parameter : type.parameters()) {
                boolean fixed = parameter.fallback() != null;
                defaults.add(parameter.key() + "=" + (fixed ? parameter.usual() : "(" + parameter.help() + ")"));
                if (fixed) {
                    meanings.add(meaning(parameter));
                }
            }
            if (!defaults.isEmpty()) {
                console.print(" ".repeat(23) + String.join(" ", defaults));
            }
        }

        for (Option<?> part : PartOptions.ALL) {
            meanings.add(meaning(part));
        }
        console.print("\nParameters, for [[solver]] tables:");
        meanings.stream().sorted().forEach(console::print);
        console.print("\nClassic names, for the key mutation:");
        FormulaMutation.classic()
                .forEach((name, formula) -> console.print(String.format(
                        Locale.ROOT,
                        "  %-20s %s",
                        name,
                        formula.contains("W") ? formula + ", with jSO's weight W" : formula)));
        console.print("\nModels:");
        catalog.models()
                .forEach(model ->
                        console.print(String.format(Locale.ROOT, "  %-20s %s", model.name(), model.description())));
    }

    private static String meaning(Option<?> parameter) {
        return String.format(
                Locale.ROOT,
                "  %-20s %s",
                parameter.key(),
                parameter.type() instanceof ValueType.OneOf<?> one ? "one of " + one.choices() : parameter.help());
    }
}
