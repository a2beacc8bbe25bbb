package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Json.items;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Json;
import org.chainloom.lab.harness.TestLab;

/** What the tests of steering share. Forwarding is on in all of them, so a packet that escapes a chain arrives. */
abstract class Steering {
    final TestLab lab;

    Steering(TestLab lab) {
        this.lab = lab;
    }

    void use(String encapsulation) {
        lab.controller().set("encapsulation", encapsulation);
        lab.forward(true);
    }

    /** Returns a chain from h1 to h2 of the IPv4 UDP packets for one port. */
    static ObjectNode udp(String name, int port, String fields, Object... arguments) {
        ObjectNode chain = chain(name, "h1", "h2", fields, arguments);
        return chain.set("match", Json.json("{ethType: 'ipv4', ipProto: 'udp', dstPort: %d}", port));
    }

    /** Returns the hex of a frame from its EtherType to the end of its UDP header, for an 8-byte payload. */
    static String udpHeaders(int port) {
        return String.format("0800 45000024 00000000 40110000 0a000001 0a000002 1000%04x 00100000", port);
    }

    /** Installs a batch, and returns every chain's status. */
    Map<String, JsonNode> install(List<? extends JsonNode> chains) {
        lab.chains().submit(chains);
        Map<String, JsonNode> statuses = lab.chains().awaitSettled();
        assertThat(statuses.values())
                .allMatch(status -> "INSTALLED".equals(status.path("state").asText()));
        return statuses;
    }

    /** Submits a chain that cannot be carried, and returns why. */
    String reject(JsonNode chain) {
        lab.chains().submit(List.of(chain));
        return lab.chains()
                .await(chain.path("name").asText(), "REJECTED")
                .path("reason")
                .asText();
    }

    /** Returns the way that a chain's status promises, like "fw1,ids1". */
    static String way(JsonNode status) {
        return String.join(",", Chains.instances(status));
    }

    /** Asserts that packets from h1 to a port of h2 arrive by one way. */
    void assertCarried(int port, String way) {
        assertThat(lab.send("h1", "h2", port, 3)).as("ways to port %d", port).containsExactly(way, way, way);
    }

    double load(String function) {
        return items(lab.chains().substrate().path("functions")).stream()
                .filter(instance -> function.equals(instance.path("id").asText()))
                .findAny()
                .orElseThrow()
                .path("load")
                .asDouble();
    }
}
