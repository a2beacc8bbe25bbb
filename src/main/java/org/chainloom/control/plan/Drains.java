package org.chainloom.control.plan;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.Reason;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.LiveMapping;
import org.chainloom.network.Network;
import org.onosproject.net.DeviceId;

/** What draining keeps chains away from. A chain cannot leave a switch that one of its ends is on, so it need not. */
public final class Drains {
    private final Network network;
    private final List<String> drained;
    private final List<DeviceId> devices;

    public Drains(Network network, Collection<String> drained) {
        this.network = network;
        this.drained = List.copyOf(drained);
        this.devices = drained.isEmpty()
                ? List.of()
                : network.devices().stream()
                        .filter(device -> drained.contains(device.toString()))
                        .collect(Collectors.toList());
    }

    public boolean covers(LiveInstance instance) {
        return drained.stream().anyMatch(instance::namedBy);
    }

    List<DeviceId> devicesClosedTo(Chain chain) {
        return devices.stream()
                .filter(device -> chain.nodes().stream()
                        .flatMap(node -> node.at().flatMap(network::locate).stream())
                        .noneMatch(port -> port.deviceId().equals(device)))
                .collect(Collectors.toList());
    }

    /** A drained instance or device that a mapping should leave. The subject names it, with its kind. */
    public Optional<Reason> usedBy(LiveMapping mapping) {
        if (drained.isEmpty()) {
            return Optional.empty();
        }
        return mapping.attachments().stream()
                .flatMap(attachment -> attachment.instance().flatMap(network::instance).stream())
                .filter(this::covers)
                .map(instance -> "function " + instance.id())
                .findFirst()
                .or(() -> devicesClosedTo(mapping.chain()).stream()
                        .filter(mapping::crosses)
                        .map(device -> "device " + device)
                        .findFirst())
                .map(part -> new Reason(Reason.Code.DRAINED, part, part + " is drained"));
    }
}
