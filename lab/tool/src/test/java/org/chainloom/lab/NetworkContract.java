package org.chainloom.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;

import org.chainloom.lab.harness.OtherApp;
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
    void aFullSwitchTakesARuleOnlyInPlaceOfAnother(TestLab lab) {
        OtherApp other = new OtherApp(lab);
        String first = other.addRule("s2", "{type: 'IN_PORT', port: 1}", "{type: 'OUTPUT', port: 2}");
        eventually(() -> assertThat(lab.send("h5", "h6", 5000, 1)).hasSize(1));

        lab.faults().change("s2", SwitchEvent.FULL);
        int logged = lab.controller().log(1).length();
        String second = other.addRule("s2", "{type: 'IN_PORT', port: 2}", "{type: 'OUTPUT', port: 1}");
        eventually(() -> assertThat(lab.controller().log(1).substring(logged)).contains("TABLE_FULL"));
        assertThat(lab.tables().everyRule()).noneMatch(rule -> second.equals(rule.id()));

        other.removeRule("s2", first);
        other.addRule("s2", "{type: 'IN_PORT', port: 2}", "{type: 'OUTPUT', port: 1}");
        eventually(() -> assertThat(lab.send("h6", "h5", 5000, 1)).hasSize(1));
    }

    @Test
    void aGroupPicksOneBucketOrTheFirstLiveOneAndOnosReadsItBack(TestLab lab) {
        OtherApp other = new OtherApp(lab);
        String bucket = "{%s, treatment: {instructions: [{type: 'OUTPUT', port: %d}]}}";
        other.addGroup("s2", 1, "SELECT", String.format(bucket, "weight: 3", 2), String.format(bucket, "weight: 1", 2));
        other.addGroup(
                "s2",
                2,
                "FAILOVER",
                String.format(bucket, "watchPort: 3, watchGroup: -1", 3),
                String.format(bucket, "watchPort: 1, watchGroup: -1", 1));
        eventually(() -> assertThat(other.groupStates("s2")).containsExactly("ADDED", "ADDED"));
        other.addRule("s2", "{type: 'IN_PORT', port: 1}", "{type: 'GROUP', groupId: 1}");
        other.addRule("s2", "{type: 'IN_PORT', port: 2}", "{type: 'GROUP', groupId: 2}");

        eventually(() -> assertThat(lab.send("h5", "h6", 5000, 3)).containsExactly("", "", ""));
        eventually(() -> assertThat(lab.countsDuring(
                        () -> assertThat(lab.send("h6", "h5", 5000, 1)).isEmpty()))
                .containsOnlyKeys("fw1"));
        lab.faults().function("fw1", false);
        eventually(() -> assertThat(lab.send("h6", "h5", 5000, 1)).containsExactly(""));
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
