package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Writes small files and reads them. Options are given as {@code key=value}. */
abstract class ReadingFixture {
    static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    Path folder;

    static Settings options(String... settings) {
        Settings options = Settings.NONE;
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            options = options.with(ReadOptions.of(Map.of(parts[0], parts[1])));
        }
        return options;
    }

    static History history(Reading reading) {
        return Objects.requireNonNull(reading.history());
    }

    static void assertReturns(Reading reading, String asset, double... expected) {
        assertThat(reading.moments().names()).contains(asset);
        assertThat(history(reading).returns()[reading.moments().names().indexOf(asset)])
                .containsExactly(expected, within(1e-12));
    }

    /** Against sums that were printed to 12 digits. */
    static void assertSums(Reading reading, int assets, int periods, double means, double variances) {
        Moments moments = reading.moments();
        assertThat(moments.size()).isEqualTo(assets);
        assertThat(history(reading).periods()).isEqualTo(periods);
        assertThat(DoubleStream.of(moments.mean()).sum()).isCloseTo(means, withinPercentage(1e-7));
        assertThat(IntStream.range(0, assets)
                        .mapToDouble(i -> moments.covariance()[i][i])
                        .sum())
                .isCloseTo(variances, withinPercentage(1e-7));
    }

    static Reading readCase(String name, String... settings) {
        return MarketReader.read(List.of(CASES.resolve(name)), options(settings));
    }

    static void assertWarns(Reading reading, String... parts) {
        assertThat(reading.warnings()).anySatisfy(warning -> assertThat(warning).contains(parts));
    }

    static void assertRefused(List<Path> files, Settings options, String... parts) {
        assertThatThrownBy(() -> MarketReader.read(files, options))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(parts);
    }

    Path write(String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A tilde ends a line, so that a table fits in an annotation. */
    Path write(String name, String text) {
        return write(name, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8));
    }

    Reading read(String text, String... settings) {
        return MarketReader.read(List.of(write("data.csv", text)), options(settings));
    }

    void assertRefused(String text, String... parts) {
        assertRefused(List.of(write("data.csv", text)), Settings.NONE, parts);
    }
}
