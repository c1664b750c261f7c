package org.kellylab.internal.definition;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.kellylab.internal.option.Option;
import org.kellylab.internal.option.Section;
import org.kellylab.internal.support.FileNames;

/**
 * What an experiment is to be, whether a file, a command line or a program says so.
 *
 * @param name for the report and the folder, unless the root has one
 * @param text that of its file, with any included files as comments; or empty
 * @param dataFolders where data files are looked for, in turn
 */
public record Definition(String name, String text, Section root, List<Path> dataFolders) {
    /** The keys of a file's {@code [[tables]]}. */
    public static final String PROBLEMS = "problem";

    public static final String SOLVERS = "solver";
    public static final String TESTS = "test";

    public static final Option<String> KIND = Option.text(
                    "kind", "KIND", "Which of the kinds on this page the experiment is.")
            .usually("");
    public static final Option<String> NAME = Option.text("name", "NAME", "The report's title and the default folder.")
            .usually("the file's name");
    static final Option<String> INCLUDE = Option.text(
            "include",
            "FILE",
            "A file, or a list of files, whose tables and keys [join this one's](#including-a-file).");

    public static final List<Option<?>> OPTIONS = List.of(KIND, NAME, PolicyOptions.SEED, INCLUDE);

    private static final String CHANGED = "\n# A program changed this definition before it ran.\n";

    /** Data files are looked for from the working folder. */
    public static Definition of(String name, Section root) {
        return new Definition(name, "", root, List.of(Path.of("")));
    }

    public Definition with(Section other) {
        return new Definition(name, isWhole(text) ? text + CHANGED : text, other, dataFolders);
    }

    /** Whether the text gives the whole definition: it is not empty, and no option was changed afterwards. */
    public static boolean isWhole(String text) {
        return !text.isEmpty() && !text.endsWith(CHANGED);
    }

    /** Data files are then looked for there first, and never from the working folder. */
    public Definition withDataIn(Path folder) {
        List<Path> besideFiles = dataFolders.subList(0, Math.max(1, dataFolders.size() - 1));
        return new Definition(
                name,
                text,
                root,
                Stream.concat(Stream.of(folder), besideFiles.stream()).toList());
    }

    public static Definition read(Path file) {
        return of(TomlFile.read(file));
    }

    /** The file names the place of a fault, and the folder in which data is looked for first. */
    public static Definition parse(Path file, String text) {
        return of(TomlFile.parse(file, text));
    }

    private static Definition of(TomlFile file) {
        Includes whole = new Includes(file);
        return new Definition(
                FileNames.stem(file.path()),
                whole.text(),
                whole.root(),
                Stream.concat(whole.folders().stream(), Stream.of(Path.of(""))).toList());
    }
}
