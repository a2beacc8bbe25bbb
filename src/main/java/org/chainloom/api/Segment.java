package org.chainloom.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The path of one edge of a chain, in one direction. */
public final class Segment {
    private final String from;
    private final String to;
    private final boolean reverse;
    private final boolean copy;
    private final double bandwidth;
    private final List<Hop> hops;
    private final List<Integer> tags;
    private final Optional<String> fromInstance;
    private final Optional<String> toInstance;

    public Segment(
            String from,
            String to,
            boolean reverse,
            boolean copy,
            double bandwidth,
            List<Hop> hops,
            List<Integer> tags) {
        this(from, to, reverse, copy, bandwidth, hops, tags, Optional.empty(), Optional.empty());
    }

    public Segment(
            String from,
            String to,
            boolean reverse,
            boolean copy,
            double bandwidth,
            List<Hop> hops,
            List<Integer> tags,
            Optional<String> fromInstance,
            Optional<String> toInstance) {
        this.fromInstance = fromInstance;
        this.toInstance = toInstance;
        this.from = from;
        this.to = to;
        this.reverse = reverse;
        this.copy = copy;
        this.bandwidth = bandwidth;
        this.hops = List.copyOf(hops);
        this.tags = List.copyOf(tags);
    }

    /** The id of the node that the traffic leaves. */
    public String from() {
        return from;
    }

    public String to() {
        return to;
    }

    /** The instance that the traffic leaves, if the node is a function that is spread over several. */
    public Optional<String> fromInstance() {
        return fromInstance;
    }

    /** Likewise, the instance that it goes to. */
    public Optional<String> toInstance() {
        return toInstance;
    }

    /** Whether this is the way back of a symmetric chain. */
    public boolean reverse() {
        return reverse;
    }

    public boolean copy() {
        return copy;
    }

    /** In Mbit/s. */
    public double bandwidth() {
        return bandwidth;
    }

    /** Empty when both nodes are on one switch. */
    public List<Hop> hops() {
        return hops;
    }

    /** The tag on each hop; empty in a preview. */
    public List<Integer> tags() {
        return tags;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Segment)) {
            return false;
        }
        Segment that = (Segment) other;
        return from.equals(that.from)
                && to.equals(that.to)
                && reverse == that.reverse
                && copy == that.copy
                && Double.compare(bandwidth, that.bandwidth) == 0
                && hops.equals(that.hops)
                && tags.equals(that.tags)
                && fromInstance.equals(that.fromInstance)
                && toInstance.equals(that.toInstance);
    }

    @Override
    public int hashCode() {
        return Objects.hash(from, to, reverse, copy, bandwidth, hops, tags);
    }
}
