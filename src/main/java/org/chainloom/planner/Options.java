package org.chainloom.planner;

import java.time.Duration;
import org.chainloom.embed.Algorithm;
import org.chainloom.text.Field;

/** Reads the values of options that several commands have. */
final class Options {
    private static final double NANOS_PER_SECOND = 1e9;

    private Options() {}

    static double timeLimit(String value) {
        Field limit = Field.of("--time-limit", value);
        if (limit.seconds() == 0) {
            throw limit.invalid("leaves no time", "give more than 0 seconds");
        }
        return limit.seconds();
    }

    /** Whether a method builds one large program, and so needs more time than the others to be of use. */
    static boolean isSlow(Algorithm algorithm) {
        return algorithm == Algorithm.PAPER || algorithm == Algorithm.EXACT;
    }

    /** Saturates at about 292 years. */
    static Duration duration(double seconds) {
        return Duration.ofNanos((long) (seconds * NANOS_PER_SECOND));
    }
}
