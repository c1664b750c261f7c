package org.kellylab.internal.plugin;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.kellylab.internal.evolution.Parameters;
import org.kellylab.internal.evolution.PluginSearch;
import org.kellylab.internal.evolution.Run;
import org.kellylab.internal.evolution.variant.PluginMutation;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.portfolio.constraint.Box;
import org.kellylab.internal.portfolio.model.PluginReturn;
import org.kellylab.internal.portfolio.model.ReturnModel;
import org.kellylab.internal.portfolio.model.WithRiskless;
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
    private Catalog byBytes = Catalog.BUILT_IN;
    private boolean hasJars;

    private Plugins() {}

    /** Each source is the path of a jar or a program, or an object of one of the services. */
    public static Plugins load(List<?> sources, double timeoutSeconds) {
        Plugins plugins = new Plugins();
        try {
            for (Object source : sources) {
                if (source instanceof Path file) {
                    plugins.addFile(file, timeoutSeconds);
                } else {
                    String code = CodeHashes.ofClass(source.getClass());
                    plugins.add(source, code, code, CodeHashes.ofFields(source));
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

    /** The catalogue with each jar known by its bytes, as releases before 1.3 knew it. Empty without jars. */
    public Optional<Catalog> earlierCatalog() {
        return hasJars ? Optional.of(byBytes) : Optional.empty();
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
                String stated =
                        new Fingerprint().add(version).add(program.version()).hex();
                add(program, stated, stated, "");
            } else {
                throw new BadInputException("this is no jar and may not be run; for a program, try chmod +x");
            }
        } catch (BadInputException e) {
            throw e.at(file.toString());
        } catch (IOException | RuntimeException | ServiceConfigurationError | LinkageError e) {
            throw new BadInputException(file + ": cannot load the plugin: " + e, e);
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
        String contents = CodeHashes.ofJar(jar);
        providers.values().forEach(provider -> add(provider, contents, version, ""));
        hasJars = true;
    }

    private void add(Object provider, String version, String earlierVersion, String state) {
        catalog = with(catalog, provider, version, state);
        byBytes = with(byBytes, provider, earlierVersion, state);
    }

    private static Catalog with(Catalog known, Object provider, String version, String state) {
        Catalog catalog = known;
        if (provider instanceof MutationProvider mutation) {
            catalog = catalog.with(new PluginMutation(mutation, version, state));
        }
        if (provider instanceof SolverProvider solver) {
            catalog = catalog.with(Algorithm.onWeights(
                            solver.name(),
                            solver.description(),
                            Parameters.ofPlugin(solver.name(), solver.parameters()),
                            (values, mandate, run) -> search(mandate.box(), run).runBy(solver, values))
                    .ofPlugin(version, state));
        }
        if (provider instanceof ModelProvider model) {
            catalog = catalog.with(new ReturnModel(
                    model.name(),
                    model.description(),
                    version + state,
                    // Without a proof, the reference optimum comes from evolution.
                    Algorithm.EVOLUTION_REVISION,
                    List.of(),
                    Settings.NONE,
                    (market, box, evaluation, settings) ->
                            WithRiskless.of(new PluginReturn(model, market, box.hull()), box.size(), market)));
        }
        return catalog;
    }

    private static PluginSearch search(Box box, Run run) {
        return new PluginSearch(run, box.hull(), box.bounds().lower(), box.limited() ? box.cardinality() : box.size());
    }
}
