package org.kellylab.internal.experiment;

import java.util.List;
import java.util.Map;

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
        Map<String, String> settings) {}
