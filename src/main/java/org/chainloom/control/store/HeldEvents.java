package org.chainloom.control.store;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;

/** Holds word of changed submissions back while the store may have lost some: a lost chain must not be withdrawn. */
final class HeldEvents {
    private final Executor thread;

    /** Touched on the store's thread alone. */
    private final Deque<Runnable> waiting = new ArrayDeque<>();

    private int holds;
    private int released;

    HeldEvents(Executor thread) {
        this.thread = thread;
    }

    /** To be called on the store's thread. */
    void tell(Runnable message) {
        waiting.add(message);
        flush();
    }

    private void flush() {
        while (!isHeld() && !waiting.isEmpty()) {
            waiting.remove().run();
        }
    }

    synchronized boolean isHeld() {
        return holds != released;
    }

    /** Returns the number by which this hold and all before it are released. */
    synchronized int hold() {
        return ++holds;
    }

    void release(int number) {
        synchronized (this) {
            if (number <= released) {
                return;
            }
            released = number;
        }
        thread.execute(this::flush);
    }
}
