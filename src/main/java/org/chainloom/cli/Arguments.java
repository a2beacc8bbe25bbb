package org.chainloom.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.util.List;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;

/** Reads arguments and options that may be repeated. Karaf leaves one that was not given null. */
final class Arguments {
    private static final Splitter COMMAS = Splitter.on(',').trimResults().omitEmptyStrings();

    private Arguments() {}

    static List<String> given(List<String> values) {
        return values == null ? List.of() : values;
    }

    /** The items of a list, given one by one or with commas between them. */
    static List<String> items(List<String> values) {
        return COMMAS.splitToList(String.join(",", given(values)));
    }

    /** Items of the form {@code HEADER=VALUE}, as the JSON of a match. */
    static ObjectNode headers(List<String> values) {
        for (String value : given(values)) {
            if (COMMAS.splitToList(value).isEmpty()) {
                throw Field.of("--match", value)
                        .invalid("is empty, and would match anything", "write HEADER=VALUE, or leave the option out");
            }
        }
        ObjectNode match = Trees.object();
        for (String item : items(values)) {
            List<String> sides = Splitter.on('=').limit(2).trimResults().splitToList(item);
            if (sides.size() < 2) {
                throw Field.of("--match", item).invalid("has no value", "write HEADER=VALUE, as in dstPort=80");
            }
            if (match.has(sides.get(0))) {
                throw Field.of("--match", sides.get(0)).invalid("is given twice", "keep one, or give a range");
            }
            match.put(sides.get(0), sides.get(1));
        }
        return match;
    }
}
