package org.chainloom.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;

import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

/** What the lab's network does, whether it is real or simulated. */
abstract class NetworkContract {
    @Test
    void nothingIsDeliveredUntilForwardingIsOn(TestLab lab) {
        assertThat(lab.send("h1", "h2", 5000, 3)).isEmpty();

        lab.forward(true);

        eventually(() -> assertThat(lab.send("h1", "h2", 5000, 3)).containsExactly("", "", ""));
    }

    @Test
    void aHungFunctionPassesNothingWithItsPortsUpUntilItIsMended(TestLab lab) {
        lab.chains().install(chain("c", "h1", "h2", "through: ['dpi']"));

        assertThat(lab.script("function", "dpi1", "hang").status()).isZero();

        assertThat(lab.countsDuring(
                        () -> assertThat(lab.send("h1", "h2", 5000, 1)).isEmpty()))
                .isEmpty();
        assertThat(lab.rest().get("v1/devices/of:0000000000000007/ports").ok().path("ports"))
                .filteredOn(port -> port.path("port").asText().matches("[34]"))
                .hasSize(2)
                .allMatch(port -> port.path("isEnabled").asBoolean());
        lab.faults().mend();
        assertThat(lab.send("h1", "h2", 5000, 1)).containsExactly("dpi1");
    }

    @Test
    void aHostThatOnosHasLostIsLearntFromItsAnswerToAFloodedQuestion(TestLab lab) {
        lab.forward(true);
        lab.rest().delete("v1/hosts/00:00:00:00:00:06/None").ok();
        // A host forgets its neighbours with its carrier.
        lab.faults().function("h4", false);
        eventually(() -> assertThat(lab.hosts().locations("h4")).isEmpty());
        lab.faults().mend();
        assertThat(lab.hosts().locations("h6")).isEmpty();

        eventually(() -> {
            assertThat(lab.send("h4", "h6", 5000, 1)).containsExactly("");
            assertThat(lab.hosts().locations("h6")).containsExactly("s2/2");
        });
    }

    @Test
    void onosSeesEveryFaultAndItsEnd(TestLab lab) {
        lab.faults().link("s1", "s2", false);
        lab.faults().change("s7", SwitchEvent.DOWN);
        lab.faults().present("h4", false);
        lab.faults().move("h3", "s3/15");

        eventually(() -> {
            assertThat(lab.cables()).hasSize(14);
            assertThat(lab.rest()
                            .get("v1/devices/of:0000000000000007")
                            .ok()
                            .path("available")
                            .asBoolean())
                    .isFalse();
            lab.rest().get("v1/hosts/00:00:00:00:00:04/None").expect(404);
            assertThat(lab.rest()
                            .get("v1/hosts/00:00:00:00:00:03/None")
                            .ok()
                            .at("/locations/0/port")
                            .asText())
                    .isEqualTo("15");
        });
        assertThat(lab.script("mend").status()).isZero();
        assertThat(lab.rest()
                        .get("v1/hosts/00:00:00:00:00:03/None")
                        .ok()
                        .at("/locations/0/port")
                        .asText())
                .isEqualTo("2");
        lab.rest().get("v1/hosts/00:00:00:00:00:04/None").ok();
    }
}
