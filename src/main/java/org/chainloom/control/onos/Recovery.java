package org.chainloom.control.onos;

import io.atomix.core.transaction.TransactionId;
import io.atomix.core.transaction.TransactionState;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.onosproject.store.service.DistributedPrimitive;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the transactions that dead nodes have left half done in ONOS's resource store. Their ports stay locked, through
 * restarts too, and ONOS retries any application's allocation on such a port without pause and without end.
 */
final class Recovery {
    /** After this, ONOS has told a transaction's caller that it failed, so nobody counts on its outcome. */
    static final Duration ABANDONED_AFTER = Duration.ofMillis(DistributedPrimitive.DEFAULT_OPERATION_TIMEOUT_MILLIS);

    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    /** The cluster's transactions. Ending one twice, or one that holds nothing of the resource store, does nothing. */
    interface Transactions {
        /** Those that are on record. Ending one does not take it off. */
        Map<TransactionId, TransactionState> list();

        void commit(TransactionId id);

        void rollBack(TransactionId id);
    }

    private final Transactions transactions;

    /** When each transaction was first seen past the point where it takes its locks. */
    private final Map<TransactionId, Long> since = new HashMap<>();

    private final Set<TransactionId> ended = new HashSet<>();
    private final AtomicInteger count = new AtomicInteger();

    Recovery(Transactions transactions) {
        this.transactions = transactions;
    }

    /** How many it has ended. Any thread may ask. */
    int count() {
        return count.get();
    }

    /** Looks at the transactions once, by a clock in milliseconds. */
    void look(LongSupplier clock) {
        long asked = clock.getAsLong();
        Map<TransactionId, TransactionState> listed = transactions.list();
        long answered = clock.getAsLong();
        since.keySet().retainAll(listed.keySet());
        ended.retainAll(listed.keySet());
        listed.forEach((id, state) -> {
            if (state != TransactionState.ACTIVE
                    && !ended.contains(id)
                    && asked - since.computeIfAbsent(id, first -> answered) >= ABANDONED_AFTER.toMillis()) {
                end(id, state);
            }
        });
    }

    private void end(TransactionId id, TransactionState state) {
        LOG.info("Transaction {} was abandoned while {}; unlocking any resources that it holds", id.id(), state);
        if (state == TransactionState.COMMITTING) {
            transactions.commit(id);
        } else {
            transactions.rollBack(id);
        }
        ended.add(id);
        count.incrementAndGet();
    }
}
