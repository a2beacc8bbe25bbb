package org.chainloom.api;

import java.util.List;
import java.util.Optional;

/** The way of one packet, or of one copy of it, through the rules that ONOS holds. */
public final class Trace {
    /** How a packet's way ends. */
    public enum Outcome {
        /** It left the network by an edge port. */
        DELIVERED,
        /** It reached a function that nothing leaves, such as a tap. */
        CONSUMED,
        /** A rule dropped it. */
        DROPPED,
        /** A rule sent it to the controller, or to a group or port that cannot be followed. */
        PUNTED,
        NO_RULE,
        LOOP
    }

    private final Match packet;
    private final boolean reverse;
    private final List<TraceStep> steps;
    private final Outcome outcome;
    private final Optional<String> departure;

    public Trace(Match packet, boolean reverse, List<TraceStep> steps, Outcome outcome, Optional<String> departure) {
        this.packet = packet;
        this.reverse = reverse;
        this.steps = List.copyOf(steps);
        this.outcome = outcome;
        this.departure = departure;
    }

    /** The headers that the packet enters with. */
    public Match packet() {
        return packet;
    }

    public boolean reverse() {
        return reverse;
    }

    public List<TraceStep> steps() {
        return steps;
    }

    public Outcome outcome() {
        return outcome;
    }

    /** Where and how this differs from the plan; empty if it does not. */
    public Optional<String> departure() {
        return departure;
    }
}
