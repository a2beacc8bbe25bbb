package org.chainloom.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A chain and what has become of it. */
public final class ChainStatus {
    private final Chain chain;
    private final ChainState state;
    private final Optional<Reason> reason;
    private final Optional<Route> route;
    private final Optional<Reason> refusedChange;
    private final List<String> warnings;

    public ChainStatus(
            Chain chain,
            ChainState state,
            Optional<String> reason,
            Optional<Route> route,
            Optional<String> refusedChange) {
        this(
                chain,
                state,
                reason.map(ChainStatus::unspecified),
                route,
                refusedChange.map(ChainStatus::unspecified),
                List.of());
    }

    public ChainStatus(
            Chain chain,
            ChainState state,
            Optional<Reason> reason,
            Optional<Route> route,
            Optional<Reason> refusedChange,
            List<String> warnings) {
        this.chain = chain;
        this.state = state;
        this.reason = reason;
        this.route = route;
        this.refusedChange = refusedChange;
        this.warnings = List.copyOf(warnings);
    }

    private static Reason unspecified(String sentence) {
        return new Reason(Reason.Code.UNSPECIFIED, sentence);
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
        return reason.map(Reason::sentence);
    }

    /** The kind of {@link #reason()}; of several caveats, that of the first. */
    public Optional<Reason.Code> code() {
        return reason.map(Reason::code);
    }

    /** Present while it is being installed or is installed. */
    public Optional<Route> route() {
        return route;
    }

    /** Why the latest change was not made, if it was not. */
    public Optional<String> refusedChange() {
        return refusedChange.map(Reason::sentence);
    }

    /** The kind of {@link #refusedChange()}. */
    public Optional<Reason.Code> refusedChangeCode() {
        return refusedChange.map(Reason::code);
    }

    /** Sentences on where the chain does not do what its owner may expect, whatever its state. */
    public List<String> warnings() {
        return warnings;
    }

    /** This status, with further warnings. */
    public ChainStatus withWarnings(List<String> more) {
        List<String> all = new ArrayList<>(warnings);
        all.addAll(more);
        return new ChainStatus(chain, state, reason, route, refusedChange, all);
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
