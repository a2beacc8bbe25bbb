package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.items;
import static org.chainloom.lab.harness.Json.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

/** Each fault of a set-up is found while it is there, and no longer once it is put right. */
@InLab(Kind.SIM)
class CheckTest {
    private static final String S2 = "of:0000000000000002";

    private final TestLab lab;

    CheckTest(TestLab lab) {
        this.lab = lab;
    }

    @Test
    void theRemedyForOnosDefaultsLeavesOnlyReminders() {
        JsonNode answer = lab.rest().get("chainloom/check").ok();
        assertThat(answer.path("ok").asBoolean(true)).isFalse();
        assertThat(findings().get("extraneous-rules")).startsWith("problem");
        String remedy = answer.at("/findings/0/remedy").asText();
        try {
            lab.succeed(remedy);
            eventually(() -> assertThat(findings()).containsOnlyKeys("fail-mode", "mtu"));
            assertThat(lab.cli(1, "viewer", "viewer", "chain-check").out())
                    .contains("REMINDER fail-mode", "set-fail-mode", "No problem found.");
        } finally {
            lab.succeed(remedy.replace(" true", ""));
        }
    }

    @Test
    void itFindsThatNothingAnswersArp() {
        assertThat(lab.succeed(Sabotage.withoutArp("chain-check"))).contains("PROBLEM no-arp-responder", "proxyarp");
        assertThat(findings()).doesNotContainKey("no-arp-responder");
    }

    @Test
    void itFindsALinkThatWasDiscoveredThroughAFunction() {
        JsonNode functions = lab.rest().get("chainloom/functions").ok();
        lab.rest().put("chainloom/functions", json("{functions: []}")).ok();
        eventually(() -> assertThat(
                        lab.rest().get("v1/links?device=" + S2 + "&port=3").ok().path("links"))
                .isNotEmpty());
        lab.rest().put("chainloom/functions", functions).ok();

        eventually(
                () -> assertThat(findings().get("discovery-through-function")).contains("fw1", S2 + "/3"));
        eventually(() -> assertThat(findings()).doesNotContainKey("discovery-through-function"));
    }

    @Test
    void itFindsAnotherApplicationThatForwardsAboveChains() {
        ObjectNode rule = json(
                "{priority: 6000, isPermanent: true, timeout: 0, deviceId: '%s', selector: {criteria: [{type:"
                        + " 'IN_PORT', port: 1}]}, treatment: {instructions: [{type: 'OUTPUT', port: '2'}]}}",
                S2);
        lab.rest().post("v1/flows/" + S2 + "?appId=org.example.rival", rule).ok();
        try {
            eventually(
                    () -> assertThat(findings().get("rules-above-chains")).contains("org.example.rival", "6000", S2));
            lab.controller().set("rulePriority", 6001);
            eventually(() -> assertThat(findings()).doesNotContainKey("rules-above-chains"));
        } finally {
            lab.rest().delete("v1/flows/application/org.example.rival").ok();
        }
    }

    @Test
    void aSwitchWithoutMetersIsAProblemOnceAChainIsPoliced() {
        lab.succeed(Sabotage.takeMeters(S2));
        try {
            eventually(() -> assertThat(findings().get("no-meters"))
                    .startsWith("reminder")
                    .contains(S2));
            lab.rest()
                    .post(Chains.PATH + "?wait=0", Flows.on(1, "police: true"))
                    .ok();
            assertThat(findings().get("no-meters")).startsWith("problem");
        } finally {
            lab.faults().change("s2", SwitchEvent.RESTART);
        }
        eventually(() -> assertThat(findings()).doesNotContainKey("no-meters"));
    }

    @Test
    void itFindsThatTheSafetyCopyCannotBeWritten() throws IOException {
        Path folder = BackupTest.safetyCopy(lab, 1).getParent();
        Path aside = Files.move(folder, folder.resolveSibling("aside"));
        try {
            Files.createFile(folder);
            lab.rest().put("chainloom/drained/fw1", "").ok();
            assertThat(findings().get("no-safety-copy")).startsWith("problem").contains("safety-copy");
        } finally {
            Files.deleteIfExists(folder);
            Files.move(aside, folder);
        }
        eventually(() -> assertThat(findings()).doesNotContainKey("no-safety-copy"));
    }

    /** Returns the severity and the messages of each code. */
    private Map<String, String> findings() {
        return items(lab.rest().get("chainloom/check").ok().path("findings")).stream()
                .collect(Collectors.toMap(
                        finding -> finding.path("code").asText(),
                        finding -> finding.path("severity").asText() + " "
                                + finding.path("message").asText(),
                        String::concat));
    }
}
