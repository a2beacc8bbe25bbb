package org.chainloom.api;

import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A chain and what has become of it. */
public final class ChainStatus {
    private final Chain chain;
    private final ChainState state;
    private final Optional<String> reason;
    private final Optional<Route> route;
    private final Optional<String> refusedChange;
    private final List<String> warnings;

    public ChainStatus(
            Chain chain,
            ChainState state,
            Optional<String> reason,
            Optional<Route> route,
            Optional<String> refusedChange) {
        this(chain, state, reason, route, refusedChange, List.of());
    }

    public ChainStatus(
            Chain chain,
            ChainState state,
            Optional<String> reason,
            Optional<Route> route,
            Optional<String> refusedChange,
            List<String> warnings) {
        this.chain = chain;
        this.state = state;
        this.reason = reason;
        this.route = route;
        this.refusedChange = refusedChange;
        this.warnings = List.copyOf(warnings);
    }

    /** The version in force, which after a refused change is the one before it. */
    public Chain chain() {
        return chain;
    }

    public ChainState state() {
        return state;
    }

    /** Why it is not carried, or a caveat on how it is. */
    public Optional<String> reason() {
        return reason;
    }

    /** Present while it is being installed or is installed. */
    public Optional<Route> route() {
        return route;
    }

    /** Why the latest change was not made, if it was not. */
    public Optional<String> refusedChange() {
        return refusedChange;
    }

    /** Sentences on where the chain does not do what its owner may expect, whatever its state. */
    public List<String> warnings() {
        return warnings;
    }

    public String name() {
        return chain.name();
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof ChainStatus)) {
            return false;
        }
        ChainStatus that = (ChainStatus) other;
        return chain.equals(that.chain)
                && state.equals(that.state)
                && reason.equals(that.reason)
                && route.equals(that.route)
                && refusedChange.equals(that.refusedChange)
                && warnings.equals(that.warnings);
    }

    @Override
    public int hashCode() {
        return Objects.hash(chain, state, reason, route, refusedChange, warnings);
    }
}
