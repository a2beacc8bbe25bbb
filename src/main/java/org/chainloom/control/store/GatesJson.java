package org.chainloom.control.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainNode;
import org.chainloom.api.Limits;
import org.chainloom.codec.Addresses;
import org.chainloom.codec.StoredChainJson;
import org.chainloom.steer.Gates;
import org.chainloom.steer.Placement;
import org.chainloom.steer.Priorities;
import org.chainloom.text.Field;
import org.chainloom.text.Fields;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.HostId;

/** A chain's gates within its stored record. */
final class GatesJson {
    private GatesJson() {}

    static void write(Gates gates, ObjectNode record) {
        ArrayNode hosts = record.putArray("hosts");
        gates.lastSeen()
                .forEach((host, port) ->
                        hosts.addObject().put("id", Addresses.write(host)).put("at", Addresses.write(port)));
        ObjectNode json = record.putObject("gates").put("basePriority", gates.basePriority());
        gates.routed().stream().sorted().forEach(json.putArray("routed")::add);
        ArrayNode nodes = json.putArray("ports");
        for (int node = 0; node < gates.chain().nodes().size(); node++) {
            gates.ports(node).stream().map(Addresses::write).forEach(nodes.addArray()::add);
        }
    }

    static Gates read(Field record, Chain chain, Optional<Placement> placement) {
        Fields fields = record.someFields("gates", "hosts");
        if (fields.optional("gates").isEmpty()) {
            return readVersionOne(fields.items("hosts"), chain, placement);
        }
        Fields gates = fields.required("gates").fields("basePriority", "routed", "ports");
        List<List<ConnectPoint>> ports = new ArrayList<>();
        gates.items("ports").forEach(node -> ports.add(Lists.transform(node.items(), StoredChainJson::port)));
        return new Gates(
                chain,
                gates.required("basePriority").integer(0, Priorities.CONTROL),
                gates.items("routed").stream()
                        .map(node -> node.integer(0, Limits.NODES))
                        .collect(Collectors.toSet()),
                ports);
    }

    /** Version 1 holds only where hosts were last seen. The first leader to read it works out the rest anew. */
    private static Gates readVersionOne(List<Field> seen, Chain chain, Optional<Placement> placement) {
        Map<HostId, ConnectPoint> hosts = new HashMap<>();
        for (Field item : seen) {
            Fields host = item.fields("id", "at");
            hosts.put(StoredChainJson.host(host.required("id")), StoredChainJson.port(host.required("at")));
        }
        List<List<ConnectPoint>> ports = new ArrayList<>();
        for (ChainNode node : chain.nodes()) {
            ports.add(node.at()
                    .flatMap(end -> end.port().or(() -> end.host().map(hosts::get)))
                    .map(List::of)
                    .orElse(List.of()));
        }
        int base = placement.map(known -> known.scheme().basePriority()).orElse(Priorities.DEFAULT_BASE);
        return new Gates(chain, base, Set.of(), ports);
    }
}
