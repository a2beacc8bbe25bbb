package org.chainloom.control.onos;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.chainloom.steer.Encapsulation;
import org.chainloom.steer.Scheme;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MPLS;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketProcessor;

/**
 * Keeps a chain's tagged packet that has found no rule from the applications that would flood it. A fence does that on
 * the links that chains use, unless other traffic has tags too: a rule cannot match a range of them.
 */
public final class TagGuard implements PacketProcessor {
    /** Before every application that forwards. */
    public static final int PRIORITY = PacketProcessor.advisor(0);

    private final Predicate<ConnectPoint> leadsToSwitch;
    private final HostService hosts;
    private final Supplier<Optional<Scheme>> scheme;

    /**
     * Sets the guard up.
     *
     * @param scheme empty while there is no chain
     */
    public TagGuard(Predicate<ConnectPoint> leadsToSwitch, HostService hosts, Supplier<Optional<Scheme>> scheme) {
        this.leadsToSwitch = leadsToSwitch;
        this.hosts = hosts;
        this.scheme = scheme;
    }

    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        if (frame != null
                && scheme.get().filter(tags -> isTagged(frame, tags)).isPresent()
                && leadsToSwitch.test(context.inPacket().receivedFrom())) {
            context.block();
        }
    }

    private boolean isTagged(Ethernet frame, Scheme tags) {
        if (tags.encapsulation() == Encapsulation.MPLS) {
            return frame.getPayload() instanceof MPLS && tags.covers(((MPLS) frame.getPayload()).getLabel());
        }
        short outer = frame.getQinQVID() == Ethernet.VLAN_UNTAGGED ? frame.getVlanID() : frame.getQinQVID();
        return tags.covers(outer)
                && hosts.getHostsByVlan(VlanId.vlanId(outer)).stream()
                        .allMatch(host -> leadsToSwitch.test(new ConnectPoint(
                                host.location().elementId(), host.location().port())));
    }
}
