package org.chainloom.control.onos;

import io.atomix.cluster.MemberId;
import io.atomix.core.Atomix;
import io.atomix.core.map.AsyncAtomicMap;
import io.atomix.core.transaction.ParticipantInfo;
import io.atomix.core.transaction.TransactionId;
import io.atomix.core.transaction.TransactionState;
import io.atomix.primitive.protocol.ProxyProtocol;
import io.atomix.protocols.raft.MultiRaftProtocol;
import io.atomix.utils.time.Versioned;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.control.store.Futures;

/**
 * The resource store's transactions, reached through Atomix because ONOS's own maps refuse to end one. Atomix 3.1 keeps
 * their owners in a private record; where that cannot be read, nothing is listed and so nothing is ended.
 */
final class AtomixTransactions {
    /** As in ONOS's {@code MapNames}, which is not public. */
    private static final Set<String> MAPS = Set.of(
            "onos-resource-discrete-children",
            "onos-resource-continuous-children",
            "onos-discrete-consumers",
            "onos-continuous-consumers");

    private final Atomix atomix;
    private final long started = ManagementFactory.getRuntimeMXBean().getStartTime();

    AtomixTransactions(Atomix atomix) {
        this.atomix = atomix;
    }

    /** Those that have begun to take locks, and in no store but this one. */
    List<Recovery.Transaction> list() {
        List<Recovery.Transaction> found = new ArrayList<>();
        for (TransactionId id : atomix.getTransactionService().getActiveTransactions()) {
            Versioned<Object> record = Futures.await(records().get(id));
            if (record != null) {
                Recorded transaction = new Recorded(id, record);
                if (!transaction.maps().isEmpty() && MAPS.containsAll(transaction.maps())) {
                    found.add(transaction);
                }
            }
        }
        return found;
    }

    @SuppressWarnings("unchecked")
    private AsyncAtomicMap<TransactionId, Object> records() {
        return (AsyncAtomicMap<TransactionId, Object>) field(atomix.getTransactionService(), "transactions");
    }

    private static Object field(Object owner, String name) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(owner);
        } catch (ReflectiveOperationException e) {
            throw unknownAtomix(e);
        }
    }

    private static IllegalStateException unknownAtomix(ReflectiveOperationException cause) {
        return new IllegalStateException("this Atomix records its transactions in an unknown way", cause);
    }

    private final class Recorded implements Recovery.Transaction {
        private final TransactionId id;
        private final Versioned<Object> record;

        Recorded(TransactionId id, Versioned<Object> record) {
            this.id = id;
            this.record = record;
        }

        @Override
        public TransactionId id() {
            return id;
        }

        @Override
        public TransactionState state() {
            return (TransactionState) field(record.value(), "state");
        }

        private MemberId coordinator() {
            return (MemberId) field(record.value(), "coordinator");
        }

        private Set<?> participants() {
            return (Set<?>) field(record.value(), "participants");
        }

        Set<String> maps() {
            return participants().stream()
                    .map(participant -> ((ParticipantInfo) participant).name())
                    .collect(Collectors.toSet());
        }

        @Override
        public String owner() {
            return coordinator().id();
        }

        @Override
        public boolean isOwnerGone() {
            return coordinator()
                            .equals(atomix.getMembershipService()
                                    .getLocalMember()
                                    .id())
                    ? record.creationTime() < started
                    : atomix.getMembershipService().getMember(coordinator()) == null;
        }

        @Override
        public boolean end() {
            if (state() == TransactionState.PREPARING && !forbidCommit()) {
                return false;
            }
            ProxyProtocol protocol = atomix.getPartitionService()
                    .getPartitionGroup(MultiRaftProtocol.TYPE)
                    .newProtocol();
            for (String name : maps()) {
                AsyncAtomicMap<?, ?> map = Futures.await(atomix.atomicMapBuilder(name)
                                .withProtocol(protocol)
                                .buildAsync())
                        .async();
                try {
                    Futures.await(state() == TransactionState.COMMITTING ? map.commit(id) : map.rollback(id));
                } finally {
                    Futures.await(map.close());
                }
            }
            return true;
        }

        /** An owner that was merely cut off finds this when it asks to commit, and is refused. */
        private boolean forbidCommit() {
            try {
                Constructor<?> constructor = record.value()
                        .getClass()
                        .getDeclaredConstructor(MemberId.class, TransactionState.class, Set.class);
                constructor.setAccessible(true);
                Object refused = constructor.newInstance(coordinator(), TransactionState.ROLLING_BACK, participants());
                return Futures.await(records().replace(id, record.version(), refused));
            } catch (ReflectiveOperationException e) {
                throw unknownAtomix(e);
            }
        }
    }
}
