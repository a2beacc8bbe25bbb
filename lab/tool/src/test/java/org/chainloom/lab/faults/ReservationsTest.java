package org.chainloom.lab.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.InLab.Kind;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

/** Chains and other applications' intents draw on one pool of bandwidth for each port. */
@InLab(Kind.SIM)
class ReservationsTest {
    private static final String INTENT = "v1/intents/org.onosproject.cli/rival";
    private static final String BEHIND_S7 = "through: ['dpi'], bandwidth: 400";

    private final TestLab lab;
    private final Promises promises;

    ReservationsTest(TestLab lab) {
        this.lab = lab;
        this.promises = new Promises(lab);
    }

    @Test
    void anIntentLimitsChainsUntilItIsWithdrawn() {
        addRival();
        awaitRival("INSTALLED");

        lab.rest().post(Chains.PATH, Flows.on(1, BEHIND_S7)).ok();
        assertThat(lab.chains().await("c1", "REJECTED").path("reason").asText()).contains("400", "300");
        assertThat(promises.reservations()).isEmpty();

        lab.rest().delete(INTENT).ok();
        promises.awaitInstalled(1);
    }

    @Test
    void aChainLimitsIntentsUntilItIsRemoved() {
        lab.chains().install(Flows.on(1, BEHIND_S7));
        promises.await();
        assertThat(promises.reservations()).containsEntry(Chains.end("s7/24"), 400.0);

        addRival();
        awaitRival("FAILED");

        lab.rest().delete(INTENT).ok();
        lab.chains().remove("c1");
        promises.awaitNothingLeft();
        addRival();
        awaitRival("INSTALLED");
    }

    @Test
    void reservationsFollowAChainThatChangesAndMoves() {
        lab.chains().install(Flows.on(1, "bandwidth: 100"));
        JsonNode changed = lab.rest()
                .put(Chains.PATH + "/c1", Flows.on(1, "bandwidth: 30, symmetric: true"))
                .ok();
        JsonNode link = Chains.links(changed).get(0);
        promises.awaitInstalled(1);
        assertThat(promises.reservations()).containsEntry(link.path("src").asText(), 30.0);

        lab.faults().link(link, false);

        eventually(() -> assertThat(promises.reservations())
                .doesNotContainKey(link.path("src").asText()));
        promises.awaitInstalled(1);
    }

    @Test
    void lockedPortsAreFreedOnlyIfTheirNodeIsGoneAndThatIsAllowed() {
        lab.chains().install(Flows.on(1, "bandwidth: 100"));
        promises.awaitInstalled(1);
        int logged = lab.controller().log(1).length();
        lab.succeed(LostTransaction.command(Chains.end("s1/1"), false));
        lab.succeed(LostTransaction.command(Chains.end("s6/1"), true));

        lab.chains().install(Flows.on(2, "bandwidth: 30"));
        awaitLocksOf("node n1 ");
        lab.controller().set("recoverTransactions", false);
        lab.succeed(LostTransaction.orphanAll());
        awaitLocksOf("node departed ");
        assertThat(lab.controller().log(1).substring(logged)).doesNotContain("was abandoned");
        lab.controller().set("recoverTransactions", true);

        promises.awaitInstalled(2);
        assertThat(lab.controller().log(1)).contains("abandoned while PREPARING", "abandoned while COMMITTING");
        lab.chains().removeAll();
        promises.awaitNothingLeft();
    }

    private void awaitLocksOf(String node) {
        eventually(() -> assertThat(lab.rest().get("chainloom/check").text()).contains("locked-resources", node));
    }

    /** Asks for 700 of the 1000 Mbit/s on the only link to s7. */
    private void addRival() {
        lab.succeed(String.format(
                "add-point-intent --key rival -t IPV4 --ipProto 6 -b 700000000 %s %s",
                Chains.end("s4/3"), Chains.end("s7/3")));
    }

    private void awaitRival(String state) {
        eventually(() ->
                assertThat(lab.rest().get(INTENT).ok().path("state").asText()).isEqualTo(state));
    }
}
