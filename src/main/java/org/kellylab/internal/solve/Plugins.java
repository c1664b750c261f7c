package org.kellylab.internal.solve;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.strategy.MutationProvider;

/** Finds researchers' strategies in their jars. */
public final class Plugins {
    private Plugins() {}

    public static Solvers load(List<Path> jars) {
        Solvers solvers = Solvers.builtIn();
        for (Path jar : jars) {
            try {
                solvers = add(solvers, jar);
            } catch (BadInputException e) {
                throw e.at(jar.toString());
            } catch (IOException | ServiceConfigurationError | LinkageError e) {
                throw new BadInputException(jar + ": cannot load the plugin: " + e);
            }
        }
        return solvers;
    }

    private static Solvers add(Solvers known, Path jar) throws IOException {
        if (!Files.isRegularFile(jar)) {
            throw new BadInputException("no such file; expected a jar");
        }
        String version = new Fingerprint().add(Files.readAllBytes(jar)).hex();
        // Left open: the strategies load their classes from it for as long as the process runs.
        ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Plugins.class.getClassLoader());
        Solvers solvers = known;
        for (MutationProvider provider : ServiceLoader.load(MutationProvider.class, loader)) {
            solvers = solvers.with(provider, version);
        }
        if (solvers.all().size() == known.all().size()) {
            throw new BadInputException(
                    "holds no strategy; expected the file META-INF/services/" + MutationProvider.class.getName());
        }
        return solvers;
    }
}
