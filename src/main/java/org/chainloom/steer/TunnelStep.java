package org.chainloom.steer;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.chainloom.api.Hop;
import org.onlab.packet.MacAddress;
import org.onosproject.net.ConnectPoint;

/**
 * What a switch does with the packets that have one tag on one port. Segments whose packets it would treat alike share
 * that tag, and so the rule; hop by hop, that makes one tunnel of all that go the same way to the same port.
 */
final class TunnelStep {
    final ConnectPoint in;
    final ConnectPoint out;

    /** The link that the packets go on by; none where they leave the switches. */
    final Optional<Hop> link;

    /** Their tag on that link. */
    final int tag;

    /** The group that sends them on, if the link is protected. */
    final OptionalInt group;

    /** Where they leave the switches: the EtherType to restore, and the address to give them. */
    final int ethType;

    final Optional<MacAddress> addressee;
    private final int hash;

    private TunnelStep(
            ConnectPoint in,
            ConnectPoint out,
            Optional<Hop> link,
            int tag,
            OptionalInt group,
            int ethType,
            Optional<MacAddress> addressee) {
        this.in = in;
        this.out = out;
        this.link = link;
        this.tag = tag;
        this.group = group;
        this.ethType = ethType;
        this.addressee = addressee;
        this.hash = Objects.hash(in, out, tag, group, ethType, addressee);
    }

    static TunnelStep onward(ConnectPoint in, Hop link, int tag, OptionalInt group) {
        return new TunnelStep(in, link.src(), Optional.of(link), tag, group, 0, Optional.empty());
    }

    static TunnelStep last(ConnectPoint in, ConnectPoint out, int ethType, Optional<MacAddress> addressee) {
        return new TunnelStep(in, out, Optional.empty(), 0, OptionalInt.empty(), ethType, addressee);
    }

    @Override
    public boolean equals(Object other) {
        if (!(other instanceof TunnelStep)) {
            return false;
        }
        TunnelStep that = (TunnelStep) other;
        return hash == that.hash
                && tag == that.tag
                && ethType == that.ethType
                && in.equals(that.in)
                && out.equals(that.out)
                && link.equals(that.link)
                && group.equals(that.group)
                && addressee.equals(that.addressee);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
