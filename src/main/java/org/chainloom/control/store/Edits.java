package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chainloom.codec.Trees;
import org.chainloom.text.Field;

/** The records that one change writes, and those that it removes. */
public final class Edits {
    private final Map<String, Optional<String>> byKey = new LinkedHashMap<>();

    public void put(String key, Optional<String> record) {
        byKey.put(key, record);
    }

    public Map<String, Optional<String>> byKey() {
        return Collections.unmodifiableMap(byKey);
    }

    public boolean isEmpty() {
        return byKey.isEmpty();
    }

    /** Adds one of the {@link #parts}. */
    public void read(Field part) {
        part.entries()
                .forEach((key, record) -> put(
                        key,
                        Optional.of(record).filter(found -> !found.isNull()).map(Field::verbatim)));
    }

    /** As JSON objects, each closed once it has this many characters. A removal is a null. */
    public List<ObjectNode> parts(int characters) {
        List<ObjectNode> parts = new ArrayList<>();
        long room = 0;
        for (Map.Entry<String, Optional<String>> edit : byKey.entrySet()) {
            if (room <= 0) {
                parts.add(Trees.object());
                room = characters;
            }
            parts.get(parts.size() - 1).put(edit.getKey(), edit.getValue().orElse(null));
            room -= edit.getKey().length() + edit.getValue().map(String::length).orElse(0);
        }
        return parts;
    }
}
