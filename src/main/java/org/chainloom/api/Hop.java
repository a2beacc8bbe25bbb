package org.chainloom.api;

import java.util.Objects;
import org.onosproject.net.ConnectPoint;

/** One link on the way of a chain, in the direction of travel. */
public final class Hop {
    private final ConnectPoint src;
    private final ConnectPoint dst;

    public Hop(ConnectPoint src, ConnectPoint dst) {
        this.src = src;
        this.dst = dst;
    }

    public ConnectPoint src() {
        return src;
    }

    public ConnectPoint dst() {
        return dst;
    }

    @Override
    public String toString() {
        return src + "-" + dst;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Hop)) {
            return false;
        }
        Hop that = (Hop) other;
        return src.equals(that.src) && dst.equals(that.dst);
    }

    @Override
    public int hashCode() {
        return Objects.hash(src, dst);
    }
}
