package org.chainloom.control.plan;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.network.Itinerary;
import org.chainloom.network.Network;
import org.chainloom.network.Site;
import org.onosproject.net.DeviceId;

/** What draining keeps chains away from. A chain cannot leave a switch that one of its ends is on, so it need not. */
public final class Maintenance {
    private final Network network;
    private final List<String> drained;
    private final List<DeviceId> devices;

    public Maintenance(Network network, Collection<String> drained) {
        this.network = network;
        this.drained = List.copyOf(drained);
        this.devices = drained.isEmpty()
                ? List.of()
                : network.devices().stream()
                        .filter(device -> drained.contains(device.toString()))
                        .collect(Collectors.toList());
    }

    public boolean covers(Site site) {
        return drained.stream().anyMatch(site::namedBy);
    }

    List<DeviceId> devicesClosedTo(Chain chain) {
        return devices.stream()
                .filter(device -> chain.nodes().stream()
                        .flatMap(node -> node.at().flatMap(network::locate).stream())
                        .noneMatch(port -> port.deviceId().equals(device)))
                .collect(Collectors.toList());
    }

    /** A drained instance or device that an itinerary should leave, in words. */
    public Optional<String> usedBy(Itinerary itinerary) {
        if (drained.isEmpty()) {
            return Optional.empty();
        }
        return itinerary.berths().stream()
                .flatMap(berth -> berth.instance().flatMap(network::site).stream())
                .filter(this::covers)
                .map(site -> "function " + site.id())
                .findFirst()
                .or(() -> devicesClosedTo(itinerary.chain()).stream()
                        .filter(itinerary::crosses)
                        .map(device -> "device " + device)
                        .findFirst());
    }
}
