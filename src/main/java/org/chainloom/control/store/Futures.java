package org.chainloom.control.store;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.chainloom.api.ChainUnavailableException;

/** Waits for the cluster, for a bounded time. */
public final class Futures {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static final long PAUSE_MILLIS = 3;

    private Futures() {}

    /** Waits a moment, between two looks at something that another node is about to do. */
    public static void pause() {
        try {
            Thread.sleep(PAUSE_MILLIS);
        } catch (InterruptedException e) {
            throw stopping(e);
        }
    }

    static ChainUnavailableException stopping(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new ChainUnavailableException("Chainloom is stopping; try again", cause);
    }

    public static <T> T await(Future<T> answer) {
        return await(answer, PATIENCE);
    }

    public static <T> T await(Future<T> answer, Duration patience) {
        try {
            return answer.get(patience.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            throw stopping(e);
        } catch (ExecutionException e) {
            throw new ChainUnavailableException(
                    "the cluster could not serve this (" + e.getCause() + "); try again", e);
        } catch (TimeoutException e) {
            throw new ChainUnavailableException(
                    "the cluster did not answer within " + patience.toSeconds() + " s; try again", e);
        }
    }
}
