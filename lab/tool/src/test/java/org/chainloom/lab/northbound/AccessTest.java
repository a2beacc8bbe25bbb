package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.PATH;
import static org.chainloom.lab.harness.Chains.chain;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The lab's ACL file, like a stock ONOS's, knows nothing of the app's commands. */
@InLab(InLab.Kind.SIM)
class AccessTest {
    private final TestLab lab;

    AccessTest(TestLab lab) {
        this.lab = lab;
    }

    @BeforeEach
    void install() {
        lab.chains().install(chain("web", "h1", "h2", "through: ['firewall']"));
    }

    @AfterEach
    void nothingHasChanged() {
        assertThat(lab.chains().all()).containsOnlyKeys("web");
        assertThat(lab.chains().status("web").path("state").asText()).isEqualTo("INSTALLED");
        assertThat(lab.chains().substrate().path("drained")).isEmpty();
    }

    @Test
    void onEveryRouteAViewerOnlyReadsAndAStrangerGetsNothing() {
        Http rest = lab.rest();
        JsonNode routes =
                rest.get("v1/docs/apis/onos/chainloom/swagger.json").ok().path("paths");
        assertThat(routes).isNotEmpty();
        routes.fields()
                .forEachRemaining(route -> route.getValue().fieldNames().forEachRemaining(verb -> {
                    String method = verb.toUpperCase(Locale.ROOT);
                    String path = "chainloom"
                            + route.getKey()
                                    .replace("{name}", "web")
                                    .replace("{id}", "fw1")
                                    .replace("-if", "-if?lost=fw1");

                    assertThat(rest.anonymous().send(method, path, "").status())
                            .as(path)
                            .isEqualTo(401);
                    assertThat(rest.as("onos", "wrong").send(method, path, "").status())
                            .as(path)
                            .isEqualTo(401);
                    rest.as("viewer", "viewer").send(method, path, "").expect(method.equals("GET") ? 200 : 403);
                }));
        for (String page : List.of("chainloom/ui", "chainloom/ui/map.js", "chainloom/ui/session")) {
            assertThat(rest.anonymous().get(page).status()).as(page).isEqualTo(401);
        }
        assertThat(rest.as("viewer", "viewer")
                        .delete("v1/intents/org.chainloom/web")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void anotherSitesPageCannotUseAnAdminsLogin() {
        JsonNode other = chain("other", "h3", "h4", "");

        lab.rest().with("Origin", "null").post(PATH, other).expect(403);
        lab.rest().with("Sec-Fetch-Site", "cross-site").delete(PATH + "/web").expect(403);
        lab.rest().with("Content-Type", "text/plain").post(PATH, other).expect(415);
    }

    @Test
    void inTheShellAViewerOnlyReads() {
        for (String command : List.of(
                "chains",
                "chain-substrate",
                "chain-export",
                "chain-trace web",
                "chain-history web",
                "chain-what-if fw1")) {
            Output output = lab.cli(1, "viewer", "viewer", command);
            assertThat(output.status()).as("%s", output).isZero();
            assertThat(output.out()).containsPattern("web|fw1|INSTALLED");
        }
        for (String command : List.of(
                "chain-add other of:1/2 of:6/2 1",
                "chain-load " + lab.file("examples/office.chains.json"),
                "chain-remove web",
                "chain-optimize",
                "chain-drain fw1",
                "chain-undrain fw1")) {
            Output output = lab.cli(1, "viewer", "viewer", command);
            assertThat(output.status()).as("%s", output).isNotZero();
            assertThat(output.text()).contains("needs the role admin");
        }
    }
}
