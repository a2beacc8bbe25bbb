package org.chainloom.api;

import java.util.Objects;

/** The capacity of a link direction, an access port or a function instance, and what takes it. */
public final class Usage {
    private final double capacity;
    private final double load;
    private final double reserved;

    public Usage(double capacity, double load, double reserved) {
        this.capacity = capacity;
        this.load = load;
        this.reserved = reserved;
    }

    public double capacity() {
        return capacity;
    }

    /** Taken by chains. */
    public double load() {
        return load;
    }

    /** Taken by other applications. */
    public double reserved() {
        return reserved;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Usage)) {
            return false;
        }
        Usage that = (Usage) other;
        return Double.compare(capacity, that.capacity) == 0
                && Double.compare(load, that.load) == 0
                && Double.compare(reserved, that.reserved) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(capacity, load, reserved);
    }
}
