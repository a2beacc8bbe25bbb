package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.PATH;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Chains among ONOS's own intents. What is sent to one node is checked on all. */
@InLab(InLab.Kind.CLUSTER)
class IntentsTest {
    private static final String INTENTS = "v1/intents";
    private static final String APP = "org.onosproject.cli";

    private TestLab lab;
    private Http first;
    private Http last;

    @BeforeEach
    void connect(TestLab given) {
        lab = given;
        first = lab.rest(1);
        last = lab.rest(lab.controller().size());
    }

    private static ObjectNode intent(String key, String fields) {
        ObjectNode intent = chain(key, "h1", "h2", fields).put("type", "ServiceChainIntent");
        return intent.put("appId", APP).set("key", intent.remove("name"));
    }

    private static JsonNode pointToPoint(String key) {
        return json(
                "{type: 'PointToPointIntent', appId: '%s', key: '%s',"
                        + " ingressPoint: {device: 'of:0000000000000002', port: '1'},"
                        + " egressPoint: {device: 'of:0000000000000002', port: '2'}}",
                APP, key);
    }

    private void awaitStates(Map<String, String> byKey) {
        for (int node : lab.controller().running()) {
            eventually(() -> {
                Map<String, String> states = new HashMap<>();
                lab.rest(node)
                        .get(INTENTS)
                        .ok()
                        .path("intents")
                        .forEach(one -> states.put(
                                one.path("key").asText(), one.path("state").asText()));
                // ONOS may leave one of its own unpurged.
                states.entrySet()
                        .removeIf(one ->
                                !one.getKey().equals("web") && one.getValue().equals("WITHDRAWN"));
                assertThat(states).isEqualTo(byKey);
            });
        }
    }

    @Test
    void anIntentSteersWhatItsSelectorMatchesUntilItIsDeleted() {
        ObjectNode web = intent("web", "through: ['dpi'], selector: {criteria: [{type: 'UDP_DST', udpPort: 53}]}");
        String location = first.post(INTENTS, web)
                .header("Location")
                .substring(first.root().length());
        awaitStates(Map.of("web", "INSTALLED"));

        assertThat(lab.send("h1", "h2", 53, 1)).containsExactly("dpi1");
        JsonNode listed = last.get(location).ok();
        assertThat(listed.path("type").asText()).isEqualTo("ServiceChainIntent");
        assertThat(last.get(INTENTS + "/" + APP + "/web").ok().path("id")).isEqualTo(listed.path("id"));

        lab.faults().function("dpi1", false);
        awaitStates(Map.of("web", "FAILED"));
        last.delete(INTENTS + "/" + APP + "/web").expect(204);
        awaitStates(Map.of());
        lab.tables().awaitNoRules();
    }

    @Test
    void aChainFromAnyDoorIsListedAndRemovedByOnossCommands() {
        first.post(PATH, chain("web", "h1", "h2", "")).ok();
        lab.cli("chain-add lost of:1/2 of:6/2 1 teleporter");
        awaitStates(Map.of("web", "INSTALLED", "lost", "FAILED"));
        int node = lab.controller().size();

        assertThat(lab.cli(node, "viewer", "viewer", "intents").out())
                .containsPattern("State: FAILED\\s+Key: lost\\s+Intent type: ServiceChainIntent")
                .containsPattern("State: INSTALLED\\s+Key: web");
        lab.cli(node, "onos", "rocks", "remove-intent --purge --sync org.chainloom web");
        lab.cli(node, "onos", "rocks", "remove-intent org.chainloom lost");
        awaitStates(Map.of());
        assertThat(lab.chains().all()).isEmpty();
    }

    @Test
    void aKeyIsReplacedByItsOwnKindOnlyAndAFaultNamesItsField() {
        first.post(INTENTS, intent("web", "")).expect(201);
        first.post(INTENTS, pointToPoint("line")).expect(201);
        awaitStates(Map.of("web", "INSTALLED", "line", "INSTALLED"));

        last.post(INTENTS, pointToPoint("web")).expect(409);
        last.post(INTENTS, intent("line", "")).expect(409);
        last.post(INTENTS, intent("web", "").put("appId", "org.chainloom")).expect(409);
        assertThat(last.post(INTENTS, intent("web", "bandwidth: 'much'"))
                        .expect(400)
                        .toString())
                .contains("bandwidth");
        last.post(INTENTS, intent("web", "through: ['dpi']")).expect(201);
        eventually(
                () -> assertThat(Chains.instances(lab.chains().status("web"))).containsExactly("dpi1"));
    }

    @Test
    void otherIntentsWorkAsBeforeAlsoWhileTheAppIsDeactivated() {
        first.post(INTENTS, intent("web", "")).expect(201);
        first.post(INTENTS, pointToPoint("before")).expect(201);
        awaitStates(Map.of("web", "INSTALLED", "before", "INSTALLED"));

        lab.controller().deactivate();
        awaitStates(Map.of("before", "INSTALLED"));
        last.delete(INTENTS + "/" + APP + "/before").expect(204);
        last.post(INTENTS, pointToPoint("after")).expect(201);
        awaitStates(Map.of("after", "INSTALLED"));
        assertThat(lab.send("h5", "h6", 5000, 1)).containsExactly("");
        last.post(INTENTS, intent("other", "")).expect(400);

        lab.controller().activate();
        awaitStates(Map.of("web", "INSTALLED", "after", "INSTALLED"));
    }
}
