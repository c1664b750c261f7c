package org.kellylab.internal.harness.store;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.kellylab.internal.harness.job.Plan;
import org.kellylab.internal.support.BadInputException;
import org.kellylab.internal.table.AtomicFile;

/** The JSON files of a result folder, each of which carries the version of its format. */
public final class JsonFiles {
    /** Version 2 of a plan's format has sequences. A plan of version 1 is read as having none. */
    private static final int PLAN_VERSION = 2;

    private static final int FIRST_VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

    private JsonFiles() {}

    static void check(Path path, int found, int known) {
        if (found < 1 || found > known) {
            throw new BadInputException(
                    path + " has format version " + found + "; this release of kellylab reads up to " + known);
        }
    }

    public static void write(Path path, Object content) throws IOException {
        ObjectNode root = JSON.createObjectNode().put("format", versionOf(content.getClass()));
        root.setAll(JSON.<ObjectNode>valueToTree(content));
        try (AtomicFile file = new AtomicFile(path)) {
            JSON.writer(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")))
                    .writeValue(file.stream(), root);
            file.stream().write('\n');
            file.commit();
        }
    }

    /** Refuses a file from a later release; gives nothing for one that is missing or damaged. */
    public static <T> Optional<T> read(Path path, Class<T> type) throws IOException {
        if (!Files.isRegularFile(path)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(path)) {
            JsonNode root = JSON.readTree(in);
            if (!root.has("format")) {
                return Optional.empty();
            }
            check(path, root.get("format").asInt(), versionOf(type));
            return Optional.of(JSON.treeToValue(root, type));
        } catch (JacksonException damaged) {
            return Optional.empty();
        }
    }

    private static int versionOf(Class<?> type) {
        return type == Plan.class ? PLAN_VERSION : FIRST_VERSION;
    }
}
