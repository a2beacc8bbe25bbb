package org.chainloom.model;

import java.util.Optional;

/** A link between two substrate nodes: full duplex, with its capacity in each direction, unless directed. */
public final class SubstrateLink {
    private final String id;
    private final String from;
    private final String to;
    private final double capacity;
    private final double cost;
    private final double latency;
    private final boolean directed;
    private final Optional<Direction> only;

    public SubstrateLink(
            String id, String from, String to, double capacity, double cost, double latency, boolean directed) {
        this(id, from, to, capacity, cost, latency, directed, Optional.empty());
    }

    private SubstrateLink(
            String id,
            String from,
            String to,
            double capacity,
            double cost,
            double latency,
            boolean directed,
            Optional<Direction> only) {
        if (from.equals(to)) {
            throw new IllegalArgumentException("link " + id + " starts and ends at " + from + "; remove it");
        }
        this.id = id;
        this.from = from;
        this.to = to;
        this.capacity = Checks.amount(capacity, "capacity");
        this.cost = Checks.amount(cost, "cost");
        this.latency = Checks.amount(latency, "latency");
        this.directed = directed;
        this.only = only;
    }

    /** This link, open to request edges of one direction alone. */
    public SubstrateLink onlyFor(Direction direction) {
        return new SubstrateLink(id, from, to, capacity, cost, latency, directed, Optional.of(direction));
    }

    public String id() {
        return id;
    }

    public String from() {
        return from;
    }

    public String to() {
        return to;
    }

    /** In Mbit/s. */
    public double capacity() {
        return capacity;
    }

    /** Per Mbit/s. */
    public double cost() {
        return cost;
    }

    /** In milliseconds. */
    public double latency() {
        return latency;
    }

    public boolean directed() {
        return directed;
    }

    /** The one direction of request edges that may use this link; empty if all may. */
    public Optional<Direction> only() {
        return only;
    }
}
