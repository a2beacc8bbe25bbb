package org.chainloom.control.onos;

import io.atomix.core.Atomix;
import io.atomix.core.map.AsyncAtomicMap;
import io.atomix.core.transaction.TransactionId;
import io.atomix.core.transaction.TransactionService;
import io.atomix.core.transaction.TransactionState;
import io.atomix.primitive.protocol.ProxyProtocol;
import io.atomix.protocols.raft.MultiRaftProtocol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.chainloom.control.store.Futures;

/** The resource store's transactions, reached through Atomix because ONOS's own maps refuse to end one. */
final class AtomixTransactions implements Recovery.Transactions {
    /** As in ONOS's {@code MapNames}, which is not public. */
    private static final List<String> MAPS = List.of(
            "onos-resource-discrete-children",
            "onos-resource-continuous-children",
            "onos-discrete-consumers",
            "onos-continuous-consumers");

    private final Atomix atomix;

    AtomixTransactions(Atomix atomix) {
        this.atomix = atomix;
    }

    @Override
    public Map<TransactionId, TransactionState> list() {
        TransactionService service = atomix.getTransactionService();
        Map<TransactionId, TransactionState> states = new HashMap<>();
        for (TransactionId id : service.getActiveTransactions()) {
            // One that has completed in the meantime has no state, and is left out.
            states.computeIfAbsent(id, service::getTransactionState);
        }
        return states;
    }

    @Override
    public void commit(TransactionId id) {
        inEachMap(map -> map.commit(id));
    }

    @Override
    public void rollBack(TransactionId id) {
        inEachMap(map -> map.rollback(id));
    }

    private void inEachMap(Function<AsyncAtomicMap<?, ?>, CompletableFuture<Void>> step) {
        ProxyProtocol protocol = atomix.getPartitionService()
                .getPartitionGroup(MultiRaftProtocol.TYPE)
                .newProtocol();
        for (String name : MAPS) {
            AsyncAtomicMap<?, ?> map = Futures.await(
                            atomix.atomicMapBuilder(name).withProtocol(protocol).buildAsync())
                    .async();
            try {
                Futures.await(step.apply(map));
            } finally {
                Futures.await(map.close());
            }
        }
    }
}
