package org.chainloom.control.onos;

import io.atomix.core.transaction.TransactionId;
import io.atomix.core.transaction.TransactionState;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.onosproject.store.service.DistributedPrimitive;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the transactions that dead nodes have left half done in ONOS's resource store. Their ports stay locked, through
 * restarts too, and ONOS retries any application's allocation on such a port without pause and without end. Age alone
 * proves nothing: a transaction whose owner may still be at work is only reported.
 */
final class Recovery {
    /** After this, ONOS has told a transaction's caller that it failed, so nobody counts on its outcome. */
    static final Duration ABANDONED_AFTER = Duration.ofMillis(DistributedPrimitive.DEFAULT_OPERATION_TIMEOUT_MILLIS);

    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    /** A transaction on record that may hold locks in the resource store. */
    interface Transaction {
        TransactionId id();

        TransactionState state();

        /** The node that is to finish it. */
        String owner();

        /** Whether that node has left the cluster, or is this one and has restarted since. */
        boolean isOwnerGone();

        /**
         * Commits it if that was decided, and else rolls it back, after making sure that it can no longer be
         * committed. It stays on record, and ending it twice does nothing.
         *
         * @return false if it has moved on since it was listed, and so was left alone
         */
        boolean end();
    }

    /** What is known of a transaction from earlier looks. */
    private static final class Sighting {
        private final String firstOwner;
        private final long since;
        private boolean ended;

        Sighting(String firstOwner, long since) {
            this.firstOwner = firstOwner;
            this.since = since;
        }
    }

    private final Supplier<List<Transaction>> transactions;
    private final BooleanSupplier allowed;
    private final AtomicInteger count = new AtomicInteger();
    private Map<TransactionId, Sighting> sightings = Map.of();
    private volatile Set<String> lockHolders = Set.of();

    Recovery(Supplier<List<Transaction>> transactions, BooleanSupplier allowed) {
        this.transactions = transactions;
        this.allowed = allowed;
    }

    /** How many it has ended. Any thread may ask. */
    int count() {
        return count.get();
    }

    /** The owners of the overdue transactions that it has left alone. Any thread may ask. */
    Set<String> lockHolders() {
        return lockHolders;
    }

    /** Looks at the transactions once, by a clock in milliseconds. */
    void look(LongSupplier clock) {
        long asked = clock.getAsLong();
        List<Transaction> listed = transactions.get();
        long answered = clock.getAsLong();
        Map<TransactionId, Sighting> next = new HashMap<>();
        listed.forEach(found ->
                next.put(found.id(), sightings.getOrDefault(found.id(), new Sighting(found.owner(), answered))));
        sightings = next;
        Set<String> holders = new TreeSet<>();
        for (Transaction transaction : listed) {
            Sighting sighting = next.get(transaction.id());
            if (sighting.ended || asked - sighting.since < ABANDONED_AFTER.toMillis()) {
                continue;
            }
            // Atomix hands a transaction to another node only when its owner has left, and then fails to finish it.
            boolean orphaned = transaction.isOwnerGone() || !transaction.owner().equals(sighting.firstOwner);
            if (!orphaned || !allowed.getAsBoolean()) {
                holders.add(transaction.owner());
            } else if (transaction.end()) {
                LOG.info(
                        "Transaction {} of node {} was abandoned while {}; its resources are unlocked",
                        transaction.id().id(),
                        sighting.firstOwner,
                        transaction.state());
                sighting.ended = true;
                count.incrementAndGet();
            }
        }
        lockHolders = holders;
    }
}
