package org.chainloom.control.onos;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.chainloom.control.install.Loop;

/** A loop on a thread of its own. */
final class ThreadLoop implements Loop, AutoCloseable {
    private static final long STOP_SECONDS = 5;

    private final ScheduledThreadPoolExecutor thread;
    private final Consumer<Throwable> onFailure;

    ThreadLoop(String name, Consumer<Throwable> onFailure) {
        this.thread = new ScheduledThreadPoolExecutor(1, Threads.factory(name), new ThreadPoolExecutor.DiscardPolicy());
        this.onFailure = onFailure;
    }

    @Override
    public void execute(Runnable task) {
        after(Duration.ZERO, task);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Failures go to the handler.
    public void after(Duration delay, Runnable task) {
        thread.schedule(guarded(task), delay.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** The task, with its failure going where those of this loop's own tasks go. */
    Runnable guarded(Runnable task) {
        return () -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                if (!thread.isShutdown()) {
                    onFailure.accept(e);
                }
            }
        };
    }

    @Override
    public long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    @Override
    public Instant timeOfDay() {
        return Instant.now();
    }

    /** Interrupts the task that is running, and starts no other. */
    void halt() {
        thread.shutdownNow();
    }

    /** Halts, and waits a little for the running task. Not for the loop's own thread. */
    @Override
    public void close() {
        halt();
        try {
            thread.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
