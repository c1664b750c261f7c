package org.kellylab.internal.definition;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.kellylab.internal.allocate.Policy;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.data.reader.MarketReader;
import org.kellylab.internal.harness.job.JobSetBuilder;
import org.kellylab.internal.market.Estimation;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Market;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.market.Peterson;
import org.kellylab.internal.market.Ruin;
import org.kellylab.internal.market.Synthetic;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.solve.Algorithm;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.FileNames;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Lazy;
import org.kellylab.internal.support.Revision;

/**
 * A market's data, with a name and a key that changes whenever the data does.
 *
 * @param hash gives the key; like the files' hashes, it is computed only for a result folder
 * @param files those that it was read from
 * @param setAside the data's columns that are not among its assets
 */
public record MarketSource(
        String label,
        Supplier<String> hash,
        boolean isSynthetic,
        List<String> assets,
        Supplier<Reading> data,
        List<Path> files,
        List<String> setAside) {
    private static final String SYNTHETIC = "synthetic-";

    public static MarketSource read(List<Path> paths, Settings options) {
        Reading reading = MarketReader.read(paths, options);
        List<Path> files = paths.stream().flatMap(MarketSource::filesIn).toList();
        String others = paths.size() > 3 ? "+" + (paths.size() - 3) + " more" : "";
        return of(
                paths.stream().limit(3).map(FileNames::stem).collect(Collectors.joining("+")) + others, reading, files);
    }

    public static MarketSource peterson() {
        return of(Peterson.NAME, Reading.of(Peterson.moments()));
    }

    /** Made when needed, so that a grid of many large markets does not hold them all. */
    static MarketSource of(Synthetic synthetic) {
        String label = SYNTHETIC + synthetic.assets() + "-" + synthetic.seed();
        return new MarketSource(
                label,
                () -> label,
                true,
                synthetic.names(),
                Lazy.soft(() -> Reading.of(synthetic.factoredMoments())),
                List.of(),
                List.of());
    }

    /** A synthetic history of so many periods. */
    static MarketSource of(Synthetic synthetic, int periods) {
        String label = SYNTHETIC + synthetic.assets() + "x" + periods + "-" + synthetic.seed();
        return new MarketSource(
                label,
                () -> label,
                true,
                synthetic.names(),
                Lazy.soft(() -> Reading.of(synthetic.history(periods))),
                List.of(),
                List.of());
    }

    /** Data from a program. */
    public static MarketSource of(String label, Reading reading) {
        return of(label, reading, List.of());
    }

    private static MarketSource of(String label, Reading reading, List<Path> files) {
        return new MarketSource(
                label,
                new Lazy<>(() -> hashOf(reading)),
                false,
                reading.moments().names(),
                () -> reading,
                files,
                List.of());
    }

    /** A history without some of its columns. Its key still covers them, and the part that each plays. */
    public MarketSource without(List<String> columns, String parts) {
        Reading rest = data.get()
                .only(IntStream.range(0, assets.size())
                        .filter(asset -> !columns.contains(assets.get(asset)))
                        .toArray());
        Lazy<String> key = new Lazy<>(() -> {
            Fingerprint whole = new Fingerprint().add(key()).add(parts);
            columns.forEach(whole::add);
            return whole.hex();
        });
        return new MarketSource(label, key, isSynthetic, rest.moments().names(), () -> rest, files, columns);
    }

    public String key() {
        return hash.get();
    }

    private static String hashOf(Reading reading) {
        Moments moments = reading.moments();
        History history = reading.history();
        Fingerprint hash = new Fingerprint().add(moments.mean());
        moments.names().forEach(hash::add);
        Arrays.stream(history == null ? moments.covariance() : history.returns())
                .forEach(hash::add);
        hash.add(history == null ? "moments" : history.dates().toString());
        Optional.ofNullable(history).map(History::probabilities).ifPresent(hash::add);
        Optional.ofNullable(reading.listings()).ifPresent(listings -> listings.addTo(hash));
        Optional.ofNullable(reading.bets()).ifPresent(bets -> bets.addTo(hash));
        return hash.hex();
    }

    /** Puts this market's name on a refusal: its file's, if there is just one. */
    public <T> T blamedFor(Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw e.at(files.size() == 1 ? String.valueOf(files.get(0).getFileName()) : label);
        }
    }

    /**
     * In revision 1, rounding let a decoupled portfolio escape a total loss. Before revision 3, a gap's scale was
     * too large where the assets' variances lie very far apart. No other market was touched.
     */
    public Revision revision() {
        History history = isSynthetic() ? null : data.get().history();
        int number = history != null && Arrays.stream(history.returns()).anyMatch(Ruin::isAmong) ? 2 : 1;
        return new Revision("total losses", isSynthetic() || !hasTinyVariances() ? number : 3);
    }

    private boolean hasTinyVariances() {
        double[][] covariance = data.get().moments().covariance();
        double[] variances = IntStream.range(0, covariance.length)
                .mapToDouble(j -> covariance[j][j])
                .filter(variance -> variance > 0)
                .sorted()
                .toArray();
        return variances.length > 0 && variances[0] < 1e-5 * variances[variances.length - 1];
    }

    /** The function finds the files that the options name. */
    Policy policy(Section options, Function<String, Path> find, List<Algorithm> algorithms) {
        History history = isSynthetic() ? null : data.get().history();
        Frequency frequency = isSynthetic() ? Frequency.UNKNOWN : data.get().frequency();
        int usualHold = history == null || history.probabilities() != null ? 1 : frequency.usualHold(history.periods());
        double periodsPerYear =
                Double.isNaN(frequency.perYear()) ? Markets.periodsPerYear(options) : frequency.perYear();
        boolean pool = !isSynthetic() && data.get().listings() != null;
        Section read = SideFiles.read(withDefaults(options), find, assets);
        SideFiles.refuseAny(setAside, read);
        return PolicyReader.read(read, assets, periodsPerYear, usualHold, algorithms, pool);
    }

    public Market market(Estimation estimation) {
        Reading reading = data.get().requireCommon();
        return reading.bets() == null
                ? estimation.market(reading.moments(), reading.history())
                : estimation.ofBets(reading.moments(), reading.bets());
    }

    /** Bets have defaults of their own, and refuse some options. */
    Section withDefaults(Section options) {
        return isSynthetic() || data.get().bets() == null ? options : BetOptions.withDefaults(options);
    }

    /** Notes the hashes for the manifest. */
    public void creditIn(JobSetBuilder builder) {
        builder.data("market " + label, key());
        files.forEach(file -> builder.data(String.valueOf(file.getFileName()), sha256(file)));
    }

    private static Stream<Path> filesIn(Path path) {
        try (Stream<Path> files = Files.walk(path, 1, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> Files.isRegularFile(file) && Files.isReadable(file)).sorted().toList().stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String sha256(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return DigestUtils.sha256Hex(in);
        } catch (IOException e) {
            throw new BadInputException(file + " cannot be read: " + e.getMessage());
        }
    }
}
