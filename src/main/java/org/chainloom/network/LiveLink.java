package org.chainloom.network;

import java.util.Objects;

/** What a link offers in one direction. */
public final class LiveLink {
    private final double capacity;
    private final double latency;

    public LiveLink(double capacity, double latency) {
        this.capacity = capacity;
        this.latency = latency;
    }

    /** In Mbit/s. */
    public double capacity() {
        return capacity;
    }

    /** In milliseconds. */
    public double latency() {
        return latency;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof LiveLink)) {
            return false;
        }
        LiveLink that = (LiveLink) other;
        return Double.compare(capacity, that.capacity) == 0 && Double.compare(latency, that.latency) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(capacity, latency);
    }
}
