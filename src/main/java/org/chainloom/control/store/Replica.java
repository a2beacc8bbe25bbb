package org.chainloom.control.store;

import com.google.common.cache.CacheBuilder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** This node's decoded copy of a table. It changes on one thread, and goes back only if the table itself has. */
public final class Replica<T> {
    private static final Logger LOG = LoggerFactory.getLogger(Replica.class);

    /** A value and the text that it was read from, which is what a swap must expect. */
    public static final class Stored<T> {
        private final Entry entry;
        private final T value;

        private Stored(Entry entry, T value) {
            this.entry = entry;
            this.value = value;
        }

        public String json() {
            return entry.json();
        }

        public T value() {
            return value;
        }
    }

    private final ReplicatedTable table;
    private final Executor thread;
    private final Function<String, T> decoder;
    private final Consumer<String> onChange;
    private final Map<String, Stored<T>> values = new ConcurrentHashMap<>();
    private final Map<String, String> unreadable = new ConcurrentHashMap<>();

    /** The last versions of removed keys, for as long as an older write or read of them may still arrive. */
    private final Map<String, Long> lastRemoved = CacheBuilder.newBuilder()
            .expireAfterWrite(2, TimeUnit.MINUTES)
            .<String, Long>build()
            .asMap();

    /** What this node is writing, so that its own writes need no decoding when they come back. */
    private final Map<String, Stored<T>> expected = new ConcurrentHashMap<>();

    /** The sum of the hashes of the values. */
    private final AtomicLong digest = new AtomicLong();

    private final ToLongFunction<Entry> hash;

    Replica(ReplicatedTable table, Executor thread, Function<String, T> decoder, Consumer<String> onChange) {
        this(table, thread, decoder, onChange, Entry::hash);
    }

    /** Hashing every write is too slow for a table whose {@link #digest} nobody asks for. */
    Replica(
            ReplicatedTable table,
            Executor thread,
            Function<String, T> decoder,
            Consumer<String> onChange,
            ToLongFunction<Entry> hash) {
        this.hash = hash;
        this.table = table;
        this.thread = thread;
        this.decoder = decoder;
        this.onChange = onChange;
    }

    /** Follows the table, and tells of a lost connection before it reads what it may have missed. */
    void open(Runnable onReconnection) {
        table.watch(new ReplicatedTable.Watcher() {
            @Override
            public void written(String key, Entry entry) {
                thread.execute(() -> accept(key, entry));
            }

            @Override
            public void removed(String key, long lastVersion) {
                thread.execute(() -> forget(key, lastVersion));
            }

            @Override
            public void reconnected() {
                onReconnection.run();
                reload().exceptionally(failure -> {
                    LOG.warn("The stored chains could not be read again after a lost connection", failure);
                    return null;
                });
            }
        });
    }

    void close() {
        table.close();
    }

    public Optional<Stored<T>> stored(String key) {
        return Optional.ofNullable(values.get(key));
    }

    public Optional<T> get(String key) {
        return stored(key).map(Stored::value);
    }

    public boolean isEmpty() {
        return values.isEmpty() && unreadable.isEmpty();
    }

    Optional<Entry> entry(String key) {
        return stored(key).map(stored -> stored.entry);
    }

    long digest() {
        return digest.get();
    }

    public Set<String> keys() {
        return Set.copyOf(values.keySet());
    }

    public List<T> all() {
        List<T> all = new ArrayList<>();
        values.values().forEach(stored -> all.add(stored.value));
        return all;
    }

    /** Why some values cannot be read. */
    Collection<String> faults() {
        return unreadable.values();
    }

    /** Writes, if the key still holds the expected text. The replica follows when the write is heard of. */
    public CompletableFuture<Boolean> swap(String key, Optional<String> before, String json, T value) {
        expected.put(key, new Stored<>(new Entry(json, 0), value));
        return table.swap(key, before, Optional.of(json));
    }

    CompletableFuture<Boolean> swap(String key, Optional<String> before, Optional<String> next) {
        return table.swap(key, before, next);
    }

    public CompletableFuture<Boolean> remove(String key, String before) {
        expected.remove(key);
        return table.swap(key, Optional.of(before), Optional.empty());
    }

    CompletableFuture<?> put(String key, String json) {
        return table.put(key, json);
    }

    /** Catches up with one key. */
    public CompletableFuture<Void> refresh(String key) {
        long known = lastHeard(key);
        boolean present = values.containsKey(key);
        return table.get(key).thenAcceptAsync(found -> reconcile(key, found, known, present), thread);
    }

    /** Catches up with everything. */
    public CompletableFuture<Void> reload() {
        Map<String, Long> known = new HashMap<>(lastRemoved);
        values.forEach((key, stored) -> known.merge(key, stored.entry.version(), Math::max));
        Set<String> present = keys();
        return table.entries()
                .thenAcceptAsync(
                        entries -> {
                            Set<String> keys = new HashSet<>(present);
                            keys.addAll(entries.keySet());
                            keys.forEach(key -> reconcile(
                                    key,
                                    Optional.ofNullable(entries.get(key)),
                                    known.getOrDefault(key, Long.MIN_VALUE),
                                    present.contains(key)));
                        },
                        thread);
    }

    private long version(String key) {
        return stored(key).map(stored -> stored.entry.version()).orElse(Long.MIN_VALUE);
    }

    private long lastHeard(String key) {
        return Math.max(version(key), lastRemoved.getOrDefault(key, Long.MIN_VALUE));
    }

    /** A read is older than any write that was heard of while it was under way. */
    private void reconcile(String key, Optional<Entry> read, long versionBefore, boolean wasPresent) {
        if (read.isEmpty()) {
            forget(key, versionBefore);
        } else if (lastHeard(key) == versionBefore
                && values.containsKey(key) == wasPresent
                && read.get().version() < (wasPresent ? versionBefore : versionBefore + 1)) {
            // The table has lost a write that this node had heard of before it asked.
            lastRemoved.remove(key);
            adopt(key, read.get());
        } else {
            accept(key, read.get());
        }
    }

    private void accept(String key, Entry entry) {
        if (entry.version() > lastHeard(key)) {
            adopt(key, entry);
        }
    }

    private void adopt(String key, Entry entry) {
        Stored<T> own = expected.get(key);
        try {
            boolean mine = own != null && own.json().equals(entry.json()) && expected.remove(key, own);
            Stored<T> before = values.put(key, new Stored<>(entry, mine ? own.value : decoder.apply(entry.json())));
            digest.addAndGet(hash.applyAsLong(entry) - (before == null ? 0 : hash.applyAsLong(before.entry)));
            unreadable.remove(key);
        } catch (RuntimeException e) {
            LOG.error("What is stored under {} cannot be read, and is left as it is: {}", key, e.getMessage());
            unreadable.put(key, "what is stored under \"" + key + "\" cannot be read: " + e.getMessage());
        }
        onChange.accept(key);
    }

    private void forget(String key, long lastVersion) {
        if (version(key) <= lastVersion) {
            lastRemoved.merge(key, lastVersion, Math::max);
            Stored<T> before = values.remove(key);
            boolean known = before != null;
            digest.addAndGet(known ? -hash.applyAsLong(before.entry) : 0);
            if (unreadable.remove(key) != null || known) {
                onChange.accept(key);
            }
        }
    }
}
