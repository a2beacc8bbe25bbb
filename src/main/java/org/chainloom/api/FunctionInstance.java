package org.chainloom.api;

import java.util.Objects;
import java.util.Optional;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;

/** A running network function, as the operator declares it in network config. */
public final class FunctionInstance {
    /** How traffic is handed to a function. */
    public enum Mode {
        /** A bump in the wire: frames go in as they are. */
        INLINE,
        /** A router: frames are addressed to its MAC. */
        ROUTED
    }

    private final String id;
    private final String type;
    private final double capacity;
    private final double cost;
    private final End in;
    private final Optional<ConnectPoint> out;
    private final Mode mode;
    private final Optional<MacAddress> mac;
    private final Optional<MacAddress> outMac;
    private final Optional<Probe> probe;

    public FunctionInstance(
            String id,
            String type,
            double capacity,
            double cost,
            End in,
            Optional<ConnectPoint> out,
            Mode mode,
            Optional<MacAddress> mac,
            Optional<MacAddress> outMac) {
        Names.check("id", id);
        Names.check("type", type);
        Names.checkAmount("capacity", capacity);
        Names.checkAmount("cost", cost);
        if (mode == Mode.ROUTED && mac.isEmpty() && in.host().isEmpty()) {
            throw new InvalidChainException("mode", "routed", "give the function's mac, or declare it by host");
        }
        this.id = id;
        this.type = type;
        this.capacity = capacity;
        this.cost = cost;
        this.in = in;
        this.out = out;
        this.mode = mode;
        this.mac = mac;
        this.outMac = outMac;
        this.probe = Optional.empty();
    }

    private FunctionInstance(FunctionInstance like, Probe probe) {
        this.id = like.id;
        this.type = like.type;
        this.capacity = like.capacity;
        this.cost = like.cost;
        this.in = like.in;
        this.out = like.out;
        this.mode = like.mode;
        this.mac = like.mac;
        this.outMac = like.outMac;
        this.probe = Optional.of(probe);
    }

    public FunctionInstance withProbe(Probe test) {
        return new FunctionInstance(this, test);
    }

    public String id() {
        return id;
    }

    public String type() {
        return type;
    }

    /** In Mbit/s, unless chains state their own demand. */
    public double capacity() {
        return capacity;
    }

    /** Per unit of demand. */
    public double cost() {
        return cost;
    }

    /** Where forward traffic is handed to it: a port, or a host that is followed when it moves. */
    public End in() {
        return in;
    }

    /** Where forward traffic comes back; empty for a one-armed function. */
    public Optional<ConnectPoint> out() {
        return out;
    }

    public Mode mode() {
        return mode;
    }

    /** The address of a routed function on {@link #in()}, unless that is a host. */
    public Optional<MacAddress> mac() {
        return mac;
    }

    /** The address of a routed function's second arm; by default that of the first. */
    public Optional<MacAddress> outMac() {
        return outMac;
    }

    /** How it is tested, if it is. */
    public Optional<Probe> probe() {
        return probe;
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof FunctionInstance)) {
            return false;
        }
        FunctionInstance that = (FunctionInstance) other;
        return id.equals(that.id)
                && type.equals(that.type)
                && Double.compare(capacity, that.capacity) == 0
                && Double.compare(cost, that.cost) == 0
                && in.equals(that.in)
                && out.equals(that.out)
                && mode == that.mode
                && mac.equals(that.mac)
                && outMac.equals(that.outMac)
                && probe.equals(that.probe);
    }

    @Override
    public int hashCode() {
        return Objects.hash(id, type, capacity, cost, in, out, mode, mac, outMac, probe);
    }
}
