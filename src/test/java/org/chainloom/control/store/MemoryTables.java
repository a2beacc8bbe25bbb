package org.chainloom.control.store;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Predicate;

/** The cluster's tables, in memory. Several stores may share them. */
public final class MemoryTables implements Function<String, ReplicatedTable> {
    public static final String SUBMISSIONS = "chainloom-submissions";
    public static final String RECORDS = "chainloom-standings";
    public static final String NOTES = "chainloom-notes";

    private final Map<String, Map<String, Entry>> tables = new HashMap<>();
    private final Map<String, List<ReplicatedTable.Watcher>> watchers = new HashMap<>();
    private final Executor recordWrites;
    private long version;

    /** The executor says when each write of a record takes effect; all else does at once. */
    public MemoryTables(Executor recordWrites) {
        this.recordWrites = recordWrites;
    }

    public ChainStore open() {
        ChainStore store = new ChainStore(this, Runnable::run);
        store.open();
        return store;
    }

    public synchronized Map<String, String> contents(String name) {
        return new TreeMap<>(Maps.transformValues(table(name), Entry::json));
    }

    private Map<String, Entry> table(String name) {
        return tables.computeIfAbsent(name, first -> new HashMap<>());
    }

    private List<ReplicatedTable.Watcher> watchers(String name) {
        return watchers.computeIfAbsent(name, first -> new ArrayList<>());
    }

    private synchronized boolean write(
            String name, String key, Predicate<Optional<String>> expected, Optional<String> next) {
        Optional<Entry> before = Optional.ofNullable(table(name).get(key));
        if (!expected.test(before.map(Entry::json))) {
            return false;
        }
        if (next.isPresent()) {
            Entry entry = new Entry(next.get(), ++version);
            table(name).put(key, entry);
            watchers(name).forEach(watcher -> watcher.written(key, entry));
        } else {
            table(name).remove(key);
            watchers(name)
                    .forEach(
                            watcher -> watcher.removed(key, before.orElseThrow().version()));
        }
        return true;
    }

    @Override
    public ReplicatedTable apply(String name) {
        return new ReplicatedTable() {
            private Watcher own;

            @Override
            public CompletableFuture<Optional<Entry>> get(String key) {
                synchronized (MemoryTables.this) {
                    return completedFuture(Optional.ofNullable(table(name).get(key)));
                }
            }

            @Override
            public CompletableFuture<Map<String, Entry>> entries() {
                return completedFuture(Map.copyOf(table(name)));
            }

            @Override
            public CompletableFuture<Boolean> swap(String key, Optional<String> expected, Optional<String> next) {
                return CompletableFuture.supplyAsync(
                        () -> write(name, key, expected::equals, next),
                        name.equals(RECORDS) ? recordWrites : Runnable::run);
            }

            @Override
            public CompletableFuture<?> put(String key, String json) {
                return completedFuture(write(name, key, any -> true, Optional.of(json)));
            }

            @Override
            public void watch(Watcher watcher) {
                own = watcher;
                watchers(name).add(watcher);
            }

            @Override
            public void close() {
                watchers(name).remove(own);
            }
        };
    }
}
