package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Eventually.until;
import static org.chainloom.lab.harness.Json.items;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Three nodes, of which one plans. The tests that end nodes come last, so that none has to be started again. */
@InLab(Kind.CLUSTER)
@Order(Integer.MAX_VALUE)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterTest {
    private static final List<Integer> NODES = List.of(1, 2, 3);

    private final TestLab lab;
    private final Promises promises;

    ClusterTest(TestLab lab) {
        this.lab = lab;
        this.promises = new Promises(lab);
    }

    @Test
    @Order(0)
    void theArchiveThatWasPostedToOneNodeRunsOnAllThree() {
        assertThat(NODES)
                .filteredOn(
                        node -> lab.controller().log(node).contains("Downloaded bits for application org.chainloom"))
                .contains(2, 3);
        NODES.forEach(node -> lab.rest(node).get(Chains.PATH).ok());
    }

    @Test
    @Order(1)
    void everyNodeTakesRequestsAndGivesTheSameAnswersWhileOnePlans() {
        int leader = leader(1);
        List<Integer> followers = others(leader);
        Map<Integer, Long> plansBefore = Maps.toMap(NODES, this::plans);
        lab.rest(followers.get(0)).put("chainloom/drained/fw1", "").ok();
        eventually(() ->
                assertThat(lab.rest(leader).get("chainloom/drained").text()).contains("fw1"));

        NODES.forEach(node -> lab.rest(node).post(Chains.PATH, Flows.on(node)).expect(201));
        NODES.forEach(node ->
                lab.rest(node).post(Chains.PATH, Flows.on(1, "bandwidth: 20")).expect(409));
        // Both ends are on the switch of fw1, so every other firewall is a detour.
        ObjectNode local = Flows.on(1, "through: ['firewall']")
                .put("from", Chains.end("h5"))
                .put("to", Chains.end("h6"));
        lab.rest(followers.get(1)).put(Chains.PATH + "/c1", local).ok();
        lab.rest(followers.get(0)).delete(Chains.PATH + "/c3").ok();
        promises.awaitInstalled(2);
        awaitAgreement();

        lab.rest(followers.get(1)).delete("chainloom/drained/fw1").ok();
        eventually(() -> assertThat(lab.rest(followers.get(0))
                        .post("chainloom/optimize", "")
                        .ok()
                        .path("moved"))
                .isNotEmpty());
        assertThat(Chains.instances(promises.awaitInstalled(2).get("c1"))).contains("fw1");
        awaitAgreement();
        assertThat(NODES)
                .filteredOn(node -> plans(node) > plansBefore.get(node))
                .containsExactly(leader);
    }

    @Test
    @Order(2)
    void chainsStayPutWhileTheAppIsDeactivatedAndActivatedOnEveryNode() {
        lab.rest().post(Chains.PATH, Flows.batch(1, 3, "bandwidth: 200")).ok();
        promises.awaitInstalled(3);
        NODES.forEach(port -> lab.send("h1", "h2", port, 100));
        Map<String, String> places = Flows.places(lab.rest());

        lab.controller().deactivate();
        lab.controller().activate();

        lab.chains().install(Flows.on(4));
        promises.awaitInstalled(4);
        assertThat(Flows.places(lab.rest())).containsAllEntriesOf(places);
        assertThat(lab.tables().rules())
                .filteredOn(rule -> rule.packets() >= 100)
                .isNotEmpty();
    }

    @Test
    @Order(3)
    void aLeaderThatWakesUpDeposedUndoesNothingOfItsSuccessor() {
        lab.controller().set("drainTime", "3s");
        lab.rest().post(Chains.PATH, Flows.batch(1, 2, "")).ok();
        promises.awaitInstalled(2);
        int deposed = leader(1);
        int other = others(deposed).get(0);
        Http rest = lab.rest(other);
        Map<String, String> places;
        rest.delete(Chains.PATH + "/c1?wait=0").expect(202);

        signal("STOP", deposed);
        try {
            until("a successor", () -> leader(other), leader -> leader != deposed);
            eventually(() -> rest.get(Chains.PATH + "/c1").expect(404));
            rest.post(Chains.PATH, Flows.on(1)).ok();
            rest.post(Chains.PATH, Flows.on(3)).ok();
            places = until(
                    "three installed chains",
                    () -> Flows.places(rest),
                    now -> now.size() == 3 && now.values().stream().allMatch(place -> place.startsWith("INSTALLED")));
        } finally {
            signal("CONT", deposed);
        }
        int heard = lab.controller().log(other).length();

        eventually(() -> lab.rest(deposed).post(Chains.PATH, Flows.on(4)).ok());
        promises.awaitInstalled(4);
        awaitAgreement();
        assertThat(Flows.places(rest)).containsAllEntriesOf(places);
        assertThat(lab.controller().log(other).substring(heard)).doesNotContain("another leader has written");
    }

    @Test
    @Order(4)
    void aSuccessorFinishesAnInstallAndARemovalAndRepairsEvenAsTheLastNode() {
        lab.controller().set("ruleTimeout", "60s");
        lab.controller().set("drainTime", "5s");
        lab.chains().install(Flows.on(1));
        lab.faults().change("s7", SwitchEvent.SILENT);
        lab.rest()
                .post(Chains.PATH + "?wait=0", Flows.on(2, "through: ['dpi']"))
                .ok();
        lab.chains().await("c2", "INSTALLING");
        int leader = leader(1);
        lab.rest().delete(Chains.PATH + "/c1?wait=0").expect(202);
        eventually(() -> assertThat(lab.send("h1", "h2", 1, 1)).isEmpty());

        lab.controller().kill(leader);
        // It has ignored its rules for good, so the successor must send them again.
        lab.faults().change("s7", SwitchEvent.RESTART);

        JsonNode link = Chains.links(promises.awaitInstalled(1).get("c2")).get(0);
        lab.faults().link(link, false);
        eventually(() ->
                assertThat(Chains.links(lab.chains().status("c2"))).isNotEmpty().doesNotContain(link));
        promises.awaitInstalled(1);

        int successor = leader(others(leader).get(0));
        int follower = others(leader).stream()
                .filter(node -> node != successor)
                .findAny()
                .orElseThrow();
        signal("TERM", follower);
        until("node " + follower + " to shut down", lab.controller()::running, List.of(successor)::equals);
        lab.chains().install(Flows.on(3));
        promises.awaitInstalled(2);
    }

    private static List<Integer> others(int node) {
        return NODES.stream().filter(other -> other != node).collect(Collectors.toList());
    }

    /** Returns the node that plans, as one node sees it. */
    private int leader(int asked) {
        String id = until(
                "a leader",
                () -> items(json(lab.cli(asked, "onos", "rocks", "leaders -j").out())).stream()
                        .filter(topic ->
                                "org.chainloom".equals(topic.path("topic").asText()))
                        .map(topic -> topic.path("leader").asText())
                        .collect(Collectors.joining()),
                found -> found.matches("n\\d"));
        return Integer.parseInt(id.substring(1));
    }

    private long plans(int node) {
        return Flows.metric(lab.rest(node), "plans.time");
    }

    private void signal(String name, int node) {
        Output sent = lab.run(
                List.of("bash", "-c", "kill -" + name + " " + lab.controller().pid(node)), Map.of());
        assertThat(sent.status()).as("%s", sent).isZero();
    }

    private void awaitAgreement() {
        eventually(() -> {
            assertThat(NODES.stream().map(node -> Flows.places(lab.rest(node))).distinct())
                    .hasSize(1);
            assertThat(NODES.stream()
                            .map(node ->
                                    lab.rest(node).get("chainloom/substrate").ok())
                            .distinct())
                    .hasSize(1);
        });
    }
}
