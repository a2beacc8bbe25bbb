package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Chains.end;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Eventually.until;
import static org.chainloom.lab.harness.Json.items;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.io.BaseEncoding;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.Tables;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.topology.Port;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever ONOS says of hosts and links, and whatever state a chain is in, its packets do not go round. */
@InLab(InLab.Kind.OVS)
class GatesTest extends Steering {
    private static final String H1 = "v1/hosts/" + end("h1");
    private static final String DPI = "through: ['dpi']";

    GatesTest(TestLab lab) {
        super(lab);
    }

    @BeforeEach
    void openTheWayRound() {
        lab.controller().set("drainTime", "50ms");
        lab.forward(true);
        assertCarried(5000, "");
    }

    /** Lets the app act on all that ONOS has said so far, and more packets meet the outcome. */
    private void assertNoneGoesRound(PacketStream stream) {
        lab.chains().install(chain("later", "h6", "h5", "match: {ipProto: 'udp', dstPort: 9}"));
        lab.chains().remove("later");
        stream.awaitSent(50);
        assertThat(stream.ways()).isSubsetOf("dpi1");
    }

    private PacketStream fromH1() {
        return lab.traffic("h1", "h2").captured().start();
    }

    /** Replaces what ONOS knows of h1, as an operator or another application may. */
    private void reportH1At(String... ports) {
        ObjectNode host = json("{mac: '00:00:00:00:00:01', vlan: 'None', ipAddresses: ['10.0.0.1'], configured: true}");
        for (String port : ports) {
            host.withArray("locations")
                    .addObject()
                    .put("elementId", Port.deviceId(Port.parse(port).dpid()))
                    .put("port", Integer.toString(Port.parse(port).number()));
        }
        lab.rest().post("v1/hosts", host).ok();
        awaitH1At(ports);
    }

    private void awaitH1At(String... ports) {
        eventually(() -> assertThat(lab.hosts().locations("h1")).containsExactlyInAnyOrder(ports));
    }

    @Test
    void aChainWhosePriorityDoesNotFitIsGatedAllTheSame() {
        lab.controller().set("rulePriority", 36_000);
        lab.chains().submit(List.of(udp("c", 5000, DPI + ", priority: 200")));
        lab.chains().awaitSettled();

        eventually(() -> assertThat(lab.tables().rules()).isNotEmpty());
        try (PacketStream stream = fromH1()) {
            assertNoneGoesRound(stream);
        }
    }

    @Test
    void noReportOfAHostLiftsItsGate() {
        lab.chains().install(udp("c", 5000, DPI));

        try (PacketStream stream = fromH1()) {
            // A function's port, a link's, and one that would do for a host.
            for (String port : List.of("s2/4", "s2/21", "s6/2")) {
                reportH1At(port);
                assertNoneGoesRound(stream);
            }
            lab.rest().delete(H1).ok();
            assertNoneGoesRound(stream);
        }
    }

