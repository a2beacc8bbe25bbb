package org.chainloom.api;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** A node of a chain: an end where traffic enters or leaves, or a function that it passes. */
public final class ChainNode {
    /** The {@link #spread()} of a function that takes the fewest instances that fit. */
    public static final int AUTO = 0;

    private final String id;
    private final Optional<End> at;
    private final Optional<String> type;
    private final OptionalDouble demand;
    private final Set<String> allowed;
    private final int spread;
    private final boolean optional;

    public ChainNode(String id, Optional<End> at, Optional<String> type, OptionalDouble demand, Set<String> allowed) {
        this(id, at, type, demand, allowed, 1, false);
    }

    private ChainNode(
            String id,
            Optional<End> at,
            Optional<String> type,
            OptionalDouble demand,
            Set<String> allowed,
            int spread,
            boolean optional) {
        Names.check("id", id);
        if (at.isPresent() == type.isPresent()) {
            throw new InvalidChainException("nodes", id, "give the node either at or type");
        }
        if (at.isPresent() && (demand.isPresent() || !allowed.isEmpty())) {
            throw new InvalidChainException("nodes", id, "an end takes no demand or allowed; remove them");
        }
        if (at.isPresent() && (spread != 1 || optional)) {
            throw new InvalidChainException("nodes", id, "an end is neither spread nor optional; remove that");
        }
        if (spread < 0 || spread > Limits.SPREAD) {
            throw new InvalidChainException("spread", spread, "give 1 to " + Limits.SPREAD + " instances, or auto");
        }
        type.ifPresent(name -> Names.check("type", name));
        demand.ifPresent(amount -> Names.checkAmount("demand", amount));
        allowed.forEach(host -> Names.check("allowed", host));
        this.id = id;
        this.at = at;
        this.type = type;
        this.demand = demand;
        this.spread = spread;
        this.optional = optional;
        this.allowed = Collections.unmodifiableSet(new LinkedHashSet<>(allowed));
    }

    public String id() {
        return id;
    }

    /** Present exactly when {@link #type()} is not. */
    public Optional<End> at() {
        return at;
    }

    public Optional<String> type() {
        return type;
    }

    /** The capacity that it takes of its instance, in each direction; by default the bandwidth that arrives. */
    public OptionalDouble demand() {
        return demand;
    }

    /** Ids of the instances, or of the devices, that may serve this function; empty if any may. */
    public Set<String> allowed() {
        return allowed;
    }

    /** How many instances share its traffic, or {@link #AUTO}. Each connection stays on one of them. */
    public int spread() {
        return spread;
    }

    /** Whether traffic skips this function, and goes on, while no instance can serve it. */
    public boolean optional() {
        return optional;
    }

    public static ChainNode end(String id, End at) {
        return new ChainNode(id, Optional.of(at), Optional.empty(), OptionalDouble.empty(), Set.of());
    }

    /** A function whose id is its type. */
    public static ChainNode function(String type) {
        return new ChainNode(type, Optional.empty(), Optional.of(type), OptionalDouble.empty(), Set.of());
    }

    public ChainNode withId(String other) {
        return new ChainNode(other, at, type, demand, allowed, spread, optional);
    }

    public ChainNode withSpread(int instances) {
        return new ChainNode(id, at, type, demand, allowed, instances, optional);
    }

    public ChainNode withOptional(boolean skippable) {
        return new ChainNode(id, at, type, demand, allowed, spread, skippable);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof ChainNode)) {
            return false;
        }
        ChainNode that = (ChainNode) other;
        return id.equals(that.id)
                && at.equals(that.at)
                && type.equals(that.type)
                && demand.equals(that.demand)
                && allowed.equals(that.allowed)
                && spread == that.spread
                && optional == that.optional;
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, at, type, demand, allowed, spread, optional);
    }
}
