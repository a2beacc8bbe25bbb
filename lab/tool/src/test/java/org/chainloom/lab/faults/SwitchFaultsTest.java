package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.topology.Port;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Switches that forget, refuse or ignore rules, and links that flap. */
@InLab(Kind.SIM)
class SwitchFaultsTest {
    private static final String INGRESS = Port.deviceId(1);

    private final TestLab lab;
    private final Promises promises;

    SwitchFaultsTest(TestLab lab) {
        this.lab = lab;
        this.promises = new Promises(lab);
    }

    @BeforeEach
    void shortenWaits() {
        lab.controller().set("drainTime", "50ms");
        lab.controller().set("ruleTimeout", "1500ms");
    }

    @Test
    void switchesThatRestartEmptyGetTheirRulesBack() {
        JsonNode status = lab.chains().install(Flows.on(1));
        lab.forward(true);

        lab.faults().change(INGRESS, SwitchEvent.RESTART);
        lab.faults().change(firewallSwitch(status), SwitchEvent.RESTART);

        lab.chains().awaitWholeSubstrate();
        promises.awaitInstalled(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"REFUSE", "SILENT", "FULL"})
    void aChainGoesRoundASwitchThatTakesNoRules(SwitchEvent fault) {
        String preferred = firewallSwitch(
                lab.rest().post(Chains.PATH + "?dryRun=true", Flows.on(1)).ok());
        lab.faults().change(preferred, fault);

        JsonNode status = lab.chains().install(Flows.on(1));

        assertThat(Flows.crosses(status, preferred)).as("%s", status).isFalse();
        assertThat(lab.send("h1", "h2", 1, 1)).containsExactly(String.join(",", Chains.instances(status)));
    }

    @Test
    void anInstalledChainLeavesASwitchThatFallsSilent() {
        String device = firewallSwitch(lab.chains().install(Flows.on(1)));
        promises.awaitInstalled(1);

        lab.faults().change(device, SwitchEvent.SILENT);

        eventually(() -> {
            JsonNode status = lab.chains().status("c1");
            assertThat(status.path("state").asText()).isEqualTo("INSTALLED");
            assertThat(Flows.crosses(status, device)).as("%s", status).isFalse();
            assertThat(lab.send("h1", "h2", 1, 1)).containsExactly(String.join(",", Chains.instances(status)));
        });
        lab.faults().change(device, SwitchEvent.HEAL);
        promises.awaitInstalled(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"REFUSE", "SILENT"})
    void aChainThatCannotGoRoundSaysWhyAndCanBeDeleted(SwitchEvent fault) {
        lab.faults().change(INGRESS, fault);

        lab.rest().post(Chains.PATH + "?wait=0", Flows.on(1)).ok();

        assertThat(lab.chains().await("c1", "REJECTED").path("reason").asText())
                .contains(INGRESS, fault == SwitchEvent.REFUSE ? "refused a rule" : "did not confirm");
        lab.chains().remove("c1");
        lab.faults().change(INGRESS, SwitchEvent.HEAL);
        promises.awaitNothingLeft();
    }

    @Test
    void aRefusedChainIsInstalledWhenItsSwitchRecovers() {
        lab.faults().change(INGRESS, SwitchEvent.REFUSE);
        lab.rest().post(Chains.PATH, Flows.on(1)).ok();
        lab.chains().await("c1", "REJECTED");

        lab.faults().change(INGRESS, SwitchEvent.HEAL);

        promises.awaitInstalled(1);
    }

    @ParameterizedTest
    @EnumSource(names = {"SILENT", "DOWN"})
    void aSwitchThatMissedARemovalIsClearedWhenItRecovers(SwitchEvent fault) {
        String device = firewallSwitch(lab.chains().install(Flows.on(1)));
        lab.faults().change(device, fault);

        lab.chains().remove("c1");

        assertThat(lab.tables().rules()).anyMatch(rule -> rule.device().equals(device));
        lab.faults().mend();
        promises.awaitNothingLeft();
    }

    @Test
    void aChainLeavesAFlappingLinkOnceAndOneThatCannotWaitsForCalm() {
        JsonNode link = Chains.links(lab.chains().install(Flows.on(1))).get(0);
        lab.chains().install(Flows.on(2, "from: '" + Chains.end("h4") + "', through: ['dpi']"));
        long movesBefore = Flows.metric(lab.rest(), "chains.moves");
        long plansBefore = Flows.metric(lab.rest(), "plans.time");
        int links = 2 * lab.topology().links().size();
        int flaps = 15;

        for (int flap = 0; flap < flaps; flap++) {
            for (boolean up : List.of(false, true)) {
                lab.faults().link(link, up);
                lab.faults().link("s4", "s7", up);
                eventually(() -> assertThat(lab.cables()).hasSize(up ? links : links - 4));
            }
        }

        promises.awaitInstalled(2);
        assertThat(Flows.metric(lab.rest(), "chains.moves") - movesBefore).isEqualTo(1);
        assertThat(Flows.metric(lab.rest(), "plans.time") - plansBefore).isLessThan(flaps);
    }

    private static String firewallSwitch(JsonNode status) {
        return status.at("/hosts/1/device").asText();
    }
}
