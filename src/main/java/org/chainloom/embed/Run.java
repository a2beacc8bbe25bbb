package org.chainloom.embed;

import java.time.Duration;
import java.util.OptionalDouble;

/** One call of an embedder: its clock, which starts when this is made, its seed, and who watches it. */
public final class Run {
    /** Hears of every better plan or bound, possibly on several threads. */
    @FunctionalInterface
    public interface Progress {
        Progress NONE = (seconds, value, bound) -> {};

        void report(double seconds, OptionalDouble value, OptionalDouble bound);
    }

    private static final double NANOS_PER_SECOND = 1e9;

    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final double limit;
    private final long seed;
    private final Progress progress;

    public Run(Duration timeLimit, long seed) {
        this(timeLimit, seed, Progress.NONE);
    }

    public Run(Duration timeLimit, long seed, Progress progress) {
        this.limit = timeLimit.getSeconds() + timeLimit.getNano() / NANOS_PER_SECOND;
        this.seed = seed;
        this.progress = progress;
    }

    public long seed() {
        return seed;
    }

    public double limitSeconds() {
        return limit;
    }

    public double elapsedSeconds() {
        return (System.nanoTime() - started) / NANOS_PER_SECOND;
    }

    /** Never below 0, and 0 once the thread that made this run is interrupted. */
    public double remainingSeconds() {
        return caller.isInterrupted() ? 0 : Math.max(0, limit - elapsedSeconds());
    }

    public boolean expired() {
        return remainingSeconds() == 0;
    }

    /** Whether even the time to explain a plan is over, which lasts a little beyond the limit. */
    public boolean isOverdue() {
        return elapsedSeconds() > limit * (1 + Tuning.EXPLAINING_SHARE) + Tuning.EXPLAINING_SECONDS;
    }

    public void report(OptionalDouble value, OptionalDouble bound) {
        progress.report(elapsedSeconds(), value, bound);
    }
}
