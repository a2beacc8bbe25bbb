package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.PATH;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.each;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.Json;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The answers to an operator's questions are held against what then really happens. */
@InLab(InLab.Kind.SIM)
class QuestionsTest {
    private final TestLab lab;
    private final Http rest;
    private final ObjectNode web = chain("web", "h1", "h2", "through: ['firewall', 'ids'], match: {ipProto: 'udp'}");

    QuestionsTest(TestLab lab) {
        this.lab = lab;
        rest = lab.rest();
    }

    @Test
    void aDryRunChangesNothingAndShowsWhereTheChainThenGoes() {
        JsonNode preview = rest.post(PATH + "?dryRun", web).expect(200);
        assertThat(lab.chains().all()).isEmpty();
        assertThat(lab.tables().flows()).isEmpty();

        JsonNode installed = lab.chains().install(web);
        assertThat(preview.path("hosts")).isNotEmpty().isEqualTo(installed.path("hosts"));
        assertThat(preview.path("paths").findValues("src")).isEqualTo(installed.findValues("src"));
    }

    @Test
    void aLoneChainSparesABusyFunctionSoThatALaterOneFits() {
        String onFirst = "through: [{type: 'firewall', allowed: 'fw1'}], bandwidth: %d";
        JsonNode first = lab.chains().install(chain("first", "h5", "h2", "through: ['firewall'], bandwidth: 300"));
        ObjectNode second = chain("second", "h6", "h4", "through: ['firewall'], bandwidth: 100");
        JsonNode preview = rest.post(PATH + "?dryRun", second).expect(200);

        assertThat(Chains.instances(first)).containsExactly("fw1");
        assertThat(Chains.instances(preview)).containsExactly("fw2");
        assertThat(Chains.instances(lab.chains().install(second))).containsExactly("fw2");
        lab.chains().install(chain("third", "h1", "h3", onFirst, 200));
    }

    @Test
    void aRejectionGivesTheAmountsAndWhatWouldFitDoes() {
        lab.chains().install(chain("first", "h3", "h4", "through: ['dpi'], bandwidth: 380"));
        ObjectNode second = chain("second", "h1", "h2", "through: ['dpi'], bandwidth: 200");

        lab.rest().post(PATH, second).expect(201);
        assertThat(lab.chains().await("second", "REJECTED").path("reason").asText())
                .contains("dpi1", "200", "120");
        rest.put(PATH + "/second", second.put("bandwidth", 120)).ok();
        lab.chains().await("second", "INSTALLED");
    }

    @Test
    void aTraceFollowsThePacketsWayAndNoticesAForeignRule() {
        JsonNode status = lab.chains().install(web);
        eventually(() -> assertThat(trace().path("asPlanned").asBoolean()).isTrue());
        assertThat(lab.send("h1", "h2", 5000, 1))
                .containsExactly(String.join(",", trace().findValuesAsText("instance")));

        String device = Chains.device(Chains.links(status).get(0).path("dst"));
        String rule = rest.post(
                        "v1/flows/" + device + "?appId=org.onosproject.cli",
                        json(
                                "{priority: 65000, isPermanent: true, deviceId: '%s', treatment: {instructions: []}}",
                                device))
                .header("Location");
        try {
            eventually(() -> {
                JsonNode way = trace().at("/traces/0");
                assertThat(way.path("outcome").asText()).isEqualTo("DROPPED");
                assertThat(way.path("departure").asText()).contains(device);
            });
        } finally {
            rest.delete(rule.substring(rest.root().length())).ok();
        }
        eventually(() -> assertThat(trace().path("asPlanned").asBoolean()).isTrue());
    }

    private JsonNode trace() {
        return rest.get(PATH + "/web/trace").ok();
    }

    @Test
    void theBottleneckIsTheFullFunctionAtThePriceOfWhatWaits() {
        lab.chains()
                .submit(List.of(
                        chain("rich", "h1", "h2", "through: ['dpi'], bandwidth: 400, profit: 80"),
                        chain("poor", "h3", "h4", "through: ['dpi'], bandwidth: 400, profit: 20")));
        lab.chains().awaitSettled();

        JsonNode top = rest.get("chainloom/bottlenecks").ok().at("/bottlenecks/0");
        assertThat(top.path("resource").asText()).contains("dpi1");
        assertThat(top.path("price").asDouble()).isBetween(0.049, 0.051);
        assertThat(lab.cli("chain-substrate").out()).containsPattern("(?s)BOTTLENECK.*dpi1");
    }

    @Test
    void aWhatIfComesTrue() {
        String firewall = Chains.instances(lab.chains().install(web)).get(0);
        lab.chains().install(chain("pinned", "h3", "h4", "through: [{type: 'firewall', allowed: '%s'}]", firewall));
        lab.chains().install(chain("aside", "h5", "h6", ""));

        JsonNode impact = rest.get("chainloom/what-if?lost=" + firewall).ok();
        assertThat(each(impact.path("moved"), "name")).containsExactly("web");
        assertThat(each(impact.path("failed"), "name")).containsExactly("pinned");
        assertThat(Chains.instances(lab.chains().status("web"))).contains(firewall);

        lab.faults().function(firewall, false);
        lab.chains().await("pinned", "FAILED");
        eventually(() -> assertThat(lab.chains().status("web").path("hosts")).isEqualTo(impact.at("/moved/0/hosts")));
        rest.get("chainloom/what-if?lost=fw9").expect(400);
    }

    @Test
    void onosShowsTheMetrics() {
        lab.chains().install(web);

        eventually(() -> assertThat(lab.cli("metrics").out())
                .containsPattern("Chainloom.chains.installed .*\\s+value = 1\\b")
                .containsPattern("Chainloom.plans.time .*\\s+count = [1-9]")
                .containsPattern("Chainloom.plans.gap .*\\s+value = 0.0\\b"));
        String before = lab.cli("metrics Chainloom.chains.moves").out();
        rest.put(
                        "chainloom/drained/"
                                + Chains.instances(lab.chains().status("web")).get(0),
                        "")
                .ok();
        eventually(() -> assertThat(lab.cli("metrics Chainloom.chains.moves").out())
                .contains("count = ")
                .isNotEqualTo(before));
    }

    @Test
    void thePlannerTakesTheExportedProblemAndFindsTheSameValue(@TempDir Path folder) throws IOException {
        lab.chains()
                .submit(List.of(
                        web.put("symmetric", true).put("maxLatency", 50).put("profit", 7),
                        chain("Zürich", "h3", "h4", "through: ['dpi'], bandwidth: 400, profit: 5"),
                        chain("loser", "h5", "h6", "through: ['dpi'], bandwidth: 400, profit: 3")));
        lab.chains().awaitSettled();
        Path problem = Files.writeString(
                folder.resolve("problem.json"), lab.cli("chain-export").out());

        Output plan = lab.run(List.of("bin/chainloom", "plan", problem.toString(), "--json"), Map.of());
        assertThat(plan.status()).as("%s", plan).isZero();
        assertThat(Json.<JsonNode>json(plan.out()).path("value").asDouble()).isEqualTo(12);
    }
}
