package org.kellylab.internal.run;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.kellylab.internal.harness.ResultFolder;
import org.kellylab.internal.harness.job.JobSet;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.report.page.Report;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.table.AtomicFile;

/**
 * What a finished run said, kept with a hash of all that its tables and figures came from. While the hash holds,
 * running again would change nothing. It is only a cache: without it, all is written afresh from the journal.
 */
final class LastReport {
    private static final String FORMAT = "kellylab last report 1";
    private static final String SEPARATOR = "\0";

    private final ResultFolder folder;
    private final JobSet jobs;

    LastReport(ResultFolder folder, JobSet jobs) {
        this.folder = folder;
        this.jobs = jobs;
    }

    void keep(Report report, Manifest written) throws IOException {
        String text = String.join(SEPARATOR, report.headline(), String.join(SEPARATOR, report.notices()));
        String hash = hash(text);
        // The folder's lock is free by now, so another process may have begun to write.
        if (folder.manifest().equals(written)) {
            AtomicFile.write(file(), String.join(SEPARATOR, FORMAT, hash, text));
        }
    }

    Optional<Report> recall() {
        try {
            String[] parts = Files.readString(file()).split(SEPARATOR, 3);
            if (parts.length < 3 || !parts[0].equals(FORMAT) || !parts[1].equals(hash(parts[2]))) {
                return Optional.empty();
            }
            List<String> said = List.of(parts[2].split(SEPARATOR));
            return Optional.of(new Report(said.get(0), said.subList(1, said.size())));
        } catch (IOException missingOrDamaged) {
            return Optional.empty();
        }
    }

    private Path file() {
        return folder.inJournal("last-report");
    }

    private String hash(String text) throws IOException {
        Fingerprint hash = new Fingerprint()
                .add(text)
                .add(build())
                .add(jobs.plan().fingerprint())
                .add(jobs.plan().name())
                .add(jobs.plan().setting("warnings"))
                .add(jobs.definition())
                .add(new TreeMap<>(jobs.data()).toString());
        for (Path file : folder.contents()) {
            BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
            hash.add(String.valueOf(file.getFileName()))
                    .add(facts.size())
                    .add(facts.lastModifiedTime().toString());
        }
        return hash.hex();
    }

    /** Two builds of one version may draw differently. */
    private static long build() throws IOException {
        try {
            Path code = Path.of(LastReport.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isDirectory(code)) {
                return Files.getLastModifiedTime(code).toMillis();
            }
            CRC32 sum = new CRC32();
            sum.update(Files.readAllBytes(code));
            return sum.getValue();
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
