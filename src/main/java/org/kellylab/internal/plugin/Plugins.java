package org.kellylab.internal.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kellylab.internal.evolution.Parameter;
import org.kellylab.internal.evolution.PluginSearch;
import org.kellylab.internal.evolution.Variants;
import org.kellylab.internal.portfolio.PluginReturn;
import org.kellylab.internal.portfolio.ReturnModel;
import org.kellylab.internal.portfolio.WithRiskless;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.model.ModelProvider;
import org.kellylab.strategy.MutationProvider;
import org.kellylab.strategy.SolverProvider;

/** Researchers' solvers and models, added to the built-in ones. Closing it ends every program that it started. */
public final class Plugins implements AutoCloseable {
    public static final double USUAL_TIMEOUT_SECONDS = 60;

    /** What a jar may offer. */
    private static final List<Class<?>> SERVICES =
            List.of(MutationProvider.class, SolverProvider.class, ModelProvider.class);

    private final List<ProgramSolver> programs = new ArrayList<>();
    private Catalog catalog = Catalog.BUILT_IN;

    private Plugins() {}

    /** Each source is the path of a jar or a program, or an object of one of the services. */
    public static Plugins load(List<?> sources, double timeoutSeconds) {
        Plugins plugins = new Plugins();
        try {
            for (Object source : sources) {
                if (source instanceof Path file) {
                    plugins.addFile(file, timeoutSeconds);
                } else {
                    plugins.add(source, versionOf(source.getClass()));
                }
            }
            return plugins;
        } catch (RuntimeException e) {
            plugins.close();
            throw e;
        }
    }

    public Catalog catalog() {
        return catalog;
    }

    @Override
    public void close() {
        programs.forEach(ProgramSolver::close);
    }

    private void addFile(Path file, double timeoutSeconds) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new BadInputException("no such file; expected a jar or a program");
            }
            byte[] content = Files.readAllBytes(file);
            String version = new Fingerprint().add(content).hex();
            if (content.length > 1 && content[0] == 'P' && content[1] == 'K') {
                addJar(file, version);
            } else if (Files.isExecutable(file)) {
                ProgramSolver program = new ProgramSolver(file, timeoutSeconds);
                programs.add(program);
                add(
                        program,
                        new Fingerprint().add(version).add(program.version()).hex());
            } else {
                throw new BadInputException("this is no jar and may not be run; for a program, try chmod +x");
            }
        } catch (BadInputException e) {
            throw e.at(file.toString());
        } catch (IOException | RuntimeException | ServiceConfigurationError | LinkageError e) {
            throw new BadInputException(file + ": cannot load the plugin: " + e);
        }
    }

    private void addJar(Path jar, String version) throws IOException {
        // Left open: the plug-ins load their classes from it for as long as the process runs.
        ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, Plugins.class.getClassLoader());
        Map<Class<?>, Object> providers = new LinkedHashMap<>();
        SERVICES.forEach(
                service -> ServiceLoader.load(service, loader).forEach(one -> providers.put(one.getClass(), one)));
        // The loader also finds what the calling program's own class path offers.
        SERVICES.forEach(service ->
                ServiceLoader.load(service, loader.getParent()).stream().forEach(one -> providers.remove(one.type())));
        if (providers.isEmpty()) {
            throw new BadInputException("holds no strategy or model; expected a file in META-INF/services named "
                    + SERVICES.stream().map(Class::getName).collect(Collectors.joining(" or ")));
        }
        providers.values().forEach(provider -> add(provider, version));
    }

    private void add(Object provider, String version) {
        if (provider instanceof MutationProvider mutation) {
            catalog = catalog.with(Algorithm.of(Variants.of(mutation)).inVersion(version));
        }
        if (provider instanceof SolverProvider solver) {
            catalog = catalog.with(Algorithm.onWeights(
                            solver.name(),
                            solver.description(),
                            Parameter.ofPlugin(solver.name(), solver.parameters()),
                            (values, mandate, run) -> PluginSearch.solve(
                                    solver, values, mandate.box().hull(), run))
                    .inVersion(version));
        }
        if (provider instanceof ModelProvider model) {
            catalog = catalog.with(new ReturnModel(
                    model.name(),
                    model.description(),
                    version,
                    // Without a proof, the reference optimum comes from evolution.
                    Algorithm.EVOLUTION_REVISION,
                    (market, box, evaluation) ->
                            WithRiskless.of(new PluginReturn(model, market, box.hull()), box.size(), market)));
        }
    }

    /** A hash of the class and of those nested with it, so that a journal does not answer for changed code. */
    private static String versionOf(Class<?> type) {
        Fingerprint hash = new Fingerprint().add(type.getName());
        for (Class<?> member : Stream.of(type.getNestHost().getNestMembers())
                .sorted(Comparator.comparing(Class::getName))
                .toList()) {
            try (InputStream code =
                    member.getResourceAsStream("/" + member.getName().replace('.', '/') + ".class")) {
                hash.add(code == null ? new byte[0] : code.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return hash.hex();
    }
}
