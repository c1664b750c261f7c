package org.kellylab.internal.data.reader;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.kellylab.internal.data.Frequency;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.Reading;
import org.kellylab.internal.data.bets.BetsTable;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.distribution.MomentsTable;
import org.kellylab.internal.data.distribution.OrLibrary;
import org.kellylab.internal.data.distribution.OutcomesTable;
import org.kellylab.internal.data.layouts.HistoryTable;
import org.kellylab.internal.data.series.Alignment;
import org.kellylab.internal.data.series.AssetSeries;
import org.kellylab.internal.data.series.CashRates;
import org.kellylab.internal.data.series.ChangingUniverse;
import org.kellylab.internal.data.series.DateRange;
import org.kellylab.internal.data.series.Resampling;
import org.kellylab.internal.data.series.Roster;
import org.kellylab.internal.data.series.Spacing;
import org.kellylab.internal.data.series.Stacks;
import org.kellylab.internal.data.series.ValueKind;
import org.kellylab.internal.data.sources.CellRows;
import org.kellylab.internal.data.sources.Content;
import org.kellylab.internal.data.sources.InputFile;
import org.kellylab.internal.data.sources.InputFiles;
import org.kellylab.internal.market.History;
import org.kellylab.internal.market.Moments;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;

/** Reads prices, returns, moments or outcomes from files and folders. */
public final class MarketReader {
    private final Settings options;
    private final Notes notes = new Notes();
    private final Roster roster;
    private final Stacks stacks;
    private final List<AssetSeries> series = new ArrayList<>();

    private MarketReader(Settings options) {
        this.options = options;
        this.roster = new Roster(options);
        this.stacks = new Stacks(roster);
    }

    /** Assets keep the order of the input. Whatever cannot be read is refused with a {@link BadInputException}. */
    public static Reading read(List<Path> filesOrFolders, Settings options) {

        String place = Phrases.some(filesOrFolders.stream().map(Path::toString).toList());
        try {
            return new MarketReader(options).readAll(filesOrFolders, place);
        } catch (OutOfMemoryError e) {
            throw new BadInputException("the data does not fit in memory; expected fewer assets ("
                            + ReadOptions.ASSETS.flag() + ") or a larger Java heap")
                    .at(place);
        }
    }

    private Reading readAll(List<Path> filesOrFolders, String place) {
        List<InputFile> files = InputFiles.of(filesOrFolders, notes);
        for (InputFile file : files) {
            Optional<Reading> whole = at(
                    file.toString(),
                    () -> CellRows.read(
                            file, Content.MARKET, options, notes, rows -> readFile(file, rows, files.size() == 1)));
            if (whole.isPresent()) {
                return whole.get();
            }
        }
        at(place, this::chooseSeries);
        ValueKind kind = scaleSeries();
        return at(place, () -> fromSeries(kind));
    }

    private ValueKind scaleSeries() {
        Optional<AssetSeries> rates = CashRates.among(series, options);
        List<AssetSeries> others = series.stream()
                .filter(one -> rates.isEmpty() || !one.name().equals(rates.get().name()))
                .toList();
        ValueKind kind = ValueKind.of(others, options, notes);
        others.forEach(kind::checkAndScale);
        rates.ifPresent(cash -> CashRates.scale(cash, kind, notes));
        return kind;
    }

    /** Gives the reading of a file that is a whole market, as moments and outcomes are, or else adds its series. */
    private Optional<Reading> readFile(InputFile file, CellRows rows, boolean alone) {
        Notes fileNotes = notes.about(file.name());
        boolean declared = options.is(ReadOptions.VALUES, "moments");
        if (!options.is(ReadOptions.VALUES, "prices")) {
            Optional<BetsTable> bets = BetsTable.find(rows.sample());
            if (bets.isPresent()) {
                requireAlone("bets", alone);
                return Optional.of(Reading.ofBets(
                        bets.get().read(rows, roster, options, fileNotes),
                        Frequency.UNKNOWN.overriddenBy(options),
                        notes));
            }
            OutcomesTable.refuseOdds(rows.sample());
        }
        ReadOptions.OF_BETS.stream().filter(options::has).findFirst().ifPresent(option -> {
            throw new BadInputException(option.flag()
                    + " is for a table of bets; expected a column named probability, and one named odds or price");
        });
        Optional<OutcomesTable> outcomes = OutcomesTable.find(rows.sample());
        if (outcomes.isPresent() && !declared && !options.is(ReadOptions.VALUES, "prices")) {
            requireAlone("outcomes", alone);
            ValueKind kind = ValueKind.declared(options).orElse(ValueKind.RETURNS);
            return Optional.of(fromOutcomes(outcomes.get().read(rows, roster, kind, options, fileNotes)));
        }
        if (declared || !options.has(ReadOptions.VALUES)) {
            Optional<Moments> moments = MomentsTable.find(rows.sample())
                    .map(table -> table.read(rows, options, fileNotes))
                    .or(() -> OrLibrary.find(rows.sample()).map(count -> OrLibrary.read(count, rows, fileNotes)));
            if (moments.isPresent()) {
                requireAlone("moments", alone);
                return moments.map(this::fromMoments);
            }
        }
        if (declared) {
            throw new BadInputException(
                    "no moments were found; expected the header asset,mean,<names> or an OR-Library file");
        }
        stacks.add(HistoryTable.read(file, rows, options, roster, fileNotes));
        return Optional.empty();
    }

