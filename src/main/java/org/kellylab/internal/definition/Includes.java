package org.kellylab.internal.definition;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.BadInputException;

/**
 * An experiment file joined with those that it includes. Their {@code [[tables]]} follow its own, and their other keys
 * serve where it has none.
 */
final class Includes {
    private static final int MOST_FILES = 100;

    private final List<TomlFile> files = new ArrayList<>();
    private final Section root;

    Includes(TomlFile first) {
        root = joined(first);
    }

    Section root() {
        return root;
    }

    /** Where data files may be: beside the first file, and then beside the others. */
    List<Path> folders() {
        return files.stream().map(TomlFile::folder).distinct().toList();
    }

    /** For the record of a run. The included files are comments, so the whole is still the first file's TOML. */
    String text() {
        StringBuilder text = new StringBuilder(files.get(0).text());
        for (TomlFile file : files.subList(1, files.size())) {
            text.append("\n");
            ("Included from " + file.path().getFileName() + ":\n" + file.text())
                    .lines()
                    .forEach(line -> text.append(("#> " + line).stripTrailing()).append('\n'));
        }
        return text.toString();
    }

    private Section joined(TomlFile file) {
        files.add(file);
        Section own = file.root();
        Section whole = own.without(Definition.INCLUDE);
        for (String name : own.each(Definition.INCLUDE, List.of())) {
            // A name would send two experiments to one result folder.
            Section other = joined(own.at(Definition.INCLUDE.key(), () -> read(file, name)))
                    .without(Definition.NAME);
            for (String key : other.keys()) {
                if (isTables(whole, key) && isTables(other, key)) {
                    whole = whole.with(
                            key,
                            Stream.concat(whole.values(key).stream(), other.values(key).stream())
                                    .toList());
                } else if (whole.has(key) && !own.has(key) && !whole.values(key).equals(other.values(key))) {
                    throw other.refusal(
                            key, "an earlier included file has another " + key + "; set it in " + file.path());
                }
            }
            whole = whole.orElse(other);
        }
        return whole;
    }

    private static boolean isTables(Section section, String key) {
        return List.of(Definition.PROBLEMS, Definition.SOLVERS, Definition.TESTS)
                        .contains(key)
                && section.has(key);
    }

    private TomlFile read(TomlFile including, String name) {
        if (files.size() == MOST_FILES) {
            throw new BadInputException("an experiment may have at most " + MOST_FILES + " files");
        }
        TomlFile file = TomlFile.read(resolved(including.folder(), name)
                .orElseThrow(() -> new BadInputException("include holds no name that a file can have here")));
        if (files.stream().anyMatch(earlier -> isSame(earlier.path(), file.path()))) {
            throw new BadInputException(file.path() + " is part of this experiment already; expected each file once");
        }
        checkDataFiles(file, file.root().without(Definition.INCLUDE));
        return file;
    }

    /** Data is looked for beside the earlier files first, which must not hide what this one means. */
    private void checkDataFiles(TomlFile file, Object value) {
        if (value instanceof Section table) {
            table.keys().forEach(key -> checkDataFiles(file, table.values(key)));
        } else if (value instanceof List<?> items) {
            items.forEach(item -> checkDataFiles(file, item));
        } else if (value instanceof String name && !name.isEmpty()) {
            Optional<Path> meant = resolved(file.folder(), name).filter(Files::exists);
            for (Path folder : meant.isPresent() ? folders() : List.<Path>of()) {
                Path other = folder.resolve(name);
                if (Files.exists(other) && !isSame(other, meant.get())) {
                    throw new BadInputException("\"" + name + "\" in " + file.path() + " could mean " + meant.get()
                            + " or " + other + "; rename one of them");
                }
            }
        }
    }

    private static Optional<Path> resolved(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException notThere) {
            return false;
        }
    }
}
