package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@InLab(InLab.Kind.OVS)
class TagsTest extends Steering {
    TagsTest(TestLab lab) {
        super(lab);
    }

    /** Chains that end alike share their tags, so neighbouring ports have different receivers. */
    private static String receiver(int port) {
        return List.of("h2", "h4", "h6").get(port % 3);
    }

    /** The only dpi is on a stub switch, so each of these takes one tag on the link from that switch. */
    private static JsonNode toTheStub(int port) {
        return udp("c" + port, port, "through: ['dpi']").put("to", Chains.end(receiver(port)));
    }

    private void assertCarriedByTheStub(int port) {
        assertThat(lab.send("h1", receiver(port), port, 3)).containsExactly("dpi1", "dpi1", "dpi1");
    }

    private Set<Integer> tags() {
        return lab.chains().awaitSettled().values().stream()
                .flatMap(status -> Chains.links(status).stream())
                .map(link -> link.path("tag").asInt())
                .collect(Collectors.toSet());
    }

    @ParameterizedTest
    @CsvSource({"vlan, 1, 4094", "mpls, 16, 1048575"})
    void theFirstAndLastTagsCarryPacketsAndServeAgainAndRunningOutHasAReason(
            String encapsulation, int first, int last) {
        use(encapsulation);
        lab.controller().set("drainTime", "50ms");
        lab.controller().set("tagRange", first + "-" + (first + 1));
        install(List.of(toTheStub(1), toTheStub(2)));

        for (int port = 3; port <= 7; port++) {
            assertThat(tags()).containsExactlyInAnyOrder(first, first + 1);
            assertCarriedByTheStub(port - 2);
            assertCarriedByTheStub(port - 1);
            assertThat(reject(toTheStub(port))).contains("all 2", "tags", "are in use on link");
            lab.chains().remove("c" + (port - 2));
            lab.chains().await("c" + port, "INSTALLED");
        }

        lab.controller().set("tagRange", (last - 1) + "-" + last);
        eventually(() -> assertThat(tags()).containsExactlyInAnyOrder(last - 1, last));
        assertCarriedByTheStub(6);
        assertCarriedByTheStub(7);
        lab.tables().awaitPlan();
    }

    @Test
    void aChainGivesUpATagWhenAHostAppearsInThatVlan() {
        use("vlan");
        lab.controller().set("tagRange", "7-7");
        install(List.of(chain("c", "h1", "h5", "match: {ipProto: 'udp', dstPort: 1}")));
        lab.controller().set("tagRange", "7-8");
        String announcement = "81000007 0806 0001 0800 06 04 0001 000000000003 0a000703 000000000000 0a000703";
        try {
            try (PacketStream arp =
                    lab.traffic("h3", "h6").frames(announcement).rate(10).start()) {
                eventually(() -> assertThat(tags()).containsExactly(8));
                assertThat(arp.sent()).isPositive();
            }
            lab.tables().awaitPlan();
            assertThat(lab.traffic("h3", "h6")
                            .frames("81000007" + udpHeaders(1))
                            .send(3)
                            .arrivals())
                    .hasSize(3);
        } finally {
            lab.rest().delete("v1/hosts/00:00:00:00:00:03/7");
        }
    }
}
