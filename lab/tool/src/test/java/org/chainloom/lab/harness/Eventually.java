package org.chainloom.lab.harness;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ThrowingRunnable;

/** Waits for a condition, long enough for a slow and busy machine. */
public final class Eventually {
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("lab.patience", 90));

    private static final Duration LONGEST_PAUSE = Duration.ofMillis(200);

    private Eventually() {}

    /** Repeats assertions until they hold. */
    public static void eventually(ThrowingRunnable assertions) {
        patiently().untilAsserted(assertions);
    }

    /** Asks until the answer passes the test, and returns that answer. */
    public static <T> T until(String what, Callable<T> question, Predicate<? super T> test) {
        return patiently().alias(what).until(question, test);
    }

    private static ConditionFactory patiently() {
        return Awaitility.await()
                .atMost(PATIENCE)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval((count, last) -> count > 10 ? LONGEST_PAUSE : Duration.ofMillis(20L * count));
    }
}
