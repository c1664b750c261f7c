package org.kellylab.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.solve.heuristic.Handling;
import org.kellylab.internal.support.Numbers;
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
            for (Parameter parameter : type.parameters()) {
                boolean fixed = !Double.isNaN(parameter.fallback());
                defaults.add(parameter.name() + "="
                        + (fixed ? Numbers.exact(parameter.fallback()) : "(" + parameter.help() + ")"));
                if (fixed) {
                    meanings.add(String.format(Locale.ROOT, "  %-20s %s", parameter.name(), parameter.help()));
                }
            }
            if (type.takesHandling()) {
                defaults.add("handling=" + Handling.PROJECTION);
            }
            if (!defaults.isEmpty()) {
                console.print(" ".repeat(23) + String.join(" ", defaults));
            }
        }
        meanings.add(String.format(Locale.ROOT, "  %-20s one of %s", "handling", Arrays.toString(Handling.values())));
        console.print("\nParameters, for [[solver]] tables:");
        meanings.stream().sorted().forEach(console::print);
        console.print("\nModels:");
        catalog.models()
                .forEach(model ->
                        console.print(String.format(Locale.ROOT, "  %-20s %s", model.name(), model.description())));
    }
}
