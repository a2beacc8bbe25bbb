package org.chainloom.lab.topology;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;

/** Builds a lab's network from a file. The planner reads the file, so the lab accepts whatever it accepts. */
public final class Problems {
    private static final int MAX_SWITCHES = 1000;

    private final ObjectNode json = JsonNodeFactory.instance.objectNode();
    private final Map<String, Integer> dpids = new HashMap<>();
    private final Multiset<Integer> portsUsed = HashMultiset.create();

    private final ListMultimap<List<Integer>, ObjectNode> oneWay = ArrayListMultimap.create();

    private Problems() {}

    /** Reads a problem file; or a GraphML or GML file or a shape, to which the planner's generator adds functions. */
    public static Topology read(Home home, String file) throws IOException, InterruptedException {
        Process planner = new ProcessBuilder(
                        home.checkout("bin/chainloom").toString(), "generate", "--topology", file, "--requests", "0")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        byte[] problem = planner.getInputStream().readAllBytes();
        if (planner.waitFor() != 0) {
            throw new LabException("Cannot make a network of " + file);
        }
        return of(new ObjectMapper().readTree(problem).path("substrate"));
    }

    /** Makes each node a switch with one host on port 1, and each of its function types an inline instance. */
    static Topology of(JsonNode substrate) {
        if (substrate.path("nodes").size() > MAX_SWITCHES) {
            throw new LabException("The topology has " + substrate.path("nodes").size()
                    + " nodes; the lab takes at most " + MAX_SWITCHES);
        }
        Problems network = new Problems();
        substrate.path("nodes").forEach(network::addNode);
        substrate.path("links").forEach(network::addLink);
        return new Topology(network.json);
    }

    private void addNode(JsonNode node) {
        int dpid = dpids.size() + 1;
        dpids.put(node.get("id").asText(), dpid);
        json.withArray("switches").add(node.get("id").asText());
        json.withArray("hosts")
                .addObject()
                .put("name", "h" + dpid)
                .put("at", nextPort(dpid))
                .put("mac", String.format("00:00:00:00:%02x:%02x", dpid >> 8, dpid & 0xff))
                .put("ipv4", "10.0." + (dpid >> 8) + "." + (dpid & 0xff))
                .put("ipv6", String.format("fd00::%x", dpid));
        node.path("functions")
                .fields()
                .forEachRemaining(function -> json.withArray("functions")
                        .addObject()
                        .put("id", function.getKey().replaceAll("[^A-Za-z0-9]", "_") + "-s" + dpid)
                        .put("type", function.getKey())
                        .put("capacity", function.getValue().path("capacity").asDouble())
                        .put("cost", function.getValue().path("cost").asDouble())
                        .put("in", nextPort(dpid))
                        .put("out", nextPort(dpid)));
    }

    /** Cables carry both directions: two opposite directed links share one, with the smaller capacity. */
    private void addLink(JsonNode link) {
        int from = dpids.get(link.get("from").asText());
        int to = dpids.get(link.get("to").asText());
        long bandwidth = Math.max(1, Math.round(link.path("capacity").asDouble()));
        boolean directed = link.path("directed").asBoolean();
        List<ObjectNode> opposite = oneWay.get(List.of(to, from));
        if (directed && !opposite.isEmpty()) {
            ObjectNode cable = opposite.remove(0);
            cable.put("bandwidth", Math.min(bandwidth, cable.get("bandwidth").asLong()));
            return;
        }
        ObjectNode cable = json.withArray("links")
                .addObject()
                .put("a", nextPort(from))
                .put("b", nextPort(to))
                .put("bandwidth", bandwidth)
                .put("latency", link.path("latency").asDouble());
        if (directed) {
            oneWay.put(List.of(from, to), cable);
        }
    }

    private String nextPort(int dpid) {
        portsUsed.add(dpid);
        return new Port(dpid, portsUsed.count(dpid)).toString();
    }
}
