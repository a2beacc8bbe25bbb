package org.chainloom.model;

/** Traffic from one request node to another, both given by their position in the request. */
public final class RequestEdge {
    private final int from;
    private final int to;
    private final double bandwidth;
    private final Direction direction;
    private final boolean copy;

    public RequestEdge(int from, int to, double bandwidth) {
        this(from, to, bandwidth, Direction.FORWARD, false);
    }

    public RequestEdge(int from, int to, double bandwidth, Direction direction, boolean copy) {
        this.from = from;
        this.to = to;
        this.bandwidth = Checks.amount(bandwidth, "bandwidth");
        this.direction = direction;
        this.copy = copy;
    }

    public int from() {
        return from;
    }

    public int to() {
        return to;
    }

    /** In Mbit/s. */
    public double bandwidth() {
        return bandwidth;
    }

    public Direction direction() {
        return direction;
    }

    /** Whether this edge feeds a tap. A copy takes bandwidth, but no latency limit applies to it. */
    public boolean copy() {
        return copy;
    }

    /** Whether this edge may use a link at all, capacity aside. */
    public boolean mayUse(SubstrateLink link) {
        return link.only().isEmpty() || link.only().get() == direction;
    }
}
