package org.chainloom.control.store;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The records that say what operators want, under one set of keys: submissions, drains and functions. */
public final class WantedRecords {
    public static final String FUNCTIONS = "functions";
    static final String DRAINED = "drained";

    private static final List<String> NOTES = List.of(DRAINED, FUNCTIONS);
    private static final String CHAIN = "chain/";

    /** Writes that are under way at once. */
    private static final int WINDOW = 250;

    private final Replica<?> submissions;
    private final Replica<?> notes;

    WantedRecords(Replica<?> submissions, Replica<?> notes) {
        this.submissions = submissions;
        this.notes = notes;
    }

    static String chain(String name) {
        return CHAIN + name;
    }

    private Replica<?> replica(String key) {
        return key.startsWith(CHAIN) ? submissions : notes;
    }

    private static String name(String key) {
        return key.startsWith(CHAIN) ? key.substring(CHAIN.length()) : key;
    }

    private Optional<Entry> entry(String key) {
        return replica(key).entry(name(key));
    }

    /** As this node's replica has it. */
    public Optional<String> get(String key) {
        return entry(key).map(Entry::json);
    }

    /** The sum of the records' hashes. */
    private long digest() {
        return submissions.digest()
                + NOTES.stream()
                        .flatMap(key -> entry(key).stream())
                        .mapToLong(Entry::hash)
                        .sum();
    }

    long digestAfter(Edits edits) {
        long digest = digest();
        for (Map.Entry<String, Optional<String>> edit : edits.byKey().entrySet()) {
            digest += edit.getValue().map(Entry::hash).orElse(0L)
                    - entry(edit.getKey()).map(Entry::hash).orElse(0L);
        }
        return digest;
    }

    public boolean isAt(Head head) {
        return digest() == head.digest();
    }

    /** The records, if the replica holds exactly those that the head describes. */
    public Optional<Contents> at(Head head) {
        if (!isAt(head)) {
            return Optional.empty();
        }
        Map<String, String> records = new HashMap<>();
        return collect(records) == head.digest()
                ? Optional.of(new Contents(head.progress(), records))
                : Optional.empty();
    }

    /** The records, with no claim as to the changes that led to them. */
    Contents asFound() {
        Map<String, String> records = new HashMap<>();
        collect(records);
        return new Contents(VersionVector.NONE, records);
    }

    private long collect(Map<String, String> records) {
        List<String> keys = new ArrayList<>(NOTES);
        submissions.keys().forEach(name -> keys.add(chain(name)));
        long digest = 0;
        for (String key : keys) {
            Optional<Entry> entry = entry(key);
            if (entry.isPresent()) {
                records.put(key, entry.get().json());
                digest += entry.get().hash();
            }
        }
        return digest;
    }

    void reload() {
        Futures.await(CompletableFuture.allOf(submissions.reload(), notes.reload()));
    }

    /**
     * Carries edits out, and returns when the replica has them. Each write expects what was there when the guard last
     * passed, so one that is late overwrites nothing newer.
     *
     * @param guard throws if this node may no longer write
     */
    void write(Edits edits, Runnable guard) {
        for (List<String> window : Lists.partition(List.copyOf(edits.byKey().keySet()), WINDOW)) {
            for (List<String> left = unwritten(window, edits); !left.isEmpty(); left = unwritten(left, edits)) {
                Map<String, Optional<String>> before = left.stream().collect(Collectors.toMap(key -> key, this::get));
                guard.run();
                each(
                        left,
                        key -> replica(key)
                                .swap(name(key), before.get(key), edits.byKey().get(key)));
                // The events of the writes are mostly in when one read has been answered.
                List<String> last = unwritten(left.subList(left.size() - 1, left.size()), edits);
                each(last, key -> replica(key).refresh(name(key)));
                each(unwritten(left, edits), key -> replica(key).refresh(name(key)));
            }
        }
    }

    private List<String> unwritten(List<String> keys, Edits edits) {
        return keys.stream()
                .filter(key -> !get(key).equals(edits.byKey().get(key)))
                .collect(Collectors.toList());
    }

    private static void each(List<String> keys, Function<String, CompletableFuture<?>> operation) {
        Futures.await(CompletableFuture.allOf(keys.stream().map(operation).toArray(CompletableFuture<?>[]::new)));
    }
}
