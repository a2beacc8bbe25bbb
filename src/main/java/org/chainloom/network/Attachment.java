package org.chainloom.network;

import java.util.Objects;
import java.util.Optional;
import org.chainloom.model.Direction;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;

/** Where a node of a chain meets the switches. */
public final class Attachment {
    private final Optional<String> instance;
    private final ConnectPoint in;
    private final ConnectPoint out;
    private final Optional<MacAddress> inMac;
    private final Optional<MacAddress> outMac;

    public Attachment(
            Optional<String> instance,
            ConnectPoint in,
            ConnectPoint out,
            Optional<MacAddress> inMac,
            Optional<MacAddress> outMac) {
        this.instance = instance;
        this.in = in;
        this.out = out;
        this.inMac = inMac;
        this.outMac = outMac;
    }

    /** The function instance; empty for an end. */
    public Optional<String> instance() {
        return instance;
    }

    public ConnectPoint in() {
        return in;
    }

    public ConnectPoint out() {
        return out;
    }

    /** The address on the first arm; present exactly for a routed function. */
    public Optional<MacAddress> inMac() {
        return inMac;
    }

    public Optional<MacAddress> outMac() {
        return outMac;
    }

    public static Attachment end(ConnectPoint port) {
        return new Attachment(Optional.empty(), port, port, Optional.empty(), Optional.empty());
    }

    /** The port by which traffic of this direction leaves the switches for the node. */
    public ConnectPoint arrival(Direction direction) {
        return direction == Direction.FORWARD ? in : out;
    }

    /** The port on which traffic of this direction comes from the node. */
    public ConnectPoint departure(Direction direction) {
        return direction == Direction.FORWARD ? out : in;
    }

    public Optional<MacAddress> mac(Direction direction) {
        return direction == Direction.FORWARD ? inMac : outMac;
    }

    public boolean routed() {
        return inMac.isPresent();
    }

    /** Whether this is a function that passes frames on as they are. */
    public boolean inline() {
        return instance.isPresent() && !routed();
    }

    public boolean oneArmed() {
        return in.equals(out);
    }

    public boolean touches(DeviceId device) {
        return in.deviceId().equals(device) || out.deviceId().equals(device);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof Attachment)) {
            return false;
        }
        Attachment that = (Attachment) other;
        return instance.equals(that.instance)
                && in.equals(that.in)
                && out.equals(that.out)
                && inMac.equals(that.inMac)
                && outMac.equals(that.outMac);
    }

    @Override
    public int hashCode() {
        return Objects.hash(instance, in, out, inMac, outMac);
    }
}
