package org.chainloom.lab;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Rest;
import org.chainloom.lab.topology.Station;
import org.chainloom.lab.topology.Topology;

/** Waits until ONOS knows the network as it was built. Hosts are quiet, so those that it lacks are made to speak. */
public final class Discovery {
    private final Rest rest;
    private final Network network;
    private final Topology topology;
    private final Set<String> built;

    public Discovery(Rest rest, Network network) throws IOException {
        this.rest = rest;
        this.network = network;
        this.topology = network.topology();
        this.built = topology.links().stream()
                .flatMap(link -> Stream.of(
                        link.a().connectPoint() + "-" + link.b().connectPoint(),
                        link.b().connectPoint() + "-" + link.a().connectPoint()))
                .collect(Collectors.toSet());
    }

    /** Hosts come last: ONOS floods their first words out of every port on which it knows no link. */
    public void await() {
        int switches = topology.switches().size();
        Await.until(
                "ONOS to find " + switches + " devices",
                () -> list("devices")
                                .filter(device -> device.path("available").asBoolean())
                                .count()
                        >= switches);
        Await.until("ONOS to find " + built.size() + " links", () -> cables().equals(built));
        introduce(topology.stations().stream().filter(Station::isAddressed).collect(Collectors.toList()));
    }

    /** Has hosts speak until ONOS knows each by all of its addresses, at the port that it was built on. */
    public void introduce(List<Station> hosts) {
        Await.until("ONOS to find " + hosts.size() + " hosts", () -> {
            Map<String, JsonNode> known = list("hosts")
                    .collect(Collectors.toMap(host -> host.path("id").asText(), host -> host));
            List<Station> missing = hosts.stream()
                    .filter(host -> !known.containsKey(host.hostId()) || !describes(known.get(host.hostId()), host))
                    .collect(Collectors.toList());
            // A broadcast from each host would have ONOS send packets by the square of their number.
            Optional<Station> listener =
                    hosts.stream().filter(host -> !missing.contains(host)).findFirst();
            if (listener.isPresent()) {
                missing.forEach(
                        host -> order("greet", host.name(), listener.get().name()));
            } else if (!missing.isEmpty()) {
                order("announce", missing.get(0).name());
            }
            return missing.isEmpty();
        });
    }

    /** Returns, by their two ports, ONOS's active links that are cables, and so do not lead through a function. */
    public Set<String> cables() {
        return list("links")
                .filter(link -> "ACTIVE".equals(link.path("state").asText()))
                .map(link -> port(link.path("src"), "device") + "-" + port(link.path("dst"), "device"))
                .filter(built::contains)
                .collect(Collectors.toSet());
    }

    private void order(Object... words) {
        try {
            network.ask(words);
        } catch (IOException e) {
            throw new LabException("Cannot make a host speak", e);
        }
    }

    private static boolean describes(JsonNode host, Station station) {
        return host.path("ipAddresses").size() >= (station.ipv6().isPresent() ? 2 : 1)
                && port(host.path("locations").path(0), "elementId")
                        .equals(Iterables.getLast(station.arms()).connectPoint());
    }

    private static String port(JsonNode point, String device) {
        return point.path(device).asText() + "/" + point.path("port").asText();
    }

    private Stream<JsonNode> list(String kind) {
        return Streams.stream(rest.peek("v1/" + kind).path(kind));
    }
}
