package org.chainloom.lab.packets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.OVS)
class MetersTest extends Steering {
    MetersTest(TestLab lab) {
        super(lab);
    }

    private void awaitCarried(boolean policed) {
        eventually(() -> {
            JsonNode status = lab.chains().status("c");
            String notes = status.path("reason").asText() + status.path("warnings");
            assertThat(status.path("state").asText()).isEqualTo("INSTALLED");
            assertThat(notes.contains("not policed"))
                    .as("%s says that it is not policed", status)
                    .isEqualTo(!policed);
            assertThat(lab.tables().rules().stream()
                            .anyMatch(rule -> rule.text().contains("meter")))
                    .as("a rule has a meter")
                    .isEqualTo(policed);
            assertCarried(5000, "dpi1");
        });
    }

    @Test
    void aChainWhoseMeterIsRefusedOrLostIsCarriedUnpolicedAndSaysSoUntilItHasOneAgain() {
        use("vlan");
        lab.faults().change("s1", SwitchEvent.METERLESS);
        lab.chains().install(udp("c", 5000, "through: ['dpi'], police: true"));
        awaitCarried(false);
        lab.faults().change("s1", SwitchEvent.HEAL);
        awaitCarried(true);

        lab.faults().change("s1", SwitchEvent.METERLESS);
        awaitCarried(false);
        lab.faults().change("s1", SwitchEvent.HEAL);
        awaitCarried(true);
    }
}
