package org.chainloom.lab.provider;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.onlab.util.Tools;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads and registrations of the providers, all undone together. */
final class Lifetime {
    private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

    private final Deque<Runnable> undo = new ArrayDeque<>();

    void atEnd(Runnable step) {
        undo.push(step);
    }

    /** Returns a thread of its own, to which listeners hand their work. */
    ScheduledExecutorService thread(String name) {
        ScheduledExecutorService thread =
                Executors.newSingleThreadScheduledExecutor(Tools.groupedThreads("lab", name, LOG));
        atEnd(thread::shutdownNow);
        return thread;
    }

    /** Repeats a task, also after a run that failed, as one may while a store elects its leader. */
    static Future<?> every(ScheduledExecutorService thread, int seconds, Runnable task) {
        return thread.scheduleWithFixedDelay(logged(task), 1, seconds, TimeUnit.SECONDS);
    }

    static Runnable logged(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.warn("A provider's task failed", e);
            }
        };
    }

    void end() {
        while (!undo.isEmpty()) {
            undo.pop().run();
        }
    }
}
