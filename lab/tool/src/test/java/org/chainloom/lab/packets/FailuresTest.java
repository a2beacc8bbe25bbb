package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Random;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;

@InLab(InLab.Kind.OVS)
class FailuresTest extends Steering {
    FailuresTest(TestLab lab) {
        super(lab);
    }

    private void awaitInstalledWithout(String part) {
        until(
                "the chain to leave " + part,
                () -> lab.chains().status("c"),
                status -> "INSTALLED".equals(status.path("state").asText())
                        && !status.toString().contains(part));
    }

    @OnBothTags
    void throughFiftyFailuresNoPacketArrivesWithoutPassingEveryFunctionInOrder(String encapsulation) {
        use(encapsulation);
        lab.chains().install(udp("c", 5000, "through: ['firewall', 'ids']"));
        Random random = new Random(encapsulation.hashCode());

        try (PacketStream stream = lab.traffic("h1", "h2").rate(500).captured().start()) {
            for (int failure = 1; failure <= 50; failure++) {
                JsonNode status = lab.chains().await("c", "INSTALLED");
                stream.awaitArrival(way -> true);
                if (failure % 10 == 0) {
                    String type = failure % 20 == 0 ? "fw" : "ids";
                    lab.faults().function(type + 1, false);
                    lab.faults().function(type + 2, false);
                    lab.chains().await("c", "FAILED");
                    int sent = stream.sent();
                    until("more packets to meet the failed chain", stream::sent, now -> now > sent + 20);
                } else if (failure % 2 == 0) {
                    String instance = Chains.instances(status).get(random.nextInt(2));
                    lab.faults().function(instance, false);
                    awaitInstalledWithout(instance);
                } else {
                    List<JsonNode> links = Chains.links(status);
                    JsonNode link = links.get(random.nextInt(links.size()));
                    lab.faults().link(link, false);
                    awaitInstalledWithout(link.path("src").asText() + '"');
                }
                lab.faults().mend();
            }
            stream.awaitArrival(way -> true);

            assertThat(stream.arrivals())
                    .allMatch(packet -> packet.way().matches("fw.,ids.") && "0800".equals(packet.source()));
        }
        lab.tables().awaitPlan();
    }

    @OnBothTags
    void aFunctionWhoseHostVanishesIsReplacedAndHostsThatMoveAreFollowed(String encapsulation) {
        use(encapsulation);
        String first = way(lab.chains().install(udp("c", 5000, "through: ['proxy']")));
        String second = "proxy1".equals(first) ? "proxy2" : "proxy1";
        assertCarried(5000, first);

        lab.faults().present(first, false);
        awaitInstalledWithout(first);
        assertCarried(5000, second);

        for (List<String> move : List.of(List.of(second, "s2/15"), List.of("h2", "s3/15"), List.of("h1", "s7/15"))) {
            lab.faults().move(move.get(0), move.get(1));
            until(
                    "the chain to follow " + move,
                    () -> lab.chains().await("c", "INSTALLED").path("hosts").toString(),
                    hosts -> hosts.contains(Chains.end(move.get(1))));
            assertCarried(5000, second);
        }
    }

    @OnBothTags
    void withoutItsFunctionsAChainDropsItsPacketsUnlessItAsksToBeBypassed(String encapsulation) {
        use(encapsulation);
        install(List.of(
                udp("strict", 1, "through: ['dpi']"), udp("lenient", 2, "through: ['dpi'], onFailure: 'bypass'")));
        assertThat(reject(udp("rejected", 3, "through: ['scrubber']"))).contains("no function of type scrubber");
        assertCarried(2, "dpi1");

        lab.faults().function("dpi1", false);
        assertThat(lab.chains().await("strict", "FAILED").path("reason").asText())
                .contains("dpi1", "is down");
        try (PacketStream stream =
                lab.traffic("h1", "h2").ports(1, 2, 3).rate(500).start()) {
            until("packets to bypass", () -> stream.arrivals().size(), count -> count > 50);
            assertThat(stream.arrivals())
                    .allMatch(packet -> packet.port() == 2 && packet.way().isEmpty());
        }
    }
}
