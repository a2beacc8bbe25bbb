package org.chainloom.steer;

import com.google.common.collect.Sets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How often each value is held under each key. A draft counts on from its original, and leaves that as it is. */
final class Tally<K, V> {
    private final Optional<Tally<K, V>> original;
    private final Map<K, Map<V, Integer>> counts = new HashMap<>();

    Tally() {
        original = Optional.empty();
    }

    private Tally(Tally<K, V> original) {
        this.original = Optional.of(original);
    }

    /** It is good until this one changes. */
    Tally<K, V> draft() {
        return new Tally<>(this);
    }

    void add(K key, V value, int times) {
        Map<V, Integer> some = counts.computeIfAbsent(key, first -> new LinkedHashMap<>(2));
        some.merge(value, times, (before, more) -> before + more == 0 ? null : before + more);
        if (some.isEmpty()) {
            counts.remove(key);
        }
    }

    int count(K key, V value) {
        int own = counts.getOrDefault(key, Map.of()).getOrDefault(value, 0);
        return original.isPresent() ? own + original.get().count(key, value) : own;
    }

    /** The values that are held under a key, the earliest first. */
    Set<V> values(K key) {
        Set<V> inherited = original.map(first -> first.values(key)).orElse(Set.of());
        Set<V> own = counts.getOrDefault(key, Map.of()).keySet();
        return own.isEmpty() ? inherited : Sets.filter(Sets.union(inherited, own), value -> count(key, value) > 0);
    }

    /** How many keys have values; not for a draft. */
    int size() {
        return counts.size();
    }
}
