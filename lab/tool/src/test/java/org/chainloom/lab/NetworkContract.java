package org.chainloom.lab;

import static org.assertj.core.api.Assertions.assertThat;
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
    void onosSeesEveryFaultAndItsEnd(TestLab lab) {
        lab.faults().link("s1", "s2", false);
        lab.faults().change("s7", SwitchEvent.DOWN);
        lab.faults().present("h4", false);
        lab.faults().move("h3", "s3/15");

        eventually(() -> {
            assertThat(lab.rest().get("v1/links").ok().path("links"))
                    .filteredOn(link -> "ACTIVE".equals(link.path("state").asText()))
                    .hasSize(14);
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
