package org.kellylab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The command as a process of its own, started as a user starts it. */
public final class Launch {
    private final ProcessBuilder builder;
    private final Path out;
    private final Path err;
    private Process process;

    public Launch(Path logs, List<?> command) throws IOException {
        out = Files.createTempFile(logs, "out", ".log");
        err = Files.createTempFile(logs, "err", ".log");
        builder = new ProcessBuilder(command.stream().map(Object::toString).toList())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
    }

    public static Launch kelly(Path logs, Object... arguments) throws IOException {
        return new Launch(
                logs,
                Stream.concat(Stream.of(Path.of("scripts/kelly").toAbsolutePath()), Arrays.stream(arguments))
                        .toList());
    }

    public Launch with(String variable, String value) {
        builder.environment().put(variable, value);
        return this;
    }

    public Launch in(Path folder) {
        builder.directory(folder.toFile());
        return this;
    }

    public Process start() throws IOException {
        process = builder.start();
        return process;
    }

    /** Starts the process if that has not been done. */
    public Kelly finish() throws IOException, InterruptedException {
        if (process == null) {
            start();
        }
        if (!process.waitFor(5, TimeUnit.MINUTES)) {
            process.destroyForcibly();
            throw new AssertionError("still running: " + builder.command());
        }
        return new Kelly(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
