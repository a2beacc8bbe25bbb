package org.chainloom.lab.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.each;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.chainloom.lab.topology.Port;

/** Rules and groups that are not Chainloom's, written through ONOS's REST API. Parts are given as that API's JSON. */
public final class OtherApp {
    private static final String APP = "org.onosproject.rest";

    private final TestLab lab;

    public OtherApp(TestLab lab) {
        this.lab = lab;
    }

    private String device(String sw) {
        return Port.deviceId(lab.topology().dpid(sw));
    }

    /** Adds a rule below those of chains, and returns its id. */
    public String addRule(String sw, String criteria, String instructions) {
        JsonNode rule = json(
                "{flows: [{deviceId: '%s', priority: 100, isPermanent: true, selector: {criteria: [%s]},"
                        + " treatment: {instructions: [%s]}}]}",
                device(sw), criteria, instructions);
        return lab.rest()
                .post("v1/flows?appId=" + APP, rule)
                .ok()
                .at("/flows/0/flowId")
                .asText();
    }

    /** Removes a rule, and waits until its switch has. */
    public void removeRule(String sw, String id) {
        lab.rest().delete("v1/flows/" + device(sw) + "/" + id).ok();
        eventually(() -> assertThat(lab.tables().everyRule()).noneMatch(rule -> id.equals(rule.id())));
    }

    public void addGroup(String sw, int id, String type, String... buckets) {
        JsonNode group = json(
                "{type: '%s', id: %d, givenGroupId: %2$d, appCookie: '0x%2$02x', buckets: [%3$s]}",
                type, id, String.join(",", buckets));
        lab.rest().post("v1/groups/" + device(sw), group).ok();
    }

    public List<String> groupStates(String sw) {
        return each(lab.rest().get("v1/groups/" + device(sw)).ok().path("groups"), "state");
    }

    /** Removes them all. */
    void removeAll() {
        for (JsonNode rule : lab.rest().get("v1/flows").ok().path("flows")) {
            if (APP.equals(rule.path("appId").asText())) {
                removeRule(rule.path("deviceId").asText(), rule.path("id").asText());
            }
        }
        for (JsonNode group : lab.rest().get("v1/groups").ok().path("groups")) {
            if (group.path("appId").asText().startsWith("org.onosproject.")) {
                lab.rest()
                        .delete("v1/groups/" + group.path("deviceId").asText() + "/"
                                + group.path("appCookie").asText());
            }
        }
    }
}
