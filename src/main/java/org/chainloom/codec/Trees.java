package org.chainloom.codec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Collection;
import java.util.function.Function;

/** Builds Jackson trees that read well. */
public final class Trees {
    private Trees() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static <T> ArrayNode list(Collection<T> items, Function<? super T, ? extends JsonNode> writer) {
        ArrayNode list = JsonNodeFactory.instance.arrayNode(items.size());
        items.forEach(item -> list.add(writer.apply(item)));
        return list;
    }

    public static ArrayNode texts(Collection<?> items) {
        return list(items, item -> TextNode.valueOf(item.toString()));
    }

    /** A whole number has no fraction. JSON has no infinity, so an amount without limit is null. */
    public static JsonNode number(double value) {
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (!Double.isFinite(value)) {
            return nodes.nullNode();
        }
        long whole = (long) value;
        return (double) whole == value ? nodes.numberNode(whole) : nodes.numberNode(value);
    }
}
