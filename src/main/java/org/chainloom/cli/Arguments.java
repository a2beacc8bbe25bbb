package org.chainloom.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Splitter;
import java.util.List;
import org.chainloom.codec.MatchJson;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;
import org.chainloom.text.Words;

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

    /**
     * Items of the form {@code HEADER=VALUE}, as the JSON of a match. A list goes on after a comma: {@code
     * dstPort=80,443}.
     */
    static ObjectNode headers(List<String> values) {
        for (String value : given(values)) {
            if (COMMAS.splitToList(value).isEmpty()) {
                throw Field.of("--match", value)
                        .invalid("is empty, and would match anything", "write HEADER=VALUE, or leave the option out");
            }
        }
        ObjectNode match = Trees.object();
        for (String value : given(values)) {
            String header = "";
            for (String item : COMMAS.split(value)) {
                List<String> sides = Splitter.on('=').limit(2).trimResults().splitToList(item);
                if (sides.size() == 2) {
                    header = sides.get(0);
                    if (match.has(header)) {
                        throw Field.of("--match", header)
                                .invalid("is given twice", "keep one, or give a range or a list, as in dstPort=80,443");
                    }
                    match.put(header, sides.get(1));
                } else if (takesList(header) && MatchJson.KEYS.stream().noneMatch(key -> Words.same(key, item))) {
                    match.put(header, match.get(header).asText() + "," + item);
                } else {
                    throw Field.of("--match", item)
                            .invalid(
                                    "has no value",
                                    "write HEADER=VALUE, as in dstPort=80; only IP addresses and ports take a list");
                }
            }
        }
        return match;
    }

    private static boolean takesList(String header) {
        return MatchJson.LIST_KEYS.stream().anyMatch(key -> Words.same(key, header));
    }
}
