package org.chainloom.api;

/** Where a chain is in its life. */
public enum ChainState {
    /** Accepted and not yet planned. */
    PENDING,
    /** Planned; the switches have not yet confirmed its rules. */
    INSTALLING,
    INSTALLED,
    /** It has never fitted. */
    REJECTED,
    /** It was installed, and now cannot be. */
    FAILED,
    /** Removed; its rules are going. */
    WITHDRAWING;

    /** Whether the chain stays so until it or the network changes. */
    public boolean settled() {
        return this == INSTALLED || this == REJECTED || this == FAILED;
    }
}
