package org.chainloom.control.store;

import java.util.Objects;

/** A version of a chain that did not fit, so that the one before it stayed. */
public final class RefusedChange {
    private final String revision;
    private final String reason;

    public RefusedChange(String revision, String reason) {
        this.revision = revision;
        this.reason = reason;
    }

    public String revision() {
        return revision;
    }

    public String reason() {
        return reason;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof RefusedChange)) {
            return false;
        }
        RefusedChange that = (RefusedChange) other;
        return revision.equals(that.revision) && reason.equals(that.reason);
    }

    @Override
    public int hashCode() {
        return Objects.hash(revision, reason);
    }
}
