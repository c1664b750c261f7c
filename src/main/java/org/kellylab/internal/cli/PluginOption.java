package org.kellylab.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.kellylab.internal.solve.Plugins;
import org.kellylab.internal.solve.Solvers;
import picocli.CommandLine.Option;

/** Researchers' own strategies. */
final class PluginOption {
    @Option(names = "--plugin", paramLabel = "JAR", description = "A jar with your own strategies. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    List<Path> jars() {
        return jars;
    }

    Solvers solvers() {
        return Plugins.load(jars);
    }
}
