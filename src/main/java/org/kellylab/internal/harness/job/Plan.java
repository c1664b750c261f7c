package org.kellylab.internal.harness.job;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.table.Schema;

/**
 * Everything needed to turn a journal into tables. It is stored in the result folder, so merging and reporting need
 * neither the data files nor the code that ran the jobs.
 *
 * @param tables the columns of each table that jobs add rows to, by the table's name without {@code .csv}
 * @param groups the jobs, in the order of their rows
 * @param settings what the analysis and the report need to know, such as {@code target}
 */
public record Plan(
        String kind,
        String name,
        Map<String, List<String>> tables,
        List<JobGroup> groups,
        Map<String, String> settings) {
    public static final int MAX_JOBS = 10_000_000;
    public static final int MAX_GROUPS = 50_000;

    public Plan {
        tables = new TreeMap<>(tables);
        settings = new TreeMap<>(settings);
    }

    /** Refuses a grid before it is built. The sizes are doubles because products of lists can overflow. */
    public static void checkSize(double groups, double jobs) {
        if (groups > MAX_GROUPS || jobs > MAX_JOBS) {
            throw new BadInputException("the grid has " + Numbers.rounded(groups, 9) + " combinations and "
                    + Numbers.rounded(jobs, 9) + " jobs; the limits are " + MAX_GROUPS + " and " + MAX_JOBS);
        }
    }

    /** Empty if there is no such setting. */
    public String setting(String key) {
        return settings.getOrDefault(key, "");
    }

    public int jobs() {
        return groups.stream().mapToInt(JobGroup::count).sum();
    }

    /** The indices of the groups whose own table is the given one. */
    public List<Integer> groupsOf(Schema table) {
        return IntStream.range(0, groups.size())
                .filter(group -> groups.get(group).table().equals(table.name()))
                .boxed()
                .toList();
    }

    /** Equal for plans that give the same tables. */
    public String fingerprint() {
        Fingerprint hash = new Fingerprint().add(kind).add(tables.toString());
        // Warnings may name paths, which differ between machines.
        settings.forEach((key, value) -> hash.add(key).add(key.equals("warnings") ? "" : value));
        groups.forEach(group -> hash.add(group.key())
                .add(group.sequence() ? -group.count() : group.count())
                .add(new TreeMap<>(group.labels()).toString()));
        return hash.hex();
    }
}
