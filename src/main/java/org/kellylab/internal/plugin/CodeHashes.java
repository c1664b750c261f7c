package org.kellylab.internal.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.kellylab.internal.support.Fingerprint;
import org.kellylab.internal.support.Numbers;

/** Hashes that tell plug-ins apart, so that a journal never answers for other code or other parameters. */
final class CodeHashes {
    /** Where the tools that pack a jar leave their versions and the time. */
    private static final Pattern PACKAGING =
            Pattern.compile("(?i)META-INF/(MANIFEST\\.MF|INDEX\\.LIST|maven/.*|[^/]*\\.(SF|RSA|DSA|EC))");

    private static final int DEEPEST = 50;

    private final Fingerprint hash = new Fingerprint();
    private final Map<Object, Integer> seen = new IdentityHashMap<>();

    private CodeHashes() {}

    /** Hashes the entries' names and contents, so that packing the same classes again changes nothing. */
    static String ofJar(Path file) throws IOException {
        Fingerprint hash = new Fingerprint();
        try (JarFile jar = new JarFile(file.toFile(), false)) {
            for (JarEntry entry : jar.stream()
                    .filter(one -> !one.isDirectory()
                            && !PACKAGING.matcher(one.getName()).matches())
                    .sorted(Comparator.comparing(JarEntry::getName))
                    .toList()) {
                try (InputStream in = jar.getInputStream(entry)) {
                    hash.add(entry.getName()).add(DigestUtils.sha256(in));
                }
            }
            java.util.jar.Manifest manifest = jar.getManifest();
            hash.add(
                    manifest == null
                            ? ""
                            : Objects.requireNonNullElse(
                                    manifest.getMainAttributes().getValue("Class-Path"), ""));
        }
        return hash.hex();
    }

    /** Hashes the code of a class and of its nestmates. */
    static String ofClass(Class<?> type) {
        Fingerprint hash = new Fingerprint().add(type.getName());
        for (Class<?> member : Stream.of(type.getNestHost().getNestMembers())
                .sorted(Comparator.comparing(Class::getName))
                .toList()) {
            try (InputStream code =
                    member.getResourceAsStream("/" + member.getName().replace('.', '/') + ".class")) {
                hash.add(code == null ? new byte[0] : code.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return hash.hex();
    }

    /** Hashes an object's fields; empty if it has none. A field that cannot be read makes the hash unique. */
    static String ofFields(Object provider) {
        CodeHashes walk = new CodeHashes();
        return walk.addFields(provider, 0) ? walk.hash.hex() : "";
    }

    private boolean addFields(Object object, int depth) {
        boolean any = false;
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : Stream.of(type.getDeclaredFields())
                    .sorted(Comparator.comparing(Field::getName))
                    .toList()) {
                if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0) {
                    any = true;
                    add(valueOf(field, object), depth + 1);
                }
            }
        }
        return any;
    }

    private static @Nullable Object valueOf(Field field, Object object) {
        try {
            return field.trySetAccessible() ? field.get(object) : unique();
        } catch (IllegalAccessException e) {
            return unique();
        }
    }

    private void add(@Nullable Object value, int depth) {
        if (value == null || isPlain(value)) {
            hash.add(value instanceof Double real ? Numbers.exact(real) : String.valueOf(value));
        } else if (value instanceof double[] numbers) {
            hash.add(numbers);
        } else if (seen.putIfAbsent(value, seen.size()) != null || depth > DEEPEST) {
            hash.add(depth > DEEPEST ? unique() : "again " + seen.get(value));
        } else if (value.getClass().isArray()) {
            hash.add(Array.getLength(value));
            IntStream.range(0, Array.getLength(value)).forEach(i -> add(Array.get(value, i), depth + 1));
        } else if (value instanceof Map<?, ?> map) {
            add(
                    map.entrySet().stream()
                            .sorted(Comparator.comparing(
                                    entry -> map instanceof LinkedHashMap ? "" : String.valueOf(entry.getKey())))
                            .flatMap(entry -> Stream.of(entry.getKey(), entry.getValue()))
                            .toArray(),
                    depth + 1);
        } else if (value instanceof Collection<?> many) {
            add(
                    many.stream()
                            .sorted(Comparator.comparing(one ->
                                    many instanceof Set && !(many instanceof LinkedHashSet) ? String.valueOf(one) : ""))
                            .toArray(),
                    depth + 1);
        } else if (value instanceof AtomicReference<?> held) {
            add(held.get(), depth + 1);
        } else if (!isBookkeeping(value)) {
            hash.add(
                    value.getClass().getClassLoader() == null ? value.getClass().getName() : ofClass(value.getClass()));
            addFields(value, depth);
        }
    }

    private static boolean isPlain(Object value) {
        return !isBookkeeping(value)
                && (value instanceof Number
                        || value instanceof CharSequence
                        || value instanceof Boolean
                        || value instanceof Character
                        || value instanceof Enum
                        || value instanceof Path
                        || value instanceof TemporalAccessor);
    }

    /** Counters and locks, which change while a plug-in runs and are no parameters. */
    private static boolean isBookkeeping(Object value) {
        return value.getClass().getName().startsWith("java.util.concurrent.");
    }

    private static String unique() {
        return UUID.randomUUID().toString();
    }
}
