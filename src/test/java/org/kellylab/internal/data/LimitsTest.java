package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Settings;

class LimitsTest extends ReadingFixture {
    private static final int BOMB = 20 << 20;

    @Test
    void bombsAreRefused() throws IOException {
        byte[] gzip = Archives.gzip("1\n".repeat(BOMB / 2).getBytes(StandardCharsets.UTF_8));
        assertRefused(List.of(write("bomb.gz", gzip)), Settings.NONE, "bomb.gz", "200 times");
        assertRefused(
                List.of(write("bomb.xlsx", Archives.workbook("x".repeat(BOMB)))),
                Settings.NONE,
                "bomb.xlsx",
                "200 times");
        byte[] zip = Archives.zip(Map.of("a.csv", new byte[BOMB / 2], "b.csv", new byte[BOMB / 2]));
        assertRefused(List.of(write("bomb.zip", zip)), Settings.NONE, "bomb.zip", "200 times");
        byte[] nested = Archives.zip(Map.of("a.csv.gz", gzip));
        assertRefused(List.of(write("nested.zip", nested)), Settings.NONE, "nested.zip/a.csv.gz", "200 times");
    }

    @Test
    void hugeLinesAreRefused() {
        assertRefused("1".repeat(3 << 20), "1048576 characters");
        assertRefused("1.5,".repeat(60_000), "50000 cells");
    }

    @Test
    void tooManyAssetsAreRefusedUnlessSomeAreChosen() {
        String table = ("5.5,".repeat(Moments.MAX_ASSETS) + "6~").repeat(3);
        assertRefused(table, "more than 2000 assets", "--assets");
        assertThat(read(table, "assets=7,2001").moments().names()).containsExactly("7", "2001");
    }

    @Test
    void whatIsNoDataIsRefusedByName() throws IOException {
        assertRefused(List.of(folder), Settings.NONE, "the folder has no data");
        assertRefused(List.of(folder.resolve("absent.csv")), Settings.NONE, "absent.csv", "no such file");
        assertRefused(List.of(write("old.xls", new byte[64])), Settings.NONE, "old.xls", "binary");
        byte[] cut = Arrays.copyOf(Archives.gzip("5\n6\n7\n".getBytes(StandardCharsets.UTF_8)), 15);
        assertRefused(List.of(write("cut.gz", cut)), Settings.NONE, "cut.gz", "cut short");
    }

    @Test
    void theAccountOfManyFilesStaysShort() {
        for (int i = 0; i < 100; i++) {
            write(i + ".csv", "Title " + i + "~~Date,Close~2021-01-04,5~2021-01-05,5~2021-01-06,500");
        }
        Reading reading = MarketReader.read(List.of(folder), Settings.NONE);
        assertThat(List.of(reading.assumptions(), reading.dropped(), reading.warnings()))
                .allMatch(lines -> lines.size() < 40);
        assertWarns(reading, "--shrink");
    }
}
