package org.kellylab.internal.plugin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kellylab.Fixtures;
import org.kellylab.Kelly;
import org.kellylab.internal.evolution.Dynamics;
import org.kellylab.internal.evolution.StopRule;
import org.kellylab.internal.portfolio.Problem;
import org.kellylab.internal.solve.Answer;
import org.kellylab.internal.solve.Optimum;
import org.kellylab.internal.solve.Trace;
import org.kellylab.model.Model;

/** Solvers that are shell scripts, sound and otherwise. */
class ProgramSolverTest {
    private static final String GREETING = "read a; printf 'kellylab 1\\nsolver sh\\nparameter size 2\\nready\\n'\n";
    private static final String AWAIT = "until [ \"$word\" = start ]; do read word rest || exit; done; word=\n";

    @TempDir
    private Path folder;

    /** Each script notes its own id and that of a child, which it leaves running. */
    private Path script(String body) throws IOException {
        Path file = Files.writeString(
                folder.resolve("solver"), "#!/bin/sh\nsleep 300 &\necho $$ $! >>'" + folder + "/pids'\n" + body + "\n");
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }

    private static Answer run(Plugins plugins) {
        Problem problem = Fixtures.paper(Model.MEAN_VARIANCE, 0.5);
        return plugins.catalog()
                .algorithm("sh")
                .withDefaults()
                .solve(problem, Optimum.of(problem), StopRule.after(5), Fixtures.draws(1));
    }

    private void assertNothingIsLeft(int started) throws IOException {
        String[] ids = Files.readString(folder.resolve("pids")).strip().split("\\s+");
        assertThat(ids).hasSize(2 * started);
        Arrays.stream(ids).forEach(id -> Fixtures.awaitEnd(Long.parseLong(id)));
    }

    @Test
    void aSoundProgramServesRunAfterRun() throws IOException {
        Path file = script(GREETING + "while :; do " + AWAIT + """
                echo sample 1; read point
                echo evaluate 2 repaired; echo "$point"; echo; printf '9 0 0 0 0 0 0 0 0 0\\r\\n'
                read costs; read first; read second; echo "$costs/$second" >"$0.heard"
                until [ "$reply" = stop ]; do echo evaluate 1; echo "$point"; read reply; done; reply=
                echo done; done""");
        try (Plugins plugins = Plugins.load(List.of(file), 30)) {
            Answer first = run(plugins);
            assertThat(first.evaluations()).isEqualTo(5);
            assertThat(run(plugins).weights()).isEqualTo(first.weights());
        }
        assertThat(folder.resolve("solver.heard"))
                .content()
                .matches("costs -0\\S+ -0\\S+/0.5(5|49999)\\d*( 0.05){9}\n");
        assertNothingIsLeft(1);
    }

    @Test
    void aProgramIsToldTheLimitOnHoldingsAndMayRecordASeries() throws IOException {
        Path file = script(GREETING + """
        until [ "$line" = start ]; do read line; echo "$line" >>"$0.heard"; done
        echo evaluate 1; echo 0.5 0.5 0; read cost; echo record sigma 0.25; echo done; read more""");
        Problem problem =
                Fixtures.problem(Fixtures.randomMarket(3, new Random(1)), Model.MEAN_VARIANCE, 0.5, 0.1, 1, 2);
        Dynamics dynamics = Dynamics.over(5);
        try (Plugins plugins = Plugins.load(List.of(file), 30)) {
            plugins.catalog()
                    .algorithm("sh")
                    .withDefaults()
                    .solve(
                            problem,
                            Optimum.of(problem),
                            StopRule.after(5),
                            Fixtures.draws(1),
                            new Trace(5, 1e-8, dynamics));
        }
        assertThat(folder.resolve("solver.heard"))
                .content()
                .contains("lower 0 0 0\n", "max_holdings 2\n", "floor 0.1 0.1 0.1\n");
        Map<String, double[]> series = new HashMap<>();
        dynamics.forEach(series::put);
        assertThat(series.get("sigma")).containsExactly(0.25);
    }

    /** A quarter is 3fd0 and twelve zeros in IEEE 754. The second point has blanks around it. */
    @Test
    void hexadecimalCarriesTheSameNumbersAsDecimals() throws IOException {
        Path file = script(GREETING + AWAIT + """
                zero=0000000000000000; point=x3FD00000000000003fd0000000000000$zero$zero$zero$zero$zero$zero$zero$zero
                echo evaluate 1 repaired; echo 0.25 0.25 0 0 0 0 0 0 0 0; read cost; read weights
                echo "$cost $weights" >"$0.decimal"
                printf 'evaluate 2 repaired hexadecimal\\n%s\\n %s\\r\\n' $point $point; read costs; read one; read two
                echo "$costs $one $two" >"$0.heard"; echo done; read more""");
        try (Plugins plugins = Plugins.load(List.of(file), 30)) {
            run(plugins);
        }
        List<String> bits = Arrays.stream(Files.readString(folder.resolve("solver.decimal"))
                        .strip()
                        .split(" "))
                .skip(1)
                .map(word -> "%016x".formatted(Double.doubleToLongBits(Double.parseDouble(word))))
                .toList();
        String weights = String.join("", bits.subList(1, 11));
        assertThat(folder.resolve("solver.heard"))
                .hasContent("costs x" + bits.get(0).repeat(2) + " x" + weights + " x" + weights);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            printf 'evaluate 1\\nx%0159dg\\n' | expected 10 numbers
            echo sample 1 hexadecimal        | expected sample N
            echo out of luck >&2; exit 3     | ended with status 3. It last said: out of luck
            echo hello                       | wrote "hello"; expected sample N
            echo evaluate 1; echo 1 2        | wrote "1 2"; expected 10 numbers
            echo evaluate 1; echo 1 nan      | wrote "nan", which is not finite
            echo evaluate 99999999999        | expected sample N
            echo sample 0                    | number of points is 0
            cat /dev/zero                    | a line of over
            echo done                        | without evaluating
            yes '' & yes noise >&2           | went 0.5 s without
            yes sample 1000                  | went 0.5 s without
            :                                | went 0.5 s without
            """)
    void aProgramThatMisbehavesIsAFailedRunWithItsCause(String fault, String cause) throws IOException {
        try (Plugins plugins = Plugins.load(
                List.of(script(GREETING + AWAIT + fault + "; sleep 300")), cause.startsWith("went") ? 0.5 : 30)) {
            assertThatThrownBy(() -> run(plugins)).hasMessageContaining(cause);
        }
        assertNothingIsLeft(1);
    }

    @Test
    void whatIsNoSolverIsRefused() throws IOException {
        Kelly.run("strategies", "--plugin", script("echo kellylab 2; sleep 300"))
                .refused("solver", "the protocol's version");
        assertNothingIsLeft(1);
        Kelly.run("strategies", "--plugin", Files.writeString(folder.resolve("plain.py"), "print()"))
                .refused("plain.py", "chmod +x");
    }

    @Test
    void anExperimentFileAloneStartsNoProgram() throws IOException {
        Path file = script(GREETING);
        Kelly.run(
                        "run",
                        Files.writeString(
                                folder.resolve("a.toml"),
                                "kind = 'suite'\n[[problem]]\nmarket = 'peterson'\n[[solver]]\nstrategy = '" + file
                                        + "'"))
                .refused("unknown strategy");
        assertThat(folder.resolve("pids")).doesNotExist();
    }
}
