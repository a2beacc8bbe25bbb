package org.chainloom.api;

import java.util.Objects;
import java.util.Optional;
import org.onosproject.net.ConnectPoint;

/** Where a node of a chain is, or one of the instances that it is spread over. */
public final class Stop {
    private final String node;
    private final Optional<String> instance;
    private final ConnectPoint in;
    private final ConnectPoint out;
    private final double share;

    public Stop(String node, Optional<String> instance, ConnectPoint in, ConnectPoint out) {
        this(node, instance, in, out, 1);
    }

    public Stop(String node, Optional<String> instance, ConnectPoint in, ConnectPoint out, double share) {
        this.share = share;
        this.node = node;
        this.instance = instance;
        this.in = in;
        this.out = out;
    }

    public String node() {
        return node;
    }

    /** The id of the function instance that serves it; empty for an end. */
    public Optional<String> instance() {
        return instance;
    }

    /** Where forward traffic leaves the network for it. */
    public ConnectPoint in() {
        return in;
    }

    /** Where forward traffic comes from it; the same port for an end or a one-armed function. */
    public ConnectPoint out() {
        return out;
    }

    /** The part of the node's connections that come here: 1, unless the function is spread. */
    public double share() {
        return share;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Stop)) {
            return false;
        }
        Stop that = (Stop) other;
        return node.equals(that.node)
                && instance.equals(that.instance)
                && in.equals(that.in)
                && out.equals(that.out)
                && Double.compare(share, that.share) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(node, instance, in, out, share);
    }
}
