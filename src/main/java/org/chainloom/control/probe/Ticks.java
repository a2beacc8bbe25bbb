package org.chainloom.control.probe;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.time.Duration;
import org.chainloom.api.Probe;

/** The prober's unit of time. */
public final class Ticks {
    public static final Duration LENGTH = Probe.MIN_INTERVAL;

    static final long NEVER = -1;

    private Ticks() {}

    /** Rounded up. */
    static int of(Duration time) {
        return (int) LongMath.divide(time.toMillis(), LENGTH.toMillis(), RoundingMode.CEILING);
    }

    static int ofMillis(long millis) {
        return of(Duration.ofMillis(millis));
    }
}
