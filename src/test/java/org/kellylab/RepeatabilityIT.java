package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The committed tables are what every thread count, JDK, vector width and locale computes. */
class RepeatabilityIT {
    private static final Path FIXTURE = Path.of("src/test/resources/released/suite.toml");

    @TempDir
    private Path folder;

    private void check(int threads, String variable, String value) throws Exception {
        Launch.kelly(folder, "run", "experiments/paper.toml", "--threads", threads, "--out", folder.resolve("paper"))
                .with("KELLY_SIMD", "on")
                .with(variable, value)
                .finish()
                .succeeded();
        for (String table : List.of("portfolios", "figure3", "figure1", "figure2", "runs", "summary", "findings")) {
            assertThat(folder.resolve("paper/" + table + ".csv"))
                    .hasSameBinaryContentAs(Path.of("results/published/paper", table + ".csv"));
        }
        Launch.kelly(folder, "run", FIXTURE, "--threads", threads, "--out", folder.resolve("suite"))
                .with("KELLY_SIMD", "on")
                .with(variable, value)
                .finish()
                .succeeded();
        assertThat(folder.resolve("suite/runs.csv"))
                .as("results have changed: if that is meant, see revisions in CONTRIBUTING.md")
                .hasSameBinaryContentAs(FIXTURE.resolveSibling("runs.csv"));
        Launch.kelly(
                        folder,
                        "run",
                        FIXTURE.resolveSibling("limits.toml"),
                        "--threads",
                        threads,
                        "--out",
                        folder.resolve("limits"))
                .with("KELLY_SIMD", "on")
                .with(variable, value)
                .finish()
                .succeeded();
        assertThat(folder.resolve("limits/runs.csv")).hasSameBinaryContentAs(FIXTURE.resolveSibling("limits.csv"));
    }

    @ParameterizedTest
    @CsvSource({
        "1, KELLY_JAVA_OPTS, -Xmx256m -Duser.language=de -Duser.country=DE",
        "8, KELLY_JAVA_OPTS, -Xmx256m -Duser.language=tr -Duser.country=TR",
        "2, KELLY_SIMD, off",
        "2, KELLY_SIMD, when it pays",
        "2, KELLY_JAVA_OPTS, -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2",
        "2, KELLY_JAVA_OPTS, -XX:MaxVectorSize=16"
    })
    void onThisJdk(int threads, String variable, String value) throws Exception {
        check(threads, variable, value);
    }

    @Test
    void onAnotherJdk() throws Exception {
        String other = System.getenv("KELLY_OTHER_JDK");
        assumeTrue(other != null && !other.isEmpty(), "set KELLY_OTHER_JDK to a second JDK's folder");
        check(2, "JAVA_HOME", other);
    }
}
