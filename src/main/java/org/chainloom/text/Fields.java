package org.chainloom.text;

import java.util.List;
import java.util.Optional;

/** A JSON object whose keys have been checked against the known ones. A key with the value null counts as absent. */
public final class Fields {
    private final Field object;
    private final List<String> known;
    private final Field[] values;

    Fields(Field object, List<Field> children, String[] keys, boolean closed) {
        this.object = object;
        this.known = List.of(keys);
        this.values = new Field[keys.length];
        for (Field child : children) {
            int slot = slot(child.name());
            if (slot >= 0 && values[slot] != null) {
                throw child.duplicate();
            } else if (slot >= 0) {
                values[slot] = child;
            } else if (closed) {
                throw child.error("unknown field", Words.suggest(child.name(), known));
            }
        }
    }

    private int slot(String key) {
        int slot = known.indexOf(key);
        for (int i = 0; slot < 0 && i < known.size(); i++) {
            if (Words.same(key, known.get(i))) {
                slot = i;
            }
        }
        return slot;
    }

    public boolean has(String key) {
        return optional(key).isPresent();
    }

    public Field required(String key) {
        Optional<Field> value = optional(key);
        if (value.isEmpty()) {
            Field given = values[known.indexOf(key)];
            throw given == null ? object.missing(key) : given.invalid("is no value", "give one");
        }
        return value.get();
    }

    public Optional<Field> optional(String key) {
        return given(key).filter(value -> !value.isNull());
    }

    /** As {@link #optional}, but a null is present. */
    public Optional<Field> given(String key) {
        int slot = known.indexOf(key);
        if (slot < 0) {
            throw new IllegalStateException(key + " is not among the declared keys " + known);
        }
        return Optional.ofNullable(values[slot]);
    }

    /** The items of a list that may be left out. */
    public List<Field> items(String key) {
        Optional<Field> list = optional(key);
        return list.isPresent() ? list.get().items() : List.of();
    }

    /** A truth value that is false when left out. */
    public boolean flag(String key) {
        Optional<Field> flag = optional(key);
        return flag.isPresent() && flag.get().bool();
    }
}
