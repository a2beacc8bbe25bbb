package org.chainloom.lab.provider;

import com.google.common.collect.Streams;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import org.onlab.packet.Ethernet;
import org.onlab.packet.MacAddress;
import org.onlab.packet.ONOSLLDP;
import org.onosproject.core.ApplicationId;
import org.onosproject.mastership.MastershipService;
import org.onosproject.net.AnnotationKeys;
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

/**
 * Finds direct links by LLDP, and indirect ones by BDDP, which a bridge lets through. It believes any LLDP that names
 * a port, a host's too. A link goes at once with either port or switch, or after some unanswered probes.
 */
final class LinkDiscovery extends AbstractProvider implements LinkProvider, PacketProcessor, DeviceListener {
    private static final int PROBE_SECONDS = 3;
    private static final int MISSES_ALLOWED = 4;
    private static final MacAddress SENDER = MacAddress.valueOf("02:eb:00:00:1a:b0");

    private final DeviceService devices;
    private final LinkService links;
    private final MastershipService mastership;
    private final PacketService packets;
    private final PortSettings settings;
    private final Map<LinkKey, Integer> misses = new ConcurrentHashMap<>();
    private LinkProviderService service;
    private ScheduledExecutorService thread;

    LinkDiscovery(
            DeviceService devices,
            LinkService links,
            MastershipService mastership,
            PacketService packets,
            PortSettings settings) {
        super(Southbound.ID);
        this.devices = devices;
        this.links = links;
        this.mastership = mastership;
        this.packets = packets;
        this.settings = settings;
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
        ConnectPoint from = new ConnectPoint(device.id(), port.number());
        if (port.isEnabled() && !port.number().isLogical() && settings.sendsProbes(from)) {
            Ethernet frame = new Ethernet().setSourceMACAddress(SENDER).setPad(true);
            frame.setPayload(ONOSLLDP.onosSecureLLDP(
                    device.id().toString(),
                    device.chassisId(),
                    (int) port.number().toLong(),
                    null));
            Packets.send(
                    packets,
                    from,
                    frame.setEtherType(Ethernet.TYPE_LLDP).setDestinationMACAddress(MacAddress.ONOS_LLDP));
            Packets.send(
                    packets,
                    from,
                    frame.setEtherType(Ethernet.TYPE_BSN).setDestinationMACAddress(MacAddress.BROADCAST));
        }
    }

    static boolean isProbe(Ethernet frame) {
        return frame.getEtherType() == Ethernet.TYPE_LLDP || frame.getEtherType() == Ethernet.TYPE_BSN;
    }

    @Override
    public void process(PacketContext context) {
        Ethernet frame = context.inPacket().parsed();
        if (!context.isHandled() && frame != null && isProbe(frame)) {
            context.block();
            thread.execute(Lifetime.logged(() -> heard(frame, context.inPacket().receivedFrom())));
        }
    }

    private void heard(Ethernet frame, ConnectPoint to) {
        Link.Type type = frame.getEtherType() == Ethernet.TYPE_LLDP ? Link.Type.DIRECT : Link.Type.INDIRECT;
        ONOSLLDP probe = ONOSLLDP.parseLLDP(frame);
        if (ONOSLLDP.DEFAULT_NAME.equals(probe.getNameString())) {
            ConnectPoint from = new ConnectPoint(
                    DeviceId.deviceId(probe.getDeviceString()), PortNumber.portNumber(probe.getPort()));
            // Another controller's probe marks the edge of this one's network.
            found(from, to, SENDER.equals(frame.getSourceMAC()) ? type : Link.Type.EDGE, MISSES_ALLOWED);
        } else {
            portNamedBy(probe).ifPresent(from -> found(from, to, type, probe.getTtlBySeconds() / PROBE_SECONDS));
        }
    }

    private Optional<ConnectPoint> portNamedBy(ONOSLLDP probe) {
        String name = probe.getPortNameString();
        return Streams.stream(devices.getAvailableDevices())
                .filter(device -> MacAddress.valueOf(device.chassisId().value()).equals(probe.getChassisIdByMac()))
                .flatMap(device -> devices.getPorts(device.id()).stream())
                .filter(port -> name != null && name.equals(port.annotations().value(AnnotationKeys.PORT_NAME)))
                .map(port -> new ConnectPoint(port.element().id(), port.number()))
                .findAny();
    }

    private void found(ConnectPoint from, ConnectPoint to, Link.Type type, int missesAllowed) {
        misses.put(LinkKey.linkKey(from, to), MISSES_ALLOWED - missesAllowed);
        Link known = links.getLink(from, to);
        boolean news = known == null
                || known.state() != Link.State.ACTIVE
                || (known.type() != type && type != Link.Type.INDIRECT);
        if (news && isUp(devices, from) && isUp(devices, to)) {
            service.linkDetected(new DefaultLinkDescription(from, to, type));
        }
    }

    static boolean isPortLoss(DeviceEvent event) {
        return event.port() != null
                && (event.type() == DeviceEvent.Type.PORT_REMOVED
                        || !event.port().isEnabled());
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
            if (isPortLoss(event)) {
                service.linksVanished(point);
            } else if (mastership.isLocalMaster(device)) {
                probe(event.subject(), event.port());
            }
        }
    }
}
