package org.chainloom.api;

import java.util.Objects;

/**
 * The traffic of a chain, as of the last time that ONOS polled the switches. Counts start again when the rules that
 * hold them are replaced.
 */
public final class Counters {
    private final long packets;
    private final long bytes;
    private final long dropped;

    public Counters(long packets, long bytes, long dropped) {
        this.packets = packets;
        this.bytes = bytes;
        this.dropped = dropped;
    }

    /** Packets that entered the chain. */
    public long packets() {
        return packets;
    }

    public long bytes() {
        return bytes;
    }

    /** Packets that were dropped at its entry because the chain could not carry them. */
    public long dropped() {
        return dropped;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Counters)) {
            return false;
        }
        Counters that = (Counters) other;
        return packets == that.packets && bytes == that.bytes && dropped == that.dropped;
    }

    @Override
    public int hashCode() {
        return Objects.hash(packets, bytes, dropped);
    }
}