    @Test
    void aHostWithTwoLocationsIsGatedAtBoth() {
        reportH1At("s1/1", "s1/2");
        lab.chains().install(udp("c", 5000, DPI));

        for (String sender : List.of("h1", "h3")) {
            try (PacketStream stream = lab.traffic(sender, "h2")
                    .framesOf("000000000002 000000000001" + udpHeaders(5000))
                    .start()) {
                assertNoneGoesRound(stream);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"EDGE", "INDIRECT", "DIRECT"})
    void noLinkThatIsReportedOnAnEndsPortLiftsItsGate(String type) {
        lab.chains().install(udp("c", 5000, DPI));

        try (PacketStream stream = fromH1()) {
            try (PacketStream probes =
                    lab.traffic("h1", "h4").framesOf(probe(type)).rate(10).start()) {
                probes.awaitSent(1);
                eventually(() -> assertThat(linksToH1())
                        .anyMatch(link -> type.equals(link.path("type").asText())));
            }
            assertNoneGoesRound(stream);
        } finally {
            lab.faults().function("h1", false);
            until("the link to go", this::linksToH1, List::isEmpty);
        }
    }

    private List<JsonNode> linksToH1() {
        return items(lab.rest()
                .get("v1/links?device=" + Port.deviceId(1) + "&port=1")
                .ok()
                .path("links"));
    }

    /** Returns a frame that claims to come from s6/2: another ONOS's probe, or what an LLDP agent sends. */
    private static String probe(String type) {
        String head = "INDIRECT".equals(type) ? "ffffffffffff 000000000001 8942" : "0180c200000e 000000000001 88cc";
        String chassis = "0207 04 000000000006";
        String lifetime = "0602 0078";
        if ("EDGE".equals(type)) {
            return head + chassis + "0402 02" + hex("2") + lifetime + "fe12 a42305 01" + hex("ONOS Discovery")
                    + "fe17 a42305 02" + hex(Port.deviceId(6)) + "0000";
        }
        return head + chassis + "0408 05" + hex("s6-eth2") + lifetime + "0000";
    }

    private static String hex(String text) {
        return BaseEncoding.base16().encode(text.getBytes(StandardCharsets.US_ASCII));
    }

    @Test
    void theChainOfQuietHostsGoesOnWhenTheirSwitchesHaveReconnected() {
        lab.chains().install(chain("c", "h1", "h2", DPI));
        String neighbour = "ip neighbour %s fd00::2 lladdr 00:00:00:00:00:02 dev eth0";
        assertThat(lab.exec("h1", "sh", "-c", String.format(neighbour, "replace"))
                        .status())
                .isZero();

        try (PacketStream stream = lab.traffic("h1", "h2").ipv6().start()) {
            stream.awaitArrival("dpi1"::equals);
            List.of("s1", "s6").forEach(sw -> lab.faults().change(sw, SwitchEvent.DISCONNECT));
            lab.chains().await("c", "FAILED");
            eventually(() -> List.of("h1", "h2")
                    .forEach(host -> assertThat(lab.hosts().locations(host)).isEmpty()));
            List.of("s1", "s6").forEach(sw -> lab.faults().change(sw, SwitchEvent.UP));

            lab.chains().await("c", "INSTALLED");
            stream.awaitArrival("dpi1"::equals);
            assertThat(stream.ways()).containsExactly("dpi1");
        } finally {
            lab.exec("h1", "sh", "-c", String.format(neighbour, "delete"));
        }
    }

    @Test
    void theGatesOfAChainThatWaitsForDiscoveryFollowItsHost() {
        lab.chains().install(udp("c", 5000, DPI));
        lab.controller().deactivate();
        // The new leader cannot tell whether this switch is lost, or has yet to connect.
        lab.faults().change("s7", SwitchEvent.DISCONNECT);
        eventually(() -> assertThat(lab.rest()
                        .get("v1/devices/" + Port.deviceId(7))
                        .ok()
                        .path("available")
                        .asBoolean())
                .isFalse());
        lab.controller().activate();
        lab.chains().install(chain("first", "h3", "h4", "match: {ipProto: 'udp', dstPort: 9}"));

        lab.faults().move("h1", "s3/15");
        awaitH1At("s3/15");
        lab.chains().install(udp("second", 9, ""));

        try (PacketStream stream = fromH1()) {
            assertNoneGoesRound(stream);
        }
    }

    @OnBothTags
    void aTaggedPacketThatFindsNoTransitRuleIsDropped(String encapsulation) {
        use(encapsulation);
        JsonNode link = Chains.links(lab.chains().install(udp("c", 5000, DPI))).get(0);
        List<Tables.Rule> transit = lab.tables().transit(link);
        assertThat(transit).isNotEmpty();
        // So that nothing puts the rule back.
        lab.controller().deactivate();
        transit.forEach(rule ->
                lab.rest().delete("v1/flows/" + rule.device() + "/" + rule.id()).ok());
        eventually(() -> assertThat(lab.tables().transit(link)).isEmpty());

        assertThat(lab.traffic("h1", "h2").captured().send(20).arrivals()).isEmpty();
    }

    @OnBothTags
    void whatASwitchStillTagsWithoutItsControllerIsDroppedAtTheNext(String encapsulation) {
        use(encapsulation);
        lab.chains().install(udp("c", 5000, DPI));

        try (PacketStream stream = fromH1()) {
            stream.awaitArrival("dpi1"::equals);
            lab.faults().change("s1", SwitchEvent.DISCONNECT);
            lab.chains().await("c", "FAILED");

            assertNoneGoesRound(stream);
        }
    }
}
