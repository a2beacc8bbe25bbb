package org.chainloom.api;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** One change of a chain's state or way. */
public final class HistoryEntry {
    private final Instant time;
    private final ChainState state;
    private final Reason cause;
    private final Optional<Reason> reason;
    private final Optional<String> moved;
    private final Optional<Duration> took;

    public HistoryEntry(
            Instant time,
            ChainState state,
            Reason cause,
            Optional<Reason> reason,
            Optional<String> moved,
            Optional<Duration> took) {
        this.time = time;
        this.state = state;
        this.cause = cause;
        this.reason = reason;
        this.moved = moved;
        this.took = took;
    }

    /** When the leader learnt of the cause, by its own clock. */
    public Instant time() {
        return time;
    }

    /** The state from then on. */
    public ChainState state() {
        return state;
    }

    /** What set the change off, such as the link that failed. */
    public Reason cause() {
        return cause;
    }

    /** Why the chain then had no place, if it had none. */
    public Optional<Reason> reason() {
        return reason;
    }

    /** The instances and switches that the chain took in place of others, in words. */
    public Optional<String> moved() {
        return moved;
    }

    /** Once it is installed: how long ago it was added, or last stopped being installed. */
    public Optional<Duration> took() {
        return took;
    }

    private List<Object> parts() {
        return List.of(time, state.name(), cause, reason, moved, took);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof HistoryEntry && parts().equals(((HistoryEntry) other).parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    /** All but the time, as one line. */
    @Override
    public String toString() {
        return state + took.map(time -> " after " + time.toMillis() + " ms").orElse("") + ": " + cause
                + moved.map(parts -> "; " + parts).orElse("")
                + reason.map(why -> "; " + why).orElse("");
    }
}
