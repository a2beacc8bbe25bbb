package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.json;

import java.util.List;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.Tables;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.topology.Port;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.OVS)
class FloodsTest extends Steering {
    private static final String WHO_HAS_AN_UNUSED_ADDRESS =
            "ffffffffffff 000000000001 0806 0001 0800 06 04 0001 000000000001 0a000001 000000000000 0a000063";

    FloodsTest(TestLab lab) {
        super(lab);
    }

    /** Without a link on a function's ports, ONOS takes them for hosts', and floods into them. */
    private void hideFromLinkDiscovery(String function) {
        List<Port> arms = lab.topology().station(function).arms();
        for (Port arm : arms) {
            lab.rest()
                    .post(
                            "v1/network/configuration/ports/" + Http.escape(arm.connectPoint()) + "/linkDiscovery",
                            json("{enabled: false}"))
                    .ok();
        }
        eventually(() -> assertThat(lab.rest()
                        .get("v1/links?device=" + Port.deviceId(arms.get(0).dpid()) + "&port="
                                + arms.get(0).number())
                        .ok()
                        .path("links"))
                .isEmpty());
    }

    /** The switches of these firewalls have no host that speaks here. */
    private long arpAtTheFirewalls() {
        return lab.tables().everyRule().stream()
                .filter(rule -> List.of(Port.deviceId(2), Port.deviceId(3)).contains(rule.device()))
                .filter(rule -> rule.text().matches("arp .*CONTROLLER.*"))
                .mapToLong(Tables.Rule::packets)
                .sum();
    }

    @Test
    void nothingThatOnosFloodsComesBackOutOfAFunctionInUseOrIdle() {
        use("vlan");
        List.of("fw1", "fw2").forEach(this::hideFromLinkDiscovery);
        lab.chains().install(udp("c", 5000, "through: [{type: 'firewall', allowed: ['fw1']}]"));
        assertCarried(5000, "fw1");
        long arp = arpAtTheFirewalls();

        try (PacketStream stream = lab.traffic("h1", "h2").start();
                PacketStream questions = lab.traffic("h1", "h4")
                        .framesOf(WHO_HAS_AN_UNUSED_ADDRESS)
                        .rate(20)
                        .start()) {
            questions.awaitSent(10);
            PacketStream flooded = lab.traffic("h3", "h4")
                    .framesOf("000000000063 000000000003" + udpHeaders(5001))
                    .rate(20)
                    .send(10);
            stream.awaitSent(50);

            assertThat(flooded.arrivals())
                    .hasSize(10)
                    .allMatch(packet -> packet.way().isEmpty());
            assertThat(stream.stop().lost()).isEmpty();
            assertThat(stream.ways()).containsExactly("fw1");
        }
        assertThat(arpAtTheFirewalls()).isEqualTo(arp);
        assertThat(lab.hosts().locations("h1")).containsExactly("s1/1");
        assertThat(lab.hosts().locations("h3")).containsExactly("s1/2");
        assertThat(lab.chains().status("c").path("state").asText()).isEqualTo("INSTALLED");
    }
}
