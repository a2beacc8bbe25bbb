package org.chainloom.api;

import java.util.Objects;
import java.util.Optional;

/** Traffic from one node of a chain to another. */
public final class ChainEdge {
    private final String from;
    private final String to;
    private final double bandwidth;
    private final Optional<Match> match;
    private final boolean copy;

    public ChainEdge(String from, String to, double bandwidth, Optional<Match> match, boolean copy) {
        Names.checkAmount("bandwidth", bandwidth);
        this.from = from;
        this.to = to;
        this.bandwidth = bandwidth;
        this.match = match;
        this.copy = copy;
    }

    public String from() {
        return from;
    }

    public String to() {
        return to;
    }

    /** In Mbit/s. */
    public double bandwidth() {
        return bandwidth;
    }

    /**
     * Which traffic leaving the node takes this edge. From an end it narrows the chain's match. From a function it
     * stands alone, since the function may have rewritten headers. Without one, the edge takes what arrived and no
     * other edge claims.
     */
    public Optional<Match> match() {
        return match;
    }

    /** Whether this edge is a tap: it takes a copy, and the packet still takes its own edge. */
    public boolean copy() {
        return copy;
    }

    public static ChainEdge plain(String from, String to, double bandwidth) {
        return new ChainEdge(from, to, bandwidth, Optional.empty(), false);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof ChainEdge)) {
            return false;
        }
        ChainEdge that = (ChainEdge) other;
        return from.equals(that.from)
                && to.equals(that.to)
                && Double.compare(bandwidth, that.bandwidth) == 0
                && match.equals(that.match)
                && copy == that.copy;
    }

    @Override
    public int hashCode() {
        return Objects.hash(from, to, bandwidth, match, copy);
    }
}
