package org.kellylab.internal.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.harness.ResultFolder;
import org.kellylab.internal.harness.job.Outcomes;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.harness.job.Shard;
import org.kellylab.internal.harness.store.Manifest;
import org.kellylab.internal.run.Kind;
import org.kellylab.internal.run.Runner;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.support.FileNames;

/** Writes one result folder from several, which it only reads. */
public final class Comparison {
    /** Each has a file open throughout. */
    private static final int MOST_FOLDERS = 200;

    private final List<Path> folders;
    private final Optional<String> control;
    private final List<Path> places = new ArrayList<>();

    /** Makes a result folder of outcomes. */
    @FunctionalInterface
    interface Writer {
        Manifest write(Outcomes joined, Manifest manifest) throws IOException;
    }

    /** Without a control, that of the folders serves, if they agree. */
    public Comparison(List<Path> folders, Optional<String> control) throws IOException {
        this.control = control;
        this.folders = folders;
        if (folders.size() < 2 || folders.size() > MOST_FOLDERS) {
            throw new BadInputException("found " + Phrases.count(folders.size(), "folder")
                    + " to compare; expected from 2 to " + MOST_FOLDERS);
        }
        for (Path folder : folders) {
            if (!Files.isDirectory(folder)) {
                throw new BadInputException(folder + " is not a folder; expected the result folder of a suite");
            }
            int earlier = places.indexOf(folder.toRealPath());
            if (earlier >= 0) {
                throw new BadInputException(
                        folders.get(earlier) + " and " + folder + " are the same folder; expected each once");
            }
            places.add(folder.toRealPath());
        }
    }

    public Path usualFolder() {
        return Path.of("results", FileNames.safe("compare-" + String.join("-", names())));
    }

    /** Everything is checked before the runner's folder is touched. What the reader must know is in the warnings. */
    public Manifest into(Runner runner) throws IOException {
        return into(runner.folder().path(), runner::adopt);
    }

    Manifest into(Path out, Writer writer) throws IOException {
        checkOut(out);
        List<String> names = names();
        List<InputFolder> inputs = new ArrayList<>();
        try {
            for (int k = 0; k < folders.size(); k++) {
                inputs.add(InputFolder.open(folders.get(k), names.get(k)));
            }
            JoinedOutcomes joined = new JoinedOutcomes(inputs, control);
            return writer.write(joined, manifest(joined.plan(), inputs));
        } finally {
            for (InputFolder input : inputs) {
                input.close();
            }
        }
    }

    private static Manifest manifest(Plan plan, List<InputFolder> inputs) {
        Map<String, String> data = new TreeMap<>();
        inputs.forEach(input ->
                input.manifest().data().forEach((name, hash) -> data.put(input.name() + ": " + name, hash)));
        return Manifest.of(
                plan,
                Shard.WHOLE,
                data,
                inputs.stream()
                        .flatMap(input -> input.manifest().environments().stream())
                        .distinct()
                        .toList(),
                "");
    }

    /** The last part of each path, and as many before it as tell the folders apart. */
    private List<String> names() {
        List<Path> whole = folders.stream()
                .map(folder -> folder.toAbsolutePath().normalize())
                .toList();
        return whole.stream()
                .map(path -> {
                    for (int from = path.getNameCount() - 1; from >= 0; from--) {
                        Path tail = path.subpath(from, path.getNameCount());
                        if (whole.stream().filter(other -> other.endsWith(tail)).count() == 1) {
                            return tail.toString().replace(tail.getFileSystem().getSeparator(), "/");
                        }
                    }
                    return path.toString();
                })
                .toList();
    }

    private void checkOut(Path out) throws IOException {
        Path place = realPath(out.toAbsolutePath());
        for (int k = 0; k < folders.size(); k++) {
            if (place.startsWith(places.get(k))) {
                throw new BadInputException("cannot write the comparison to " + out + ": that would change "
                        + folders.get(k) + ", which is being compared; choose another --out");
            }
        }
        ResultFolder target = new ResultFolder(place);
        boolean described = Files.exists(place.resolve("manifest.json"));
        if (described ? !target.manifest().kind().equals(Kind.COMPARISON) : target.hasJournal()) {
            throw new BadInputException(out + " holds the results of an experiment, which a comparison would"
                    + " replace; choose another --out");
        }
    }

    /** With links resolved as far as the path exists. */
    private static Path realPath(Path path) throws IOException {
        Path parent = path.getParent();
        if (parent == null || Files.exists(path)) {
            return path.toRealPath();
        }
        Path place = realPath(parent).resolve(path.getFileName()).normalize();
        return Files.exists(place) ? place.toRealPath() : place;
    }
}
