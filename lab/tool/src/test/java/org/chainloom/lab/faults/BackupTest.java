package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Functions, chains and drains come back from an operator's backup, and from the nodes' safety copies. */
@InLab(Kind.CLUSTER)
class BackupTest {
    private static final String BACKUP = "chainloom/backup";
    private static final String RESTORE = "chainloom/restore";

    private final TestLab lab;
    private final Promises promises;

    BackupTest(TestLab lab) {
        this.lab = lab;
        this.promises = new Promises(lab);
    }

    static Path safetyCopy(TestLab lab, int node) {
        String data =
                lab.cli(node, "onos", "rocks", "system:property karaf.data").out();
        return Path.of(data.strip(), "chainloom", "safety-copy");
    }

    @Test
    void aRestoreUndoesEveryChangeSinceItsBackupOrElseNone(@TempDir Path folder) throws IOException {
        lab.rest().post(Chains.PATH, Flows.batch(1, 3, "")).ok();
        lab.rest().put("chainloom/drained/tap1", "").ok();
        promises.awaitInstalled(3);
        String untouched = Flows.places(lab.rest()).get("c3");
        String printed = lab.cli(2, "viewer", "viewer", "chain-backup").out();
        Path file = Files.writeString(folder.resolve("backup.json"), printed, StandardCharsets.UTF_16);
        ObjectNode backup = (ObjectNode) lab.rest().get(BACKUP).ok();

        lab.chains().remove("c1");
        lab.rest().put(Chains.PATH + "/c2", Flows.on(2, "bandwidth: 20")).ok();
        lab.chains().install(Flows.on(4));
        lab.rest().delete("chainloom/drained/tap1").ok();
        JsonNode functions = lab.rest().get("chainloom/functions").ok();
        ((ObjectNode) functions.at("/functions/0")).put("capacity", 777);
        lab.rest().put("chainloom/functions", functions).ok();
        JsonNode later = lab.rest().get(BACKUP).ok();

        ObjectNode slip = backup.deepCopy();
        ((ObjectNode) slip.at("/chains/2")).put("bandwith", 1);
        assertThat(lab.rest().post(RESTORE, slip).expect(400).path("chain").asText())
                .isEqualTo("c3");
        assertThat(lab.cli(1, "viewer", "viewer", "chain-restore " + file).text())
                .contains("needs the role admin");
        JsonNode expected = json("{added: ['c1'], changed: ['c2'], removed: ['c4'], functionsChanged: true,"
                + " drainedChanged: true, dryRun: true}");
        assertThat(lab.rest(3).post(RESTORE + "?dryRun", backup).ok()).isEqualTo(expected);
        assertThat(lab.rest().get(BACKUP).ok()).isEqualTo(later);

        assertThat(lab.succeed("chain-restore " + file)).contains("Added      c1", "Removed    c4");
        JsonNode restored = lab.rest(3).get(BACKUP).ok();
        assertThat(restored.path("chains")).containsExactlyInAnyOrderElementsOf(backup.remove("chains"));
        assertThat(((ObjectNode) restored).<JsonNode>without("chains")).isEqualTo(backup);
        promises.awaitInstalled(3);
        assertThat(Flows.places(lab.rest())).containsEntry("c3", untouched);
    }

    @Test
    void aStoreThatHasLostEverythingIsRestoredFromTheNewestCopy() throws IOException {
        lab.rest().post(Chains.PATH, Flows.batch(1, 2, "")).ok();
        List<Path> stale = List.of(safetyCopy(lab, 1), safetyCopy(lab, 3));
        byte[] earlier = Files.readAllBytes(stale.get(0));
        lab.chains().remove("c1");
        lab.chains().install(Flows.on(3));
        JsonNode acknowledged = lab.rest().get(BACKUP).ok();

        lab.controller().deactivate();
        lab.succeed(Sabotage.emptyStore());
        for (Path copy : stale) {
            Files.write(copy, earlier);
        }
        lab.controller().activate();

        assertThat(lab.rest(3).get(BACKUP).ok()).isEqualTo(acknowledged);
        Map<String, JsonNode> installed = promises.awaitInstalled(2);
        assertThat(installed).containsOnlyKeys("c2", "c3");
        eventually(() -> assertThat(lab.send("h1", "h2", 3, 1)).hasSize(1));
        assertThat(lab.controller().log(2)).contains("has gone back in time; restoring");
        assertThat(lab.controller().log(1) + lab.controller().log(3))
                .doesNotContain("has gone back in time; restoring");
    }
}
