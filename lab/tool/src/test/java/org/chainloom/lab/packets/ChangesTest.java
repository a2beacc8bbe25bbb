package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Eventually.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;

@InLab(InLab.Kind.OVS)
class ChangesTest extends Steering {
    private static final int[] PORTS = {1, 2, 3, 4, 5};
    private static final String S2 = "of:0000000000000002";
    private static final String S4 = "of:0000000000000004";

    ChangesTest(TestLab lab) {
        super(lab);
    }

    private static JsonNode web(int port, String firewalls, String detectors) {
        return udp(
                "c" + port,
                port,
                "symmetric: true, through: [{type: 'firewall', allowed: [%s]}, {type: 'ids', allowed: [%s]}]",
                firewalls,
                detectors);
    }

    private static JsonNode anywhere(int port) {
        return web(port, "'fw1', 'fw2'", "'ids1', 'ids2'");
    }

    private Http.Answer put(JsonNode chain) {
        return lab.rest().put(Chains.PATH + "/" + chain.path("name").asText(), chain);
    }

    private void putAll(IntFunction<JsonNode> version) {
        IntStream.of(PORTS).forEach(port -> put(version.apply(port)).ok());
    }

    private void drain(String id) {
        lab.rest().put("chainloom/drained/" + id, "").ok();
        eventually(() -> assertThat(lab.chains().awaitSettled().values())
                .noneMatch(status -> (status.path("hosts") + "" + status.path("paths")).contains(id)));
        lab.rest().delete("chainloom/drained/" + id).ok();
    }

    private JsonNode optimize(String query) {
        return lab.rest().post("chainloom/optimize" + query, "").ok();
    }

    private Map<String, JsonNode> routes() {
        return lab.chains().awaitSettled().entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, status -> status.getValue().path("paths")));
    }

    @OnBothTags
    void fiftyPlannedMovesLoseNoPacketInEitherDirection(String encapsulation) {
        use(encapsulation);
        install(IntStream.of(PORTS)
                .mapToObj(port -> web(port, "'fw1'", "'ids1'"))
                .collect(Collectors.toList()));
        String other = "vlan".equals(encapsulation) ? "mpls" : "vlan";
        List<Runnable> rounds = List.of(
                () -> putAll(port -> web(port, "'fw2'", "'ids1'")),
                () -> putAll(port -> web(port, "'fw2'", "'ids2'")),
                () -> putAll(port -> web(port, "'fw1'", "'ids2'")),
                () -> {
                    putAll(port -> web(port, "'fw1'", "'ids1'"));
                    putAll(ChangesTest::anywhere);
                },
                () -> drain("fw1"),
                () -> drain("ids1"),
                () -> drain("fw2"),
                () -> drain("ids2"),
                () -> drain(S2),
                () -> drain(S4));

        try (PacketStream stream =
                lab.traffic("h1", "h2").ports(PORTS).rate(300).echo().start()) {
            for (Runnable round : rounds) {
                Map<String, JsonNode> before = routes();
                stream.awaitArrival(way -> true);
                round.run();
                assertThat(routes())
                        .allSatisfy((name, route) -> assertThat(route).isNotEqualTo(before.get(name)));
            }
            lab.controller().set("encapsulation", other);
            eventually(() -> assertThat(lab.tables().rules())
                    .noneMatch(rule -> rule.text().contains(encapsulation)));
            stream.awaitArrival(way -> true);

            assertThat(stream.stop().lost()).isEmpty();
            assertThat(stream.arrivals()).hasSize(stream.sent());
            assertThat(stream.ways()).containsExactly("fw1,ids1", "fw1,ids2", "fw2,ids1", "fw2,ids2");
            assertThat(stream.answers())
                    .hasSize(stream.sent())
                    .allMatch(answer -> answer.way().matches("ids.,fw."));
        }
    }

    @OnBothTags
    void aChangeThatDoesNotFitLeavesTheOldVersionAndOneThatReordersSkipsNothing(String encapsulation) {
        use(encapsulation);
        install(List.of(udp("c", 5000, "through: ['monitor', 'dpi']")));
        try (PacketStream stream = lab.traffic("h1", "h2").rate(500).start()) {
            assertThat(put(udp("c", 5000, "through: ['monitor', 'dpi'], bandwidth: 600"))
                            .expect(409)
                            .toString())
                    .contains("the old version stays", "600", "500");
            put(udp("c", 5000, "through: ['monitor', 'wanopt', 'dpi'], bandwidth: 400"))
                    .ok();
            stream.awaitArrival("mon1,wan1,dpi1"::equals);
            assertThat(stream.stop().lost()).isEmpty();
            assertThat(stream.ways()).isSubsetOf("mon1,dpi1", "mon1,wan1,dpi1");
        }
        try (PacketStream stream = lab.traffic("h1", "h2").rate(500).captured().start()) {
            stream.awaitArrival("mon1,wan1,dpi1"::equals);
            put(udp("c", 5000, "through: ['dpi', 'wanopt', 'monitor']")).ok();
            stream.awaitArrival("dpi1,wan1,mon1"::equals);
            assertThat(stream.ways()).containsExactly("dpi1,wan1,mon1", "mon1,wan1,dpi1");
        }
    }

    @OnBothTags
    void optimisingMovesAChainToMakeRoomButNoMoreThanItMayAndNotInADryRun(String encapsulation) {
        use(encapsulation);
        install(List.of(udp("flexible", 1, "through: ['firewall'], bandwidth: 300")));
        reject(udp("fixed", 2, "through: [{type: 'firewall', allowed: ['fw1']}], bandwidth: 300"));

        try (PacketStream stream = lab.traffic("h1", "h2").ports(1, 2).rate(500).start()) {
            assertThat(optimize("?maxMoves=0").path("after").asInt()).isOne();
            JsonNode preview = optimize("?dryRun=true");
            assertThat(List.of(preview.path("before"), preview.path("after"), preview.path("bound")))
                    .extracting(JsonNode::asDouble)
                    .containsExactly(1.0, 2.0, 2.0);
            stream.awaitArrival("fw1"::equals);
            assertThat(stream.arrivals()).allMatch(packet -> packet.port() == 1 && "fw1".equals(packet.way()));

            assertThat(optimize("?maxMoves=1").path("moved").toString()).isEqualTo("[\"flexible\"]");
            until(
                    "the chain that waited",
                    stream::arrivals,
                    all -> all.stream().anyMatch(packet -> packet.port() == 2));

            assertThat(stream.stop().lost()).as("those for port 2 are odd").allMatch(number -> number % 2 == 1);
            int firstAdmitted = stream.arrivals().stream()
                    .filter(packet -> packet.port() == 2)
                    .findFirst()
                    .orElseThrow()
                    .number();
            assertThat(stream.arrivals())
                    .filteredOn(packet -> packet.number() >= firstAdmitted)
                    .as("the two never share fw1")
                    .allMatch(packet -> packet.way().equals(packet.port() == 1 ? "fw2" : "fw1"));
        }
    }
}
