package org.kellylab.internal.plugin;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/**
 * A researcher's program that is running, as lines in and lines out. It is killed, with whatever it has started, when
 * it is closed, when it overruns its deadline, and when kellylab ends in any way.
 */
final class Program implements AutoCloseable {
    private static final int KEPT_ERROR_CHARACTERS = 400;
    private static final long NO_DEADLINE = Long.MIN_VALUE;
    private static final long POLL_MILLIS = 50;

    /**
     * Reads a process's id, waits for its own input to end, and kills that process and its group. The input ends when
     * kellylab does, even by a signal that nothing can catch.
     */
    private static final String GUARD = "trap '' INT TERM HUP; read -r pid || exit; read -r _; kill -KILL -$pid $pid";

    /** Holds the program back until its first line of input, which says that the guard knows its id. */
    private static final String GATE = "read -r _ && exec \"$0\"";

    private final Process process;
    private final @Nullable Process guard;
    private final InputStream output;
    private final byte[] received = new byte[1 << 16];
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private int unread;
    private int receivedEnd;
    private final OutputStream input;
    private final StringBuilder errors = new StringBuilder();
    private final Thread errorReader = new Thread(this::keepLastErrors, "program-errors");
    private final double timeoutSeconds;
    private volatile long deadline = NO_DEADLINE;
    private volatile boolean late;

    Program(Path file, double timeoutSeconds) throws IOException {
        this.timeoutSeconds = timeoutSeconds;
        guard = Files.isExecutable(Path.of("/bin/sh"))
                ? inOwnGroup("/bin/sh", "-c", GUARD)
                        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                        .redirectErrorStream(true)
                        .start()
                : null;
        String path = file.toAbsolutePath().toString();
        process = (guard == null ? inOwnGroup(path) : inOwnGroup("/bin/sh", "-c", GATE, path)).start();
        if (guard != null) {
            guard.getOutputStream().write((process.pid() + "\n").getBytes(StandardCharsets.US_ASCII));
            guard.getOutputStream().flush();
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
        }
        // Bytes, since a Reader asks the system twice more after each read whether more has come.
        output = process.getInputStream();
        input = process.getOutputStream();
        for (Thread thread : List.of(errorReader, new Thread(this::watch, "program-watch"))) {
            thread.setDaemon(true);
            thread.start();
        }
    }

    /**
     * A process group of its own lets one signal reach the program's children too, and keeps Ctrl-C from failing a run.
     */
    private static ProcessBuilder inOwnGroup(String... command) {
        Stream<String> setsid = Stream.of("/usr/bin/setsid", "/bin/setsid")
                .filter(path -> Files.isExecutable(Path.of(path)))
                .limit(1);
        return new ProcessBuilder(Stream.concat(setsid, Stream.of(command)).toList());
    }

    void startClock() {
        deadline = System.nanoTime() + (long) (timeoutSeconds * 1e9);
    }

    void stopClock() {
        deadline = NO_DEADLINE;
    }

    /** Buffers a line, which the next {@link #read} sends. */
    void write(String text) {
        try {
            input.write(text.getBytes(StandardCharsets.UTF_8));
            input.write('\n');
        } catch (IOException e) {
            throw ended();
        }
    }

    /** The next line that is not blank. */
    String read(int longest) {
        try {
            input.flush();
        } catch (IOException gone) {
            // What the program wrote before it ended may explain why.
        }
        line.reset();
        try {
            while (unread < receivedEnd || receive()) {
                int start = unread;
                unread = endOfLine(received, start, receivedEnd);
                line.write(received, start, unread - start);
                if (line.size() > longest) {
                    throw failure("wrote a line of over " + longest + " bytes");
                }
                if (unread < receivedEnd) {
                    unread++;
                    String text = line.toString(StandardCharsets.UTF_8).strip();
                    if (!text.isEmpty()) {
                        return text;
                    }
                    line.reset();
                }
            }
        } catch (IOException closed) {
            // Treated like the end of the program's output.
        }
        throw ended();
    }

    /** Fills the array from the next line, if that has arrived whole and is hexadecimal. Allocates nothing. */
    boolean takeHexadecimal(double[] numbers) {
        int end = unread + Hexadecimal.length(numbers.length);
        boolean taken = end < receivedEnd && received[end] == '\n' && Hexadecimal.parse(received, unread, end, numbers);
        unread = taken ? end + 1 : unread;
        return taken;
    }

    private static int endOfLine(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] == '\n') {
                return at;
            }
        }
        return to;
    }

    private boolean receive() throws IOException {
        unread = 0;
        receivedEnd = output.read(received);
        return receivedEnd > 0;
    }

    /** Ends the program, and gives the fault with the last of what it wrote to standard error. */
    BadInputException failure(String fault) {
        close();
        try {
            errorReader.join(1_000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        synchronized (errors) {
            String last = errors.toString().replaceAll("[\\s\\p{Cc}]+", " ").strip();
            return new BadInputException("the program " + fault + (last.isEmpty() ? "" : ". It last said: " + last));
        }
    }

    @Override
    public void close() {
        kill();
        process.onExit().join();
        if (guard != null) {
            guard.onExit().join();
        }
    }

    private BadInputException ended() {
        if (late) {
            return failure("went " + Numbers.exact(timeoutSeconds)
                    + " s without asking for an evaluation or finishing; --plugin-timeout allows more");
        }
        process.onExit().completeOnTimeout(process, 1, TimeUnit.SECONDS).join();
        return failure(process.isAlive() ? "closed its input or output" : "ended with status " + process.exitValue());
    }

    private synchronized void kill() {
        if (process.isAlive()) {
            List<ProcessHandle> children = process.descendants().toList();
            process.toHandle().destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        }
        try {
            if (guard != null) {
                guard.getOutputStream().close();
            }
        } catch (IOException guardIsGone) {
            // The program itself is killed above.
        }
    }

    private void watch() {
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                long due = deadline;
                if (due != NO_DEADLINE && System.nanoTime() - due > 0) {
                    late = true;
                    break;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Also after the program's own end: a child that it left would hold the output open.
        kill();
    }

    private void keepLastErrors() {
        char[] some = new char[4_096];
        try (Reader reader = process.errorReader(StandardCharsets.UTF_8)) {
            for (int count = reader.read(some); count >= 0; count = reader.read(some)) {
                synchronized (errors) {
                    errors.append(some, 0, count).delete(0, Math.max(0, errors.length() - KEPT_ERROR_CHARACTERS));
                }
            }
        } catch (IOException closed) {
            // The program has ended.
        }
    }
}
