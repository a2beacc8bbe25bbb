package org.chainloom.lab.host;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Waits for a condition, long enough for a slow and busy machine. */
public final class Await {
    private static final Duration PATIENCE = Duration.ofMinutes(5);
    private static final long LONGEST_PAUSE_MILLIS = 400;

    private Await() {}

    public static void until(String what, BooleanSupplier condition) {
        until(what, PATIENCE, condition);
    }

    public static void until(String what, Duration patience, BooleanSupplier condition) {
        long start = System.nanoTime();
        long pause = 10;
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > patience.toNanos()) {
                throw new LabException("Gave up waiting for " + what + " after " + patience.toSeconds() + " s");
            }
            Uninterruptibles.sleepUninterruptibly(pause, TimeUnit.MILLISECONDS);
            pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS);
        }
    }
}
