package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.PATH;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.each;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.SIM)
class RestTest {
    private final TestLab lab;
    private final Http rest;
    private final ObjectNode web = chain("web", "h1", "h2", "through: ['firewall', 'ids']");

    RestTest(TestLab lab) {
        this.lab = lab;
        rest = lab.rest();
    }

    @Test
    void aChainIsCreatedOnceChangedAndRemovedWithTheUsualStatuses() {
        JsonNode created = rest.post(PATH + "?wait=60", web).expect(201);
        assertThat(created.path("state").asText()).isEqualTo("INSTALLED");
        assertThat(rest.post(PATH, web).expect(200).path("paths")).isEqualTo(created.path("paths"));
        rest.post(PATH, web.deepCopy().put("bandwidth", 20)).expect(409);

        JsonNode changed = rest.put(
                        PATH + "/web?wait=60", web.put("bandwidth", 20).put("avoid", "nothing"))
                .expect(200);
        assertThat(changed.has("code")).as("a caveat on the id to avoid").isTrue();
        JsonNode refused =
                rest.put(PATH + "/web?wait=60", web.put("bandwidth", "9G")).expect(409);
        assertThat(refused.path("message").asText()).contains("the old version stays");
        assertThat(refused.path("code").asInt()).isEqualTo(409);
        assertThat(refused.has("refusedChangeCode")).isTrue();
        assertThat(lab.chains().status("web").path("bandwidth").asInt()).isEqualTo(20);

        rest.delete(PATH + "/web?wait=60").expect(204);
        rest.delete(PATH + "/web").expect(404);
    }

    @Test
    void anyNameIsFoundAtItsLocation() {
        for (String name : List.of("a/b c", "<b>50%+?#;", "防火墙\\", "..a")) {
            String location = rest.post(PATH + "?wait=0", web.put("name", name)).header("Location");
            String path = URI.create(location).getRawPath().substring("/onos/".length());

            assertThat(rest.get(path).ok().path("name").asText()).isEqualTo(name);
            rest.delete(path + "?wait=0").ok();
        }
    }

    @Test
    void aClientThatDeclaresJsonOnEveryRequestIsServed() {
        String command = "curl -sf --noproxy '*' -u onos:rocks -H 'Content-Type: application/json' " + rest.root();

        assertThat(lab.run(List.of("sh", "-c", command + PATH), Map.of()).out()).contains("\"chains\"");
    }

    @Test
    void aBatchWithAMalformedOrConflictingChainChangesNothing() {
        lab.chains().install(web);
        ObjectNode good = chain("good", "h3", "h4", "");

        JsonNode error = rest.post(PATH, List.of(good, chain("bad", "h5", "h6", "bandwidth: -5")))
                .expect(400);
        assertThat(error.path("chain").asText()).isEqualTo("bad");
        assertThat(error.path("field").asText()).isEqualTo("[1].bandwidth");
        assertThat(rest.post(PATH, List.of(good, web.deepCopy().put("profit", 2)))
                        .expect(409)
                        .path("message")
                        .asText())
                .contains("\"web\"");
        rest.delete(PATH + "?name=web&name=none").expect(404);
        rest.post(PATH + "?dryRnu=true", good).expect(400);

        assertThat(lab.chains().all()).containsOnlyKeys("web");
        assertThat(lab.chains().status("web").path("state").asText()).isEqualTo("INSTALLED");
    }

    @Test
    void whatIsBeyondALimitIsRefusedWithTheLimit() {
        assertThat(rest.post(PATH, new byte[40 << 20]).expect(413).toString()).contains("16 MiB");
        assertThat(rest.post(PATH, "[".repeat(100_000)).expect(400).toString()).contains("limit of 32");
        assertThat(rest.post(PATH, "[" + "{},".repeat(20_000) + "{}]")
                        .expect(400)
                        .toString())
                .contains("limit of 20000");
        assertThat(rest.post(PATH, chain("long", "h1", "h2", "through: [%s'ids']", "'ids',".repeat(62)))
                        .expect(400)
                        .toString())
                .contains("limit of 62");
        assertThat(lab.chains().all()).isEmpty();
    }

    @Test
    void aFileFromWindowsIsTheSameChain() {
        String text = web.put("name", "Zürich").toPrettyString().replace("\n", "\r\n");

        rest.post(PATH, text).expect(201);
        rest.post(PATH, text.getBytes(Charset.forName("x-UTF-16LE-BOM"))).expect(200);
        rest.post(PATH, text.getBytes(Charset.forName("windows-1252"))).expect(200);
    }

    @Test
    void functionsGoToNetworkConfigAndAMalformedListChangesNothing() {
        String config = "v1/network/configuration/apps/org.chainloom";
        String list = "[{\"id\": \"Türsteher\", \"type\": \"Firewall\", \"capacity\": \"1G\",\r\n"
                + " \"in\": \"OF:2/3\", \"out\": \"of:2/4\"}]";

        rest.put("chainloom/functions", list.getBytes(Charset.forName("windows-1252")))
                .expect(200);
        assertThat(rest.put("chainloom/functions", list.replace("\"out\"", "\"in\""))
                        .expect(400)
                        .path("position")
                        .asText())
                .startsWith("line 2");
        assertThat(rest.post(config, "{\"functions\": " + list.replace("capacity", "capacty") + "}")
                        .text())
                .contains("did you mean");

        assertThat(each(rest.get(config).ok().path("functions"), "id")).containsExactly("Türsteher");
        assertThat(Chains.instances(lab.chains().install(chain("web", "h1", "h2", "through: 'FIREWALL'"))))
                .containsExactly("Türsteher");
    }

    @Test
    void onosListsTheApiOnItsSwaggerPage() {
        eventually(() -> assertThat(rest.get("v1/docs/").text()).contains(">Chainloom</option>"));
        assertThat(rest.get("v1/docs/apis/onos/chainloom/swagger.json")
                        .ok()
                        .path("paths")
                        .has("/chains"))
                .isTrue();
    }

    @Test
    void aChainInYamlWithListsIsTheSameByRestAndInTheShell() throws IOException {
        Path file = lab.file("examples/ssh.chain.yaml");
        Http yaml = rest.with("Content-Type", "application/yaml");
        JsonNode created = yaml.post(PATH + "?wait=60", Files.readString(file)).expect(201);
        assertThat(created.path("state").asText()).isEqualTo("INSTALLED");
        assertThat(created.at("/match/dstPort")).hasToString("[22,2222]");

        // Neither would be taken if it were another chain of this name.
        lab.succeed("chain-load " + file);
        lab.succeed("chain-add ssh of:1/1 of:6/1 5 firewall ids -s"
                + " -m dstPort=2222,22,ipProto=tcp,ipDst=10.0.0.0/24,10.0.8.0/24");
        assertThat(rest.get(PATH + "/ssh/trace?ipProto=tcp&dstPort=22,23,2222&ipDst=10.0.8.1&srcPort=9")
                        .ok()
                        .findValuesAsText("outcome"))
                .containsExactly("DELIVERED", "DELIVERED");
        assertThat(yaml.post(PATH, "heat_template_version: 2016-10-14")
                        .expect(400)
                        .path("message")
                        .asText())
                .startsWith("this is a Heat template");
    }
}
