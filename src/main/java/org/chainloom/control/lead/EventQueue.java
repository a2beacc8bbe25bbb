package org.chainloom.control.lead;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.chainloom.control.decide.Event;

/** The leader's work. An event waits here once, however often it is added, and is due at the earliest of its times. */
final class EventQueue {
    private final Map<Event.Kind, Map<Object, Event>> due = new EnumMap<>(Event.Kind.class);
    private final NavigableMap<Long, Map<Object, Event>> later = new TreeMap<>();
    private final Map<Object, Long> times = new HashMap<>();
    private final Multiset<Event.Kind> postponed = EnumMultiset.create(Event.Kind.class);

    void add(Event event) {
        due.computeIfAbsent(event.kind(), first -> new LinkedHashMap<>()).put(event.key(), event);
    }

    /** Adds an event that is not due before some time. If it is also due now, it comes up twice. */
    void add(Event event, long time) {
        Object key = event.key();
        Long before = times.get(key);
        if (before == null) {
            postponed.add(event.kind());
        } else if (before <= time) {
            return;
        } else {
            later.get(before).remove(key);
            later.remove(before, Map.of());
        }
        times.put(key, time);
        later.computeIfAbsent(time, first -> new LinkedHashMap<>()).put(key, event);
    }

    boolean holds(Event.Kind kind) {
        return due.containsKey(kind) || postponed.contains(kind);
    }

    /** The most urgent kind of which an event is due. */
    Optional<Event.Kind> next(long now) {
        while (!later.isEmpty() && later.firstKey() <= now) {
            later.pollFirstEntry().getValue().forEach((key, event) -> {
                times.remove(key);
                postponed.remove(event.kind());
                add(event);
            });
        }
        return due.keySet().stream().findFirst();
    }

    /** Takes the due events of a kind, which are decided together; of moves and solved rounds, only the first. */
    List<Event> take(Event.Kind kind) {
        Map<Object, Event> all = due.get(kind);
        boolean singly = kind == Event.Kind.MOVE || kind == Event.Kind.SOLVED;
        List<Event> taken = ImmutableList.copyOf(Iterables.limit(all.values(), singly ? 1 : all.size()));
        taken.forEach(event -> all.remove(event.key()));
        due.remove(kind, Map.of());
        return taken;
    }

    /** When the next postponed event is due. */
    OptionalLong nextTime() {
        return later.isEmpty() ? OptionalLong.empty() : OptionalLong.of(later.firstKey());
    }
}
