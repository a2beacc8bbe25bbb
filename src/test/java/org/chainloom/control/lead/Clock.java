package org.chainloom.control.lead;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/** Virtual time, in milliseconds, and the tasks that wait for it. Everything runs on the test's thread. */
final class Clock {
    Runnable afterEachStep = () -> {};

    private final TreeMap<Long, Deque<Runnable>> tasks = new TreeMap<>();
    private long now;

    long now() {
        return now;
    }

    void after(long millis, Runnable task) {
        tasks.computeIfAbsent(now + millis, first -> new ArrayDeque<>()).add(task);
    }

    /** Whether nothing more happens until time has passed. */
    boolean isIdle() {
        return !tasks.containsKey(now);
    }

    /** Runs tasks until the condition holds or the time is up, and says whether it holds. */
    boolean runUntil(long millis, BooleanSupplier condition) {
        long end = now + millis;
        for (int budget = 1_000_000; !condition.getAsBoolean(); budget--) {
            if (budget == 0) {
                throw new AssertionError("the work does not end");
            }
            if (tasks.isEmpty() || tasks.firstKey() > end) {
                now = end;
                return false;
            }
            now = tasks.firstKey();
            Deque<Runnable> due = tasks.get(now);
            Runnable task = due.remove();
            if (due.isEmpty()) {
                tasks.remove(now);
            }
            task.run();
            afterEachStep.run();
        }
        return true;
    }
}
