package org.kellylab.internal.data.series;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.sources.InputFile;

/** Joins an asset's series from files that have the same columns and other dates, such as one for each day or year. */
public final class Stacks {
    private final Roster roster;
    private final Map<String, Stack> byName = new LinkedHashMap<>();

    public Stacks(Roster roster) {
        this.roster = roster;
    }

    /** Adds the series of one file. */
    public void add(List<AssetSeries> file) {
        for (AssetSeries series : file) {
            Stack earlier = byName.get(series.name());
            if (!roster.isRepeated(series.name())) {
                byName.put(series.name(), new Stack(series));
            } else if (earlier == null || !earlier.takes(series)) {
                roster.admitAsNew(series.name())
                        .ifPresent(name -> byName.put(
                                name,
                                new Stack(new AssetSeries(
                                        series.origin()
                                                .with(name, series.origin().fileOfDay()),
                                        series.days(),
                                        series.instants(),
                                        series.lines(),
                                        series.values()))));
            }
        }
        roster.nextFile();
    }

    /** Joins each stack into one series, and empties the stacks. */
    public List<AssetSeries> finish(Notes notes) {
        int most = byName.values().stream()
                .mapToInt(stack -> stack.pieces.size())
                .max()
                .orElse(0);
        if (most > 1) {
            notes.assume(
                    "up to " + most + " files with the same assets and other dates were stacked",
                    ReadOptions.DATE_COLUMN);
        }
        List<AssetSeries> series = byName.values().stream().map(Stack::joined).toList();
        byName.clear();
        return series;
    }

    private static final class Stack {
        private final List<AssetSeries> pieces = new ArrayList<>();
        private final LongOpenHashSet times = new LongOpenHashSet(0);

        Stack(AssetSeries first) {
            pieces.add(first);
        }

        /** Adds a series if it is written like the first, and has none of the dates so far. */
        boolean takes(AssetSeries series) {
            AssetSeries.Origin first = pieces.get(0).origin();
            AssetSeries.Origin next = series.origin();
            if (times.isEmpty()) {
                pieces.get(0).presentTimes().forEach(times::add);
            }
            boolean fits = next.dated()
                    && next.clock() == first.clock()
                    && next.percentSigns() == first.percentSigns()
                    && next.heading().field().equalsIgnoreCase(first.heading().field())
                    && series.presentTimes().noneMatch(times::contains);
            if (fits) {
                pieces.add(series);
                series.presentTimes().forEach(times::add);
            }
            return fits;
        }

        AssetSeries joined() {
            AssetSeries first = pieces.get(0);
            if (pieces.size() == 1) {
                return first;
            }
            // A gap in one file gives way to a value in another.
            Map<Long, Cell> byTime = new TreeMap<>();
            pieces.forEach(piece -> IntStream.range(0, piece.days().length)
                    .forEach(row -> byTime.merge(
                            piece.time(row),
                            new Cell(piece, row),
                            (one, other) -> Double.isNaN(one.value()) ? other : one)));
            Collection<Cell> cells = byTime.values();
            int[] days = cells.stream()
                    .mapToInt(cell -> cell.piece().days()[cell.row()])
                    .toArray();
            InputFile[] files =
                    cells.stream().map(cell -> cell.piece().origin().file()).toArray(InputFile[]::new);
            return new AssetSeries(
                    first.origin()
                            .with(
                                    first.name(),
                                    day -> files[
                                            IntStream.range(0, days.length)
                                                    .filter(at -> days[at] == day)
                                                    .findFirst()
                                                    .orElse(0)]),
                    days,
                    first.isIntraday()
                            ? byTime.keySet().stream()
                                    .mapToLong(Long::longValue)
                                    .toArray()
                            : null,
                    cells.stream()
                            .mapToInt(cell -> cell.piece().lines()[cell.row()])
                            .toArray(),
                    cells.stream().mapToDouble(Cell::value).toArray());
        }
    }

    private record Cell(AssetSeries piece, int row) {
        double value() {
            return piece.values()[row];
        }
    }
}
