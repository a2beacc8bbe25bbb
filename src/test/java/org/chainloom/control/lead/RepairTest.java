package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.api.ChainState.FAILED;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.api.ChainState.REJECTED;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.host;
import static org.chainloom.network.Shorthand.port;

import java.util.List;
import java.util.Optional;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Trace;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.flow.FlowRule;

class RepairTest {
    private final Simulation sim = new Simulation(Networks.ladder());

    @Test
    void aCutMovesOnlyTheChainsThatCrossItAndTheyKeepTheirInstances() {
        sim.put(Web.firewalled("hit", 10));
        ChainStatus spared = sim.put(Shorthand.chain("spared", "'from':'h5', 'to':'h4', 'bandwidth':1"));
        assertThat(sim.instances("hit")).containsExactly("fw1");

        sim.link("s1/22", "s2/21", false);
        sim.settle();

        assertThat(sim.moves).isEqualTo(1);
        assertThat(sim.instances("hit")).containsExactly("fw1");
        assertThat(sim.status("spared")).isEqualTo(spared);
        sim.assertPlanHolds();
    }

    @Test
    void aFailedChainGetsReturningCapacityBeforeOneThatNeverFitted() {
        sim.change(network -> network.portDown(port("s3/3")));
        sim.put(Web.worth("old", 400, 1));
        sim.put(Web.worth("rich", 400, 100));
        sim.change(network -> network.portDown(port("s2/3")));
        sim.settle();
        assertThat(sim.state("old")).isEqualTo(FAILED);
        assertThat(sim.status("old").reason().orElseThrow()).contains("fw1", "is down");

        sim.change(network -> network.port(port("s3/3"), 1000));
        sim.settle();
        assertThat(sim.chains.chains()).extracting(ChainStatus::state).containsExactly(INSTALLED, REJECTED);
    }

    @Test
    void whenCapacityShrinksTheLeastValuableChainMakesWay() {
        sim.put(Web.worth("cheap", 100, 1));
        sim.put(Web.worth("dear", 100, 9));
        sim.change(network -> network.port(port("s6/1"), 150));
        sim.settle();

        assertThat(sim.chains.chains()).extracting(ChainStatus::state).containsExactly(FAILED, INSTALLED);
        sim.assertPlanHolds();
    }

    @Test
    void theGatesOfAWaitingChainFollowItsHost() {
        sim.put(Web.chain("web", 10, "'through':['absent']"));
        sim.change(network -> network.port(port("s2/9"), 1000).host(host("h1"), port("s2/9")));
        sim.settle();

        assertThat(sim.chainRules()).extracting(FlowRule::deviceId).containsOnly(device("s1"), device("s2"));

        sim.change(network -> network.portDown(port("s1/1")));
        sim.settle();
        assertThat(sim.chainRules()).extracting(FlowRule::deviceId).containsOnly(device("s2"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSwitchThatRefusesOrIgnoresRulesIsGoneRound(boolean silent) {
        (silent ? sim.plant.silent : sim.plant.refusing).add(device("s2"));
        assertThat(sim.put(Web.firewalled("web", 10)).state()).isEqualTo(INSTALLED);
        assertThat(sim.instances("web")).containsExactly("fw2");
    }

    @Test
    void installedChainsLeaveASwitchThatFallsSilent() {
        sim.put(Web.firewalled("one", 10));
        sim.put(Web.firewalled("two", 10));
        assertThat(List.of(sim.instances("one"), sim.instances("two"))).containsOnly(List.of("fw1"));
        sim.plant.silent.add(device("s2"));
        sim.run(45_000);

        assertThat(List.of(sim.instances("one"), sim.instances("two"))).containsOnly(List.of("fw2"));
    }

    @Test
    void aChainOnASilentIngressSaysSoAndCanStillBeRemoved() {
        sim.plant.silent.add(device("s1"));
        sim.chains.put(Web.firewalled("web", 10));
        sim.await(() -> sim.state("web") == REJECTED);
        assertThat(sim.status("web").reason().orElseThrow()).contains("did not confirm");

        sim.chains.withdraw("web");
        sim.await(() -> sim.chains.chains().isEmpty());
        sim.settle();
        assertThat(sim.chainRules()).isEmpty();
    }

    @Test
    void aSwitchThatReturnsLosesItsStaleRulesAndOneThatRestartsGetsItsOwnBack() {
        sim.put(Web.firewalled("web", 10));
        sim.change(network -> network.deviceDown(device("s2")));
        sim.settle();
        assertThat(sim.plant.table(device("s2"))).isNotEmpty();

        sim.change(network -> network.device(device("s2")));
        sim.plant.table(device("s1")).clear();
        sim.leader.controller.connected(device("s1"));
        sim.run(100);
        assertThat(sim.plant.table(device("s2")).values()).allMatch(Rule::drops);
        assertThat(sim.insights.trace("web", Optional.empty()))
                .extracting(Trace::outcome)
                .containsOnly(Trace.Outcome.DELIVERED);
        // A stray rule that drops stays until an audit finds no gate on its way.
        sim.run(1500);
        sim.assertPlanHolds();
    }

    @Test
    void aRuleThatSomebodyRemovedIsPutBack() {
        sim.put(Web.firewalled("web", 10));
        sim.plant.table(device("s2")).clear();
        sim.run(16_000);
        sim.assertPlanHolds();
    }

    @Test
    void aLinkThatFlapsIsLeftAloneUntilItStaysUp() {
        sim.link("s1/23", "s3/21", false);
        sim.put(Web.firewalled("web", 10));
        for (int flap = 0; flap < 50; flap++) {
            sim.link("s1/22", "s2/21", false);
            sim.run(200);
            sim.link("s1/22", "s2/21", true);
            sim.run(200);
        }
        assertThat(sim.history("web")).filteredOn(INSTALLED::equals).hasSize(3);

        sim.run(2500);
        assertThat(sim.state("web")).isEqualTo(INSTALLED);
    }

    @Test
    void repairsGoOnWithoutTheSolver() {
        sim.put(Web.firewalled("web", 10));
        sim.set("algorithm", "auto");
        sim.embedders = algorithm -> algorithm == Algorithm.GREEDY
                ? Embedders.of(algorithm)
                : (problem, run) -> {
                    throw new UnsatisfiedLinkError("no natives");
                };
        sim.change(network -> network.portDown(port("s2/3")));
        sim.settle();

        assertThat(sim.instances("web")).containsExactly("fw2");
        assertThat(sim.insights.substrate().lastPlan().orElseThrow().warnings())
                .singleElement()
                .asString()
                .contains("no natives");
    }
}
