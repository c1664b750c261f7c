package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's commands run and print what it shows, its examples are real, and its links lead somewhere. */
class DocsIT {
    private static final List<String> CHECKOUT = List.of("scripts", "experiments", "examples", "target");

    /** Commands, and perhaps right after them what the last one prints. */
    private static final Pattern TRANSCRIPT =
            Pattern.compile("```sh\n(?<commands>.*?)```(\\s*```text\n(?<output>.*?)```)?", Pattern.DOTALL);

    /** Where the commands run. */
    @TempDir
    private Path folder;

    @TempDir
    private Path scratch;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md"), Path.of("CHANGELOG.md")),
                            docs.filter(Files::isRegularFile).sorted())
                    .toList();
        }
    }

    private static List<String> found(Path page, String pattern) throws IOException {
        return Pattern.compile(pattern, Pattern.DOTALL)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private Launch shell(String command) throws IOException {
        String path = String.join(
                File.pathSeparator,
                Path.of("scripts").toAbsolutePath().toString(),
                Path.of(System.getProperty("java.home"), "bin").toString(),
                System.getenv("PATH"));
        return new Launch(scratch, List.of("sh", "-c", command)).in(folder).with("PATH", path);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsCommandsRunAndLeaveACloneClean(Path page) throws Exception {
        for (String part : CHECKOUT) {
            Files.createSymbolicLink(folder.resolve(part), Path.of(part).toAbsolutePath());
        }
        String right = withRealOutput(Files.readString(page));
        if (Boolean.getBoolean("kelly.rewrite")) {
            Files.writeString(page, right);
        }
        assertThat(page).as("-Dkelly.rewrite=true brings the page up to date").hasContent(right);

        assertThat(folder.toFile().list())
                .filteredOn(name -> !CHECKOUT.contains(name))
                .isSubsetOf("results");
        if (page.getFileName().toString().startsWith("first-")) {
            assertThat(found(page, "`(results/[\\w/-]+\\.\\w+)`"))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(folder.resolve(file)).exists());
        }
        if (page.endsWith("plugins.md")) {
            Csv summary = Csv.read(folder.resolve("results/own-strategy/summary.csv"));
            assertThat(summary.where("solver", "pair-transfer transfer_rate=0.3")
                            .numbers("success_rate"))
                    .containsExactly(1, 1);
        }
    }

    /** Runs a page's commands in order, and puts what they print in the blocks that show it. */
    private String withRealOutput(String page) throws IOException, InterruptedException {
        StringBuilder right = new StringBuilder();
        int copied = 0;
        for (Matcher transcript = TRANSCRIPT.matcher(page); transcript.find(); ) {
            String printed = "";
            for (String command :
                    transcript.group("commands").replace("\\\n", "").lines().toList()) {
                // Maven is what runs this test.
                if (!command.startsWith("mvn ")) {
                    printed = shell(command).finish().succeeded().out();
                }
            }
            if (transcript.group("output") != null) {
                assertThat(printed).as(transcript.group("commands")).isNotBlank();
                right.append(page, copied, transcript.start("output")).append(printed.replaceAll("(?m) +$", ""));
                copied = transcript.end("output");
            }
        }
        return right.append(page, copied, page.length()).toString();
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsExamplesAreReal(Path page) throws IOException {
        for (String definition : found(page, "```toml\n(.*?)```")) {
            Kelly.run(
                            "run",
                            Files.writeString(folder.resolve("example.toml"), definition),
                            "--out",
                            folder.resolve("example"))
                    .succeeded();
        }
        StringBuilder examples = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("examples"))) {
            for (Path source :
                    files.filter(file -> file.toString().endsWith(".java")).toList()) {
                examples.append(Files.readString(source));
            }
        }
        for (String code : found(page, "```java\n(.*?)```")) {
            assertThat(examples.toString()).containsIgnoringWhitespaces(code);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void itsLinksLeadSomewhere(Path page) throws IOException {
        for (String link : found(page, "]\\((?!http)([^)]+)")) {
            String[] parts = link.split("#", 2);
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(found(target, "(?m)^#+ ([^\n]*)"))
                        .as(link)
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .contains(parts[1]);
            }
        }
    }

    @Test
    void theLibraryExampleRunsWithoutTheVectorModule() throws Exception {
        String command =
                "java -cp '%1$s/target/kelly/lib/*' '%1$s/examples/library-user/src/main/java/example/Example.java'"
                        + " '%1$s/examples/synthetic-prices.csv'";
        assertThat(shell(command.formatted(Path.of("").toAbsolutePath()))
                        .finish()
                        .succeeded()
                        .out())
                .contains("SYN_TECH=", "out of sample 0.00");
    }

    @Test
    void anExperimentFromJavaPrintsNothingOfItsOwn() throws Exception {
        String command = "java -cp '%1$s/target/kelly/lib/*'"
                + " '%1$s/examples/library-user/src/main/java/example/Contest.java' out";
        Kelly result =
                shell(command.formatted(Path.of("").toAbsolutePath())).finish().succeeded();
        assertThat(result.out().lines()).hasSize(3).allMatch(line -> line.matches(".* needs \\S+ evaluations"));
        assertThat(result.err()).isEmpty();
    }
}
