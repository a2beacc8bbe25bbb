package org.chainloom.control.store;

import java.util.Objects;
import org.chainloom.api.Reason;

/** A version of a chain that did not fit, so that the one before it stayed. */
public final class RefusedChange {
    private final String revision;
    private final Reason reason;

    public RefusedChange(String revision, Reason reason) {
        this.revision = revision;
        this.reason = reason;
    }

    public String revision() {
        return revision;
    }

    public Reason reason() {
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
