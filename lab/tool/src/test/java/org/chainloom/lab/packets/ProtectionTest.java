package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Eventually.until;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import java.util.List;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.topology.Link;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.OVS)
class ProtectionTest extends Steering {
    ProtectionTest(TestLab lab) {
        super(lab);
    }

    private JsonNode installProtected() {
        lab.chains().install(udp("c", 5000, "through: ['firewall', 'ids'], symmetric: true, protect: true"));
        return awaitProtected();
    }

    private JsonNode awaitProtected() {
        return until(
                "every link of the chain to be protected",
                () -> lab.chains().await("c", "INSTALLED"),
                status -> status.has("protection")
                        && status.at("/protection/unprotected").isEmpty());
    }

    /** Waits for the answer to a packet that is sent from now on, and returns a number that has come back. */
    private static int awaitRoundTrip(PacketStream stream) {
        int first = stream.sent() + 1;
        return until(
                "a fresh answer",
                () -> stream.answers().stream()
                        .mapToInt(PacketStream.Packet::number)
                        .max()
                        .orElse(-1),
                latest -> latest >= first);
    }

    private static void assertEachCameOnceByItsWay(PacketStream stream, JsonNode status) {
        String back = String.join(",", Lists.reverse(Chains.instances(status)));
        assertThat(stream.ways()).containsExactly(way(status));
        assertThat(stream.answers()).extracting(PacketStream.Packet::way).containsOnly(back);
        for (List<PacketStream.Packet> packets : List.of(stream.arrivals(), stream.answers())) {
            assertThat(packets).extracting(PacketStream.Packet::number).doesNotHaveDuplicates();
        }
    }

    @OnBothTags
    void withoutAControllerTheSwitchesGoRoundEachLinkInBothDirections(String encapsulation) {
        use(encapsulation);
        JsonNode status = installProtected();

        try (PacketStream stream = lab.traffic("h1", "h2").echo().start()) {
            awaitRoundTrip(stream);
            // First, or the app would withdraw the chain from the later switches when it loses the first.
            lab.controller().deactivate();
            lab.topology().switches().forEach(sw -> lab.faults().change(sw, SwitchEvent.DISCONNECT));
            for (Link link : lab.topology().links()) {
                for (boolean up : List.of(false, true)) {
                    lab.faults().link("s" + link.a().dpid(), "s" + link.b().dpid(), up);
                    awaitRoundTrip(stream);
                }
            }
            assertEachCameOnceByItsWay(stream, status);
        }
    }

    @Test
    void afterACutTheChainMovesAndIsProtectedAgainWithoutAFurtherLoss() {
        use("vlan");
        JsonNode status = installProtected();
        JsonNode cut = Chains.links(status).get(0);

        try (PacketStream stream = lab.traffic("h1", "h2").echo().start()) {
            awaitRoundTrip(stream);
            lab.faults().link(cut, false);
            int resumed = awaitRoundTrip(stream);
            eventually(() -> assertThat(Chains.links(lab.chains().await("c", "INSTALLED")))
                    .noneMatch(link -> link.path("src").equals(cut.path("src"))));
            assertThat(lab.chains().status("c").at("/protection/unprotected"))
                    .as("the only link left to s1")
                    .isNotEmpty();
            lab.faults().link(cut, true);
            awaitProtected();
            awaitRoundTrip(stream);

            assertThat(stream.stop().lost()).allMatch(number -> number < resumed);
            assertEachCameOnceByItsWay(stream, status);
        }
    }
}
