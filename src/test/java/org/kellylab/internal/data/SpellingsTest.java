package org.kellylab.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.market.History;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

class SpellingsTest {
    private static final List<String> NAMES = List.of("Nestlé", "Acme; Inc, B", "KO", "=1+1");
    private static final List<String> DATES = List.of(
            "uuuu-MM-dd",
            "dd.MM.uuuu",
            "M/d/uuuu",
            "d-MMM-uu",
            "MMMM d, uuuu",
            "uuuuMMdd",
            "uuuu-MM-dd'T00:00:00Z'",
            "dd/MM/uu");

    private static final List<String> SHAPES = List.of(
            "crsp_codes.csv",
            "wrds_event_dates.csv",
            "dates_across_top.csv",
            "klines.csv",
            "hourly.csv",
            "pandas_to_string.txt",
            "netease_gbk.csv",
            "price_relatives.csv");

    @Property(tries = 200, seed = "1")
    void aHistoryInAnySpellingReadsBackTheSame(@ForAll long seed) throws IOException {
        Sample sample = new Sample(new Random(seed));
        History history = ReadingFixture.history(read(sample.bytes()));
        assertThat(history.names()).isEqualTo(sample.names);
        assertThat(history.dates()).isEqualTo(sample.dates.subList(1, sample.dates.size()));
        for (int asset = 0; asset < sample.names.size(); asset++) {
            int[] cents = sample.cents[asset];
            double[] expected = IntStream.range(1, cents.length)
                    .mapToDouble(i -> (cents[i] - cents[i - 1]) / (double) cents[i - 1])
                    .toArray();
            assertThat(history.returns()[asset]).containsExactly(expected, within(1e-14));
        }
    }

    @Property(tries = 500, seed = "2")
    void aMangledFileGivesAResultOrARefusal(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes =
                switch (random.nextInt(10)) {
                    case 0 -> "asset,mean,A,B\nA,0.1,0.04,0.03\nB,0.2,0.03,0.09\n".getBytes(StandardCharsets.UTF_8);
                    case 1 -> "2\n.1 .2\n.2 .3\n1 1 1\n1 2 .5\n2 2 1\n".getBytes(StandardCharsets.UTF_8);
                    case 2 -> "A,B\n0.1,-1\n-0.5,2\n0,0\n".getBytes(StandardCharsets.UTF_8);
                    case 3 -> Archives.workbook("Day|A~@44200|100~@44201|110~@44202|99");
                    case 4 -> "outcome,probability,A\nup,0.5,1\ndown,50%,-1\n".getBytes(StandardCharsets.UTF_8);
                    case 5 ->
                        Files.readAllBytes(ReadingFixture.CASES.resolve(SHAPES.get(random.nextInt(SHAPES.size()))));
                    default -> new Sample(random).bytes();
                };
        for (int edits = 1 + random.nextInt(6); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(random.nextBoolean() ? bytes.length : Math.min(80, bytes.length));
            if (random.nextInt(8) == 0) {
                bytes = Arrays.copyOf(bytes, at);
            } else {
                bytes[at] = (byte)
                        (random.nextInt(4) == 0 ? random.nextInt() : "\n\n,,;\" -.0e%/".charAt(random.nextInt(13)));
            }
        }
        try {
            assertThat(DoubleStream.of(read(bytes).moments().mean()))
                    .isNotEmpty()
                    .allMatch(Double::isFinite);
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageContaining("sample");
        }
    }

    private static Reading read(byte[] bytes) throws IOException {
        Path file = Files.write(Files.createTempFile("sample", ".csv"), bytes);
        try {
            return MarketReader.read(List.of(file), Settings.NONE);
        } finally {
            Files.delete(file);
        }
    }

    /** Random prices in whole cents, and a random way to write them. */
    private static final class Sample {
        private final Random random;
        private final List<String> names;
        private final List<LocalDate> dates;
        private final int[][] cents;

