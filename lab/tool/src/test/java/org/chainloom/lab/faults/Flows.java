package org.chainloom.lab.faults;

import static org.chainloom.lab.harness.Chains.chain;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.Json;

/** Chains that are told apart by their UDP port, so that the packets of each can be followed. */
final class Flows {
    private Flows() {}

    /** Returns the chain {@code cPORT} from h1 to h2, through a firewall and an IDS unless the fields say otherwise. */
    static ObjectNode on(int port, String fields) {
        ObjectNode chain = chain(
                "c" + port, "h1", "h2", "through: ['firewall', 'ids'], match: {ipProto: 'udp', dstPort: %d}", port);
        return chain.setAll(Json.<ObjectNode>json("{" + fields + "}"));
    }

    static ObjectNode on(int port) {
        return on(port, "");
    }

    /** Returns the chains of so many ports in a row, as one request. */
    static ObjectNode batch(int first, int count, String fields) {
        ObjectNode batch = Json.object();
        IntStream.range(first, first + count)
                .forEach(port -> batch.withArray("chains").add(on(port, fields)));
        return batch;
    }

    /** Returns every chain's state, functions, links and tags, by name. */
    static Map<String, String> places(Http rest) {
        Map<String, String> places = new TreeMap<>();
        for (JsonNode status : rest.get(Chains.PATH).ok().path("chains")) {
            places.put(
                    status.path("name").asText(),
                    status.path("state").asText() + " " + status.path("hosts") + " " + status.path("paths"));
        }
        return places;
    }

    static boolean crosses(JsonNode status, String device) {
        return Chains.links(status).stream()
                .anyMatch(link -> device.equals(Chains.device(link.path("src")))
                        || device.equals(Chains.device(link.path("dst"))));
    }

    /** Returns how often one of the app's counters or timers has counted on a node. */
    static long metric(Http rest, String name) {
        JsonNode figures = rest.get("v1/metrics/Chainloom." + name).ok().at("/metric/Chainloom." + name);
        return figures.elements().next().get("counter").asLong();
    }
}
