package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.api.ChainState.REJECTED;
import static org.chainloom.network.Shorthand.device;

import java.util.List;
import java.util.Optional;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Optimization;
import org.chainloom.api.Segment;
import org.chainloom.api.Trace;
import org.chainloom.network.Networks;
import org.chainloom.steer.Priorities;
import org.junit.jupiter.api.Test;

class MovesTest {
    private final Simulation sim = new Simulation(Networks.ladder());

    /** From now on, every packet of the chain must arrive after each rule that changes. */
    private void expectNoLoss(String name) {
        sim.plant.afterEachRule = () -> assertThat(sim.insights.trace(name, Optional.empty()))
                .extracting(Trace::outcome)
                .containsOnly(Trace.Outcome.DELIVERED);
    }

    @Test
    void changesDrainsAndNewTagsLoseNoPacket() {
        sim.put(Web.pinned("web", 10, "fw1"));
        expectNoLoss("web");

        sim.put(Web.pinned("web", 20, "fw2"));
        assertThat(sim.instances("web")).containsExactly("fw2");
        sim.put(Web.firewalled("web", 30));
        assertThat(sim.instances("web"))
                .as("a change keeps the instance if it can")
                .containsExactly("fw2");
        sim.chains.drain("FW2");
        sim.settle();
        assertThat(sim.instances("web")).containsExactly("fw1");
        sim.set("tagRange", "700-709");
        sim.settle();

        assertThat(sim.status("web").route().orElseThrow().segments())
                .flatExtracting(Segment::tags)
                .allMatch(tag -> tag >= 700);
        sim.assertPlanHolds();
    }

    @Test
    void aNewRulePriorityReachesCarriedAndWaitingChains() {
        sim.put(Web.firewalled("web", 10));
        sim.put(Web.firewalled("waiting", 900));
        sim.set("rulePriority", "20000");
        sim.settle();

        assertThat(sim.plant.rules())
                .allMatch(rule -> rule.priority() >= 20_000 || rule.priority() == Priorities.LOW_FENCE);
        sim.assertPlanHolds();
    }

    @Test
    void aChangeMayUseWhatTheOldVersionHolds() {
        sim.put(Web.pinned("web", 400, "fw1"));
        assertThat(sim.put(Web.pinned("web", 500, "fw1")).refusedChange()).isEmpty();
    }

    @Test
    void aChangeThatDoesNotFitLeavesTheOldVersionAndSaysWhy() {
        ChainStatus before = sim.put(Web.firewalled("web", 10));
        ChainStatus after = sim.put(Web.firewalled("web", 600));

        assertThat(after.chain()).isEqualTo(before.chain());
        assertThat(after.route()).isEqualTo(before.route());
        assertThat(after.refusedChange().orElseThrow()).contains("600", "500");
        assertThat(sim.put(Web.firewalled("web", 20)).refusedChange()).isEmpty();
    }

    @Test
    void aChangeThatASwitchRefusesIsTakenBackWithoutLoss() {
        ChainStatus before = sim.put(Web.pinned("web", 10, "fw1"));
        expectNoLoss("web");
        sim.plant.refusing.add(device("s3"));
        ChainStatus after = sim.put(Web.pinned("web", 10, "fw2"));

        assertThat(after.state()).isEqualTo(INSTALLED);
        assertThat(after.route()).isEqualTo(before.route());
        assertThat(after.refusedChange().orElseThrow()).contains("refused a rule");
        sim.assertPlanHolds();
    }

    @Test
    void aRemovedChainDoesNotLiveOnAsTheOldVersionOfItsNamesake() {
        sim.put(Web.firewalled("web", 10));
        sim.chains.withdraw("web");
        ChainStatus namesake = sim.put(Web.firewalled("web", 600));

        assertThat(namesake.state()).isEqualTo(REJECTED);
        assertThat(namesake.chain()).isEqualTo(Web.firewalled("web", 600));
        sim.assertPlanHolds();
    }

    @Test
    void aChainThatCannotLeaveADrainedFunctionStaysSaysSoAndLeavesWhenItCan() {
        sim.put(Web.pinned("other", 400, "fw2"));
        sim.put(Web.firewalled("web", 400));
        sim.chains.drain("fw1");
        sim.settle();
        assertThat(sim.state("web")).isEqualTo(INSTALLED);
        assertThat(sim.status("web").reason().orElseThrow()).contains("function fw1", "drained");

        sim.chains.withdraw("other");
        sim.settle();
        assertThat(sim.instances("web")).containsExactly("fw2");
        assertThat(sim.status("web").reason()).isEmpty();
    }

    @Test
    void anUnknownIdCannotBeDrained() {
        assertThatThrownBy(() -> sim.chains.drain("fw9")).hasMessageContaining("did you mean");
    }

    @Test
    void optimizingMovesAChainToAdmitAnotherWithinItsBudget() {
        sim.set("algorithm", "auto");
        sim.put(Web.firewalled("movable", 400));
        String taken = sim.instances("movable").get(0);
        assertThat(sim.put(Web.pinned("picky", 400, taken)).state()).isEqualTo(REJECTED);
        expectNoLoss("movable");

        assertThat(sim.chains.optimize(0, false).admitted()).isEmpty();
        Optimization dry = sim.chains.optimize(1, true);
        sim.settle();
        assertThat(sim.state("picky")).isEqualTo(REJECTED);
        Optimization real = sim.chains.optimize(1, false);

        for (Optimization outcome : List.of(dry, real)) {
            assertThat(outcome.moved()).containsExactly("movable");
            assertThat(outcome.admitted()).containsExactly("picky");
            assertThat(List.of(outcome.before(), outcome.after())).containsExactly(1.0, 2.0);
            assertThat(outcome.bound().orElseThrow()).isBetween(2 - 1e-6, 2 + 1e-6);
        }
        assertThat(sim.state("picky")).isEqualTo(INSTALLED);
    }
}
