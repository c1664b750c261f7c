package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The committed tables are what every thread count, JDK, vector width and locale computes. */
class RepeatabilityIT {
    private static final Path FIXTURES = Path.of("src/test/resources/released");

    /** Each suite, with the file that holds its runs. */
    private static final Map<String, String> RUNS = Map.of("suite", "runs", "limits", "limits", "growth", "growth");

    @TempDir
    private Path folder;

    private Path run(Path file, int threads, String variable, String value) throws Exception {
        Path out = folder.resolve(file.getFileName());
        Launch.kelly(folder, "run", file, "--threads", threads, "--out", out)
                .with("KELLY_SIMD", "on")
                .with(variable, value)
                .finish()
                .succeeded();
        return out;
    }

    private void check(int threads, String variable, String value, boolean withPaper) throws Exception {
        for (Map.Entry<String, String> suite : RUNS.entrySet()) {
            assertThat(run(FIXTURES.resolve(suite.getKey() + ".toml"), threads, variable, value)
                            .resolve("runs.csv"))
                    .as("results have changed: if that is meant, see revisions in CONTRIBUTING.md")
                    .hasSameBinaryContentAs(FIXTURES.resolve(suite.getValue() + ".csv"));
        }
        if (withPaper) {
            Path paper = run(Path.of("experiments/paper.toml"), threads, variable, value);
            for (String table : List.of("portfolios", "figure3", "figure1", "figure2", "runs", "summary", "findings")) {
                assertThat(paper.resolve(table + ".csv"))
                        .hasSameBinaryContentAs(Path.of("results/published/paper", table + ".csv"));
            }
        }
    }

    /** The paper takes longest and has no kernel that the suites lack, so only some settings run it. */
    @ParameterizedTest
    @CsvSource({
        "1, KELLY_JAVA_OPTS, -Xmx256m -Duser.language=de -Duser.country=DE -XX:MaxVectorSize=16, false",
        "8, KELLY_JAVA_OPTS, -Xmx256m -Duser.language=tr -Duser.country=TR -XX:+IgnoreUnrecognizedVMOptions"
                + " -XX:UseAVX=2, true",
        "2, KELLY_SIMD, off, false",
        "2, KELLY_SIMD, when it pays, false",
        "2, KELLY_SIMD, on, false"
    })
    void onThisJdk(int threads, String variable, String value, boolean withPaper) throws Exception {
        check(threads, variable, value, withPaper);
    }

    @Test
    void onAnotherJdk() throws Exception {
        String other = System.getenv("KELLY_OTHER_JDK");
        assumeTrue(other != null && !other.isEmpty(), "set KELLY_OTHER_JDK to a second JDK's folder");
        check(2, "JAVA_HOME", other, true);
    }
}
