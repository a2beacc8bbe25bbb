package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Controller;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

/** What the controller does when it cannot trust its solver, its planner or its store. */
@InLab(Kind.SIM)
class DegradedTest {
    private static final String NO_SOLVER = "system:property chainloom.natives.disabled ";
    private static final String SUBMISSIONS = "chainloom-submissions";

    private final TestLab lab;
    private final Promises promises;

    DegradedTest(TestLab lab) {
        this.lab = lab;
        this.promises = new Promises(lab);
    }

    @Test
    void withoutItsSolverChainsStayAndAreAdmittedAndRepairedWithAWarning() {
        lab.rest().post(Chains.PATH, Flows.batch(1, 3, "bandwidth: 100")).ok();
        JsonNode link = Chains.links(promises.awaitInstalled(3).get("c1")).get(0);
        Map<String, String> places = Flows.places(lab.rest());
        lab.succeed(NO_SOLVER + true);
        try {
            // More than fit, so that the plan needs the solver.
            lab.rest().post(Chains.PATH, Flows.batch(4, 6, "bandwidth: 150")).ok();

            assertThat(promises.await().values())
                    .filteredOn(status -> status.has("paths"))
                    .hasSizeBetween(6, 8);
            assertThat(Flows.places(lab.rest())).containsAllEntriesOf(places);
            assertThat(lab.chains().substrate().at("/lastPlan/warnings").toString())
                    .contains("switched off");
            assertThat(lab.controller().log(1)).containsPattern("WARN .*Planning: .*switched off");

            cutAndAwaitRepair("c1", link);
        } finally {
            lab.succeed(NO_SOLVER + false);
        }
    }

    @Test
    void aChainThatMakesThePlannerThrowHoldsUpNeitherAdmissionNorRepair() {
        lab.succeed(PlannerBug.command("c2"));
        try {
            lab.rest().post(Chains.PATH, Flows.batch(1, 3, "")).ok();

            Map<String, JsonNode> statuses = promises.await();
            assertThat(statuses.values())
                    .extracting(status -> status.path("state").asText())
                    .containsExactly("INSTALLED", "REJECTED", "INSTALLED");
            assertThat(statuses.get("c2").path("reason").asText()).contains(PlannerBug.MESSAGE);

            cutAndAwaitRepair("c1", Chains.links(statuses.get("c1")).get(0));
        } finally {
            lab.controller().deactivate();
            lab.controller().activate();
        }
        promises.awaitInstalled(3);
    }

    @Test
    void aRecordOfANewerFormatIsRefusedAndLeftIntact() {
        lab.chains().install(Flows.on(1));
        List<String> ways = lab.send("h1", "h2", 1, 1);
        String original = stored();
        // With a later revision, or the safety copy's version would count as the same change.
        String newer = original.replace("\"version\":1,", "\"version\":99,\"novelty\":true,")
                .replaceFirst("(\"revision\":\"[^\"]*@\\d+)", "$1\\0");
        assertThat(newer).contains("novelty");
        store(newer);
        try {
            lab.controller().deactivate();
            lab.rest().post(Controller.APP + "/active", "").ok();

            eventually(() -> assertThat(lab.rest().get(Chains.PATH).text()).contains("c1", "format version 99"));
            lab.rest().post(Chains.PATH, Flows.on(2)).expect(503);
            lab.rest().put(Chains.PATH + "/c1", Flows.on(1, "bandwidth: 20")).expect(503);
            lab.rest().delete(Chains.PATH + "?all=true").expect(503);
            eventually(() -> assertThat(lab.controller().log(1)).contains("Chainloom changes nothing"));
            assertThat(stored()).isEqualTo(newer);
            assertThat(lab.send("h1", "h2", 1, 1)).isEqualTo(ways);
        } finally {
            store(original);
        }
        eventually(() -> lab.rest().post(Chains.PATH, Flows.on(2)).ok());
        promises.awaitInstalled(2);
    }

    private void cutAndAwaitRepair(String chain, JsonNode link) {
        lab.faults().link(link, false);

        eventually(() -> assertThat(Chains.links(lab.chains().status(chain))).doesNotContain(link));
        assertThat(promises.await().get(chain).path("state").asText()).isEqualTo("INSTALLED");
    }

    private String stored() {
        return lab.succeed(table() + "echo (((($table get c1) get) get) json)").strip();
    }

    /** Stands in for a later release, by writing to the replicated map from ONOS's shell. */
    private void store(String record) {
        lab.succeed(table() + "($table put c1 '" + record + "') get");
    }

    private static String table() {
        return "storage = ($.context service"
                + " ($.context serviceReference org.onosproject.store.service.StorageService));"
                + " chains = ($.context serviceReference org.chainloom.api.ChainService);"
                + " type = (($chains bundle) loadClass org.chainloom.control.store.OnosTable);"
                + " table = (new $type $storage " + SUBMISSIONS + "); ";
    }
}
