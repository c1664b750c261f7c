package org.kellylab.internal.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    private final List<String> notes = new ArrayList<>();
    private final Collection<Integer> computed = new ConcurrentLinkedQueue<>();
    private final Monitor monitor = new Monitor() {
        @Override
        public void note(String message) {
            notes.add(message);
        }

        @Override
        public void progress(int done, int total) {}
    };

    @TempDir
    private Path folder;

    private Experiment powers(int exponent, int count, IntPredicate fails) {
        ExperimentBuilder builder = new ExperimentBuilder("test", "powers");
        builder.table("runs", "name,run,value,stop,error");
        builder.jobs(List.of(exponent), count, "runs", Map.of("name", "=x"), number -> {
            computed.add(number);
            if (fails.test(number)) {
                throw new ArithmeticException("no " + number);
            }
            return List.of(Row.of("runs").with("value", Math.pow(number, exponent)));
        });
        return builder.build("exponent = " + exponent);
    }

    private Manifest run(Path out, Experiment experiment, Shard shard) throws IOException {
        computed.clear();
        notes.clear();
        return new ResultFolder(out).run(experiment, shard, 1, monitor, (results, manifest, drafts) -> {});
    }

    private String table(int exponent, int count) throws IOException {
        run(folder, powers(exponent, count, number -> false), Shard.WHOLE);
        return Files.readString(folder.resolve("runs.csv"));
    }

    private Path journal() {
        return folder.resolve("journal/jobs.bin");
    }

    @Test
    void resumesFromAJournalCutAtAnyByte() throws IOException {
        String expected = table(2, 3);
        assertThat(expected).isEqualTo("name,run,value,stop,error\n'=x,1,1,,\n'=x,2,4,,\n'=x,3,9,,\n");
        byte[] whole = Files.readAllBytes(journal());
        int record = (whole.length - 16) / 3;
        for (int length = 0; length <= whole.length; length++) {
            Files.write(journal(), Arrays.copyOf(whole, length));
            assertThat(table(2, 3)).isEqualTo(expected);
            assertThat(computed).hasSize(3 - Math.max(0, length - 16) / record);
        }
    }

    @Test
    void damageAtAnyByteCostsOnlyTheJobStoredThere() throws IOException {
        String expected = table(2, 3);
        byte[] whole = Files.readAllBytes(journal());
        int record = (whole.length - 16) / 3;
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 0x41;
            Files.write(journal(), damaged);
            assertThat(table(2, 3)).isEqualTo(expected);
            assertThat(computed).containsExactlyElementsOf(at < 16 ? List.of() : List.of(1 + (at - 16) / record));
            assertThat(String.join("\n", notes)).contains(at < 16 + 2 * record ? "damaged" : "torn");
        }
    }

    @Test
    void aChangedDefinitionNeitherReusesNorDestroysResults() throws IOException {
        String squares = table(2, 3);
        assertThat(table(3, 3)).contains(",27,");
        assertThat(String.join("\n", notes)).contains("3 stored results belong to another definition");
        assertThat(table(2, 3)).isEqualTo(squares);
        assertThat(computed).isEmpty();
        table(2, 5);
        assertThat(computed).containsExactly(4, 5);
    }

    @Test
    void aFailingJobIsARowAndTheOnlyOneRetried() throws IOException {
        assertThat(run(folder, powers(2, 3000, number -> number == 1234), Shard.WHOLE)
                        .tally())
                .isEqualTo(new Manifest.Tally(3000, 2999, 1));
        assertThat(Files.readString(folder.resolve("runs.csv")))
                .contains("'=x,1234,,failed,java.lang.ArithmeticException: no 1234\n");
        assertThat(table(2, 3000)).doesNotContain("failed");
        assertThat(computed).containsExactly(1234);
    }

    @Test
    void mergeNamesMissingShardsAndRefusesForeignOnes() throws IOException {
        List<ResultFolder> shards = new ArrayList<>();
        for (int i = 1; i <= 3; i++) {
            shards.add(new ResultFolder(folder.resolve("shard" + i)));
            run(shards.get(i - 1).path(), powers(2, 10, number -> false), new Shard(i, 3));
        }
        new Merge(shards).into(new ResultFolder(folder.resolve("all")), monitor, (results, manifest, drafts) -> {});
        assertThat(folder.resolve("all/runs.csv")).hasContent(table(2, 10));
        assertThatThrownBy(() -> new Merge(List.of(shards.get(0), shards.get(2))))
                .hasMessageContaining("shard 2/3 is missing");
        Path cut = shards.get(2).path().resolve("journal/jobs.bin");
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 20));
        assertThatThrownBy(() -> new Merge(shards)).hasMessageContaining("shard 3/3 is unfinished by 3 jobs");
        run(shards.get(1).path(), powers(3, 10, number -> false), new Shard(2, 3));
        assertThatThrownBy(() -> new Merge(shards)).hasMessageContaining("shard2 is foreign");
    }

    @Test
    void aFolderFromALaterReleaseIsLeftAlone() throws IOException {
        table(2, 3);
        Path manifest = folder.resolve("manifest.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"format\" : 1", "\"format\" : 99"));
        assertThatThrownBy(() -> table(2, 4)).hasMessageContaining("format version 99");
        assertThat(computed).isEmpty();
    }
}
