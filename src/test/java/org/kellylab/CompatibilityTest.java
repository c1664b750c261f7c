package org.kellylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kellylab.internal.table.Table;

/** Result folders as each released format wrote them. They are never regenerated. */
class CompatibilityTest {
    private static final Path RELEASED = Path.of("src/test/resources/released");

    @TempDir
    private Path folder;

    static List<Path> folders() throws IOException {
        try (Stream<Path> all = Files.walk(RELEASED, 2)) {
            return all.filter(path -> Files.exists(path.resolve("manifest.json")))
                    .sorted()
                    .toList();
        }
    }

    /** Every table that was kept comes back from the journal alone, with its rows and at least its columns. */
    @ParameterizedTest
    @MethodSource("folders")
    void opensWhole(Path released) throws IOException {
        Files.createDirectories(folder.resolve("journal"));
        for (String file : List.of("manifest.json", "journal/plan.json", "journal/jobs.bin")) {
            Files.copy(released.resolve(file), folder.resolve(file));
        }
        assertThat(Kelly.run("report", folder).succeeded().err()).doesNotContain("Unfinished", "damaged", "failed");
        String[] tables = released.toFile().list((parent, name) -> name.endsWith(".csv"));
        assertThat(tables).isNotEmpty();
        for (String name : tables) {
            Table old = Table.read(released.resolve(name));
            assertThat(Table.read(folder.resolve(name)).select(old.columns().toArray(String[]::new)))
                    .isEqualTo(old);
        }
    }
}
