package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.each;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

/** The functions on ONOS's own routes for network config. */
@InLab(InLab.Kind.SIM)
class NetworkConfigTest {
    private static final String ROOT = "v1/network/configuration";
    private static final String ROUTE = ROOT + "/apps/org.chainloom/functions";

    @Test
    void everyLevelTakesTheFunctionsAndGivesThemBack(TestLab lab) {
        Http rest = lab.rest();
        Map<String, String> forms = Map.of(
                "", "{apps: {'org.chainloom': %s}}",
                "/apps", "{'org.chainloom': %s}",
                "/apps/org.chainloom", "%s",
                "/apps/org.chainloom/functions", "%s");

        forms.forEach((level, form) -> {
            String id = "Zürich" + level.length();
            JsonNode declared = json("{functions: [{id: '%s', type: 'firewall', capacity: 5, in: 'of:2/3'}]}", id);
            rest.post(ROOT + level, json(form, declared)).expect(200);

            eventually(() -> {
                for (JsonNode answer : new JsonNode[] {
                    rest.get(ROOT + level).ok(), rest.get(ROUTE).ok()
                }) {
                    assertThat(each(answer.findPath("functions"), "id")).containsExactly(id);
                }
                assertThat(each(rest.get("chainloom/functions").ok().path("functions"), "id"))
                        .containsExactly(id);
            });
        });
        JsonNode last = rest.get(ROUTE).ok();
        assertThat((JsonNode) json(lab.succeed("netcfg apps org.chainloom functions")))
                .hasSize(1);

        JsonNode error = rest.post(ROUTE, json("{functions: [{id: 'x', type: 'ids', in: 'of:2/3', capacity: -1}]}"))
                .expect(400);
        assertThat(error.toString()).contains("functions[0].capacity", "-1", "give 0 or more");
        assertThat(rest.get(ROUTE).ok()).isEqualTo(last);

        rest.delete(ROUTE).ok();
        eventually(() -> rest.get(ROUTE).expect(404));
        rest.post(ROUTE, last).expect(200);
        eventually(() -> assertThat(rest.get(ROUTE).ok()).isEqualTo(last));
    }

    @Test
    void chainsKeepOffASwitchThatHasNoRoomForTheirRules(TestLab lab) {
        String limits = ROOT + "/apps/org.chainloom/ruleLimits";
        Http rest = lab.rest();
        assertThat(rest.post(limits, json("{s2: 5}")).expect(400).toString()).contains("s2", "give a device id");
        rest.put(
                        "chainloom/chains/tied",
                        json("{from: '00:00:00:00:00:01', to: '00:00:00:00:00:02', bandwidth: 1,"
                                + " through: [{type: 'firewall', allowed: ['fw1']}]}"))
                .ok();
        lab.chains().await("tied", "INSTALLED");
        try {
            rest.post(limits, json("{'of:2': 0}")).ok();
            JsonNode status = lab.chains().await("tied", "FAILED");
            assertThat(status.path("code").asText()).isEqualTo("table-full");
            assertThat(status.path("reason").asText()).contains("of:0000000000000002");
        } finally {
            rest.delete(limits).ok();
        }
        lab.chains().await("tied", "INSTALLED");
    }
}
