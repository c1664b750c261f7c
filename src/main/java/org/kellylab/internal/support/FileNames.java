package org.kellylab.internal.support;

import java.nio.file.Path;

/** Turns a user's text into one harmless part of a path. */
public final class FileNames {
    private static final int LONGEST = 80;

    private FileNames() {}

    public static String safe(String text) {
        String safe = text.replaceAll("[^A-Za-z0-9._-]+", "_").replaceAll("^[.-]", "_");
        return safe.isEmpty() ? "_" : safe.substring(0, Math.min(LONGEST, safe.length()));
    }

    /** The last part of a path without its extension. */
    public static String stem(Path path) {
        return String.valueOf(path.toAbsolutePath().normalize().getFileName())
                .replaceFirst("(?<=.)\\.[A-Za-z]{1,4}(\\.gz)?$", "");
    }
}
