package org.chainloom.codec;

import java.time.Duration;
import java.util.Optional;
import org.chainloom.text.Field;

/** How long the answer to a change waits for its chains to settle. */
public final class Patience {
    /** Long enough for planning and installing, unless the batch is large. */
    public static final Duration DEFAULT = Duration.ofSeconds(5);

    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final double MILLIS_PER_SECOND = 1000;

    private Patience() {}

    public static Duration read(Optional<Field> wait) {
        if (wait.isEmpty()) {
            return DEFAULT;
        }
        double seconds = wait.get().seconds();
        if (seconds > LIMIT.toSeconds()) {
            throw wait.get().invalid("is too long", "give at most " + LIMIT.toSeconds() + " seconds");
        }
        return Duration.ofMillis(Math.round(seconds * MILLIS_PER_SECOND));
    }
}
