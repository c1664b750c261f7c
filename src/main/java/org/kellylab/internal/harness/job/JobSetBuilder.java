package org.kellylab.internal.harness.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;
import org.kellylab.internal.support.Revision;
import org.kellylab.internal.table.Column;
import org.kellylab.internal.table.Row;
import org.kellylab.internal.table.Schema;

/** Collects the tables, jobs and settings of one experiment. */
public final class JobSetBuilder {
    /** Starts every key and never changes, or no stored journal would resume. Raise a {@link Revision} instead. */
    private static final int KEY_PREFIX = 1;

    private final String kind;
    private final String name;
    private final Map<String, List<String>> tables = new TreeMap<>();
    private final List<JobGroup> groups = new ArrayList<>();
    private final List<JobSet.Work> work = new ArrayList<>();
    private final Map<String, String> settings = new TreeMap<>();
    private final Map<String, String> data = new TreeMap<>();
    private final Map<List<?>, String> keysByLabels = new HashMap<>();
    private boolean runsAlone;

    public JobSetBuilder(String kind, String name) {
        this.kind = kind;
        this.name = name;
    }

    /** Labels from alternating columns and values, in that order. */
    public static Map<String, String> labels(Object... columnsAndValues) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (int i = 0; i < columnsAndValues.length; i += 2) {
            Object value = columnsAndValues[i + 1];
            labels.put(
                    ((Column) columnsAndValues[i]).name(),
                    value instanceof Double real ? Numbers.exact(real) : value.toString());
        }
        return labels;
    }

    /** A key with revisions after its parts. */
    public static List<?> revised(List<?> key, List<Revision> revisions) {
        return Stream.concat(key.stream(), revisions.stream()).toList();
    }

    /** Declares tables that jobs add rows to. */
    public void tables(Schema... schemas) {
        Arrays.stream(schemas).forEach(schema -> tables.put(schema.name(), schema.header()));
    }

    /** Adds independent jobs, numbered from 1. The key's parts must name all that the rows depend on. */
    public void jobs(List<?> key, int count, Schema table, Map<String, String> labels, JobSet.Work work) {
        add(key, count, table, labels, false, work);
    }

    /** Adds independent jobs that are a function of their number alone. */
    public void jobs(List<?> key, int count, Schema table, Map<String, String> labels, IntFunction<List<Row>> compute) {
        jobs(key, count, table, labels, (number, earlier) -> compute.apply(number));
    }

    public void job(List<?> key, Schema table, Map<String, String> labels, Supplier<List<Row>> compute) {
        jobs(key, 1, table, labels, (number, earlier) -> compute.get());
    }

    /** Adds a job whose result later jobs share, and returns its group, for their {@link JobSet.Work#needs}. */
    public int setUp(List<?> key, Schema table, Map<String, String> labels, JobSet.Work work) {
        add(key, 1, table, labels, false, work);
        return groups.size() - 1;
    }

    /** Adds stages: jobs of which each is built from the outcomes before it, failures included. */
    public void sequence(List<?> key, int count, Schema table, Map<String, String> labels, JobSet.Work compute) {
        add(key, count, table, labels, true, compute);
    }

    private void add(
            List<?> key, int count, Schema table, Map<String, String> labels, boolean sequence, JobSet.Work compute) {
        Fingerprint hash = new Fingerprint().add(KEY_PREFIX).add(table.name());
        Stream.concat(key.stream(), Stream.of(new Revision(table.name(), table.revision())))
                .filter(part -> !(part instanceof Revision revision && revision.isFirst()))
                .forEach(part -> hash.add(part instanceof Double real ? Numbers.exact(real) : part.toString()));
        JobGroup group =
                new JobGroup(hash.hex().substring(0, 2 * JobGroup.KEY_BYTES), count, table.name(), labels, sequence);
        String named = labels.isEmpty() ? null : keysByLabels.put(List.of(table.name(), labels), group.key());
        if (named != null && !named.equals(group.key())) {
            throw new IllegalStateException("the labels " + labels + " name two things in " + table.name() + ".csv");
        }
        groups.add(group);
        work.add(compute);
    }

    public void setting(String key, String value) {
        settings.put(key, value);
    }

    /** Different data under one name is told apart by the start of its hash. */
    public void data(String source, String hash) {
        data.put(data.getOrDefault(source, hash).equals(hash) ? source : source + " " + hash.substring(0, 8), hash);
    }

    public void runAlone() {
        runsAlone = true;
    }

    public JobSet build(String definition) {
        Plan.checkSize(
                groups.size(), groups.stream().mapToDouble(JobGroup::count).sum());
        return new JobSet(new Plan(kind, name, tables, groups, settings), work, definition, data, runsAlone);
    }
}
