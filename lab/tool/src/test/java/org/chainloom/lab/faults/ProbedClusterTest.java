package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import java.util.List;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.Probing;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.topology.Port;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.CLUSTER)
class ProbedClusterTest {
    private static final List<Integer> NODES = List.of(1, 2, 3);

    /** The arms of wan1 are on s2 and s5, so with two masters at least one is not the leader. */
    @Test
    void aNewMasterIsNoHangAndEveryNodeAndTheNextLeaderKnowOfOne(TestLab lab) {
        Probing probing = new Probing(lab.rest());
        probing.declare(Probing.PATIENT, "wan1");
        probing.await("PASSING", "wan1");
        for (int node : NODES) {
            lab.succeed("device-role " + Port.deviceId(2) + " n" + node + " master");
            long answers = sum(lab, "answers");
            eventually(() -> assertThat(sum(lab, "answers")).isGreaterThan(answers + 10));
        }
        assertThat(sum(lab, "failures")).isZero();

        lab.succeed("device-role " + Port.deviceId(5) + " n1 master");
        lab.faults().hang("wan1");
        NODES.forEach(node -> new Probing(lab.rest(node)).await("FAILING", "wan1"));
        lab.controller().deactivate();
        lab.controller().activate();
        lab.rest().post(Chains.PATH, Flows.on(1, "through: ['wanopt']"));
        assertThat(lab.chains().await("c1", "REJECTED").path("reason").asText()).contains("probes have stopped");

        lab.faults().mend();
        lab.chains().await("c1", "INSTALLED");
    }

    private static long sum(TestLab lab, String counter) {
        return NODES.stream()
                .mapToLong(node -> new Probing(lab.rest(node)).counter(counter))
                .sum();
    }
}