    private void requireAlone(String content, boolean alone) {
        if (!alone) {
            throw new BadInputException(
                    "the file holds " + content + ", which cannot be joined with other files; expected it alone");
        }
        refuseDateOptions(content + " have");
    }

    private Reading fromOutcomes(History outcomes) {
        if (!options.has(ReadOptions.VALUES)) {
            notes.assume(
                    "the rows were read as outcomes, with each bet's net return per unit staked", ReadOptions.VALUES);
        }
        return Reading.checked(
                outcomes.moments(), outcomes, "outcomes", Frequency.UNKNOWN.overriddenBy(options), notes);
    }

    private Reading fromMoments(Moments written) {
        List<String> names = new ArrayList<>();
        IntArrayList kept = new IntArrayList();
        for (int asset = 0; asset < written.size(); asset++) {
            Optional<String> name = roster.admit(written.names().get(asset));
            if (name.isPresent()) {
                names.add(name.get());
                kept.add(asset);
            }
        }
        roster.close(notes);
        double[] mean =
                kept.intStream().mapToDouble(asset -> written.mean()[asset]).toArray();
        double[][] covariance = kept.intStream()
                .mapToObj(i -> kept.intStream()
                        .mapToDouble(j -> written.covariance()[i][j])
                        .toArray())
                .toArray(double[][]::new);
        Moments moments = Moments.checked(names, mean, covariance, notes::warn);
        if (!options.has(ReadOptions.VALUES)) {
            notes.assume("the values were read as moments of simple returns", ReadOptions.VALUES);
        }
        return Reading.checked(moments, null, "moments", Frequency.UNKNOWN.overriddenBy(options), notes);
    }

    /** Keeps the chosen dates, and the assets that have values on them. */
    private List<AssetSeries> chooseSeries() {
        series.addAll(stacks.finish(notes));
        roster.close(notes);
        Alignment.checkMatchable(series);
        if (!series.get(0).origin().dated()) {
            refuseDateOptions("the rows have");
        }
        DateRange.apply(series, options, notes);
        Predicate<AssetSeries> empty = one -> one.present().findAny().isEmpty();
        // The empty column after a trailing separator is no loss.
        List<String> lost = series.stream()
                .filter(empty)
                .filter(one -> !one.origin().heading().asset().isEmpty()
                        || !one.origin().heading().field().isEmpty())
                .map(AssetSeries::name)
                .toList();
        series.removeIf(empty);
        if (series.isEmpty()) {
            throw new BadInputException("every value is missing; expected prices or returns");
        }
        if (!lost.isEmpty()) {
            notes.dropAndWarn("left out for having no values: " + Phrases.some(lost));
        }
        return series;
    }

    private Reading fromSeries(ValueKind kind) {
        if (options.has(ReadOptions.RESAMPLE)) {
            Resampling.apply(series, kind, options, notes);
        } else if (kind != ValueKind.PRICES && series.get(0).origin().dated()) {
            Spacing.checkReturns(series, options, notes);
        }
        if (ChangingUniverse.isChosen(options)) {
            return ChangingUniverse.read(series, kind, options, notes);
        }
        Alignment alignment = new Alignment(series, kind);
        History history = alignment.history(notes);
        // The moments need room for another copy of the returns.
        series.clear();
        return Reading.ofHistory(history, kind.key(), alignment.frequency().overriddenBy(options), notes);
    }

    private void refuseDateOptions(String subject) {
        for (Option<?> option : List.of(ReadOptions.FROM, ReadOptions.TO, ReadOptions.RESAMPLE)) {
            if (options.has(option)) {
                throw new BadInputException(subject + " no dates; expected dates for " + option.flag());
            }
        }
    }

    private static <T> T at(String place, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw e.at(place);
        }
    }
}
