package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.each;
import static org.chainloom.lab.harness.Json.items;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Controller;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.onos.Agent;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Chains and their rules outlive the app and the controller. */
@InLab(Kind.SIM)
@Order(Integer.MAX_VALUE)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RestartsTest {
    private static final String FLOW_MANAGER = "v1/configuration/org.onosproject.net.flow.impl.FlowRuleManager";
    private static final int CHAINS = 5;
    private static final int PACKETS = 1000;

    private final TestLab lab;
    private final Promises promises;

    RestartsTest(TestLab lab) {
        this.lab = lab;
        this.promises = new Promises(lab);
    }

    @Test
    void rulesCarryTrafficAndAreAdoptedAcrossADeactivationAndAReinstall() {
        Map<String, String> places = installChains();
        List<String> ways = lab.send("h1", "h2", 1, 1);
        List<String> rules = rules();

        lab.controller().deactivate();
        assertThat(lab.send("h1", "h2", 1, 1)).isEqualTo(ways);
        lab.controller().activate();
        checkAdopted(places, rules);

        lab.controller().reinstall();
        checkAdopted(places, rules);
    }

    @Test
    void aLinkThatWasCutWhileTheAppWasAwayIsRepairedOnItsReturn() {
        JsonNode link = Chains.links(lab.chains().install(Flows.on(1))).get(0);
        lab.controller().deactivate();
        lab.faults().link(link, false);

        lab.controller().activate();

        assertThat(Chains.links(promises.awaitInstalled(1).get("c1"))).doesNotContain(link);
    }

    /** It is the last in its lab: ONOS's own writes fail for good once the sessions of that snapshot expire. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aRestartThatLosesWritesLosesNoChangeAndRulesAreAdopted() {
        assertThat(lab.controller().log(1)).contains("set allowExtraneousRules and importExtraneousRules of");
        ObjectNode keep = json("{allowExtraneousRules: 'true', importExtraneousRules: 'true'}");
        lab.rest().post(FLOW_MANAGER, keep).ok();
        try {
            Map<String, String> places = installChains();
            List<String> rules = rules();
            lab.controller().set("drainTime", "3s");
            lab.chains().install(Flows.on(100));
            lab.succeed("system:property " + Agent.ATOMIX + " stock");
            Compaction.force(lab);
            lab.chains().install(Flows.on(101));
            lab.rest().put("chainloom/drained/tap1", "").ok();
            JsonNode functions = lab.rest().get("chainloom/functions").ok();
            ((ObjectNode) functions.at("/functions/0")).put("capacity", 777);
            lab.rest().put("chainloom/functions", functions).ok();
            lab.rest().delete(Chains.PATH + "/c100?wait=0").expect(202);

            JsonNode acknowledged = lab.rest().get("chainloom/backup").ok();
            int logged = lab.controller().log(1).length();
            lab.controller().killAll();
            assertThat(rules()).hasSizeGreaterThan(rules.size());
            lab.controller().startAll();
            assertThat(lab.controller().log(1).substring(logged))
                    .contains("has gone back in time", "an earlier list of functions");
            assertThat(lab.rest().get("chainloom/backup").ok()).isEqualTo(acknowledged);
            lab.chains().await("c101", "INSTALLED");
            eventually(() -> assertThat(lab.send("h1", "h2", 101, 1))
                    .singleElement()
                    .asString()
                    .matches("fw.,ids."));
            lab.chains().remove("c101");
            lab.rest().delete("chainloom/drained/tap1").ok();

            checkAdopted(places, rules);
        } finally {
            lab.rest().send("DELETE", FLOW_MANAGER, keep).ok();
        }
    }

    @Test
    void oneCommandLeavesNothingForAnUninstallToStrand() {
        lab.controller().set("drainTime", "50ms");
        lab.chains().install(Flows.on(1, "police: true"));
        lab.rest().post(Chains.PATH, Flows.batch(2, CHAINS, "bandwidth: 400")).ok();
        assertThat(each(lab.rest().get(Chains.PATH).ok().path("chains"), "state"))
                .contains("INSTALLED", "REJECTED");
        eventually(() -> assertThat(meters()).isNotEmpty());

        assertThat(lab.cli("chain-remove --all --wait 60s").out()).contains("Removed 6 chains.");
        lab.rest().delete(Controller.APP).ok();

        lab.tables().awaitNoRules();
        eventually(() -> assertThat(promises.reservations()).isEmpty());
        eventually(() -> assertThat(meters()).isEmpty());
    }

    private List<JsonNode> meters() {
        return items(lab.rest().get("v1/meters").ok().path("meters"));
    }

    private Map<String, String> installChains() {
        lab.rest().post(Chains.PATH, Flows.batch(1, CHAINS, "bandwidth: 150")).ok();
        promises.awaitInstalled(CHAINS);
        IntStream.rangeClosed(1, CHAINS).forEach(port -> lab.send("h1", "h2", port, PACKETS));
        return Flows.places(lab.rest());
    }

    /** A rule that is taken out and put back has lost its count of packets. */
    private List<String> rules() {
        return lab.tables().rules().stream()
                .map(rule -> rule + (rule.packets() >= PACKETS ? " with its count" : ""))
                .collect(Collectors.toList());
    }

    /** A newcomer comes and goes to show that a leader is at work, and knows which tags are taken. */
    private void checkAdopted(Map<String, String> places, List<String> rules) {
        lab.chains().awaitWholeSubstrate();
        lab.chains().install(Flows.on(99));
        promises.awaitInstalled(CHAINS + 1);
        lab.chains().remove("c99");
        assertThat(Flows.places(lab.rest())).isEqualTo(places);
        eventually(() -> assertThat(rules()).containsExactlyInAnyOrderElementsOf(rules));
    }
}
