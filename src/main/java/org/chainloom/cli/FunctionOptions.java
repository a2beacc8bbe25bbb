package org.chainloom.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import java.util.List;
import org.chainloom.api.ChainNode;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Json;

/** Puts the options that name a function into the JSON of a chain in the short form. */
final class FunctionOptions {
    private final ArrayNode through;
    private final List<String> ids;

    FunctionOptions(ObjectNode chain) {
        List<ChainNode> nodes = ChainJson.read(Json.of(chain)).nodes();
        this.through = (ArrayNode) chain.get("through");
        this.ids = Lists.transform(nodes.subList(1, nodes.size() - 1), ChainNode::id);
    }

    /** Takes {@code FUNCTION=COUNT}. */
    void spread(String item) {
        List<String> sides = Splitter.on('=').limit(2).trimResults().splitToList(item);
        if (sides.size() < 2) {
            throw Field.of("--spread", item).invalid("has no count", "write it like firewall=2, or firewall=auto");
        }
        ObjectNode function = function(Field.of("--spread", sides.get(0)));
        if (function.has("spread")) {
            throw Field.of("--spread", sides.get(0)).invalid("is given twice", "keep one");
        }
        function.put("spread", sides.get(1));
    }

    void optional(String id) {
        function(Field.of("--optional", id)).put("optional", true);
    }

    private ObjectNode function(Field id) {
        if (ids.isEmpty()) {
            throw id.invalid("names no function of this chain", "add its type after the bandwidth");
        }
        int position = ids.contains(id.text()) ? ids.indexOf(id.text()) : ids.indexOf(id.keyword(ids));
        JsonNode given = through.get(position);
        ObjectNode function =
                given.isObject() ? (ObjectNode) given : Trees.object().set("type", given);
        through.set(position, function);
        return function;
    }
}
