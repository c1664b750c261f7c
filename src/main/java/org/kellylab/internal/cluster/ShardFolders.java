package org.kellylab.internal.cluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.harness.ResultFolder;

/** Where the shards of a submitted experiment keep their results, inside its result folder. */
public final class ShardFolders {
    private static final String SHARDS = "shards";

    private ShardFolders() {}

    /** The parent of the shards' folders. Each number of shards has its own, since it divides the jobs differently. */
    static Path parent(Path out, int shards) {
        return out.resolve(SHARDS).resolve("of-" + shards);
    }

    /**
     * The shards that have started, and the result folder itself if they have been merged into it. Only the folders of
     * the plan that ran last count. Empty if nothing was submitted.
     */
    public static List<ResultFolder> started(Path out) throws IOException {
        if (!Files.isDirectory(out.resolve(SHARDS))) {
            return List.of();
        }
        List<ResultFolder> started;
        try (Stream<Path> found = Files.walk(out.resolve(SHARDS), 2)) {
            started = Stream.concat(Stream.of(out), found.sorted())
                    .map(ResultFolder::new)
                    .filter(ResultFolder::hasStarted)
                    .toList();
        }
        if (started.isEmpty()) {
            return started;
        }
        ResultFolder newest = Collections.max(
                started,
                Comparator.comparingLong(
                        folder -> folder.manifestFile().toFile().lastModified()));
        String plan = newest.manifest().plan();
        List<ResultFolder> current = new ArrayList<>();
        for (ResultFolder folder : started) {
            if (folder.manifest().plan().equals(plan)) {
                current.add(folder);
            }
        }
        return current;
    }
}
