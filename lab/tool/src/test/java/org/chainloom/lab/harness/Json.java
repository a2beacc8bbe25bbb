package org.chainloom.lab.harness;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.List;

/** JSON that is short to write in Java. */
public final class Json {
    private static final ObjectMapper LENIENT = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .build();

    private Json() {}

    /** Reads text such as {@code {name: 'web', profit: %d}}, formatted with the arguments if there are any. */
    public static <T extends JsonNode> T json(String text, Object... arguments) {
        String filled = arguments.length == 0 ? text : String.format(text, arguments);
        @SuppressWarnings("unchecked")
        T tree = (T) Io.call(() -> LENIENT.readTree(filled));
        return tree;
    }

    public static ObjectNode object() {
        return LENIENT.createObjectNode();
    }

    public static List<JsonNode> items(JsonNode array) {
        return ImmutableList.copyOf(array);
    }

    /** Returns one field of every item of an array, as text. */
    public static List<String> each(JsonNode array, String field) {
        return List.copyOf(
                Lists.transform(items(array), item -> item.path(field).asText()));
    }
}
