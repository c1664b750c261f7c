package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.plugin.Plugins;
import org.kellylab.internal.run.Kind;

/** Every experiment file that we ship is planned whole, and a slice of it is run. */
class ShippedExperimentsIT {
    @TempDir
    private static Path folder;

    private static Path jar;

    /** The example's plug-in, and small stand-ins for OR-Library's files, which are not ours to ship. */
    @BeforeAll
    static void provide() throws Exception {
        jar = folder.resolve("own.jar");
        new Launch(folder, List.of("sh", "-c", """
                cd examples/own-strategy/src/main
                "$1/javac" -cp ../../../../target/classes -d "$0/own" java/example/*
                "$1/jar" -c -f "$0/own.jar" -C "$0/own" . -C resources .
                """, folder, Path.of(System.getProperty("java.home"), "bin")))
                .finish()
                .succeeded();
        for (int file = 1; file <= 5; file++) {
            int assets = 11 + file;
            StringBuilder text = new StringBuilder(assets + "\n");
            IntStream.rangeClosed(1, assets).forEach(i -> text.append(i / 1e3 + " " + (20 + i) / 1e3 + "\n"));
            IntStream.rangeClosed(1, assets)
                    .forEach(i -> IntStream.rangeClosed(i, assets)
                            .forEach(j -> text.append(i + " " + j + (i == j ? " 1\n" : " 0.2\n"))));
            Files.writeString(Files.createDirectories(folder.resolve("orlib")).resolve("port" + file + ".txt"), text);
        }
    }

    /** A file that another includes is run through that one. */
    static List<Path> files() throws IOException {
        try (Stream<Path> all = Stream.concat(Files.walk(Path.of("experiments")), Files.walk(Path.of("examples")))) {
            List<Path> files =
                    new ArrayList<>(all.filter(file -> file.toString().endsWith(".toml"))
                            .sorted()
                            .toList());
            for (Path file : List.copyOf(files)) {
                Pattern.compile("(?m)^include = \"(.*?)\"")
                        .matcher(Files.readString(file))
                        .results()
                        .forEach(name -> files.remove(file.resolveSibling(name.group(1))));
            }
            return files;
        }
    }

    /** The first job of each table's first and last groups, and then the command itself for a moment. */
    @ParameterizedTest
    @MethodSource("files")
    void itPlansAndASliceRuns(Path file) {
        Path plugin = file.startsWith("examples/python-solver") ? file.resolveSibling("solver.py") : jar;
        try (Plugins plugins = Plugins.load(List.of(plugin), Plugins.USUAL_TIMEOUT_SECONDS)) {
            JobSet jobs = Kind.jobsOf(Definition.read(file).withDataIn(folder), plugins.catalog(), warning -> {});
            Map<String, List<Integer>> byTable = IntStream.range(0, jobs.work().size())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            group -> jobs.plan().groups().get(group).table()));
            assertThat(byTable.values())
                    .isNotEmpty()
                    .allSatisfy(groups -> Stream.of(groups.get(0), groups.get(groups.size() - 1))
                            .distinct()
                            .forEach(group -> assertThat(jobs.work().get(group).compute(1, List.of()))
                                    .isNotEmpty()));
        }
        Path out = folder.resolve(file.toString());
        Kelly.run("run", file, "--plugin", plugin, "--data-dir", folder, "--out", out, "--for", "0.5s")
                .succeeded();
        assertThat(out.resolve("report.html")).isNotEmptyFile();
    }
}
