package org.chainloom.network;

import com.google.common.primitives.Doubles;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.api.FunctionInstance;
import org.chainloom.api.Hop;
import org.chainloom.text.InputException;
import org.onosproject.core.ApplicationId;
import org.onosproject.net.AnnotationKeys;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.Device;
import org.onosproject.net.Host;
import org.onosproject.net.HostId;
import org.onosproject.net.HostLocation;
import org.onosproject.net.Link;
import org.onosproject.net.Port;
import org.onosproject.net.config.NetworkConfigService;
import org.onosproject.net.config.basics.BandwidthCapacity;
import org.onosproject.net.device.DeviceService;
import org.onosproject.net.host.HostEvent;
import org.onosproject.net.host.HostService;
import org.onosproject.net.link.LinkEvent;
import org.onosproject.net.link.LinkService;

/** Takes snapshots of what ONOS knows. */
public final class NetworkReader {
    /** In Mbit/s, for a port that reports no speed and has none configured. */
    private static final double UNKNOWN_SPEED = 1000;

    private static final double NANOS_PER_MILLI = 1e6;
    private static final double BITS_PER_MEGABIT = 1e6;

    private final ApplicationId app;
    private final DeviceService devices;
    private final LinkService links;
    private final HostService hosts;
    private final NetworkConfigService config;

    /** The hosts of functions that ONOS has forgotten only because their switch or port went away. */
    private final Map<HostId, ConnectPoint> lostWithPort = new ConcurrentHashMap<>();

    /** The ports whose links went with the switch at the other end, and have not come back. */
    private final Set<ConnectPoint> towardsLost = ConcurrentHashMap.newKeySet();

    /** Kept so that config which cannot be read does not take every function away. */
    private volatile List<FunctionInstance> lastReadable = List.of();

    public NetworkReader(
            ApplicationId app,
            DeviceService devices,
            LinkService links,
            HostService hosts,
            NetworkConfigService config) {
        this.app = app;
        this.devices = devices;
        this.links = links;
        this.hosts = hosts;
        this.config = config;
    }

    public Network.Builder read() {
        Network.Builder network = Network.builder();
        Map<ConnectPoint, Double> speeds = new HashMap<>();
        for (Device device : devices.getAvailableDevices()) {
            network.device(device.id());
            for (Port port : devices.getPorts(device.id())) {
                ConnectPoint point = new ConnectPoint(device.id(), port.number());
                if (port.isEnabled() && !port.number().isLogical()) {
                    speeds.put(point, capacity(point, port));
                } else {
                    network.portDown(point);
                }
            }
        }
        speeds.forEach(network::port);
        for (Link link : links.getLinks()) {
            if (link.type() != Link.Type.EDGE) {
                readLink(link, speeds, network);
            }
        }
        lostWithPort.forEach(network::host);
        towardsLost.stream().filter(speeds::containsKey).forEach(network::towardsLostSwitch);
        hosts.getHosts().forEach(host -> readHost(host, network));
        readFunctions(network);
        readRuleLimits(network);
        return network;
    }

    private double capacity(ConnectPoint point, Port port) {
        BandwidthCapacity configured = config.getConfig(point, BandwidthCapacity.class);
        if (configured != null) {
            return Math.max(0, configured.capacity().bps() / BITS_PER_MEGABIT);
        }
        return port.portSpeed() > 0 ? port.portSpeed() : UNKNOWN_SPEED;
    }

    private static void readLink(Link link, Map<ConnectPoint, Double> speeds, Network.Builder network) {
        Hop hop = new Hop(link.src(), link.dst());
        double slowerPort = Math.min(speeds.getOrDefault(link.src(), 0.0), speeds.getOrDefault(link.dst(), 0.0));
        double capacity = amount(link, AnnotationKeys.BANDWIDTH).orElse(slowerPort);
        network.link(
                hop, new LiveLink(capacity, amount(link, AnnotationKeys.LATENCY).orElse(0.0) / NANOS_PER_MILLI));
        if (link.state() != Link.State.ACTIVE) {
            network.linkDown(hop);
        }
    }

    private static Optional<Double> amount(Link link, String annotation) {
        return Optional.ofNullable(link.annotations().value(annotation))
                .map(Doubles::tryParse)
                .filter(value -> Double.isFinite(value) && value >= 0);
    }

    private static void readHost(Host host, Network.Builder network) {
        List<ConnectPoint> ports = host.locations().stream()
                .filter(location -> !location.equals(HostLocation.NONE))
                .sorted(Comparator.comparingLong(HostLocation::time).reversed())
                .map(location -> new ConnectPoint(location.deviceId(), location.port()))
                .collect(Collectors.toList());
        if (!ports.isEmpty()) {
            network.host(host.id(), ports);
        }
    }

    /**
     * Follows ONOS's reports of hosts. A function that gets no traffic has nothing to say, so one that ONOS forgets
     * together with its port is taken to be there when the port is back.
     *
     * @param unsteady whether a port is away, or has only just come back
     */
    public void notice(HostEvent event, Predicate<ConnectPoint> unsteady) {
        Host host = event.subject();
        ConnectPoint port =
                new ConnectPoint(host.location().elementId(), host.location().port());
        boolean function = lastReadable.stream().anyMatch(one -> one.in().host().equals(Optional.of(host.id())));
        if (function && event.type() == HostEvent.Type.HOST_REMOVED && unsteady.test(port)) {
            lostWithPort.put(host.id(), port);
        } else {
            lostWithPort.remove(host.id());
        }
    }

    /** Follows ONOS's reports of links. */
    public void notice(LinkEvent event) {
        Link link = event.subject();
        boolean gone = event.type() == LinkEvent.Type.LINK_REMOVED || link.state() != Link.State.ACTIVE;
        if (gone && !devices.isAvailable(link.src().deviceId())) {
            towardsLost.add(link.dst());
        } else if (!gone) {
            towardsLost.remove(link.dst());
        }
    }

    /** Whether a port leads to another switch, or did until ONOS lost that switch. */
    public boolean leadsToSwitch(ConnectPoint port) {
        return towardsLost.contains(port)
                || links.getIngressLinks(port).stream().anyMatch(link -> link.type() != Link.Type.EDGE);
    }

    private void readRuleLimits(Network.Builder network) {
        try {
            Optional.ofNullable(config.getConfig(app, RuleLimitsConfig.class))
                    .map(RuleLimitsConfig::limits)
                    .ifPresent(network::ruleLimits);
        } catch (InputException e) {
            network.warning(
                    "The limits on rules in network config cannot be read, so none is in force: " + e.getMessage());
        }
    }

    private void readFunctions(Network.Builder network) {
        try {
            FunctionsConfig declared = config.getConfig(app, FunctionsConfig.class);
            lastReadable = declared == null ? List.of() : declared.functions();
        } catch (InputException e) {
            network.warning("The functions in network config cannot be read, so the last readable ones stay in use: "
                    + e.getMessage());
        }
        lastReadable.forEach(network::function);
    }
}
