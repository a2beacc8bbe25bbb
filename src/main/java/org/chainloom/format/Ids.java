package org.chainloom.format;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.chainloom.text.Field;
import org.chainloom.text.Words;

/**
 * The ids of one kind of thing, in the order of their declaration. A reference may be in any letter case, unless that
 * is all that tells two ids apart.
 */
final class Ids {
    private final String kind;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Map<String, Optional<String>> byFolded = new HashMap<>();

    Ids(String kind) {
        this.kind = kind;
    }

    /** Adds the id in a field, which must be new. */
    String declare(Field field) {
        if (!add(field.text())) {
            throw field.invalid("is already the id of another " + kind, "rename one");
        }
        return field.text();
    }

    /** Adds an id, and says whether it is new. */
    boolean add(String id) {
        if (positions.putIfAbsent(id, positions.size()) != null) {
            return false;
        }
        String folded = fold(id);
        byFolded.put(folded, byFolded.containsKey(folded) ? Optional.empty() : Optional.of(id));
        return true;
    }

    /** macOS writes an accent as a character of its own, and other systems as part of its letter. */
    private static String fold(String id) {
        return Normalizer.normalize(id, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    /** The id that a field refers to, as it was declared; empty if there is none. */
    Optional<String> find(Field reference) {
        String written = reference.text();
        if (positions.containsKey(written)) {
            return Optional.of(written);
        }
        String folded = fold(written);
        Optional<String> id = byFolded.getOrDefault(folded, Optional.empty());
        if (id.isEmpty() && byFolded.containsKey(folded)) {
            throw reference.invalid(
                    "is ambiguous: it matches more than one " + kind + " but for letter case",
                    "write it exactly as it is declared");
        }
        return id;
    }

    /** As {@link #find}, for a reference that must name something. */
    String resolve(Field reference) {
        Optional<String> id = find(reference);
        if (id.isEmpty()) {
            throw reference.invalid("names no " + kind, Words.suggest(reference.text(), positions.keySet()));
        }
        return id.get();
    }

    int position(Field reference) {
        return positions.get(resolve(reference));
    }
}
