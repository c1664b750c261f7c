package org.kellylab.internal.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;

/** Collects the tables, jobs and settings of one experiment. */
public final class ExperimentBuilder {
    /**
     * Part of every job's key. Raise it with any change that alters what a job computes, so that no journal's older
     * result is reused. RepeatabilityIT fails when that is forgotten.
     */
    public static final int ALGORITHM_REVISION = 1;

    private final String kind;
    private final String name;
    private final Map<String, List<String>> tables = new TreeMap<>();
    private final List<JobGroup> groups = new ArrayList<>();
    private final List<Experiment.Work> work = new ArrayList<>();
    private final Map<String, String> settings = new TreeMap<>();
    private final Map<String, String> data = new TreeMap<>();
    private boolean runsAlone;

    public ExperimentBuilder(String kind, String name) {
        this.kind = kind;
        this.name = name;
    }

    /** Labels from alternating columns and values, in that order. */
    public static Map<String, String> labels(Object... columnsAndValues) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (int i = 0; i < columnsAndValues.length; i += 2) {
            Object value = columnsAndValues[i + 1];
            labels.put(
                    columnsAndValues[i].toString(),
                    value instanceof Double real ? Numbers.exact(real) : value.toString());
        }
        return labels;
    }

    /** The columns are separated by commas. */
    public void table(String table, String columns) {
        table(table, List.of(columns.split(",")));
    }

    public void table(String table, List<String> columns) {
        tables.put(table, columns);
    }

    /** Adds a {@link JobGroup}. The key's parts must name all that the rows depend on. */
    public void jobs(List<?> key, int count, String table, Map<String, String> labels, Experiment.Work compute) {
        Fingerprint hash = new Fingerprint().add(ALGORITHM_REVISION).add(table);
        key.forEach(part -> hash.add(part instanceof Double real ? Numbers.exact(real) : part.toString()));
        groups.add(new JobGroup(hash.hex().substring(0, 2 * Journal.KEY_BYTES), count, table, labels));
        work.add(compute);
    }

    public void job(List<?> key, String table, Map<String, String> labels, Supplier<List<Row>> compute) {
        jobs(key, 1, table, labels, number -> compute.get());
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

    public Experiment build(String definition) {
        Plan.checkSize(
                groups.size(), groups.stream().mapToDouble(JobGroup::count).sum());
        return new Experiment(new Plan(kind, name, tables, groups, settings), work, definition, data, runsAlone);
    }
}
