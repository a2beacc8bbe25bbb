package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.harness.Traffic;

@InLab(InLab.Kind.OVS)
class MatchesTest extends Steering {
    private static final String FW1 = "through: [{type: 'firewall', allowed: ['fw1']}], ";

    MatchesTest(TestLab lab) {
        super(lab);
    }

    private static JsonNode throughFw1(String name, String from, String match) {
        return chain(name, from, "h2", FW1 + "match: {" + match + "}");
    }

    private static void assertWay(Traffic traffic, String way) {
        assertThat(traffic.send(3).arrivals())
                .extracting(PacketStream.Packet::way)
                .containsExactly(way, way, way);
    }

    @OnBothTags
    void eachHeaderSelectsItsPacketsAndNoOthersAndEveryRuleIsAdded(String encapsulation) {
        use(encapsulation);
        // ONOS knows no host in VLAN 8, whose frames cross the network below.
        lab.controller().set("tagRange", "100-999");
        install(List.of(
                throughFw1("range", "h1", "ipProto: 'udp', dstPort: '5001-5022'"),
                throughFw1("sources", "h1", "ipProto: 'udp', srcPort: '700-702', dstPort: 6000"),
                throughFw1(
                        "lists", "h1", "ipProto: 'udp', dstPort: [6100, '6102-6103'], ipDst: '10.0.0.2, 10.9.0.0/16'"),
                throughFw1("voice", "h1", "ipProto: 'udp', dscp: 46, dstPort: 6001"),
                throughFw1("six", "h1", "ipSrc: 'fd00::/64', ipDst: 'fd00::2', ipProto: 'udp', dstPort: 6002"),
                throughFw1("near", "h1", "ipSrc: '10.0.0.0/30', ipDst: '0.0.0.0/0', ipProto: 'udp', dstPort: 6003"),
                throughFw1("far", "h1", "ipSrc: '10.0.0.2/31', ipProto: 'udp', dstPort: 6004"),
                throughFw1("mac", "s1/2", "ethSrc: '00:00:00:00:00:03', ethDst: '00:00:00:00:00:02'"),
                throughFw1("sctp", "h1", "ipProto: 'sctp', srcPort: '0-65535', dstPort: '9-12'"),
                throughFw1("tcp", "h1", "ipProto: 'tcp', dstPort: '80-82'"),
                throughFw1("tagged", "h1", "vlan: 7, ipProto: 'udp', dstPort: 6005")));

        int[] ports = IntStream.rangeClosed(5000, 5023).toArray();
        for (Traffic traffic :
                List.of(lab.traffic("h1", "h2"), lab.traffic("h1", "h2").ipv6())) {
            assertThat(traffic.ports(ports).send(ports.length).arrivals())
                    .hasSize(ports.length)
                    .allMatch(
                            packet -> packet.way().equals(packet.port() == 5000 || packet.port() == 5023 ? "" : "fw1"));
        }
        assertThat(lab.traffic("h1", "h2").ports(6100, 6101, 6102, 6103).send(4).arrivals())
                .extracting(packet -> packet.port() + packet.way())
                .containsExactlyInAnyOrder("6100fw1", "6101", "6102fw1", "6103fw1");
        assertThat(lab.send("h1", "h4", 6100, 1)).containsExactly("");
        assertWay(lab.traffic("h1", "h2").ports(6000).sourcePort(702), "fw1");
        assertWay(lab.traffic("h1", "h2").ports(6000).sourcePort(703), "");
        assertWay(lab.traffic("h1", "h2").ports(6001).dscp(46), "fw1");
        assertWay(lab.traffic("h1", "h2").ports(6001).ipv6().dscp(46), "fw1");
        assertCarried(6001, "");
        assertWay(lab.traffic("h1", "h2").ports(6002).ipv6(), "fw1");
        assertCarried(6002, "");
        assertCarried(6003, "fw1");
        assertCarried(6004, "");
        assertThat(lab.send("h3", "h2", 7000, 1)).containsExactly("fw1");
        assertThat(lab.send("h3", "h4", 7000, 1)).containsExactly("");
        assertWay(lab.traffic("h1", "h2").frames("81000007" + udpHeaders(6005)), "fw1");
        assertWay(lab.traffic("h1", "h2").frames("81000008" + udpHeaders(6005)), "");
        assertThat(lab.countsDuring(() -> lab.traffic("h1", "h2").ports(82).tcp(50_000)))
                .containsOnlyKeys("fw1");
        assertThat(lab.countsDuring(() -> lab.traffic("h1", "h2").ports(83).tcp(50_000)))
                .isEmpty();
        lab.tables().awaitAdded();
    }

    @OnBothTags
    void aChainWithoutAMatchTakesAllOfAPortAndLeavesTagsArpAndDiscoveryAsTheyAre(String encapsulation) {
        use(encapsulation);
        String way = way(install(List.of(chain("all", "s1/1", "s6/1", "through: ['firewall', 'ids'], symmetric: true")))
                .get("all"));

        assertThat(lab.exec("h1", "ip", "neighbour", "flush", "all").status()).isZero();
        assertThat(lab.countsDuring(() ->
                                assertThat(lab.traffic("h1", "h2").ping(3)).isEqualTo(3))
                        .values())
                .containsExactly(6L, 6L);
        assertWay(lab.traffic("h1", "h2").ipv6(), way);
        assertThat(lab.traffic("h1", "h2")
                        .frames("8100a007" + udpHeaders(5000))
                        .send(3)
                        .arrivals())
                .hasSize(3)
                .allMatch(packet -> packet.way().equals(way) && "8100a0070800".equals(packet.source()));

        // A label hides the EtherType, so under MPLS what is not IP must be named; until then it is dropped.
        Map<String, Long> others = lab.countsDuring(
                () -> assertThat(lab.traffic("h1", "h2").frames("88b5").send(3).arrivals())
                        .hasSize("vlan".equals(encapsulation) ? 3 : 0));
        assertThat(others).hasSize("vlan".equals(encapsulation) ? 2 : 0);

        lab.faults().link("s1", "s2", false);
        lab.faults().link("s1", "s3", false);
        lab.chains().await("all", "FAILED");
        lab.faults().mend();
        assertCarried(5000, way(lab.chains().await("all", "INSTALLED")));
    }

    @OnBothTags
    void theHigherPriorityTakesWhatTwoChainsMatchAndAnEqualOneIsRefusedByName(String encapsulation) {
        use(encapsulation);
        install(List.of(throughFw1("wide", "h1", "ipProto: 'udp'")));
        assertThat(reject(udp("narrow", 53, "through: ['monitor']"))).contains("overlaps that of chain \"wide\"");
        assertCarried(53, "fw1");

        lab.rest()
                .put("chainloom/chains/narrow", udp("narrow", 53, "through: ['firewall'], priority: 200"))
                .ok();
        assertThat(way(lab.chains().await("narrow", "INSTALLED"))).isEqualTo("fw2");
        assertCarried(53, "fw2");
        assertCarried(54, "fw1");
        assertThat(reject(udp("third", 53, "through: ['firewall'], priority: 300")))
                .contains("\"wide\"", "\"narrow\"");

        lab.chains().remove("third");
        lab.chains().remove("narrow");
        until("the wide chain to take over", () -> lab.send("h1", "h2", 53, 1), List.of("fw1")::equals);
    }
}
