package org.chainloom.steer;

import java.util.Objects;

/** A meter on the switch where a chain is entered. */
public final class Policer {
    private final long meterId;
    private final long kbps;

    public Policer(long meterId, long kbps) {
        this.meterId = meterId;
        this.kbps = kbps;
    }

    public long meterId() {
        return meterId;
    }

    public long kbps() {
        return kbps;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Policer)) {
            return false;
        }
        Policer that = (Policer) other;
        return meterId == that.meterId && kbps == that.kbps;
    }

    @Override
    public int hashCode() {
        return Objects.hash(meterId, kbps);
    }
}
