package org.chainloom.control.store;

import com.google.common.collect.Sets;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Function;

/** The verdict on each probed function, by its id. The leader writes them, and every node follows. */
public final class ProbeVerdicts implements AutoCloseable {
    private final Replica<ProbeVerdict> replica;
    private final Set<String> underWay = ConcurrentHashMap.newKeySet();
    private volatile Runnable onChange = () -> {};

    /** The arguments are those of {@link ChainStore}. */
    public ProbeVerdicts(Function<String, ReplicatedTable> tables, Executor thread) {
        replica = new Replica<>(tables.apply("chainloom-probes"), thread, ProbeVerdict::read, id -> onChange.run());
    }

    public void open() {
        replica.open(() -> {});
        Futures.await(replica.reload());
    }

    /** Sets the one task that runs, on the store's thread, when a verdict has changed. */
    public void onChange(Runnable task) {
        onChange = task;
    }

    @Override
    public void close() {
        replica.close();
    }

    public Optional<ProbeVerdict> get(String id) {
        return replica.get(id);
    }

    public Map<String, ProbeVerdict> all() {
        Map<String, ProbeVerdict> all = new TreeMap<>();
        replica.keys().forEach(id -> get(id).ifPresent(verdict -> all.put(id, verdict)));
        return all;
    }

    /** The verdicts as the cluster has them now. */
    public Map<String, ProbeVerdict> latest() {
        Futures.await(replica.reload());
        return all();
    }

    /** Starts to write what differs from these, and does not wait. What fails is left to the next call. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void write(Map<String, ProbeVerdict> verdicts) {
        for (String id : Sets.union(replica.keys(), verdicts.keySet())) {
            Optional<ProbeVerdict> next = Optional.ofNullable(verdicts.get(id));
            Optional<Replica.Stored<ProbeVerdict>> held = replica.stored(id);
            if (!next.equals(held.map(Replica.Stored::value)) && underWay.add(id)) {
                replica.swap(id, held.map(Replica.Stored::json), next.map(ProbeVerdict::write))
                        .thenCompose(written -> replica.refresh(id))
                        .whenComplete((done, failure) -> underWay.remove(id));
            }
        }
    }
}
