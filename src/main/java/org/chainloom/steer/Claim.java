package org.chainloom.steer;

import java.util.Objects;
import java.util.OptionalInt;
import org.chainloom.api.Match;
import org.onosproject.net.ConnectPoint;

/**
 * Traffic that a chain classifies on a port. Another chain that classified the same packets there would make their way
 * ambiguous.
 */
public final class Claim {
    private final ConnectPoint port;
    private final Match match;
    private final OptionalInt priority;

    public Claim(ConnectPoint port, Match match, OptionalInt priority) {
        this.port = port;
        this.match = match;
        this.priority = priority;
    }

    public ConnectPoint port() {
        return port;
    }

    public Match match() {
        return match;
    }

    /** The chain's priority, where the port is one of its ends. Behind a function nothing can settle an overlap. */
    public OptionalInt priority() {
        return priority;
    }

    /** Whether this and another chain's claim on the same port cannot both stand. */
    public boolean conflictsWith(Claim other) {
        boolean settled = priority.isPresent() && other.priority.isPresent() && !priority.equals(other.priority);
        return !settled && match.overlaps(other.match);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Claim)) {
            return false;
        }
        Claim that = (Claim) other;
        return port.equals(that.port) && match.equals(that.match) && priority.equals(that.priority);
    }

    @Override
    public int hashCode() {
        return Objects.hash(port, match, priority);
    }
}
