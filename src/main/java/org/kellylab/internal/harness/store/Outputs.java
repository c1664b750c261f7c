package org.kellylab.internal.harness.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.support.BadInputException;

/**
 * Tables and figures are drafted apart, and then moved into the result folder. The manifest lists them, so that those
 * of an earlier definition can be removed, and a file that kellylab did not write is never replaced.
 */
public final class Outputs {
    private final Path folder;
    private final Path drafts;
    private final List<String> owned;

    public Outputs(Path folder, Path drafts, List<String> owned) {
        this.folder = folder;
        this.drafts = drafts;
        this.owned = owned;
    }

    /** An empty folder to write in. */
    public Path startDrafts() throws IOException {
        for (String left : namesIn(Files.createDirectories(drafts))) {
            Files.delete(drafts.resolve(left));
        }
        return drafts;
    }

    public void refuseForeign(Collection<String> names) {
        for (String name : names) {
            if (!owned.contains(name) && Files.exists(folder.resolve(name))) {
                throw new BadInputException(
                        folder.resolve(name) + " would be replaced, and kellylab has no record of writing it;"
                                + " move it away, or choose another --out");
            }
        }
    }

    /** Moves the tables and figures to a new folder inside this one, with a copy of their manifest. */
    public Path moveAside(Path manifestFile) throws IOException {
        Path aside = folder.resolve("earlier-1");
        for (int copy = 2; Files.exists(aside); copy++) {
            aside = folder.resolve("earlier-" + copy);
        }
        Files.copy(manifestFile, Files.createDirectory(aside).resolve(manifestFile.getFileName()));
        for (String name : present()) {
            Files.move(folder.resolve(name), aside.resolve(name));
        }
        return aside;
    }

    /** The files that the manifest claims and that exist. */
    public List<String> present() throws IOException {
        return namesIn(folder).stream().filter(owned::contains).toList();
    }

    /** The manifest claims each file before it appears, so that a kill in between leaves none unclaimed. */
    public Manifest publish(Manifest manifest, Path manifestFile) throws IOException {
        List<String> fresh = namesIn(drafts);
        refuseForeign(fresh);
        JsonFiles.write(
                manifestFile,
                manifest.owning(
                        Stream.concat(owned.stream(), fresh.stream()).distinct().toList()));
        for (String name : fresh) {
            Files.move(drafts.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        for (String name : namesIn(folder)) {
            if (owned.contains(name) && !fresh.contains(name)) {
                Files.delete(folder.resolve(name));
            }
        }
        JsonFiles.write(manifestFile, manifest.owning(fresh));
        return manifest.owning(fresh);
    }

    private static List<String> namesIn(Path place) throws IOException {
        try (Stream<Path> files = Files.list(place)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
