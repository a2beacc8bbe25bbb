package org.chainloom.lab.topology;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.host.LabException;

/** The switches, links, hosts and functions of a lab, kept as the JSON that both kinds of network are built from. */
public final class Topology {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final JsonNode json;

    Topology(JsonNode json) {
        this.json = json;
    }

    /** Returns {@code default}, or {@code full}, which adds every other kind of function to it. */
    public static Optional<Topology> builtIn(String name) throws IOException {
        if (!Set.of("default", "full").contains(name)) {
            return Optional.empty();
        }
        JsonNode json = resource("default");
        if ("full".equals(name)) {
            resource(name)
                    .fields()
                    .forEachRemaining(
                            part -> ((ArrayNode) json.get(part.getKey())).addAll((ArrayNode) part.getValue()));
        }
        return Optional.of(new Topology(json));
    }

    private static JsonNode resource(String name) throws IOException {
        return JSON.readTree(Topology.class.getResource("/topologies/" + name + ".json"));
    }

    public static Topology load(Path file) throws IOException {
        return new Topology(JSON.readTree(file.toFile()));
    }

    public ObjectNode json() {
        return json.deepCopy();
    }

    public void save(Path file) throws IOException {
        JSON.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), json);
    }

    /** Returns the switches' labels; the one at index i has datapath id i + 1. */
    public List<String> switches() {
        return list("switches", JsonNode::asText);
    }

    public List<Link> links() {
        return list("links", Link::new);
    }

    public List<Station> hosts() {
        return list("hosts", Station::new);
    }

    public List<Station> functions() {
        return list("functions", Station::new);
    }

    public List<Station> stations() {
        return Stream.concat(hosts().stream(), functions().stream()).collect(Collectors.toList());
    }

    /** Returns the datapath id of the switch with this device id, label or name. */
    public int dpid(String name) {
        List<String> labels = switches();
        int dpid = labels.contains(name) && !name.startsWith("of:") ? labels.indexOf(name) + 1 : Port.parseSwitch(name);
        if (dpid < 1 || dpid > labels.size()) {
            throw new LabException("The lab has no switch " + name + ": its switches are " + Port.deviceId(1) + " to "
                    + Port.deviceId(labels.size()));
        }
        return dpid;
    }

    /** Returns the host or function with this name, host id or address. */
    public Station station(String name) {
        return stations().stream()
                .filter(station -> station.name().equals(name)
                        || (station.isAddressed()
                                && Stream.of(station.hostId(), station.mac(), station.ipv4())
                                        .anyMatch(name::equalsIgnoreCase)))
                .findFirst()
                .orElseThrow(() -> new LabException(
                        "The lab has no host or function '" + name + "': 'bin/lab status' lists them"));
    }

    private <T> List<T> list(String field, Function<JsonNode, T> reader) {
        return Streams.stream(json.path(field)).map(reader).collect(Collectors.toList());
    }
}
