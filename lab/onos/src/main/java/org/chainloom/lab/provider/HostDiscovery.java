package org.chainloom.lab.provider;

import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import org.onlab.packet.ARP;
import org.onlab.packet.Ethernet;
import org.onlab.packet.ICMP6;
import org.onlab.packet.IPacket;
import org.onlab.packet.IPv6;
import org.onlab.packet.Ip4Address;
import org.onlab.packet.Ip6Address;
import org.onlab.packet.IpAddress;
import org.onlab.packet.IpPrefix;
import org.onlab.packet.MacAddress;
import org.onlab.packet.VlanId;
import org.onlab.packet.ndp.NeighborAdvertisement;
import org.onlab.packet.ndp.NeighborSolicitation;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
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

/**
 * Learns hosts from their ARP and neighbour discovery packets, and answers those packets for the hosts it knows. A
 * host is forgotten when its port or switch goes down.
 */
final class HostDiscovery extends AbstractProvider implements HostProvider, PacketProcessor, DeviceListener {
    private final DeviceService devices;
    private final HostService hosts;
    private final PacketService packets;
    private HostProviderService service;
    private ScheduledExecutorService thread;

    HostDiscovery(DeviceService devices, HostService hosts, PacketService packets) {
        super(Southbound.ID);
        this.devices = devices;
        this.hosts = hosts;
        this.packets = packets;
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
        if (frame == null) {
            return;
        }
        if (frame.getPayload() instanceof ARP) {
            arp(frame, (ARP) frame.getPayload(), port);
        } else if (frame.getPayload() instanceof IPv6 && frame.getPayload().getPayload() instanceof ICMP6) {
            neighbourDiscovery(frame, (IPv6) frame.getPayload(), port);
        }
    }

    private void arp(Ethernet frame, ARP arp, ConnectPoint port) {
        learn(frame, Ip4Address.valueOf(arp.getSenderProtocolAddress()), port);
        if (arp.getOpCode() == ARP.OP_REQUEST) {
            Ip4Address wanted = Ip4Address.valueOf(arp.getTargetProtocolAddress());
            owner(wanted, frame).ifPresent(mac -> Packets.send(packets, port, ARP.buildArpReply(wanted, mac, frame)));
        }
    }

    private void neighbourDiscovery(Ethernet frame, IPv6 ip, ConnectPoint port) {
        learn(frame, Ip6Address.valueOf(ip.getSourceAddress()), port);
        IPacket message = ip.getPayload().getPayload();
        if (message instanceof NeighborSolicitation) {
            Ip6Address wanted = Ip6Address.valueOf(((NeighborSolicitation) message).getTargetAddress());
            owner(wanted, frame).ifPresent(mac -> Packets.send(packets, port, advertisement(wanted, mac, frame)));
        }
    }

    private static Ethernet advertisement(Ip6Address address, MacAddress mac, Ethernet question) {
        Ethernet answer = NeighborAdvertisement.buildNdpAdv(address, mac, question);
        // Hosts accept no other hop limit than 255, and ONOS 2.5 has just written 85.
        ((IPv6) answer.getPayload()).setHopLimit((byte) 0xff);
        return answer;
    }

    /** Returns the MAC address of the host, other than the one asking, that has this address. */
    private Optional<MacAddress> owner(IpAddress address, Ethernet question) {
        return hosts.getHostsByIp(address).stream()
                .map(Host::mac)
                .filter(mac -> !mac.equals(question.getSourceMAC()))
                .findAny();
    }

    private void learn(Ethernet frame, IpAddress address, ConnectPoint port) {
        if (address.isZero() || address.isSelfAssigned() || IpPrefix.IPV6_LINK_LOCAL_PREFIX.contains(address)) {
            return;
        }
        HostId id = HostId.hostId(frame.getSourceMAC(), VlanId.vlanId(frame.getVlanID()));
        thread.execute(Lifetime.logged(() -> {
            Host known = hosts.getHost(id);
            boolean news =
                    known == null || !isAt(known, port) || !known.ipAddresses().contains(address);
            if (news && LinkDiscovery.isUp(devices, port)) {
                HostLocation location = new HostLocation(port, System.currentTimeMillis());
                service.hostDetected(id, new DefaultHostDescription(id.mac(), id.vlanId(), location, address), false);
            }
        }));
    }

    private static boolean isAt(Host host, ConnectPoint port) {
        return host.location().deviceId().equals(port.deviceId())
                && host.location().port().equals(port.port());
    }

    @Override
    public void event(DeviceEvent event) {
        if (event.type() == DeviceEvent.Type.PORT_STATS_UPDATED) {
            return;
        }
        thread.execute(Lifetime.logged(() -> {
            for (Host host : hosts.getConnectedHosts(event.subject().id())) {
                if (!LinkDiscovery.isUp(devices, host.location())) {
                    service.hostVanished(host.id());
                }
            }
        }));
    }

    /** Does nothing: the lab's hosts announce themselves. */
    @Override
    public void triggerProbe(Host host) {}
}
