package org.chainloom.lab.onos;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.topology.Link;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Topology;

/** What an operator does once the switches are cabled: check what ONOS has found, and tell it the rest. */
public final class Provisioning {
    private static final String CONFIG = "v1/network/configuration";
    private static final int FORWARDING_PRIORITY = 10;

    private final Rest rest;
    private final Topology topology;
    private final Runnable discovery;

    public Provisioning(Rest rest, Topology topology, Runnable discovery) {
        this.rest = rest;
        this.topology = topology;
        this.discovery = discovery;
    }

    /** Waits until ONOS knows every switch, link and host. */
    public void awaitDiscovery() {
        discovery.run();
    }

    private void await(String kind, long count, Predicate<JsonNode> complete) {
        Await.until(
                "ONOS to find " + count + " " + kind,
                () -> Streams.stream(rest.peek("v1/" + kind).path(kind))
                                .filter(complete)
                                .count()
                        >= count);
    }

    public void configure() throws IOException {
        rest.post(CONFIG, config());
        await(
                "links",
                2L * topology.links().size(),
                link -> link.path("annotations").has("bandwidth"));
    }

    /** Returns the network config: the switches' names, the links' bandwidth and latency, and the functions. */
    public ObjectNode config() {
        ObjectNode config = JsonNodeFactory.instance.objectNode();
        List<String> labels = topology.switches();
        for (int i = 0; i < labels.size(); i++) {
            config.with("devices").with(Port.deviceId(i + 1)).with("basic").put("name", labels.get(i));
        }
        for (Link link : topology.links()) {
            for (List<Port> ends : List.of(List.of(link.a(), link.b()), List.of(link.b(), link.a()))) {
                config.with("links")
                        .with(ends.get(0).connectPoint() + "-" + ends.get(1).connectPoint())
                        .with("basic")
                        .put("bandwidth", link.bandwidth())
                        .put("latency", link.latency().toNanos())
                        .put("bidirectional", false);
            }
        }
        ArrayNode functions = config.with("apps").with("org.chainloom").putArray("functions");
        topology.functions().forEach(function -> functions.add(function.declaration()));
        return config;
    }

    /** Turns the stand-in for reactive forwarding on or off. */
    public void forward(boolean on) throws IOException {
        rest.post(
                CONFIG + "/apps/org.chainloom.lab/forwarding",
                JsonNodeFactory.instance.objectNode().put("on", on));
    }

    /** Returns the ids of the stand-in's rules that ONOS holds for available switches. */
    public Set<String> forwardingRules() {
        Set<String> available = Streams.stream(rest.peek("v1/devices").path("devices"))
                .filter(device -> device.path("available").asBoolean())
                .map(device -> device.path("id").asText())
                .collect(Collectors.toSet());
        return Streams.stream(
                        rest.peek("v1/flows/application/org.chainloom.lab").path("flows"))
                .filter(rule -> rule.path("priority").asInt() <= FORWARDING_PRIORITY
                        && available.contains(rule.path("deviceId").asText()))
                .map(rule -> rule.path("id").asText())
                .collect(Collectors.toSet());
    }
}
