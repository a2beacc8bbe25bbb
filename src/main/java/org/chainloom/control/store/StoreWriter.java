package org.chainloom.control.store;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.chainloom.api.ChainUnavailableException;

/**
 * Changes what operators want: in {@link WriteTurn turns}, each change all or nothing, on a store
 * that has been found complete or made so. This node's replica and the safety copies have a change when it returns.
 */
public final class StoreWriter {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** How many pauses the replica gets to hear of the last change, before it reads everything again. */
    private static final int PAUSES_FOR_EVENTS = 100;

    private final ReplicatedTable table;
    private final WantedRecords wanted;
    private final Runnable checkReadable;
    private final HeldEvents events;
    private final String node;
    private final CopyKeeper keeper;
    private final LongSupplier clock;
    private final ReentrantLock local = new ReentrantLock(true);
    private volatile Optional<String> doubt = Optional.empty();
    private final AtomicInteger repairs = new AtomicInteger();

    /** The head as it was last read, and since when it has been so. */
    private Optional<String> seen = Optional.empty();

    private long seenSince;

    StoreWriter(
            ReplicatedTable table,
            WantedRecords wanted,
            Runnable checkReadable,
            HeldEvents events,
            String node,
            CopyKeeper keeper,
            LongSupplier clock) {
        this.table = table;
        this.wanted = wanted;
        this.checkReadable = checkReadable;
        this.events = events;
        this.node = node;
        this.keeper = keeper;
        this.clock = clock;
    }

    /** Has nothing act on the store until a {@link #look} has found it complete. */
    public void distrust() {
        doubt = Optional.of("Chainloom is comparing its store with the safety copy; try again");
    }

    /** The store may have restarted, and so gone back. The next {@link #look} finds out. */
    void suspect() {
        events.hold();
    }

    public WantedRecords wanted() {
        return wanted;
    }

    /** Why the store's records must not be acted on for now. */
    Optional<String> doubt() {
        return doubt;
    }

    /** How often this node has put records back. */
    public int repairs() {
        return repairs.get();
    }

    /** Decides on a change from the replicas, which are up to date meanwhile, and makes it. */
    public <T> T make(Function<ChangeDraft, T> decision) {
        lock();
        try {
            WriteTurn turn = take();
            Head before = turn.head();
            ChangeDraft draft;
            T answer;
            boolean mended = complete(turn);
            try {
                if (doubt.isPresent()) {
                    throw new ChainUnavailableException(doubt.get());
                }
                draft = new ChangeDraft(turn.head().progress().next(node, System.currentTimeMillis()));
                answer = decision.apply(draft);
            } catch (RuntimeException refusal) {
                turn.end();
                throw refusal;
            }
            draft.commit(turn);
            // Also where nothing has changed: this may be the retry of a change whose first writer died.
            keeper.follow(turn.head(), wanted);
            if (mended || !turn.head().equals(before) || turn.wasAbandoned()) {
                keeper.spread(turn.head());
            }
            turn.end();
            return answer;
        } finally {
            local.unlock();
        }
    }

    /**
     * Does what no writer may come by to do: follows other nodes' changes, finishes one that was abandoned, and mends
     * a store that has lost some. To be called now and then.
     */
    public void look() {
        lock();
        try {
            Optional<String> earlier = seen;
            Optional<String> stored = read();
            Head head = stored.map(Head::read).orElse(Head.NONE);
            boolean free = WriteTurn.holder(stored).isEmpty();
            boolean lagging = !wanted.isAt(head);
            boolean amiss = free ? lagging && stored.equals(earlier) : isAbandoned(stored);
            if (amiss || doubt.isPresent() || events.isHeld() || !keeper.agreesWith(head.progress())) {
                make(draft -> null);
            } else if (free) {
                keeper.follow(head, wanted);
            }
        } finally {
            local.unlock();
        }
    }

    /** Throws unless the store is complete, as far as that can be told without waiting for another node's turn. */
    void confirm() {
        lock();
        try {
            Optional<String> stored = read();
            Head head = stored.map(Head::read).orElse(Head.NONE);
            if (!keeper.agreesWith(head.progress()) || (WriteTurn.holder(stored).isEmpty() && !wanted.isAt(head))) {
                make(draft -> null);
            }
        } finally {
            local.unlock();
        }
    }

    private void lock() {
        try {
            if (!local.tryLock(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                throw busy();
            }
        } catch (InterruptedException e) {
            throw Futures.stopping(e);
        }
    }

    private static ChainUnavailableException busy() {
        return new ChainUnavailableException(
                "other changes have kept this one waiting for " + PATIENCE.toSeconds() + " s; try again");
    }

    private Optional<String> read() {
        checkReadable.run();
        Optional<String> stored = Futures.await(table.get(WriteTurn.HEAD)).map(Entry::json);
        try {
            stored.ifPresent(Head::read);
        } catch (IllegalArgumentException e) {
            doubt = Optional.of("Chainloom changes nothing, because the record of its last change cannot be read: "
                    + e.getMessage());
            throw new ChainUnavailableException(doubt.get(), e);
        }
        if (!stored.equals(seen)) {
            seen = stored;
            seenSince = clock.getAsLong();
        }
        return stored;
    }

    /** This node's own name is that of a turn which failed, or of its last life, since it takes one turn at a time. */
    private boolean isAbandoned(Optional<String> stored) {
        return WriteTurn.holder(stored).equals(Optional.of(node))
                || clock.getAsLong() - seenSince >= WriteTurn.LEASE.toMillis();
    }

    private WriteTurn take() {
        long deadline = clock.getAsLong() + PATIENCE.toMillis();
        while (true) {
            Optional<String> stored = read();
            if (WriteTurn.holder(stored).isEmpty() || isAbandoned(stored)) {
                WriteTurn turn = new WriteTurn(table, wanted, node, clock, stored);
                if (turn.take()) {
                    return turn;
                }
            }
            if (clock.getAsLong() > deadline) {
                throw busy();
            }
            Futures.pause();
        }
    }

    /** Brings the replica up to the head, and the store up to the safety copy, or leaves a doubt. */
    private boolean complete(WriteTurn turn) {
        Head head = turn.head();
        boolean agreed = keeper.agreesWith(head.progress());
        for (int i = 0; agreed && i < PAUSES_FOR_EVENTS && !head.equals(Head.NONE) && !wanted.isAt(head); i++) {
            Futures.pause();
        }
        int holds = 0;
        if (!agreed || !wanted.isAt(head) || events.isHeld()) {
            holds = events.hold();
            wanted.reload();
            checkReadable.run();
            turn.renew();
        }
        boolean mend = !agreed || !wanted.isAt(head);
        if (mend) {
            Contents stored = wanted.at(head).orElseGet(wanted::asFound);
            Contents mended;
            try {
                mended = keeper.mend(stored);
            } catch (ChainUnavailableException notYet) {
                doubt = Optional.of(notYet.getMessage());
                return false;
            }
            Edits edits = stored.editsTo(mended);
            if (!edits.isEmpty()) {
                doubt = Optional.of("Chainloom is restoring its store from the safety copy; try again");
                repairs.incrementAndGet();
            }
            turn.commit(edits, mended.progress(), () -> {});
        }
        doubt = Optional.empty();
        events.release(holds);
        return mend;
    }
}
