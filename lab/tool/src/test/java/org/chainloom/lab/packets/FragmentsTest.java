package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.harness.Traffic;
import org.junit.jupiter.api.Test;

/** Packets whose ports a switch cannot see. */
@InLab(InLab.Kind.OVS)
class FragmentsTest extends Steering {
    private static final int LARGE = 3000;
    private static final long FRAGMENTS = 3;

    FragmentsTest(TestLab lab) {
        super(lab);
    }

    private static JsonNode onPort(int port, String function) {
        return chain(
                "c" + port,
                "h1",
                "h2",
                "through: [%s], symmetric: true, match: {ipProto: 'udp', dstPort: %d}",
                function,
                port);
    }

    private List<Traffic> largeDatagrams(int... ports) {
        return List.of(
                lab.traffic("h1", "h2").ports(ports).bytes(LARGE),
                lab.traffic("h1", "h2").ports(ports).bytes(LARGE).ipv6());
    }

    /** A function signs the first fragment, and counts them all. */
    private void assertEveryFragmentPasses(String function, int... ports) {
        int count = 2 * ports.length;
        for (Traffic traffic : largeDatagrams(ports)) {
            Map<String, Long> counts = lab.countsDuring(() -> {
                PacketStream stream = traffic.echo().send(count);
                assertThat(stream.arrivals()).hasSize(count).allMatch(packet -> function.equals(packet.way()));
                assertThat(stream.answers()).hasSize(count).allMatch(packet -> function.equals(packet.way()));
            });
            assertThat(counts).isEqualTo(Map.of(function, 2 * count * FRAGMENTS));
        }
    }

    private String warnings(String chain) {
        return lab.chains().status(chain).path("warnings").toString();
    }

    @OnBothTags
    void fragmentsPassTheFunctionsWhereOneChainAloneCanOwnThemOrAllThatCanGoTheSameWay(String encapsulation) {
        use(encapsulation);
        install(List.of(onPort(5353, "'dpi'")));
        assertEveryFragmentPasses("dpi1", 5353);

        install(List.of(onPort(5354, "'dpi'")));
        assertEveryFragmentPasses("dpi1", 5353, 5354);
        assertThat(warnings("c5353") + warnings("c5354")).doesNotContain("fragments");
    }

    @Test
    void fragmentsThatCouldGoTwoWaysAreDroppedWithAWarningUntilOnlyOneIsLeft() {
        use("vlan");
        install(List.of(onPort(1, "'dpi'"), onPort(2, "'wanopt'")));
        eventually(
                () -> assertThat(List.of(warnings("c1"), warnings("c2"))).allMatch(text -> text.contains("fragments")));

        List<Traffic> both = largeDatagrams(1, 2);
        assertThat(lab.countsDuring(() -> both.forEach(
                        traffic -> assertThat(traffic.send(4).arrivals()).isEmpty())))
                .isEmpty();
        assertCarried(1, "dpi1");
        assertCarried(2, "wan1");

        lab.chains().remove("c2");
        eventually(() -> assertThat(warnings("c1")).doesNotContain("fragments"));
        eventually(() -> assertEveryFragmentPasses("dpi1", 1));
    }

    @Test
    void aLargePingGetsThroughAChainForIcmp6() {
        use("vlan");
        install(List.of(chain("ping", "h1", "h2", "through: ['dpi'], symmetric: true, match: {ipProto: 'icmp6'}")));

        Map<String, Long> counts =
                lab.countsDuring(() -> assertThat(lab.exec("h1", "ping", "-n", "-c1", "-W10", "-s" + LARGE, "fd00::2")
                                .status())
                        .isZero());

        assertThat(counts).isEqualTo(Map.of("dpi1", 2 * FRAGMENTS));
    }

    @Test
    void aFrameWithTwoVlanTagsDoesNotSkipAChainThatMatchesAPort() {
        use("vlan");
        List<String> stacks = List.of("81000007 81000008", "88a80007 81000008", "81000007 88a80008");
        // Both hosts are on one switch, so that no link's rules stand in the way. This teaches it the way round.
        assertThat(lab.send("h5", "h6", 5353, 1)).containsExactly("");
        install(List.of(chain("c", "h5", "h6", "through: ['firewall'], match: {ipProto: 'udp', dstPort: 5353}")));

        for (String tags : stacks) {
            try (PacketStream stream =
                    lab.traffic("h5", "h6").frames(tags + udpHeaders(5353)).start()) {
                stream.awaitSent(20);
                assertThat(lab.send("h5", "h6", 5354, 1)).containsExactly("");
                assertThat(stream.arrivals())
                        .filteredOn(packet -> packet.source().length() > "0800".length())
                        .as("frames with the tags %s", tags)
                        .allMatch(packet -> "fw1".equals(packet.way()));
            }
        }
    }
}
