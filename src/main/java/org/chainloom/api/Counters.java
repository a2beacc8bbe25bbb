package org.chainloom.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/**
 * The traffic of a chain, as of the last time that ONOS polled the switches. Counts start again when the rules that
 * hold them are replaced.
 */
public final class Counters {
    private final long packets;
    private final long bytes;
    private final long dropped;
    private final Map<String, Counters> branches;

    public Counters(long packets, long bytes, long dropped) {
        this(packets, bytes, dropped, Map.of());
    }

    public Counters(long packets, long bytes, long dropped, Map<String, Counters> branches) {
        this.branches = Collections.unmodifiableMap(new LinkedHashMap<>(branches));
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

    /** By the id of each instance of a spread function, what has come back from it. */
    public Map<String, Counters> branches() {
        return branches;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Counters)) {
            return false;
        }
        Counters that = (Counters) other;
        return packets == that.packets
                && bytes == that.bytes
                && dropped == that.dropped
                && branches.equals(that.branches);
    }

    @Override
    public int hashCode() {
        return Objects.hash(packets, bytes, dropped);
    }
}
