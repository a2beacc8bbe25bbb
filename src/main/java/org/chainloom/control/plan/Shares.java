package org.chainloom.control.plan;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.network.Buckets;

/** Divides the buckets of one spread function among instances, by their size and within their room. */
final class Shares {
    private static final double DUST = 1e-9;

    /** An instance that could serve. */
    static final class Candidate {
        final String id;
        final double capacity;

        /** How many buckets it has room for; not a whole number. */
        final double room;

        Candidate(String id, double capacity, double room) {
            this.id = id;
            this.capacity = capacity;
            this.room = room + DUST;
        }
    }

    private final List<Candidate> spares;
    private final Map<String, Integer> kept;
    private final Map<Candidate, Integer> counts = new LinkedHashMap<>();

    /**
     * Chooses instances and their numbers of buckets.
     *
     * @param before the instances that serve now, with their buckets; those that are still candidates keep them
     * @param atLeast how many instances to take, if there are as many
     * @param atMost how many it may take, if fewer have no room
     */
    Shares(List<Candidate> candidates, Map<String, Integer> before, int atLeast, int atMost) {
        spares = candidates.stream()
                .filter(one -> one.room >= 1 || before.containsKey(one.id))
                .sorted(Comparator.comparingDouble(one -> -one.room))
                .collect(Collectors.toList());
        before.forEach((id, buckets) -> spares.stream()
                .filter(one -> one.id.equals(id) && counts.size() < atMost)
                .forEach(one -> counts.put(one, Integer.bitCount(buckets))));
        spares.removeAll(counts.keySet());
        kept = Maps.filterKeys(before, id -> counts.keySet().stream().anyMatch(one -> one.id.equals(id)));
        boolean whole = total() == Buckets.COUNT;
        for (Candidate spare : spares) {
            if (counts.size() < atLeast || (counts.size() < atMost && wholeRoom() < Buckets.COUNT)) {
                counts.put(spare, 0);
            }
        }
        // Connections leave an instance that still serves only to fill a new one, or if it has no room for them.
        if (whole && (counts.containsValue(0) || scale() < 1)) {
            counts.replaceAll((one, count) -> 0);
        }
        while (!counts.isEmpty() && total() < Buckets.COUNT) {
            counts.merge(Collections.min(counts.keySet(), nextInLine()), 1, Integer::sum);
        }
        counts.values().removeIf(count -> count == 0);
    }

    private int total() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    private double wholeRoom() {
        return counts.keySet().stream().mapToDouble(one -> Math.floor(one.room)).sum();
    }

    /** First who has none; then, while any has room, who is least loaded for its size; then who is least overloaded. */
    private Comparator<Candidate> nextInLine() {
        Predicate<Candidate> full = one -> counts.get(one) + 1 > one.room;
        return Comparator.comparing((Candidate one) -> counts.get(one) > 0)
                .thenComparing(full::test)
                .thenComparingDouble(one ->
                        full.test(one) ? (counts.get(one) + 1) / one.room : (counts.get(one) + 0.5) / one.capacity);
    }

    int instances() {
        return counts.size();
    }

    /** The part of the function's traffic that the instances have room for, at most 1. */
    double scale() {
        return counts.entrySet().stream()
                .filter(share -> share.getValue() > share.getKey().room)
                .mapToDouble(share -> (share.getKey().room - DUST) / share.getValue())
                .min()
                .orElse(counts.isEmpty() ? 0 : 1);
    }

    /** For each instance in turn, its buckets: those that it had as far as it keeps them, and then the lowest free. */
    List<Integer> buckets() {
        List<Integer> all = new ArrayList<>();
        counts.forEach((one, count) -> all.add(Buckets.lowest(kept.getOrDefault(one.id, 0), count)));
        int free = ~all.stream().reduce(0, (some, more) -> some | more);
        int share = 0;
        for (int count : counts.values()) {
            int more = Buckets.lowest(free, count - Integer.bitCount(all.get(share)));
            all.set(share, all.get(share) | more);
            free &= ~more;
            share++;
        }
        return all;
    }

    /** For each instance in turn, those that the engine may take for its share: itself, or any new one as large. */
    List<List<String>> allowed() {
        return counts.keySet().stream()
                .map(one -> kept.containsKey(one.id)
                        ? List.of(one.id)
                        : spares.stream()
                                .filter(spare -> spare.capacity >= one.capacity)
                                .map(spare -> spare.id)
                                .collect(Collectors.toList()))
                .collect(Collectors.toList());
    }
}
