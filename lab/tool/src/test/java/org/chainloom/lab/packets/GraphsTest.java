package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.end;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;

@InLab(InLab.Kind.OVS)
class GraphsTest extends Steering {
    GraphsTest(TestLab lab) {
        super(lab);
    }

    @OnBothTags
    void packetsBranchByMatchAndMergeAndTapsGetCopies(String encapsulation) {
        use(encapsulation);
        install(List.of(json(
                "{name: 'graph', match: {ipProto: 'udp'}, nodes: [{id: 'in', at: '%s'}, {id: 'also', at: '%s'},"
                        + " {type: 'monitor'}, {type: 'dpi'}, {type: 'wanopt'}, {type: 'tap'},"
                        + " {id: 'out', at: '%s'}, {id: 'aside', at: '%s'}], edges: ["
                        + "{from: 'in', to: 'monitor', bandwidth: 40},"
                        + "{from: 'also', to: 'monitor', bandwidth: 10},"
                        + "{from: 'monitor', to: 'dpi', bandwidth: 20, match: {ipProto: 'udp', dstPort: '50-59'}},"
                        + "{from: 'monitor', to: 'aside', bandwidth: 5, match: {ipProto: 'udp', dstPort: 53}},"
                        + "{from: 'monitor', to: 'wanopt', bandwidth: 25},"
                        + "{from: 'monitor', to: 'tap', bandwidth: 2, copy: true,"
                        + " match: {ipProto: 'udp', dstPort: '59-60'}},"
                        + "{from: 'dpi', to: 'wanopt', bandwidth: 15},"
                        + "{from: 'wanopt', to: 'out', bandwidth: 8}]}",
                end("h1"), end("h3"), end("h2"), end("h4"))));

        assertCarried(50, "mon1,dpi1,wan1");
        assertCarried(61, "mon1,wan1");
        assertThat(lab.send("h3", "h2", 61, 1)).containsExactly("mon1,wan1");
        assertThat(lab.send("h1", "h4", 53, 1)).containsExactly("mon1");
        long tapped = lab.counts().get("tap1");
        assertCarried(59, "mon1,dpi1,wan1");
        assertCarried(60, "mon1,wan1");
        assertCarried(58, "mon1,dpi1,wan1");
        eventually(() -> assertThat(lab.counts().get("tap1") - tapped).isEqualTo(6));
        assertThat(List.of(load("mon1"), load("dpi1"), load("wan1"), load("tap1")))
                .containsExactly(50.0, 20.0, 40.0, 2.0);
        lab.tables().awaitAdded();
    }

    @OnBothTags
    void theMobileExampleCarriesWebAndOtherTrafficDownTheirOwnBranchesAndThroughTheNat(String encapsulation)
            throws IOException {
        use(encapsulation);
        JsonNode status = lab.chains().install(json(Files.readString(lab.file("examples/mobile.chain.json"))));
        List<String> instances = Chains.instances(status);
        String split = instances.get(0);
        String merge = instances.get(4);
        String firewall = instances.get(5);

        Map<String, Long> web = lab.countsDuring(
                () -> assertThat(lab.traffic("h1", "h2").ports(80).tcp(100_000)).isEqualTo("10.0.1.4"));
        assertThat(web).containsOnlyKeys(split, "pep1", merge, firewall, "nat1");
        // The connection's last packets may still be under way, so the counts are close and need not be equal.
        assertThat(web.get("pep1")).as("both directions").isGreaterThan(web.get("nat1") - 5);

        PacketStream other = lab.traffic("h1", "h2").ports(80).echo().send(5);
        assertThat(other.arrivals()).hasSize(5).allMatch(packet -> "10.0.1.4".equals(packet.source()));
        assertThat(other.ways()).containsExactly(String.join(",", split, merge, firewall, "nat1"));
        assertThat(other.answers())
                .hasSize(5)
                .extracting(PacketStream.Packet::way)
                .containsOnly(String.join(",", "nat1", firewall, merge, split));
        assertThat(lab.traffic("h1", "h2").ping(2)).isEqualTo(2);

        String toSecondCache =
                "0800 45000030 00000000 40060000 0a000001 0a000202 10000050 00000000 00000000 50020000 00000000";
        assertThat(lab.countsDuring(() -> assertThat(lab.traffic("h1", "h2")
                                .frames(toSecondCache)
                                .send(3)
                                .arrivals())
                        .isEmpty()))
                .isEqualTo(Map.of(split, 3L, "pep1", 3L, "cache2", 3L));
    }
}
