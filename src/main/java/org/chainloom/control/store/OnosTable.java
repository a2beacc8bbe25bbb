package org.chainloom.control.store;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.onosproject.store.service.AsyncConsistentMap;
import org.onosproject.store.service.DistributedPrimitive;
import org.onosproject.store.service.MapEvent;
import org.onosproject.store.service.MapEventListener;
import org.onosproject.store.service.Serializer;
import org.onosproject.store.service.StorageService;
import org.onosproject.store.service.Versioned;

/** A table in one of ONOS's consistent maps, which outlives the application's deactivation and its uninstalling. */
public final class OnosTable implements ReplicatedTable {
    private final AsyncConsistentMap<String, String> map;
    private Runnable unwatch = () -> {};

    public OnosTable(StorageService storage, String name) {
        map = storage.<String, String>consistentMapBuilder()
                .withName(name)
                .withSerializer(new Utf8())
                .buildAsyncMap();
    }

    private static Entry entry(Versioned<String> value) {
        return new Entry(value.value(), value.version());
    }

    @Override
    public CompletableFuture<Optional<Entry>> get(String key) {
        return map.get(key).thenApply(value -> Optional.ofNullable(value).map(OnosTable::entry));
    }

    @Override
    public CompletableFuture<Map<String, Entry>> entries() {
        return map.entrySet().thenApplyAsync(all -> {
            Map<String, Entry> entries = new HashMap<>();
            all.forEach(one -> entries.put(one.getKey(), entry(one.getValue())));
            return entries;
        });
    }

    @Override
    public CompletableFuture<Boolean> swap(String key, Optional<String> expected, Optional<String> next) {
        if (expected.isEmpty()) {
            return map.putIfAbsent(key, next.orElseThrow()).thenApply(existing -> existing == null);
        }
        return next.isPresent() ? map.replace(key, expected.get(), next.get()) : map.remove(key, expected.get());
    }

    @Override
    public CompletableFuture<?> put(String key, String json) {
        return map.put(key, json);
    }

    @Override
    public void watch(Watcher watcher) {
        MapEventListener<String, String> onWrite = event -> {
            if (event.type() == MapEvent.Type.REMOVE) {
                watcher.removed(event.key(), event.oldValue().version());
            } else {
                watcher.written(event.key(), entry(event.newValue()));
            }
        };
        Consumer<DistributedPrimitive.Status> onStatus = status -> {
            if (status == DistributedPrimitive.Status.ACTIVE) {
                watcher.reconnected();
            }
        };
        Futures.await(map.addListener(onWrite));
        map.addStatusChangeListener(onStatus);
        unwatch = () -> {
            map.removeStatusChangeListener(onStatus);
            Futures.await(map.removeListener(onWrite));
        };
    }

    @Override
    public void close() {
        unwatch.run();
    }

    /** Keeps stored bytes independent of any serialisation library and of this bundle's classes. */
    private static final class Utf8 implements Serializer {
        @Override
        public <T> byte[] encode(T text) {
            return ((String) text).getBytes(StandardCharsets.UTF_8);
        }

        @Override
        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
        public <T> T decode(byte[] bytes) {
            return (T) new String(bytes, StandardCharsets.UTF_8);
        }

        @Override
        public <T> T copy(T text) {
            return text;
        }
    }
}
