package org.kellylab.internal.support;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON for standard output, whose numbers read the same on every JDK. */
public final class Json {
    private Json() {}

    /** An object from alternating keys and values, in that order. */
    public static Map<String, @Nullable Object> object(@Nullable Object... keysAndValues) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Object value = keysAndValues[i + 1];
            object.put(
                    String.valueOf(keysAndValues[i]),
                    value instanceof Double real && !Double.isFinite(real) ? null : value);
        }
        return object;
    }

    public static String text(Object value) throws JsonProcessingException {
        return JsonMapper.builder()
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .build()
                .writerWithDefaultPrettyPrinter()
                .writeValueAsString(value);
    }
}
