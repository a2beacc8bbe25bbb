package org.chainloom.control.probe;

/** For how long a function has passed no probe, and for how long it has lately done so without having hung. */
final class Silence {
    private static final int MEMORY = Ticks.ofMillis(30_000);

    private long since = Ticks.NEVER;
    private long length;
    private long era;
    private long longest;
    private long longestBefore;

    /** A probe is on its way. */
    void begin(long now) {
        if (since == Ticks.NEVER) {
            since = now;
        }
    }

    /** Counts the ticks in which the switches returned everything. If they lost a packet, it starts again. */
    void measure(long clearSince, long clearUntil, long now) {
        if (clearSince > since) {
            discard();
        } else if (since != Ticks.NEVER) {
            length = Math.max(0, clearUntil - since + 1);
        }
        if (now / MEMORY != era) {
            era = now / MEMORY;
            longestBefore = longest;
            longest = 0;
        }
    }

    /** The function has answered after all. */
    void remember() {
        longest = Math.max(longest, length);
    }

    void discard() {
        since = Ticks.NEVER;
        length = 0;
    }

    /** In ticks, from the first unanswered probe. */
    long length() {
        return length;
    }

    /** Whether a probe has had so many ticks to come back, and the packet that was sent beside it has. */
    boolean isOverdue(long now, int ticks) {
        return length > 0 && now - since >= ticks;
    }

    /** Of those that ended in an answer, in the last half to whole minute. */
    long longestLately() {
        return Math.max(longest, longestBefore);
    }
}
