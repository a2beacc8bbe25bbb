package org.chainloom.control.store;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** A replicated map from text to text. */
public interface ReplicatedTable {
    /** Hears of every write, by any node, in order. */
    interface Watcher {
        void written(String key, Entry entry);

        void removed(String key, long lastVersion);

        /** The connection was lost and is back, so writes may have gone unheard. */
        void reconnected();
    }

    CompletableFuture<Optional<Entry>> get(String key);

    CompletableFuture<Map<String, Entry>> entries();

    /** Adds, replaces or removes a value, if the key still holds what is expected, and says whether it did. */
    CompletableFuture<Boolean> swap(String key, Optional<String> expected, Optional<String> next);

    CompletableFuture<?> put(String key, String json);

    /** Sets the one watcher, until {@link #close()}. */
    void watch(Watcher watcher);

    void close();
}
