package org.chainloom.control.serve;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.api.Hop;
import org.chainloom.api.InvalidChainException;
import org.chainloom.network.LiveInstance;
import org.chainloom.network.Network;
import org.chainloom.text.Words;
import org.onosproject.net.DeviceId;

/** A part of the network that an operator names, and the network without it. */
final class Loss {
    private final String part;
    private final Network rest;

    private Loss(String part, Network.Builder rest) {
        this.part = part;
        this.rest = rest.build();
    }

    /** The ids of the function instances and the available devices. */
    static List<String> partsOf(Network network) {
        return Stream.concat(
                        network.instances().stream().map(LiveInstance::id),
                        network.devices().stream().map(DeviceId::toString))
                .collect(Collectors.toList());
    }

    static Loss of(String id, Network network) {
        Network.Builder rest = network.toBuilder();
        for (LiveInstance instance : network.instances()) {
            if (instance.id().equalsIgnoreCase(id)) {
                return new Loss("function " + instance.id(), rest.functionDown(instance.id(), "it is lost"));
            }
        }
        for (DeviceId device : network.devices()) {
            if (device.toString().equalsIgnoreCase(id)) {
                return new Loss("device " + device, rest.deviceDown(device));
            }
        }
        List<Hop> hops =
                network.links().keySet().stream().filter(hop -> names(id, hop)).collect(Collectors.toList());
        if (hops.isEmpty()) {
            throw new InvalidChainException(
                    "lost",
                    id,
                    "name a function instance, a device, or a link by one of its ports or as DEVICE-DEVICE"
                            + Words.nearest(id, partsOf(network))
                                    .map(near -> "; did you mean " + near + "?")
                                    .orElse(""));
        }
        hops.forEach(rest::linkDown);
        return new Loss("link " + hops.get(0), rest);
    }

    private static boolean names(String id, Hop hop) {
        return Stream.of(hop, new Hop(/* src= */ hop.dst(), /* dst= */ hop.src()))
                .flatMap(way -> Stream.of(
                        way.toString(),
                        way.src().toString(),
                        way.src().deviceId() + "-" + way.dst().deviceId()))
                .anyMatch(id::equalsIgnoreCase);
    }

    /** In words. */
    String part() {
        return part;
    }

    Network rest() {
        return rest;
    }
}
