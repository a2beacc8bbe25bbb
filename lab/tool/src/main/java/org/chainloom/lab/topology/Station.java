package org.chainloom.lab.topology;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is plugged into switches: an end host, or a function instance with one arm or two. */
public final class Station {
    /** What a station does with a packet. */
    public enum Kind {
        /** Sends and receives. */
        HOST,
        /** Passes every frame to its other arm, or back if it has only one. */
        INLINE,
        /** Takes only frames for its own MAC address, and forwards them as a router does. */
        ROUTED,
        /** Routes, and hides senders behind its own address. */
        NAT,
        /** Counts and discards. */
        SINK
    }

    private final JsonNode json;

    Station(JsonNode json) {
        this.json = json;
    }

    public String name() {
        return json.path(json.has("id") ? "id" : "name").asText();
    }

    public Kind kind() {
        return json.has("at")
                ? Kind.HOST
                : Kind.valueOf(json.path("kind").asText("inline").toUpperCase(Locale.ROOT));
    }

    /** Tells whether, like a Linux bridge, it keeps back frames for addresses that end at a cable, like LLDP's. */
    public boolean isBridge() {
        return json.path("bridge").asBoolean();
    }

    public List<Port> arms() {
        return Stream.of("at", "in", "out")
                .filter(json::has)
                .map(arm -> Port.parse(json.get(arm).asText()))
                .collect(Collectors.toList());
    }

    /** Tells whether it has addresses, which it announces on its last arm, so that ONOS knows it as a host. */
    public boolean isAddressed() {
        return json.has("mac");
    }

    public String mac() {
        return json.get("mac").asText();
    }

    public String hostId() {
        return mac().toUpperCase(Locale.ROOT) + "/None";
    }

    public String ipv4() {
        return json.get("ipv4").asText();
    }

    public Optional<String> ipv6() {
        return Optional.ofNullable(json.get("ipv6")).map(JsonNode::asText);
    }

    /** Returns the function's entry in the app's network config. */
    public ObjectNode declaration() {
        ObjectNode entry = json.<ObjectNode>deepCopy().retain("id", "type", "capacity", "cost");
        if (json.path("byHost").asBoolean()) {
            return entry.put("mode", "routed").put("host", hostId());
        }
        entry.put("in", arms().get(0).connectPoint());
        if (arms().size() > 1) {
            entry.put("out", arms().get(1).connectPoint());
        }
        return isAddressed() ? entry.put("mode", "routed").put("mac", mac()) : entry;
    }
}
