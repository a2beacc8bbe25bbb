package org.chainloom.control.install;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Executor;

/** The one thread on which the leader's state lives, and its clock. Tasks run in order. */
public interface Loop extends Executor {
    void after(Duration delay, Runnable task);

    /** In milliseconds; only differences mean anything. */
    long now();

    Instant timeOfDay();

    /** A trigger that runs a task once, however often it is pulled before then. For use on the loop. */
    default Runnable coalesced(Runnable task) {
        boolean[] queued = {false};
        return () -> {
            if (!queued[0]) {
                queued[0] = true;
                execute(() -> {
                    queued[0] = false;
                    task.run();
                });
            }
        };
    }
}
