package org.kellylab.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Locale;
import org.kellylab.internal.cli.stream.StandardOutput;
import org.kellylab.internal.harness.store.Environment;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.numeric.FusedMultiplyAdd;
import org.kellylab.internal.support.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Results go to standard output, and progress and warnings to standard error. */
@Command(
        name = "kelly",
        description = "Kelly-criterion portfolio optimisation: experiments, benchmarks and your own data.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        footer = "%nExit status: 0 for success, 2 for bad input, 1 for anything else.")
public final class Main {
    static final int FAILURE = 1;
    static final int BAD_INPUT = 2;

    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            StatusCommand.class,
            MergeCommand.class,
            CompareCommand.class,
            ReportCommand.class,
            SubmitCommand.class,
            StrategiesCommand.class,
            InspectCommand.class,
            OptimizeCommand.class,
            EvaluateCommand.class,
            BacktestCommand.class);

    @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show the stack trace of an error.")
    private boolean debug;

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"kellylab " + Environment.version()};
        }
    }

    public static void main(String[] arguments) {
        prepareProcess();
        if (FusedMultiplyAdd.isMissing()) {
            System.err.println("kelly: warning: this processor offers Java no fused multiply-add (FMA), so work may"
                    + " take a hundred times as long. On a virtual machine, choose a processor type"
                    + " that passes the host's on, such as \"host\"; and remove any -XX:-UseFMA or -XX:UseAVX=0");
        }
        System.exit(run(
                new PrintWriter(new StandardOutput(), true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    static void prepareProcess() {
        Locale.setDefault(Locale.ROOT);
        System.setProperty("java.awt.headless", "true");
        // No option has such a type, and picocli would load each class for every command.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    }

    /** Runs one command in this process, and returns its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        Main main = new Main();
        CommandLine command = main.commandLine(arguments.length == 0 ? "" : arguments[0])
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((e, where, parsed) -> main.explain(e, err))
                .setParameterExceptionHandler(Main::explainUsage);
        try {
            int status = command.execute(arguments);
            return out.checkError() ? main.explain(new IOException("cannot write to standard output"), err) : status;
        } catch (OutOfMemoryError e) {
            return main.explain(e, err);
        } finally {
            err.flush();
        }
    }

    /** With just the command of the given name, if there is one: to describe them all takes a fifth of a short run. */
    CommandLine commandLine(String name) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> type.getSimpleName().toLowerCase(Locale.ROOT).equals(name + "command"))
                .toList();
        CommandLine root = new CommandLine(this);
        for (Class<?> type : named.isEmpty() ? COMMANDS : named) {
            root.addSubcommand(new CommandLine(type));
        }
        return root;
    }

    static int status(Manifest manifest) {
        return manifest.tally().failed() > 0 ? FAILURE : 0;
    }

    private static int explainUsage(CommandLine.ParameterException e, String[] arguments) {
        CommandLine command = e.getCommandLine();
        if (arguments.length == 0) {
            command.usage(command.getErr());
            return BAD_INPUT;
        }
        String message = String.valueOf(e.getMessage())
                .replace("is not a double", "is not a number such as 0.4")
                .replaceAll("is not (an int|a long)", "is not a whole number");
        command.getErr().println("kelly: " + Console.printable(message));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
        command.getErr().println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    private int explain(Throwable thrown, PrintWriter err) {
        Throwable e = thrown instanceof UncheckedIOException && thrown.getCause() != null ? thrown.getCause() : thrown;
        boolean worded =
                e instanceof BadInputException || (e instanceof IOException && !(e instanceof FileSystemException));
        String message = e instanceof OutOfMemoryError
                ? "out of memory; give Java more, for example with KELLY_JAVA_OPTS=-Xmx8g"
                : worded ? String.valueOf(e.getMessage()) : e + " (--debug shows where)";
        err.println("kelly: " + Console.printable(message));
        if (debug) {
            thrown.printStackTrace(err);
        }
        return e instanceof BadInputException ? BAD_INPUT : FAILURE;
    }
}
