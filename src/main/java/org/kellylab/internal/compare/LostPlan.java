package org.kellylab.internal.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.kellylab.internal.definition.Definition;
import org.kellylab.internal.harness.job.JobGroup;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.kind.suite.analysis.JobsTable;
import org.kellylab.internal.plugin.Catalog;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.table.Tables;

/** Finds the plan of a folder that has no journal. */
final class LostPlan {
    private LostPlan() {}

    static Plan of(Path folder, Manifest manifest) throws IOException {
        List<JobGroup> groups =
                Files.exists(Tables.GROUPS.in(folder)) ? JobsTable.read(folder) : fromDefinition(folder, manifest);
        double jobs = groups.stream().mapToLong(JobGroup::count).sum();
        Plan.checkSize(groups.size(), jobs);
        if (jobs != manifest.tally().jobs()) {
            throw new BadInputException(folder + ": the tables are of " + (long) jobs + " jobs, and manifest.json of "
                    + manifest.tally().jobs() + "; expected the files of one run");
        }
        return new Plan(manifest.kind(), manifest.name(), Map.of(), groups, manifest.settings());
    }

    /** Without jobs.csv, only the stored definition can give the keys, since a name does not identify a problem. */
    private static List<JobGroup> fromDefinition(Path folder, Manifest manifest) {
        try {
            JobSet jobs = expand(folder, manifest);
            if (jobs.plan().fingerprint().equals(manifest.plan())) {
                return jobs.plan().groups();
            }
            // Other code made these runs, so they must not pass for those that this release's keys name.
            return jobs.plan().groups().stream()
                    .map(group -> group.table().equals(Tables.RUNS.name()) ? apart(group, manifest) : group)
                    .toList();
        } catch (BadInputException e) {
            throw new BadInputException(folder + " has neither a journal nor jobs.csv, and its problems cannot be"
                    + " built again from its manifest (" + e.getMessage() + "). Put its data files in it, or get the"
                    + " folder with its journal");
        }
    }

    private static JobSet expand(Path folder, Manifest manifest) {
        if (!Definition.isWhole(manifest.definition())) {
            throw new BadInputException("a program defined them");
        }
        Definition definition = Definition.parse(folder.resolve("definition"), manifest.definition());
        JobSet jobs = Kind.jobsOf(definition, Catalog.BUILT_IN, warning -> {});
        jobs.data().forEach((name, hash) -> {
            if (!manifest.data().containsValue(hash)) {
                throw new BadInputException(name + " is not the same as it was then");
            }
        });
        return jobs;
    }

    private static JobGroup apart(JobGroup group, Manifest manifest) {
        String hash = new Fingerprint().add(manifest.plan()).add(group.key()).hex();
        return new JobGroup(
                hash.substring(0, group.key().length()), group.count(), group.table(), group.labels(), false);
    }
}
