package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.PATH;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Eventually.until;
import static org.chainloom.lab.harness.Json.items;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Iterables;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.SIM)
class HistoryTest {
    @Test
    void aCutLinkIsInTheHistoryWithItsDevicesAndTheRepairTimeAndInTheLogOnce(TestLab lab) {
        String name = "cut-" + UUID.randomUUID();
        String route = PATH + "/" + name + "/history";
        lab.rest().get(route).expect(404);
        lab.chains().install(chain(name, "h1", "h2", "through: [{type: 'firewall', allowed: ['fw1']}]"));
        int before = lab.rest().get(route).ok().path("history").size();

        lab.faults().link("s1", "s2", false);
        JsonNode answer = until("the repair", () -> lab.rest().get(route).ok(), seen -> {
            List<JsonNode> entries = items(seen.path("history"));
            return entries.size() > before && Iterables.getLast(entries).has("tookMillis");
        });

        List<JsonNode> history = items(answer.path("history"));
        List<JsonNode> repair = history.subList(before, history.size());
        String cause = repair.get(0).path("cause").asText();
        assertThat(repair.get(0).path("code").asText()).isEqualTo("link-down");
        assertThat(cause).contains("of:0000000000000001", "of:0000000000000002");
        assertThat(repair).anyMatch(entry -> entry.path("moved").asText().contains("of:0000000000000003"));
        assertThat(Iterables.getLast(repair).path("state").asText()).isEqualTo("INSTALLED");
        assertThat(Iterables.getLast(repair).path("tookMillis").asLong()).isPositive();
        assertThat(history)
                .map(entry -> Instant.parse(entry.path("time").asText()))
                .isSorted();
        assertThat((JsonNode) json(lab.succeed("chain-history --json " + name))).isEqualTo(answer);
        assertThat(lab.succeed("chain-history " + name)).contains("link-down", cause);
        eventually(() -> assertThat(lab.controller().log(1).lines())
                .filteredOn(line -> line.contains(name) && line.contains(cause))
                .hasSize(1));
    }
}
