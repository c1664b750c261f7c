package org.kellylab.internal.data.layouts;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.ReadOptions;
import org.kellylab.internal.data.cells.CellRow;
import org.kellylab.internal.data.cells.DateText;
import org.kellylab.internal.data.cells.Heading;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.data.cells.Placement;
import org.kellylab.internal.data.series.AssetSeries;
import org.kellylab.internal.data.sources.InputFile;
import org.kellylab.internal.option.Settings;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Numbers;

/** Series that grow row by row on the same dates: all assets of a wide table, or one asset of a long table. */
final class SeriesBlock {
    /** Data is intraday from this many rows a day on average, so that one stray quote does not make it so. */
    private static final double INTRADAY_ROWS = 1.25;

    private final @Nullable DateColumn dateColumn;
    private final IntArrayList dates = new IntArrayList();
    private final IntArrayList lines = new IntArrayList();
    private final List<Track> tracks = new ArrayList<>();

    /**
     * What the blocks of a table share.
     *
     * @param mayBeLong whether an overlooked column of names could explain a repeated date
     */
    record Context(InputFile file, Placement placement, boolean mayBeLong) {}

    /** One asset's column. */
    private static final class Track {
        private final String name;
        private final Heading heading;
        private final DoubleArrayList values = new DoubleArrayList();
        private boolean percentSigns;
        private boolean bareNumbers;

        private Track(String name, Heading heading) {
            this.name = name;
            this.heading = heading;
        }

        int column() {
            return heading.column();
        }

        void add(CellRow row, double value) {
            values.add(value);
            if (Math.abs(value) > 0) {
                boolean sign = row.cell(column()).indexOf('%') >= 0;
                percentSigns |= sign;
                bareNumbers |= !sign;
                if (percentSigns && bareNumbers) {
                    throw row.refusal(column(), "a percent sign on every number of " + name + " or on none");
                }
            }
        }
    }

    /** The column is null for rows without dates. */
    SeriesBlock(@Nullable DateColumn dateColumn) {
        this.dateColumn = dateColumn;
    }

    void addTrack(String name, Heading heading) {
        tracks.add(new Track(name, heading));
    }

    /** Gives the count of values taken, which is 0 where the block ends above other blocks of its table. */
    int add(CellRow row, ValueCells cells) {
        if (dateColumn != null && !dateColumn.isDate(row)) {
            if (tracks.stream().anyMatch(track -> row.kind(track.column()) != CellRow.Kind.MISSING)) {
                throw dateColumn.refusal(row);
            }
            return 0;
        }
        dates.add(dateColumn == null ? 0 : dateColumn.indexOf(row));
        lines.add(row.line());
        for (Track track : tracks) {
            track.add(row, cells.read(row, track.column()));
        }
        return tracks.size();
    }

    /** Empties the block into series. */
    List<AssetSeries> finish(Context table, Settings options, Notes notes) {
        int count = dates.size();
        int[] days = new int[count];
        long[] instants = new long[count];
        AssetSeries.Clock clock = AssetSeries.Clock.POSITIONS;
        if (dateColumn == null) {
            boolean reversed = options.is(ReadOptions.ROW_ORDER, "newest-first");
            Arrays.setAll(days, row -> reversed ? count - 1 - row : row);
        } else {
            DateColumn.Timeline timeline = dateColumn.timeline(options, notes);
            Arrays.setAll(days, row -> timeline.days()[dates.getInt(row)]);
            Arrays.setAll(instants, row -> timeline.instant(dates.getInt(row)));
            clock = !isIntraday(days, instants, options)
                    ? AssetSeries.Clock.DAYS
                    : timeline.zoned() ? AssetSeries.Clock.ZONED_TIMES : AssetSeries.Clock.LOCAL_TIMES;
        }
        boolean intraday = clock == AssetSeries.Clock.ZONED_TIMES || clock == AssetSeries.Clock.LOCAL_TIMES;
        long[] times = intraday ? instants : IntStream.of(days).asLongStream().toArray();
        int[] order = withoutRepeats(
                chronological(times, notes),
                times,
                (first, second) ->
                        refuseConflict(first, second, days[first], instants[first] != instants[second], table),
                notes);
        int[] sortedDays = IntStream.of(order).map(row -> days[row]).toArray();
        long[] sortedInstants =
                intraday ? IntStream.of(order).mapToLong(row -> instants[row]).toArray() : null;
        int[] sortedLines = IntStream.of(order).map(lines::getInt).toArray();
        List<AssetSeries> series = new ArrayList<>();
        for (Track track : tracks) {
            double[] values = new double[order.length];
            double[] read = track.values.elements();
            for (int i = 0; i < order.length; i++) {
                values[i] = read[order[i]];
            }
            // Two copies of a large table need not fit in memory.
            track.values.clear();
            track.values.trim();
            series.add(new AssetSeries(
                    new AssetSeries.Origin(
                            track.name, table.file(), table.placement(), track.heading, clock, track.percentSigns),
                    sortedDays,
                    sortedInstants,
                    sortedLines,
                    values));
        }
        dates.clear();
        dates.trim();
        lines.clear();
        lines.trim();
        return series;
    }

    /** Daily data is matched by day, whatever hour each market stamps on it. */
    private static boolean isIntraday(int[] days, long[] instants, Settings options) {
        double least = options.has(ReadOptions.RESAMPLE) ? 1 : INTRADAY_ROWS;
        return new LongOpenHashSet(instants).size() > least * new IntOpenHashSet(days).size();
    }

    /** The rows from oldest to newest. */
    private int[] chronological(long[] times, Notes notes) {
        int[] order = IntStream.range(0, times.length).toArray();
        if (IntStream.range(1, times.length).anyMatch(row -> times[row] < times[row - 1])) {
            boolean newestFirst = IntStream.range(1, times.length).allMatch(row -> times[row] <= times[row - 1]);
            if (dateColumn != null && newestFirst) {
                notes.assume("the rows are newest first, as their dates show", ReadOptions.DATE_COLUMN);
            } else if (dateColumn != null) {
                notes.warn("the rows are not in order of date, and were sorted");
            }
            IntArrays.stableSort(order, (first, second) -> Long.compare(times[first], times[second]));
        }
        return order;
    }

    private static int[] withoutRepeats(int[] order, long[] times, BiConsumer<Integer, Integer> compare, Notes notes) {
        IntArrayList kept = new IntArrayList();
        for (int row : order) {
            if (!kept.isEmpty() && times[kept.topInt()] == times[row]) {
                compare.accept(kept.topInt(), row);
            } else {
                kept.add(row);
            }
        }
        if (kept.size() < order.length) {
            notes.drop(Phrases.count(order.length - kept.size(), "row") + " with the same date and values as another");
        }
        return kept.toIntArray();
    }

    private void refuseConflict(int first, int second, int day, boolean timesDiffer, Context table) {
        for (Track track : tracks) {
            double one = track.values.getDouble(first);
            double other = track.values.getDouble(second);
            if (Double.compare(one, other) != 0) {
                String remedy = timesDiffer
                        ? ", or " + ReadOptions.RESAMPLE.flag() + " daily"
                        : table.mayBeLong() ? ", or " + ReadOptions.ASSET_COLUMN.usage() + " for a long table" : "";
                throw new BadInputException(table.placement().unit() + "s " + lines.getInt(first) + " and "
                        + lines.getInt(second) + " give " + track.name + " both " + Numbers.exact(one) + " and "
                        + Numbers.exact(other) + " on " + DateText.iso(day) + "; expected one value a date" + remedy);
            }
        }
    }
}
