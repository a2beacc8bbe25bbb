package org.chainloom.api;

import org.onosproject.event.AbstractEvent;

/** A chain's status has changed. Every node of the cluster hears of it. */
public final class ChainEvent extends AbstractEvent<ChainEvent.Type, ChainStatus> {
    /** What happened. */
    public enum Type {
        ADDED,
        /** Its state, route, reason or definition is new. */
        UPDATED,
        /** It and its rules are gone; the subject is its last status. */
        REMOVED
    }

    public ChainEvent(Type type, ChainStatus subject) {
        super(type, subject);
    }
}
