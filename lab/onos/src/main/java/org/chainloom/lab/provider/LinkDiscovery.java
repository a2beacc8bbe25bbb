package org.chainloom.lab.provider;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.DeviceId;
import org.onosproject.net.Link;
import org.onosproject.net.LinkKey;
import org.onosproject.net.Port;
import org.onosproject.net.PortNumber;
import org.onosproject.net.device.DeviceEvent;
import org.onosproject.net.device.DeviceListener;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.link.DefaultLinkDescription;
import org.onosproject.net.link.LinkProvider;
import org.onosproject.net.link.LinkProviderRegistry;
import org.onosproject.net.link.LinkProviderService;
import org.onosproject.net.link.LinkService;
import org.onosproject.net.packet.PacketContext;
import org.onosproject.net.packet.PacketPriority;
import org.onosproject.net.packet.PacketProcessor;
import org.onosproject.net.packet.PacketService;
import org.onosproject.net.provider.AbstractProvider;

/** Finds links by LLDP. A link goes at once with either port or switch, or after some unanswered probes. */
final class LinkDiscovery extends AbstractProvider implements LinkProvider, PacketProcessor, DeviceListener {
    private static final int PROBE_SECONDS = 3;
    private static final int MISSES_ALLOWED = 4;

    private final DeviceService devices;
    private final LinkService links;
    private final MastershipService mastership;
    private final PacketService packets;
    private final Map<LinkKey, Integer> misses = new ConcurrentHashMap<>();
    private LinkProviderService service;
    private ScheduledExecutorService thread;

    LinkDiscovery(DeviceService devices, LinkService links, MastershipService mastership, PacketService packets) {
        super(Southbound.ID);
        this.devices = devices;
        this.links = links;
        this.mastership = mastership;
        this.packets = packets;
    }

    void start(LinkProviderRegistry registry, ApplicationId app, Lifetime lifetime) {
        service = registry.register(this);
        lifetime.atEnd(() -> registry.unregister(this));
        thread = lifetime.thread("links");
        packets.addProcessor(this, PacketProcessor.advisor(0));
        lifetime.atEnd(() -> packets.removeProcessor(this));
        devices.addListener(this);
        lifetime.atEnd(() -> devices.removeListener(this));
        for (short type : new short[] {Ethernet.TYPE_LLDP, Ethernet.TYPE_BSN}) {
            packets.requestPackets(
                    DefaultTrafficSelector.builder().matchEthType(type).build(), PacketPriority.CONTROL, app);
        }
        Future<?> probing = Lifetime.every(thread, PROBE_SECONDS, this::probeAll);
        lifetime.atEnd(() -> probing.cancel(false));
    }

    private void probeAll() {
        for (Device device : devices.getAvailableDevices()) {
            if (mastership.isLocalMaster(device.id())) {
                devices.getPorts(device.id()).forEach(port -> probe(device, port));
            }
        }
        for (Link link : links.getActiveLinks()) {
            LinkKey key = LinkKey.linkKey(link);
            if (mastership.isLocalMaster(link.dst().deviceId())
                    && misses.merge(key, 1, Integer::sum) > MISSES_ALLOWED) {
                misses.remove(key);
                service.linkVanished(new DefaultLinkDescription(link.src(), link.dst(), Link.Type.DIRECT));
            }
        }
    }

    private void probe(Device device, Port port) {
        if (port.isEnabled() && !port.number().isLogical()) {
            Ethernet frame = new Ethernet();
            frame.setEtherType(Ethernet.TYPE_LLDP)
                    .setSourceMACAddress(MacAddress.ONOS)
                    .setDestinationMACAddress(MacAddress.ONOS_LLDP)
                    .setPad(true)
                    .setPayload(ONOSLLDP.onosSecureLLDP(
                            device.id().toString(),
                            device.chassisId(),
                            (int) port.number().toLong(),
                            null));
            Packets.send(packets, new ConnectPoint(device.id(), port.number()), frame);
        }
    }

    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        ONOSLLDP probe = frame == null ? null : ONOSLLDP.parseONOSLLDP(frame);
        if (probe != null) {
            context.block();
            ConnectPoint from = new ConnectPoint(
                    DeviceId.deviceId(probe.getDeviceString()), PortNumber.portNumber(probe.getPort()));
            thread.execute(Lifetime.logged(() -> heard(from, context.inPacket().receivedFrom())));
        }
    }

    private void heard(ConnectPoint from, ConnectPoint to) {
        misses.remove(LinkKey.linkKey(from, to));
        Link known = links.getLink(from, to);
        if ((known == null || known.state() != Link.State.ACTIVE) && isUp(devices, from) && isUp(devices, to)) {
            service.linkDetected(new DefaultLinkDescription(from, to, Link.Type.DIRECT));
        }
    }

    /** Tells whether a packet from this port is still news: it may have been under way while the port went down. */
    static boolean isUp(DeviceService devices, ConnectPoint point) {
        Port port = devices.getPort(point);
        return port != null && port.isEnabled() && devices.isAvailable(point.deviceId());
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
            service.linksVanished(device);
        } else if (event.port() != null) {
            ConnectPoint point = new ConnectPoint(device, event.port().number());
            if (event.type() == DeviceEvent.Type.PORT_REMOVED || !event.port().isEnabled()) {
                service.linksVanished(point);
            } else if (mastership.isLocalMaster(device)) {
                probe(event.subject(), event.port());
            }
        }
    }
}
