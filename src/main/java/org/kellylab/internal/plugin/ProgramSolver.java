package org.kellylab.internal.plugin;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kellylab.internal.evolution.PluginSearch;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;
import org.kellylab.strategy.Search;
import org.kellylab.strategy.SolverProvider;

/**
 * A solver in any language, which speaks the protocol of docs/plugins.md. A program that ends a run properly is kept
 * for the next, since starting one can take longer than a run.
 */
final class ProgramSolver implements SolverProvider, AutoCloseable {
    private static final String GREETING = "kellylab 1";
    private static final int LONGEST_LINE = 16_384;
    private static final int CHARACTERS_A_NUMBER = 64;
    private static final int MOST_PARAMETERS = 200;

    private static final Pattern REQUEST =
            Pattern.compile("(?:(sample)|evaluate)\\s+(\\d{1,5})(\\s+repaired)?(\\s+hexadecimal)?");

    /** NaN and infinity, as C, Python, R and Julia spell them. */
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)(?<!\\S)[-+]?(nan|na|inf|infinity)(?!\\S)");

    private final Path file;
    private final double timeoutSeconds;
    private final Introduction introduction;
    private final Deque<Program> idle = new ConcurrentLinkedDeque<>();

    private record Introduction(Map<String, String> texts, Map<String, Double> parameters) {}

    ProgramSolver(Path file, double timeoutSeconds) throws IOException {
        this.file = file;
        this.timeoutSeconds = timeoutSeconds;
        Program first = new Program(file, timeoutSeconds);
        introduction = greet(first);
        idle.push(first);
    }

    @Override
    public String name() {
        return introduction.texts().getOrDefault("solver", "");
    }

    @Override
    public String description() {
        return introduction.texts().getOrDefault("description", "a program");
    }

    /** What the program says of the code behind it. */
    String version() {
        return introduction.texts().getOrDefault("version", "");
    }

    @Override
    public Map<String, Double> parameters() {
        return introduction.parameters();
    }

    @Override
    public void solve(Search search, Map<String, Double> parameters) {
        Program program = Objects.requireNonNullElseGet(idle.poll(), this::another);
        boolean sound = false;
        try {
            program.startClock();
            program.write("run");
            program.write("dimension " + search.dimension());
            program.write("lower " + Numbers.exact(search.lowerBounds()));
            program.write("upper " + Numbers.exact(search.upperBounds()));
            program.write("max_holdings " + search.maxHoldings());
            program.write("floor " + Numbers.exact(search.floors()));
            program.write("budget " + search.budget());
            // Few enough bits for a double, which is all that some languages have.
            program.write("seed " + (search.nextLong() >>> 11));
            parameters.forEach((name, value) -> program.write("parameter " + name + " " + Numbers.exact(value)));
            program.write("start");
            serve(program, search);
            program.stopClock();
            sound = true;
        } finally {
            if (sound) {
                idle.push(program);
            } else {
                program.close();
            }
        }
    }

    @Override
    public void close() {
        for (Program program = idle.poll(); program != null; program = idle.poll()) {
            program.close();
        }
    }

    private Program another() {
        try {
            Program program = new Program(file, timeoutSeconds);
            if (!greet(program).equals(introduction)) {
                throw program.failure("is not what it was when kellylab started");
            }
            return program;
        } catch (IOException e) {
            throw new BadInputException("the program cannot be started: " + e.getMessage());
        }
    }

    private static Introduction greet(Program program) {
        program.startClock();
        program.write(GREETING);
        String first = program.read(LONGEST_LINE);
        if (!first.equals(GREETING)) {
            throw nonsense(program, first, "\"" + GREETING + "\", the protocol's version");
        }
        Introduction said = new Introduction(new HashMap<>(), new HashMap<>());
        for (String line = program.read(LONGEST_LINE); !line.equals("ready"); line = program.read(LONGEST_LINE)) {
            String[] words = line.split("\\s+");
            if (words[0].equals("parameter")
                    && words.length == 3
                    && said.parameters().size() < MOST_PARAMETERS) {
                said.parameters().put(words[1], point(program, words[2], 1)[0]);
            } else if (List.of("solver", "description", "version").contains(words[0])) {
                said.texts().put(words[0], line.substring(words[0].length()).strip());
            } else {
                throw nonsense(program, line, "solver, description, version, parameter or ready");
            }
        }
        program.stopClock();
        return said;
    }

    private static void serve(Program program, Search search) {
        for (String line = program.read(LONGEST_LINE); !line.equals("done"); line = program.read(LONGEST_LINE)) {
            String[] words = line.startsWith("record ") ? line.split("\\s+") : new String[0];
            if (words.length == 3) {
                search.record(words[1], point(program, words[2], 1)[0]);
                continue;
            }
            Matcher request = REQUEST.matcher(line);
            if (!request.matches() || (request.group(1) != null && request.end(2) < line.length())) {
                throw nonsense(program, line, "sample N, evaluate N, record NAME VALUE or done");
            }
            int count = Integer.parseInt(request.group(2));
            if (request.group(1) != null) {
                Arrays.stream(search.sample(count)).forEach(point -> program.write(Numbers.exact(point)));
                continue;
            }
            double[][] points = new double[count][];
            Arrays.setAll(points, i -> nextPoint(program, search.dimension()));
            program.stopClock();
            try {
                double[] costs = search.evaluate(points);
                program.startClock();
                Function<double[], String> spelling = request.group(4) == null ? Numbers::exact : Hexadecimal::format;
                program.write("costs " + spelling.apply(costs));
                for (int i = 0; request.group(3) != null && i < count; i++) {
                    program.write(spelling.apply(points[i]));
                }
            } catch (PluginSearch.Stopped over) {
                program.startClock();
                program.write("stop");
                String last = program.read(LONGEST_LINE);
                if (!last.equals("done")) {
                    throw nonsense(program, last, "done, after stop");
                }
                return;
            }
        }
    }

    private static double[] nextPoint(Program program, int dimension) {
        double[] point = new double[dimension];
        return program.takeHexadecimal(point)
                ? point
                : point(program, program.read(LONGEST_LINE + CHARACTERS_A_NUMBER * dimension), dimension);
    }

    private static double[] point(Program program, String line, int dimension) {
        double[] point = new double[dimension];
        byte[] text = line.getBytes(StandardCharsets.UTF_8);
        if (Hexadecimal.parse(text, 0, text.length, point)) {
            return point;
        }
        try {
            point = Arrays.stream(line.split("\\s+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (point.length == dimension) {
                return point;
            }
        } catch (NumberFormatException e) {
            // Refused below, like a wrong count.
        }
        Matcher word = NOT_FINITE.matcher(line);
        if (word.find()) {
            throw program.failure("wrote \"" + word.group() + "\", which is not finite; expected "
                    + (dimension == 1 ? "a finite number" : dimension + " finite numbers"));
        }
        throw nonsense(program, line, dimension == 1 ? "a number" : dimension + " numbers");
    }

    private static BadInputException nonsense(Program program, String line, String expected) {
        return program.failure(
                "wrote \"" + line.substring(0, Math.min(line.length(), 60)).replaceAll("\\p{Cc}", " ") + "\"; expected "
                        + expected);
    }
}
