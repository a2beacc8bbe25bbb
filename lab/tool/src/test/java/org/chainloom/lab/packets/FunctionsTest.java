package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Eventually.until;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;

@InLab(InLab.Kind.OVS)
class FunctionsTest extends Steering {
    private static final int FIRST_PORT = 5000;

    /** One arm; arms on two switches; on a stub switch; routed, by host and by port; a type twice; all of them. */
    private static final List<String> SHAPES = List.of(
            "'monitor'",
            "'wanopt'",
            "'dpi'",
            "'proxy'",
            "'router'",
            "'firewall', 'ids', 'firewall'",
            "'dpi', 'proxy', 'monitor', 'wanopt', 'router', 'ids'",
            "");

    FunctionsTest(TestLab lab) {
        super(lab);
    }

    @OnBothTags
    void everyShapeOfFunctionIsPassedInOrderBothWaysAndOnlyByItsOwnChains(String encapsulation) {
        use(encapsulation);
        List<JsonNode> chains = new ArrayList<>();
        int[] ports =
                IntStream.range(FIRST_PORT, FIRST_PORT + 3 * SHAPES.size()).toArray();
        for (int port : ports) {
            chains.add(chain(
                    "c" + port,
                    "h1",
                    "h2",
                    "through: [%s], symmetric: true,"
                            + " match: {ipDst: '10.0.0.2', ipSrc: '10.0.0.1', ipProto: 'udp', dstPort: %d}",
                    SHAPES.get(port % SHAPES.size()),
                    port));
        }
        Map<String, JsonNode> statuses = install(chains);

        Map<String, Long> expected = new TreeMap<>();
        statuses.values().forEach(status -> Chains.instances(status).forEach(id -> expected.merge(id, 2L, Long::sum)));
        Map<String, Long> counted = lab.countsDuring(() -> {
            PacketStream stream = lab.traffic("h1", "h2").ports(ports).echo().send(ports.length);
            assertThat(stream.arrivals())
                    .hasSize(ports.length)
                    .allMatch(packet -> packet.way().equals(way(statuses.get("c" + packet.port()))));
            assertThat(stream.answers())
                    .hasSize(ports.length)
                    .allSatisfy(answer -> assertThat(answer.way())
                            .isEqualTo(String.join(
                                    ",", Lists.reverse(Chains.instances(statuses.get("c" + ports[answer.number()]))))));
        });
        assertThat(counted).isEqualTo(expected);
        assertThat(load("dpi1")).as("six chains of 10 Mbit/s, both ways").isEqualTo(120);
        lab.tables().awaitPlan();
        lab.tables().awaitAdded();

        lab.chains().removeAll();
        lab.tables().awaitNoRules();
        assertThat(lab.countsDuring(() -> assertThat(lab.traffic("h1", "h2")
                                .ports(ports)
                                .echo()
                                .send(ports.length)
                                .answers())
                        .hasSize(ports.length)))
                .isEmpty();
    }

    @OnBothTags
    void aChainMayLieOnOneSwitchOrLeaveItAndComeBack(String encapsulation) {
        use(encapsulation);
        Map<String, JsonNode> statuses = install(List.of(
                chain("local", "h5", "h6", "through: ['firewall'], symmetric: true, match: {ipProto: 'tcp'}"),
                chain("near", "h5", "h6", "through: ['firewall'], match: {ipProto: 'udp', dstPort: 1}"),
                chain("far", "h5", "h6", "through: ['dpi'], match: {ipProto: 'udp', dstPort: 2}")));

        assertThat(Chains.links(statuses.get("local"))).isEmpty();
        assertThat(lab.countsDuring(() -> lab.traffic("h5", "h6").tcp(200_000))).containsOnlyKeys("fw1");
        assertThat(lab.send("h5", "h6", 1, 1)).containsExactly("fw1");
        assertThat(lab.send("h5", "h6", 2, 1)).containsExactly("dpi1");
    }

    @OnBothTags
    void constraintsDecideTheWayThatPacketsTake(String encapsulation) {
        use(encapsulation);
        String both = "through: ['firewall', 'ids'], ";
        Map<String, JsonNode> statuses = install(List.of(
                udp("quick", 1, both + "maxLatency: '3ms'"),
                udp(
                        "pinned",
                        2,
                        "through: [{type: 'firewall', allowed: ['fw2']}, {type: 'ids', allowed: ['%s']}]",
                        device(4)),
                udp("avoiding", 3, both + "avoid: ['%s', 'ids1']", device(2)),
                udp("together", 4, "through: [{type: 'firewall', allowed: ['fw1']}, 'lb']"),
                udp("apart", 5, "through: [{type: 'firewall', allowed: ['fw1']}, 'lb'], apart: ['firewall', 'lb']")));

        assertCarried(1, "fw1,ids1");
        assertCarried(2, "fw2,ids1");
        assertCarried(3, "fw2,ids2");
        assertThat(Chains.links(statuses.get("avoiding")))
                .noneMatch(link -> link.toString().contains(device(2)));
        assertCarried(4, "fw1,lb1");
        assertCarried(5, "fw1,lb2");
        assertThat(reject(udp("hasty", 6, both + "maxLatency: '2ms'"))).contains("3 ms", "2 ms");
    }

    private static String device(int number) {
        return String.format("of:%016x", number);
    }

    @OnBothTags
    void aPolicedChainIsHeldToItsBandwidthAndAnotherIsNot(String encapsulation) {
        use(encapsulation);
        install(List.of(
                udp("policed", 1, "through: ['firewall'], bandwidth: '10kbps', police: true"),
                udp("free", 2, "through: ['firewall'], bandwidth: '10kbps'")));
        until("the meter", () -> lab.chains().status("policed"), status -> !status.has("reason"));
        lab.chains().await("policed", "INSTALLED");
        // Fragments are matched as port 0.
        eventually(() -> assertThat(lab.tables().rules())
                .filteredOn(
                        rule -> rule.text().contains("meter") && !rule.text().contains("tp_dst=0"))
                .hasSize(1));

        // Each chain is offered 600 packets of 400 bits. The meter lets through a burst of 320, and 25 a second.
        try (PacketStream stream = lab.traffic("h1", "h2").ports(1, 2).rate(500).send(1200)) {
            assertThat(stream.arrivals())
                    .filteredOn(packet -> packet.port() == 2)
                    .hasSize(600);
            assertThat(stream.arrivals())
                    .filteredOn(packet -> packet.port() == 1)
                    .hasSizeBetween(25, 550);
        }
        lab.tables().awaitAdded();
        lab.chains().removeAll();
        eventually(() ->
                assertThat(lab.rest().get("v1/meters").ok().path("meters")).isEmpty());
    }
}
