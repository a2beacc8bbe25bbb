package org.chainloom.lab.basics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Chains.instances;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.topology.Port;
import org.junit.jupiter.api.Test;

/** A chain's life, with real packets. */
@InLab(InLab.Kind.OVS)
class SteeringTest {
    private static final String BOTH = "through: ['firewall', 'ids']";

    private final TestLab lab;

    SteeringTest(TestLab lab) {
        this.lab = lab;
    }

    private static String way(JsonNode status) {
        return String.join(",", instances(status));
    }

    @Test
    void tcpAndPingPassBothFunctionsInOrder() {
        JsonNode status = lab.chains().install(chain("web", "h1", "h2", BOTH + ", symmetric: true"));
        List<String> functions = instances(status);
        assertThat(way(status)).matches("fw\\d,ids\\d");
        // Once ARP is done, the functions' counts are those of the test's packets alone.
        eventually(() -> assertThat(lab.traffic("h1", "h2").ping(1)).isOne());

        Map<String, Long> pinged = lab.countsDuring(
                () -> assertThat(lab.traffic("h1", "h2").ping(5)).isEqualTo(5));
        Map<String, Long> uploaded =
                lab.countsDuring(() -> lab.traffic("h1", "h2").ports(80).tcp(1_000_000));
        PacketStream signed = lab.traffic("h1", "h2").send(20);

        assertThat(pinged).isEqualTo(Map.of(functions.get(0), 10L, functions.get(1), 10L));
        assertThat(uploaded).containsOnlyKeys(functions);
        assertThat(uploaded.values()).allMatch(packets -> packets > 1_000_000 / 1500);
        assertThat(signed.lost()).isEmpty();
        assertThat(signed.ways()).containsExactly(way(status));
    }

    @Test
    void trafficThatNoChainMatchesIsNotSteered() {
        JsonNode status =
                lab.chains().install(chain("dns", "h1", "h2", BOTH + ", match: {ipProto: 'udp', dstPort: 53}"));
        lab.forward(true);

        Map<String, Long> counts = lab.countsDuring(() -> {
            PacketStream stream = lab.traffic("h1", "h2").ports(53, 54).send(20);
            assertThat(stream.arrivals())
                    .hasSize(20)
                    .allMatch(packet -> packet.way().equals(packet.port() == 53 ? way(status) : ""));
            lab.traffic("h1", "h2").ports(53).tcp(10_000);
            assertThat(lab.traffic("h3", "h2").ports(53).send(5).ways()).containsExactly("");
        });

        assertThat(counts).containsOnlyKeys(instances(status));
        assertThat(counts.values()).containsOnly(10L);
    }

    @Test
    void anOversubscribedBatchAdmitsTheMoreValuableChainsAndTellsTheRestWhy() {
        // Each of the two firewalls has room for one. The valuable ones come last, by place and by name.
        String fields = "through: ['firewall'], bandwidth: 300, profit: %d, match: {ipProto: 'udp', dstPort: %d}";
        lab.chains()
                .submit(List.of(
                        chain("a-cheap", "h1", "h2", fields, 1, 1001),
                        chain("b-fair", "h1", "h2", fields, 5, 1002),
                        chain("c-good", "h1", "h2", fields, 20, 1003),
                        chain("d-best", "h1", "h2", fields, 30, 1004)));
        lab.forward(true);

        Map<String, JsonNode> statuses = lab.chains().awaitSettled();

        for (String name : List.of("a-cheap", "b-fair")) {
            assertThat(statuses.get(name).path("state").asText()).isEqualTo("REJECTED");
            assertThat(statuses.get(name).path("reason").asText()).contains("firewall", "300");
        }
        assertThat(lab.traffic("h1", "h2")
                        .ports(1001, 1002, 1003, 1004)
                        .send(20)
                        .arrivals())
                .hasSize(10)
                .allMatch(packet -> packet.way().equals(way(statuses.get(packet.port() == 1003 ? "c-good" : "d-best"))))
                .allMatch(packet -> packet.port() >= 1003 && packet.way().startsWith("fw"));
    }

