package org.chainloom.model;

import com.google.common.collect.ImmutableSet;
import java.util.Collection;
import java.util.Optional;

/** A node of a request: either pinned to a substrate node, taking no capacity, or a function with a demand. */
public final class RequestNode {
    private final String id;
    private final Optional<String> at;
    private final Optional<String> type;
    private final double demand;
    private final Optional<ImmutableSet<String>> allowed;

    private RequestNode(
            String id,
            Optional<String> at,
            Optional<String> type,
            double demand,
            Optional<ImmutableSet<String>> allowed) {
        this.id = id;
        this.at = at;
        this.type = type;
        this.demand = Checks.amount(demand, "demand");
        this.allowed = allowed;
    }

    public static RequestNode pinned(String id, String at) {
        return new RequestNode(id, Optional.of(at), Optional.empty(), 0, Optional.empty());
    }

    public static RequestNode function(String id, String type, double demand) {
        return new RequestNode(id, Optional.empty(), Optional.of(type), demand, Optional.empty());
    }

    /** This function, confined to the substrate nodes with these ids. */
    public RequestNode allowing(Collection<String> hosts) {
        return new RequestNode(id, at, type, demand, Optional.of(ImmutableSet.copyOf(hosts)));
    }

    public String id() {
        return id;
    }

    /** Present exactly when {@link #type()} is not. */
    public Optional<String> at() {
        return at;
    }

    public Optional<String> type() {
        return type;
    }

    public double demand() {
        return demand;
    }

    /** The only hosts that this function may take; empty if any will do. */
    public Optional<ImmutableSet<String>> allowed() {
        return allowed;
    }
}
