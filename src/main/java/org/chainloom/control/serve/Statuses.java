package org.chainloom.control.serve;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.chainloom.api.ChainEvent;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.control.store.ChainStore;

/** Turns changes in the store into events, and wakes those who wait for a chain to settle. */
public final class Statuses implements ChainStore.Listener {
    private final ChainStore store;
    private final Consumer<ChainEvent> events;

    /** Touched on the store's thread alone. */
    private final Map<String, ChainStatus> told = new HashMap<>();

    public Statuses(ChainStore store, Executor storeThread, Consumer<ChainEvent> events) {
        this.store = store;
        this.events = events;
        storeThread.execute(() -> {
            store.names().forEach(name -> store.status(name).ifPresent(status -> told.put(name, status)));
            store.addListener(this);
            wake();
        });
    }

    @Override
    public void submissionChanged(String name) {
        recordChanged(name);
    }

    @Override
    public void recordChanged(String name) {
        Optional<ChainStatus> now = store.status(name);
        ChainStatus before = now.isPresent() ? told.put(name, now.get()) : told.remove(name);
        if (now.isPresent() && !now.get().equals(before)) {
            events.accept(new ChainEvent(before == null ? ChainEvent.Type.ADDED : ChainEvent.Type.UPDATED, now.get()));
        } else if (now.isEmpty() && before != null) {
            events.accept(new ChainEvent(ChainEvent.Type.REMOVED, before));
        }
        wake();
    }

    private synchronized void wake() {
        notifyAll();
    }

    /** Waits until each of these chains has been seen settled or gone, or the time is up. */
    synchronized void await(Collection<String> names, Duration patience) {
        long deadline = System.nanoTime() + patience.toNanos();
        try {
            for (String name : names) {
                while (!store.state(name).map(ChainState::settled).orElse(true) && deadline - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
