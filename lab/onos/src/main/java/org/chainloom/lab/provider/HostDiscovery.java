package org.chainloom.lab.provider;

import com.google.common.collect.Sets;
import java.util.Set;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Predicate;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv4;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborAdvertisement;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.TrafficSelector;
import org.onosproject.net.host.DefaultHostDescription;
import org.onosproject.net.host.HostProvider;
import org.onosproject.net.host.HostProviderRegistry;
import org.onosproject.net.host.HostProviderService;
import org.onosproject.net.host.HostService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;
import org.onosproject.net.topology.TopologyService;

/**
 * Learns a host's port from any IP or ARP packet of its that reaches ONOS, except on the ports of links, and its
 * addresses from ARP and neighbour discovery. A host loses a location when that port or switch goes, and is forgotten
 * with its last. Nothing asks after it.
 */
final class HostDiscovery extends AbstractProvider implements HostProvider, PacketProcessor, DeviceListener {
    private final DeviceService devices;
    private final HostService hosts;
    private final TopologyService topology;
    private final PacketService packets;
    private final PortSettings settings;
    private HostProviderService service;
    private ScheduledExecutorService thread;

    HostDiscovery(
            DeviceService devices,
            HostService hosts,
            TopologyService topology,
            PacketService packets,
            PortSettings settings) {
        super(Southbound.ID);
        this.devices = devices;
        this.hosts = hosts;
        this.topology = topology;
        this.packets = packets;
        this.settings = settings;
    }

    void start(HostProviderRegistry registry, ApplicationId app, Lifetime lifetime) {
        service = registry.register(this);
        lifetime.atEnd(() -> registry.unregister(this));
        thread = lifetime.thread("hosts");
        packets.addProcessor(this, PacketProcessor.advisor(1));
        lifetime.atEnd(() -> packets.removeProcessor(this));
        devices.addListener(this);
        lifetime.atEnd(() -> devices.removeListener(this));
        packets.requestPackets(
                DefaultTrafficSelector.builder().matchEthType(Ethernet.TYPE_ARP).build(), PacketPriority.CONTROL, app);
        for (byte type : new byte[] {ICMP6.NEIGHBOR_SOLICITATION, ICMP6.NEIGHBOR_ADVERTISEMENT}) {
            TrafficSelector discovery = DefaultTrafficSelector.builder()
                    .matchEthType(Ethernet.TYPE_IPV6)
                    .matchIPProtocol(IPv6.PROTOCOL_ICMP6)
                    .matchIcmpv6Type(type)
                    .build();
            packets.requestPackets(discovery, PacketPriority.CONTROL, app);
        }
    }

    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        ConnectPoint port = context.inPacket().receivedFrom();
        if (frame == null
                || frame.getSourceMAC().isBroadcast()
                || frame.getSourceMAC().isMulticast()
                || port.port().isLogical()
                || topology.isInfrastructure(topology.currentTopology(), port)) {
            return;
        }
        IPacket payload = frame.getPayload();
        if (payload instanceof ARP) {
            learn(frame, port, Set.of(Ip4Address.valueOf(((ARP) payload).getSenderProtocolAddress())));
        } else if (payload instanceof IPv6 && isNeighbourDiscovery(payload.getPayload())) {
            learn(frame, port, Set.of(Ip6Address.valueOf(((IPv6) payload).getSourceAddress())));
        } else if (payload instanceof IPv4 || (payload instanceof IPv6 && !frame.isMulticast())) {
            learn(frame, port, Set.of());
        }
    }

    private static boolean isNeighbourDiscovery(IPacket message) {
        return message instanceof ICMP6
                && (message.getPayload() instanceof NeighborSolicitation
                        || message.getPayload() instanceof NeighborAdvertisement);
    }

    private void learn(Ethernet frame, ConnectPoint port, Set<IpAddress> claimed) {
        Set<IpAddress> addresses = Sets.filter(claimed, address -> !address.isZero() && !address.isSelfAssigned());
        short outerTag = frame.getQinQVID() == Ethernet.VLAN_UNTAGGED ? frame.getVlanID() : frame.getQinQVID();
        HostId id = HostId.hostId(frame.getSourceMAC(), VlanId.vlanId(outerTag));
        HostLocation location = new HostLocation(port, System.currentTimeMillis());
        thread.execute(Lifetime.logged(() -> {
            Host known = hosts.getHost(id);
            boolean news = known == null
                    || !known.locations().equals(Set.of(location))
                    || !known.ipAddresses().containsAll(addresses);
            if (news && settings.learnsHosts(port) && LinkDiscovery.isUp(devices, port)) {
                service.hostDetected(id, new DefaultHostDescription(id.mac(), id.vlanId(), location, addresses), false);
            }
        }));
    }

    @Override
    public void event(DeviceEvent event) {
        if (event.type() != DeviceEvent.Type.PORT_STATS_UPDATED) {
            thread.execute(Lifetime.logged(() -> changed(event)));
        }
    }

    private void changed(DeviceEvent event) {
        DeviceId device = event.subject().id();
        if (!devices.isAvailable(device)) {
            removeLocations(device, port -> true);
        } else if (LinkDiscovery.isPortLoss(event)) {
            removeLocations(device, event.port().number()::equals);
        }
    }

    private void removeLocations(DeviceId device, Predicate<PortNumber> lost) {
        for (Host host : hosts.getConnectedHosts(device)) {
            host.locations().stream()
                    .filter(location -> location.deviceId().equals(device) && lost.test(location.port()))
                    .forEach(location -> service.removeLocationFromHost(host.id(), location));
        }
    }

    /** Does nothing, as in ONOS's own provider. */
    @Override
    public void triggerProbe(Host host) {}
}
