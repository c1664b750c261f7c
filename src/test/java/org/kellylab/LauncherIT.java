package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever state the archive of classes is in, a command says just what it says without one. */
class LauncherIT {
    private static final List<String> COMMAND = List.of("optimize", "examples/synthetic-prices.csv", "--json");

    @TempDir
    private static Path folder;

    private static Path home;
    private static String answer;

    /** Several tasks start together in a fresh installation, as those of a Slurm array do. */
    @BeforeAll
    static void install() throws Exception {
        home = folder.resolve("home");
        shell("cp -R target/kelly \"$0\" && rm -rf \"$0/cache\"", home);
        answer = kelly(home)
                .with("KELLY_CLASS_ARCHIVE", "off")
                .finish()
                .succeeded()
                .out();
        assertThat(home.resolve("cache")).doesNotExist();
        List<Launch> tasks = new ArrayList<>();
        for (int task = 0; task < 4; task++) {
            tasks.add(kelly(home));
            tasks.get(task).start();
        }
        for (Launch task : tasks) {
            check(task);
        }
        awaitArchives(home, 1);
    }

    @Test
    void oneArchiveIsMadeAndUsed() throws Exception {
        Path log = folder.resolve("classes.log");
        check(kelly(home).with("TIME_STYLE", "+%s").with("KELLY_JAVA_OPTS", "-Xshare:on -Xlog:class+load:file=" + log));
        assertThat(Files.readString(log)).contains("cli.OptimizeCommand source: shared objects file");
        assertThat(cached(home)).hasSize(1);
    }

    @Test
    void aDamagedArchiveIsPassedOver() throws Exception {
        Path archive = cached(home).get(0);
        Path sound = Files.move(archive, folder.resolve("sound"));
        try {
            for (String damage : List.of("head -c 3000000 \"$1\"", "echo nonsense", "true")) {
                shell(damage + " >\"$0\"", archive, sound);
                check(kelly(home));
            }
        } finally {
            Files.move(sound, archive, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    @Test
    void aNewBuildOrAnotherJdkGetsAnArchiveOfItsOwn() throws Exception {
        Path copy = folder.resolve("some where");
        shell("cp -Rp \"$1\" \"$0\"", copy, home);
        List<Path> copied = cached(copy);
        shell("jar uf \"$0/lib/kellylab.jar\" LICENSE", copy);
        String jdk = System.getenv().getOrDefault("KELLY_OTHER_JDK", System.getProperty("java.home"));
        check(kelly(copy).with("JAVA_HOME", jdk));
        awaitArchives(copy, 2);
        assertThat(cached(copy)).hasSize(2).containsAll(copied);
    }

    @Test
    void aReadOnlyInstallationWithNoCacheToWriteToStillAnswers() throws Exception {
        Path copy = folder.resolve("read-only");
        shell("cp -R target/kelly \"$0\" && rm -rf \"$0/cache\" && : >\"$0/cache\"", copy);
        check(kelly(copy));
    }

    @Test
    void aCommandThatNeedsVectorsHasThemWithoutAWarning() throws Exception {
        assumeTrue(System.getProperty("os.arch").matches("amd64|aarch64"));
        Path out = folder.resolve("report");
        check(kelly(home, "--out", out), "Report: " + out);
        assertThat(Files.readString(out.resolve("manifest.json"))).contains("vector-");
    }

    @ParameterizedTest
    @CsvSource({
        "true, small.csv --cash 0.001 --shrink --fraction=0.5",
        "true, small.csv.gz --leverage 2",
        "true, wide.csv",
        "false, wide.csv --min-weight -1",
        "false, 'wide.csv --p 0,0.2,0.4,0.6,0.8,1'",
        "false, small.csv --risk var",
        "true, small.csv --folds 10",
        "false, small.csv --folds=500",
        "false, -",
        "false, large.csv.gz"
    })
    void theCompilerIsChosenByTheWork(boolean quick, String arguments) throws Exception {
        shell("""
                cd "$0" && row=$(printf '1.2345678,%.0s' $(seq 300))
                yes "$row" | head -n 9 | cut -c -100 >small.csv && gzip -kf small.csv
                yes "$row" | head -n 1000 >wide.csv && cat wide.csv wide.csv | gzip >large.csv.gz
                . home/lib/work.sh && if is_short optimize $1; then test $2 = true; else test $2 = false; fi
                """, folder, arguments, String.valueOf(quick));
    }

    @Test
    void aProcessorWithoutFusedMultiplyAddIsToldAtOnce() throws Exception {
        Launch launch = new Launch(folder, List.of(home.resolve("bin/kelly"), "--version"))
                .with("KELLY_JAVA_OPTS", "-XX:-UseFMA");
        assertThat(launch.finish().succeeded().err()).contains("fused multiply-add", "virtual machine");
    }

    /** They are made in the background, once a command has ended. */
    private static void awaitArchives(Path installation, int count) throws Exception {
        shell(
                "until [ \"$(ls \"$0/cache\" | grep -c 'jsa$')\" = $1 ] && ! ls"
                        + " \"$0/cache\" | grep -q work; do sleep 1; done",
                installation,
                String.valueOf(count));
    }

    private static Launch kelly(Path installation, Object... more) throws IOException {
        List<Object> command = new ArrayList<>(List.of(installation.resolve("bin/kelly")));
        command.addAll(COMMAND);
        command.addAll(List.of(more));
        return new Launch(folder, command);
    }

    private static void check(Launch launch, String... notes) throws Exception {
        Kelly said = launch.finish().succeeded();
        assertThat(said.out()).isEqualTo(answer).startsWith("{");
        assertThat(said.err().lines().filter(line -> Stream.of(notes).noneMatch(line::contains)))
                .isEmpty();
    }

    private static void shell(String script, Object... arguments) throws Exception {
        new Launch(
                        folder,
                        Stream.concat(Stream.of("sh", "-c", script), Stream.of(arguments))
                                .toList())
                .finish()
                .succeeded();
    }

    private static List<Path> cached(Path installation) throws IOException {
        try (Stream<Path> files = Files.list(installation.resolve("cache"))) {
            return files.toList();
        }
    }
}