        Sample(Random random) {
            this.random = random;
            names = NAMES.subList(0, 1 + random.nextInt(NAMES.size()));
            dates = Stream.iterate(LocalDate.of(1995, 1, 1).plusDays(random.nextInt(10_000)), day -> day.plusDays(1))
                    .limit(35 + random.nextInt(20))
                    .toList();
            cents = new int[names.size()][];
            Arrays.setAll(
                    cents,
                    asset -> IntStream.iterate(
                                    500 + random.nextInt(300_000),
                                    price -> price + price * (random.nextInt(41) - 20) / 1000)
                            .limit(dates.size())
                            .toArray());
        }

        byte[] bytes() throws IOException {
            int format = random.nextInt(10);
            if (format < 2) {
                String sheet = rows().stream().map(row -> String.join("|", row)).collect(Collectors.joining("~"));
                return format == 0 ? Archives.workbook(sheet) : Archives.oldWorkbook(sheet);
            }
            return format == 2 ? Archives.zip(Map.of("in/prices.csv", text())) : text();
        }

        private byte[] text() throws IOException {
            String separator = pick(",", ";", "\t", "|");
            boolean quoteAll = random.nextBoolean();
            List<String> lines =
                    new ArrayList<>(random.nextBoolean() ? List.of("Closing prices, adjusted", "") : List.of());
            for (List<String> row : rows()) {
                lines.add(row.stream()
                        .map(cell -> quoteAll || cell.contains(separator) ? '"' + cell + '"' : cell)
                        .collect(Collectors.joining(separator)));
            }
            lines.add(pick("", "Source: an exchange"));
            String text = String.join(pick("\n", "\r\n", "\r"), lines);
            String charset = pick("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
            byte[] bytes =
                    (charset.startsWith("UTF") ? pick("", "\ufeff") + text : text).getBytes(Charset.forName(charset));
            return random.nextInt(4) == 0 ? Archives.gzip(bytes) : bytes;
        }

        private List<List<String>> rows() {
            DateTimeFormatter format = DateTimeFormatter.ofPattern(DATES.get(random.nextInt(DATES.size())), Locale.US);
            String marks = pick("_.", "_,", ",.", ".,", " ,", "'.");
            String currency = pick("#", "$#", "# €");
            boolean isLong = random.nextBoolean();
            boolean newestFirst = random.nextBoolean();
            List<List<String>> rows = new ArrayList<>();
            rows.add(
                    isLong
                            ? List.of("Date", "Ticker", "Close")
                            : Stream.concat(Stream.of("Date"), names.stream()).toList());
            for (int i = 0; i < dates.size(); i++) {
                int day = newestFirst ? dates.size() - 1 - i : i;
                String date = format.format(dates.get(day));
                List<String> prices = Stream.of(cents)
                        .map(series -> currency.replace("#", spell(series[day], marks)))
                        .toList();
                if (isLong) {
                    IntStream.range(0, names.size())
                            .forEach(asset -> rows.add(List.of(date, names.get(asset), prices.get(asset))));
                } else {
                    rows.add(Stream.concat(Stream.of(date), prices.stream()).toList());
                }
            }
            return isLong ? rows : reshaped(rows);
        }

        /** A wide table as it is, with its dates across the top, or with dates beside each asset. */
        private List<List<String>> reshaped(List<List<String>> rows) {
            return switch (random.nextInt(3)) {
                case 0 -> rows;
                case 1 ->
                    IntStream.rangeClosed(0, names.size())
                            .mapToObj(column ->
                                    rows.stream().map(row -> row.get(column)).toList())
                            .toList();
                default ->
                    rows.stream()
                            .map(row -> row.stream()
                                    .skip(1)
                                    .flatMap(cell -> Stream.of(row.get(0), cell))
                                    .toList())
                            .toList();
            };
        }

        /** The marks are those of thousands, with an underscore for none, and of decimals. */
        private static String spell(int cents, String marks) {
            String whole = String.format(Locale.ROOT, "%,d", cents / 100)
                    .replace(',', marks.charAt(0))
                    .replace("_", "");
            return whole + marks.charAt(1) + String.format(Locale.ROOT, "%02d", cents % 100);
        }

        private String pick(String... choices) {
            return choices[random.nextInt(choices.length)];
        }
    }
}