    @Test
    void aCutLinkIsRoutedAroundAndTheFunctionsAreKept() {
        JsonNode before = lab.chains().install(chain("web", "h1", "h2", BOTH));
        JsonNode cut = Chains.links(before).get(0);

        try (PacketStream stream = lab.traffic("h1", "h2").start()) {
            stream.awaitArrival(way(before)::equals);
            lab.faults().link(cut, false);
            stream.awaitArrival(way(before)::equals);
            assertThat(stream.stop().ways()).containsExactly(way(before));
        }

        assertThat(Chains.links(lab.chains().await("web", "INSTALLED")))
                .noneMatch(link -> link.path("src").equals(cut.path("src")));
        lab.tables().awaitPlan();
    }

    @Test
    void aFunctionWhoseSwitchIsLostIsReplaced() {
        JsonNode before = lab.chains().install(chain("web", "h1", "h2", BOTH));
        String firewall = instances(before).get(0);
        String lost =
                Port.deviceId(lab.topology().station(firewall).arms().get(0).dpid());

        try (PacketStream stream = lab.traffic("h1", "h2").start()) {
            stream.awaitArrival(way(before)::equals);
            lab.faults().change(lost, SwitchEvent.DOWN);
            stream.awaitArrival(way -> !way.startsWith(firewall));
            assertThat(stream.stop().ways()).allMatch(way -> way.matches("fw\\d,ids\\d"));
        }

        assertThat(lab.chains().await("web", "INSTALLED").toString()).doesNotContain(lost);
        lab.tables().awaitPlan();
        // The switch comes back with the rules that it had.
        lab.faults().change(lost, SwitchEvent.UP);
        eventually(() -> assertThat(lab.tables().rules()).noneMatch(rule -> lost.equals(rule.device())));
    }

    @Test
    void aRemovedChainLeavesNoRuleAndCarriesNothing() {
        JsonNode status = lab.chains().install(chain("web", "h1", "h2", BOTH));
        assertThat(lab.traffic("h1", "h2").send(5).ways()).containsExactly(way(status));
        assertThat(lab.tables().rules()).isNotEmpty();

        lab.chains().remove("web");

        lab.tables().awaitNoRules();
        assertThat(lab.countsDuring(() ->
                        assertThat(lab.traffic("h1", "h2").send(5).arrivals()).isEmpty()))
                .isEmpty();
    }

    @Test
    void aMalformedChainIsRefusedByItsFieldAndChangesNothing() {
        JsonNode status = lab.chains().install(chain("web", "h1", "h2", BOTH));
        lab.tables().awaitPlan();
        String rules = lab.tables().rules().toString();

        JsonNode refusal = lab.rest()
                .post(Chains.PATH, chain("bad", "h3", "h4", "bandwidth: 'fast'"))
                .expect(400);

        assertThat(refusal.path("field").asText()).contains("bandwidth");
        assertThat(lab.chains().all()).containsOnlyKeys("web");
        assertThat(lab.tables().rules()).hasToString(rules);
        assertThat(lab.traffic("h1", "h2").send(5).ways()).containsExactly(way(status));
    }

    @Test
    void theSolverWorksAfterEachOfThreeReinstallsInOneJvm() {
        long jvm = lab.controller().pid(1);
        String fields = "through: ['firewall'], bandwidth: 300, profit: %d, match: {ipProto: 'udp', dstPort: %1$d}";
        // This method has no shortcut past OR-Tools, and names itself in the plan only if the solver has run.
        for (int round = 1; round <= 3; round++) {
            lab.controller().reinstall();
            lab.controller().set("algorithm", "exact");

            lab.chains()
                    .submit(List.of(
                            chain("low", "h1", "h2", fields, 1),
                            chain("middle", "h1", "h2", fields, 2),
                            chain("high", "h1", "h2", fields, 3)));

            JsonNode high = lab.chains().awaitSettled().get("high");
            JsonNode plan = lab.chains().substrate().path("lastPlan");
            assertThat(plan.path("algorithm").asText()).as("%s", plan).isEqualTo("exact");
            assertThat(plan.path("warnings")).isEmpty();
            assertThat(lab.traffic("h1", "h2").ports(3).send(5).ways()).containsExactly(way(high));
            lab.chains().removeAll();
        }
        assertThat(lab.controller().pid(1)).isEqualTo(jvm);
    }
}
