package org.kellylab.internal.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.kellylab.internal.table.Columns.ERROR;
import static org.kellylab.internal.table.Columns.GAP;
import static org.kellylab.internal.table.Columns.JOBS;
import static org.kellylab.internal.table.Columns.RUN;
import static org.kellylab.internal.table.Columns.SOLVER;
import static org.kellylab.internal.table.Columns.STOP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.Csv;
import org.kellylab.internal.harness.job.InMemory;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.harness.job.Monitor;
import org.kellylab.internal.harness.job.Outcome;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Environment;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.harness.store.StoredOutcomes;
import org.kellylab.internal.support.Revision;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Schema;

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

    private JobSet powers(int exponent, int count, IntPredicate fails) {
        JobSetBuilder builder = new JobSetBuilder("test", "powers");
        Column.Real value = new Column.Real("value");
        Schema runs = Schema.of("runs", new Column.Text("name"), RUN, value, STOP, ERROR);
        builder.tables(runs);
        builder.jobs(List.of(exponent), count, runs, Map.of("name", "=x"), number -> {
            computed.add(number);
            if (fails.test(number)) {
                throw new ArithmeticException("no " + number);
            }
            return List.of(runs.row().with(value, Math.pow(number, exponent)));
        });
        return builder.build("exponent = " + exponent);
    }

    private Manifest run(Path out, JobSet experiment, Shard shard) throws IOException {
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
    @Tag("slow")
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
    @Tag("slow")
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
        new Merge(shards, false)
                .into(new ResultFolder(folder.resolve("all")), monitor, (results, manifest, drafts) -> {});
        assertThat(folder.resolve("all/runs.csv")).hasContent(table(2, 10));
        assertThatThrownBy(() -> new Merge(List.of(shards.get(0), shards.get(2)), false))
                .hasMessageContaining("shard 2/3 is missing");
        Path cut = shards.get(2).path().resolve("journal/jobs.bin");
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 20));
        assertThatThrownBy(() -> new Merge(shards, false)).hasMessageContaining("shard 3/3 is unfinished by 3 jobs");
        run(shards.get(1).path(), powers(3, 10, number -> false), new Shard(2, 3));
        assertThatThrownBy(() -> new Merge(shards, false)).hasMessageContaining("shard2 is foreign");
    }

    @Test
    void aFolderFromALaterReleaseIsLeftAlone() throws IOException {
        table(2, 3);
        Path manifest = folder.resolve("manifest.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"format\" : 1", "\"format\" : 99"));
        assertThatThrownBy(() -> table(2, 4)).hasMessageContaining("format version 99");
        assertThat(computed).isEmpty();
    }

    @Test
    void tablesThatNoJournalCanRestoreAreMovedAside() throws IOException {
        String squares = table(2, 3);
        Files.delete(journal());
        table(2, 3);
        table(3, 3);
        assertThat(folder.resolve("earlier-1")).doesNotExist();
        Files.delete(journal());
        table(2, 3);
        assertThat(folder.resolve("earlier-1/runs.csv")).content().contains(",27,");
        assertThat(folder.resolve("earlier-1/manifest.json")).content().contains("exponent = 3");
        assertThat(String.join("\n", notes)).contains("moved to", "earlier-1");

        // A journal that has lost its records is no better than none, to a report, a shard or a merge.
        Files.write(journal(), Arrays.copyOf(Files.readAllBytes(journal()), 20));
        new ResultFolder(folder).refresh(monitor, (results, manifest, drafts) -> {});
        assertThat(folder.resolve("earlier-2/runs.csv")).hasContent(squares);
        table(2, 3);
        Files.delete(journal());
        run(folder, powers(2, 3, number -> false), new Shard(1, 2));
        assertThat(folder.resolve("earlier-3/runs.csv")).hasContent(squares);
        Files.delete(journal());
        run(folder.resolve("other"), powers(3, 3, number -> false), Shard.WHOLE);
        new Merge(List.of(new ResultFolder(folder.resolve("other"))), false)
                .into(new ResultFolder(folder), monitor, (results, manifest, drafts) -> {});
        assertThat(folder.resolve("earlier-4/runs.csv")).content().contains(",9,");
    }

    @Test
    void noCellOrRowIsDroppedAndNoLabelNamesTwoThings() throws IOException {
        JobSetBuilder builder = new JobSetBuilder("test", "careless");
        Schema table = Schema.of("runs", SOLVER, ERROR);
        builder.tables(table);
        builder.job(
                List.of(1),
                table,
                Map.of("solver", "a"),
                () -> List.of(table.row().with(GAP, 1)));
        builder.job(
                List.of(2),
                table,
                Map.of("solver", "b"),
                () -> List.of(table.named("other").row()));
        run(folder, builder.build(""), Shard.WHOLE);
        assertThat(Csv.read(folder.resolve("runs.csv")).texts("error"))
                .hasSize(2)
                .allMatch(cause -> cause.contains("would be lost"));
        assertThatThrownBy(() -> builder.job(List.of(3), table, Map.of("solver", "a"), List::of))
                .hasMessageContaining("name two things");
    }

    @Test
    void aRevisionRunsAgainOnlyTheJobsThatNameIt() throws IOException {
        Schema table = Schema.of("runs", RUN);
        BiFunction<Integer, Schema, JobSet> experiment = (revision, other) -> {
            JobSetBuilder builder = new JobSetBuilder("test", "revised");
            builder.tables(table, other);
            builder.jobs(
                    revision == 0 ? List.of("a") : List.of("a", new Revision("a", revision)),
                    1,
                    table,
                    Map.of(),
                    number -> computed.add(1) ? List.of() : null);
            builder.jobs(List.of("b"), 1, other, Map.of(), number -> computed.add(2) ? List.of() : null);
            return builder.build("");
        };
        run(folder, experiment.apply(0, table.named("b")), Shard.WHOLE);
        run(folder, experiment.apply(1, table.named("b")), Shard.WHOLE);
        assertThat(computed).isEmpty();
        run(folder, experiment.apply(2, table.named("b")), Shard.WHOLE);
        assertThat(computed).containsExactly(1);
        run(folder, experiment.apply(2, table.named("b").revised(2)), Shard.WHOLE);
        assertThat(computed).containsExactly(2);
    }

    /** Each job adds its number to the last sound total. */
    private JobSet runningTotals(IntPredicate fails) {
        JobSetBuilder builder = new JobSetBuilder("test", "totals");
        Schema table = Schema.of("runs", SOLVER, JOBS, ERROR);
        builder.tables(table);
        for (String name : List.of("a", "b")) {
            builder.sequence(List.of(name), 4, table, Map.of("solver", name), (number, earlier) -> {
                computed.add(number);
                if (fails.test(number)) {
                    throw new ArithmeticException();
                }
                double before = earlier.stream()
                        .flatMap(done -> done.row(table).stream())
                        .mapToDouble(row -> row.number(JOBS))
                        .max()
                        .orElse(0);
                return List.of(table.row().with(JOBS, (long) before + number));
            });
        }
        return builder.build("");
    }

    private List<String> totals() throws IOException {
        return Csv.read(folder.resolve("runs.csv")).where("solver", "a").texts("jobs");
    }

    @Test
    void aSequenceRunsOnFromItsFirstMissingOrFailedJob() throws IOException {
        run(folder, runningTotals(number -> number == 2), new Shard(1, 2));
        assertThat(totals()).containsExactly("1", "", "4", "8");
        long before = Files.size(journal());
        run(folder, runningTotals(number -> false), new Shard(1, 2));
        assertThat(computed).containsExactly(2, 3, 4);
        assertThat(totals()).containsExactly("1", "3", "6", "10");

        // Killed after the second job was mended: what was built on its failure must not come back.
        byte[] whole = Files.readAllBytes(journal());
        Files.write(journal(), Arrays.copyOf(whole, (int) (before + (whole.length - before) / 3)));
        run(folder, runningTotals(number -> false), Shard.WHOLE);
        assertThat(computed).containsExactly(1, 2, 3, 4, 3, 4);
        assertThat(totals()).containsExactly("1", "3", "6", "10");
        assertThat(InMemory.run(runningTotals(number -> false))
                        .outcome(1, 4)
                        .orElseThrow()
                        .rows()
                        .get(0)
                        .number(JOBS))
                .isEqualTo(10);
    }

    @Test
    void filesThatKellylabDidNotWriteAreRefusedBeforeAnyJobRuns() throws IOException {
        for (String name : List.of("runs.csv", "manifest.json")) {
            Path own = Files.writeString(folder.resolve(name), "mine");
            assertThatThrownBy(() -> table(2, 3)).hasMessageContaining(name + " would be replaced");
            assertThatThrownBy(() -> run(own.resolve("out"), powers(2, 3, number -> false), Shard.WHOLE))
                    .hasMessageContaining(name + " is a file");
            assertThat(computed).isEmpty();
            assertThat(own).hasContent("mine");
            Files.delete(own);
        }
    }

    @Test
    void theManifestNamesJustTheMachinesWhoseResultsItHolds() throws IOException {
        table(2, 3);
        Path manifest = folder.resolve("manifest.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"threads\" : 1", "\"threads\" : 64"));
        assertThat(threadsAfter(2, 3)).containsExactly(64);
        assertThat(threadsAfter(2, 4)).containsExactly(64, 1);
        assertThat(threadsAfter(3, 4)).containsExactly(1);
        assertThat(notes).noneMatch(note -> note.contains("in the journal already"));
        assertThat(folder.resolve("journal/definitions").toFile().list()).hasSize(2);
    }

    private List<Integer> threadsAfter(int exponent, int count) throws IOException {
        return run(folder, powers(exponent, count, number -> false), Shard.WHOLE).environments().stream()
                .map(Environment::threads)
                .toList();
    }

    @Test
    void aReportMovesNothingAsideWhileTheJournalIsWholeAndSaysWhenItIsNot() throws IOException {
        table(2, 3);
        assertThat(notes).isEmpty();
        assertThat(new ResultFolder(folder)
                        .refresh(monitor, (results, manifest, drafts) -> {})
                        .tally()
                        .done())
                .isEqualTo(3);
        assertThat(notes).isEmpty();
        byte[] damaged = Files.readAllBytes(journal());
        damaged[30] ^= 1;
        Files.write(journal(), damaged);
        new ResultFolder(folder).refresh(monitor, (results, manifest, drafts) -> {});
        assertThat(notes.get(0)).contains("damaged in 1 place");
    }

    @Test
    void plansThatGiveOtherTablesHaveOtherFingerprints() {
        BiFunction<Boolean, Map<String, String>, String> of = (sequence, settings) -> new Plan(
                        "test", "", Map.of(), List.of(new JobGroup("k", 2, "runs", Map.of(), sequence)), settings)
                .fingerprint();
        assertThat(List.of(
                        of.apply(false, Map.of()),
                        of.apply(true, Map.of()),
                        of.apply(false, Map.of("target", "1")),
                        of.apply(false, Map.of("target", "2"))))
                .doesNotHaveDuplicates();
        assertThat(of.apply(false, Map.of("warnings", "/a/x.csv")))
                .isEqualTo(of.apply(false, Map.of("warnings", "/b/x.csv")));
    }

    @Test
    void timesAreSummedForEachGroup() throws IOException {
        Plan plan = new Plan(
                "test",
                "",
                Map.of(),
                List.of(
                        new JobGroup("a".repeat(32), 3, "a", Map.of(), false),
                        new JobGroup("b".repeat(32), 1, "b", Map.of(), false)),
                Map.of());
        try (StoredOutcomes results = new StoredOutcomes(plan, folder.resolve("jobs.bin"), true)) {
            results.journal().prepareToAppend();
            for (int number = 1; number <= 3; number++) {
                results.add(0, number, new Outcome(List.of(), null, number * 10_000_000L));
            }
            results.add(1, 1, new Outcome(List.of(), null, 1_000_000));
            Tabulator.write(results, folder);
        }
        Csv times = Csv.read(folder.resolve("times.csv"));
        assertThat(times.numbers("jobs")).containsExactly(3, 1);
        assertThat(times.numbers("total_s")).containsExactly(0.06, 0.001);
        assertThat(times.numbers("median_ms")).containsExactly(new double[] {20, 1}, within(0.2));
        assertThat(times.numbers("max_ms")).containsExactly(new double[] {30, 1}, within(0.3));
    }

    @Test
    void onlyItsOwnOutdatedFilesAreRemovedAndNoOtherIsReplaced() throws IOException {
        JobSet jobs = powers(2, 3, number -> false);
        ResultFolder.Finisher drawing =
                (results, manifest, drafts) -> Files.writeString(drafts.resolve("a.svg"), "drawn");
        new ResultFolder(folder).run(jobs, Shard.WHOLE, 1, monitor, drawing);
        Path notesOfMine = Files.writeString(folder.resolve("notes.txt"), "mine");
        assertThat(run(folder, jobs, Shard.WHOLE).files())
                .isEqualTo(new ResultFolder(folder).manifest().files())
                .doesNotContain("a.svg");
        assertThat(folder.resolve("a.svg")).doesNotExist();
        Files.move(notesOfMine, folder.resolve("a.svg"));
        assertThatThrownBy(() -> new ResultFolder(folder).run(jobs, Shard.WHOLE, 1, monitor, drawing))
                .hasMessageContaining("a.svg would be replaced");
        assertThat(folder.resolve("a.svg")).hasContent("mine");
    }
}
