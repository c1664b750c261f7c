package org.kellylab;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.definition.Markets;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.kind.suite.SolverTables;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.run.Runner;
import org.kellylab.internal.support.Range;
import org.kellylab.model.ModelProvider;
import org.kellylab.strategy.MutationProvider;
import org.kellylab.strategy.SolverProvider;

/**
 * An experiment of any kind, run as {@code kelly run} runs it: into a folder, from which it resumes. Each setter
 * returns a changed copy. Nothing is printed.
 */
public final class Experiment {
    private final Definition definition;
    private final List<?> plugins;
    private final int threads;

    /** Hears how a run goes, a few times a second, on the thread that started it. */
    @FunctionalInterface
    public interface Progress {
        /**
         * {@return false to cancel the run}
         *
         * @param done the jobs finished in this run
         * @param total those that the folder lacked at its start
         */
        boolean update(int done, int total);
    }

    private Experiment(Definition definition, List<?> plugins, int threads) {
        this.definition = definition;
        this.plugins = plugins;
        this.threads = threads;
    }

    /**
     * {@return a suite with no problems and no solvers yet}
     *
     * @param name the report's title
     */
    public static Experiment suite(String name) {
        return empty("suite", name);
    }

    /**
     * {@return a tuning with no problems and no solvers yet} Its problems are for training, and {@link #test} adds
     * those that the winners are judged on. Among a solver's keys, a list gives choices, and a map with {@code min} and
     * {@code max} a range.
     *
     * @param name the report's title
     */
    public static Experiment tune(String name) {
        return empty("tune", name);
    }

    private static Experiment empty(String kind, String name) {
        return new Experiment(
                Definition.of(name, Section.EMPTY.with(Definition.KIND, kind)), List.of(), Runner.usualThreads());
    }

    /**
     * {@return the experiment of a file}
     *
     * @param file in TOML
     */
    public static Experiment load(Path file) {
        return new Experiment(Definition.read(file), List.of(), Runner.usualThreads());
    }

    /**
     * {@return a copy with a key of the file's top table set}
     *
     * @param key such as {@code runs}, {@code budget} or {@code target}
     * @param value text, a number, a truth value, a path, market data, a list or a map
     */
    public Experiment set(String key, Object value) {
        return with(definition.root().with(key, Values.of(value)));
    }

    /**
     * {@return a suite with one more problem}
     *
     * @param data the market
     * @param problem the model, P and the limits; it may not have a solver, a fraction or a node limit
     */
    public Experiment problem(MarketData data, Optimizer problem) {
        return appended(Definition.PROBLEMS, data, problem);
    }

    /**
     * {@return a suite with the problems of one more {@code [[problem]]} table}
     *
     * @param keys the table's keys, with values as for {@link #set}; a list makes a grid
     */
    public Experiment problem(Map<String, ?> keys) {
        return appended(Definition.PROBLEMS, Values.table(keys));
    }

    /**
     * {@return a tuning with one more test problem}
     *
     * @param data the market
     * @param problem as for {@link #problem(MarketData, Optimizer)}
     */
    public Experiment test(MarketData data, Optimizer problem) {
        return appended(Definition.TESTS, data, problem);
    }

    /**
     * {@return a tuning with the problems of one more {@code [[test]]} table}
     *
     * @param keys as for {@link #problem(Map)}
     */
    public Experiment test(Map<String, ?> keys) {
        return appended(Definition.TESTS, Values.table(keys));
    }

    /**
     * {@return a suite with one more solver, at its defaults}
     *
     * @param name any that {@code kelly strategies} lists, or a plug-in's
     */
    public Experiment solver(String name) {
        return solver(name, Map.of());
    }

    /**
     * {@return a suite with the solvers of one more {@code [[solver]]} table}
     *
     * @param name any that {@code kelly strategies} lists, or a plug-in's
     * @param keys its parameters, {@code handling} and {@code name}; a list makes a grid
     */
    public Experiment solver(String name, Map<String, ?> keys) {
        return appended(Definition.SOLVERS, Values.table(keys).with(SolverTables.STRATEGY, name));
    }

