package org.kellylab.internal.data.sources;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.kellylab.internal.data.Notes;
import org.kellylab.internal.data.SizeLimits;
import org.kellylab.internal.data.cells.Phrases;
import org.kellylab.internal.support.BadInputException;

/** Turns files, folders and zip archives into the files to read. */
public final class InputFiles {
    private static final int MOST_MEMBERS = 100_000;
    private static final String ENDINGS = ".csv, .tsv, .txt, .gz, .xlsx or .xls files";
    private static final Pattern ABOUT_THE_DATA = Pattern.compile("(?i)read_?me|licen[cs]e");

    private InputFiles() {}

    public static List<InputFile> of(List<Path> filesOrFolders, Notes notes) {
        if (filesOrFolders.isEmpty()) {
            throw new BadInputException("no market data was given; expected a file or a folder");
        }
        List<InputFile> files = new ArrayList<>();
        for (Path path : filesOrFolders) {
            InputFile file = InputFile.of(path);
            if (Files.isDirectory(path)) {
                files.addAll(data(file, "folder", inFolder(path), notes));
            } else if (Files.isRegularFile(path)) {
                files.addAll(members(file)
                        .map(all -> data(file, "archive", all, notes))
                        .orElse(List.of(file)));
            } else {
                String found = Files.exists(path) ? "this is a pipe or a device" : "no such file";
                throw new BadInputException(found + "; expected a file or folder of market data").at(path.toString());
            }
        }
        return files;
    }

    private static List<InputFile> inFolder(Path folder) {
        try (Stream<Path> listing = Files.list(folder)) {
            return listing.map(InputFile::of)
                    .sorted(Comparator.comparing(InputFile::name))
                    .flatMap(file ->
                            isZipInFolder(file) ? members(file).orElse(List.of(file)).stream() : Stream.of(file))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("the folder cannot be listed; expected permission to read it")
                    .at(folder.toString());
        }
    }

    private static boolean isZipInFolder(InputFile file) {
        return hasEnding(file, ".zip") && !isHidden(file) && Files.isRegularFile(file.path());
    }

    /** The files of a zip archive, at any depth; empty for any other file, and for a workbook. */
    private static Optional<List<InputFile>> members(InputFile file) {
        try {
            if (file.isGzip() || FileFormat.of(file.head()) != FileFormat.ZIP) {
                return Optional.empty();
            }
            try (ZipFile zip = file.openZip()) {
                if (FileFormat.isDocument(zip)) {
                    return Optional.empty();
                }
                SizeLimits.check(zip.size(), MOST_MEMBERS, "files in the archive");
                file.checkSize();
                return Optional.of(zip.stream()
                        .filter(entry -> !entry.isDirectory())
                        .map(entry -> new InputFile(file.path(), entry.getName()))
                        .sorted(Comparator.comparing(InputFile::member))
                        .toList());
            }
        } catch (BadInputException e) {
            throw e.at(file.toString());
        } catch (IOException | IllegalArgumentException e) {
            throw file.unreadable().at(file.toString());
        }
    }

    private static List<InputFile> data(InputFile container, String kind, List<InputFile> all, Notes notes) {
        List<InputFile> visible = all.stream().filter(file -> !isHidden(file)).toList();
        Set<String> plain = visible.stream()
                .filter(file -> isData(file) && !mayHaveCopy(file, container))
                .map(InputFile::stem)
                .collect(Collectors.toSet());
        List<InputFile> files = new ArrayList<>();
        List<String> others = new ArrayList<>();
        List<String> copied = new ArrayList<>();
        for (InputFile file : visible) {
            if (!isData(file)) {
                others.add(file.name());
            } else if (mayHaveCopy(file, container) && plain.contains(file.stem())) {
                copied.add(file.toString());
            } else {
                files.add(file);
            }
        }
        if (files.isEmpty()) {
            String found = others.isEmpty() ? "" : ", only " + Phrases.some(others);
            throw new BadInputException("the " + kind + " has no data" + found + "; expected " + ENDINGS)
                    .at(container.toString());
        }
        if (!others.isEmpty()) {
            notes.about(container.name()).dropAndWarn("left out as no data files: " + Phrases.some(others));
        }
        if (!copied.isEmpty()) {
            notes.about(container.name())
                    .dropAndWarn("left out beside an unpacked or converted file of that name: " + Phrases.some(copied));
        }
        return files;
    }

    /** People unpack an archive, or convert an old workbook, and leave the original beside the result. */
    private static boolean mayHaveCopy(InputFile file, InputFile container) {
        return hasEnding(file, ".xls")
                || (!file.member().isEmpty() && !file.path().equals(container.path()));
    }

    /** Dot files, and the lock files of open workbooks. */
    private static boolean isHidden(InputFile file) {
        return file.name().startsWith(".") || file.name().startsWith("~$");
    }

    private static boolean isData(InputFile file) {
        return Files.isRegularFile(file.path())
                && InputFile.DATA_ENDING.matcher(file.name()).find()
                && !ABOUT_THE_DATA.matcher(file.stem()).matches();
    }

    private static boolean hasEnding(InputFile file, String ending) {
        return file.name().toLowerCase(Locale.ROOT).endsWith(ending);
    }
}