    /**
     * {@return a copy that knows a plug-in's solvers and models by name}
     *
     * @param file a jar, or a program that is a solver
     */
    public Experiment plugin(Path file) {
        return withPlugins(List.of(file));
    }

    /**
     * {@return a copy that knows a solver by its name}
     *
     * @param solver whose class and fields stand for it in the journal
     */
    public Experiment plugin(SolverProvider solver) {
        return withPlugins(List.of(solver));
    }

    /**
     * {@return a copy that knows a mutation by its name}
     *
     * @param mutation whose class and fields stand for it in the journal
     */
    public Experiment plugin(MutationProvider mutation) {
        return withPlugins(List.of(mutation));
    }

    /**
     * {@return a copy that knows a model by its name}
     *
     * @param model whose class and fields stand for it in the journal
     */
    public Experiment plugin(ModelProvider model) {
        return withPlugins(List.of(model));
    }

    /**
     * {@return a copy that looks for data files as {@code --data-dir} does}
     *
     * @param folder where they are
     */
    public Experiment dataFolder(Path folder) {
        return new Experiment(definition.withDataIn(folder), plugins, threads);
    }

    /**
     * {@return a copy that runs so many jobs at once, which changes no result}
     *
     * @param count by default every processor
     */
    public Experiment threads(int count) {
        return new Experiment(
                definition, plugins, (int) Range.whole(1, Runner.MOST_THREADS).checked("threads", count));
    }

    /**
     * {@return the results, once every job that the folder lacks has run}
     *
     * @param folder for the journal, the tables and the report
     */
    public Results run(Path folder) {
        return run(folder, (done, total) -> true);
    }

    /**
     * Runs what the folder lacks. If the listener cancels the run, or the thread is interrupted, the results are
     * unfinished, and the next run goes on from them.
     *
     * @param folder for the journal, the tables and the report
     * @param progress the listener
     * @return the results
     * @throws UncheckedIOException if the folder cannot be written
     */
    public Results run(Path folder, Progress progress) {
        Listener listener = new Listener(progress);
        try (Plugins loaded = Plugins.load(plugins, Plugins.USUAL_TIMEOUT_SECONDS)) {
            List<String> warnings = new ArrayList<>();
            Runner runner = new Runner(folder, listener);
            JobSet jobs = Kind.jobsOf(definition, loaded.catalog(), warnings::add);
            Manifest manifest = runner.run(runner.asBegun(jobs, definition, loaded), Shard.WHOLE, threads);
            warnings.addAll(listener.notes);
            runner.report().notices().forEach(notice -> warnings.add(notice.replaceFirst("^warning: ", "")));
            return new Results(folder, manifest, warnings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Experiment with(Section root) {
        return new Experiment(definition.with(root), plugins, threads);
    }

    private Experiment appended(String key, MarketData data, Optimizer problem) {
        return appended(key, problem.options.with(Markets.MARKET, data.source)).withPlugins(problem.plugins);
    }

    private Experiment appended(String key, Section table) {
        return with(definition
                .root()
                .with(
                        key,
                        Stream.concat(definition.root().values(key).stream(), Stream.of(table))
                                .toList()));
    }

    private Experiment withPlugins(List<?> more) {
        return new Experiment(
                definition,
                Stream.concat(plugins.stream(), more.stream()).distinct().toList(),
                threads);
    }

    private static final class Listener implements Monitor {
        private final Progress progress;
        private final List<String> notes = new ArrayList<>();
        private boolean cancelled;

        Listener(Progress progress) {
            this.progress = progress;
        }

        @Override
        public void note(String message) {
            notes.add(message);
        }

        @Override
        public void progress(int done, int total) {
            cancelled |= !progress.update(done, total);
        }

        @Override
        public boolean isCancelled() {
            return cancelled;
        }
    }
}
