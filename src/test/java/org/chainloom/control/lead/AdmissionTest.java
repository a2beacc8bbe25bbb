package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.api.ChainState.INSTALLING;
import static org.chainloom.api.ChainState.PENDING;
import static org.chainloom.api.ChainState.REJECTED;
import static org.chainloom.api.ChainState.WITHDRAWING;
import static org.chainloom.network.Shorthand.port;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.stream.Collectors;
import org.chainloom.api.ChainConflictException;
import org.chainloom.api.ChainEvent;
import org.chainloom.api.ChainStatus;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Run;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.model.Mapping;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.flow.FlowRule;
import org.onosproject.net.flow.criteria.Criterion;

class AdmissionTest {
    private final Simulation sim = new Simulation(Networks.ladder());

    @Test
    void aChainGoesThroughItsStatesAndLeavesNothing() {
        sim.put(Web.firewalled("web", 50));
        sim.assertPlanHolds();
        assertThat(sim.plant.reserved).containsEntry(port("s1/1"), 50.0);

        assertThat(sim.chains.withdraw("web")).isTrue();
        sim.settle();

        assertThat(sim.history("web")).containsExactly(PENDING, INSTALLING, INSTALLED, WITHDRAWING);
        assertThat(sim.events.get(0).type()).isEqualTo(ChainEvent.Type.ADDED);
        assertThat(Iterables.getLast(sim.events).type()).isEqualTo(ChainEvent.Type.REMOVED);
        assertThat(sim.chainRules()).isEmpty();
        assertThat(sim.plant.reserved).isEmpty();
        assertThat(sim.chains.withdraw("web")).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "exact", "greedy"})
    void aBatchAdmitsTheMoreValuableChainsAndGivesTheRestAReason(String algorithm) {
        sim.set("algorithm", algorithm);
        sim.chains.submit(List.of(Web.worth("a", 400, 1), Web.worth("b", 400, 5), Web.worth("c", 400, 9)));
        sim.settle();

        assertThat(sim.chains.chains()).extracting(ChainStatus::state).containsExactly(REJECTED, INSTALLED, INSTALLED);
        assertThat(sim.status("a").reason().orElseThrow()).contains("400");
        assertThat(sim.insights.substrate().lastPlan().orElseThrow().value()).isEqualTo(14);
        sim.assertPlanHolds();
    }

    @Test
    void nothingIsEvictedForANewcomerWhichGetsInWhenCapacityReturns() {
        sim.put(Web.worth("a", 400, 1));
        sim.put(Web.worth("b", 400, 1));
        assertThat(sim.put(Web.worth("rich", 400, 100)).state()).isEqualTo(REJECTED);

        sim.chains.withdraw("a");
        sim.settle();

        assertThat(sim.state("rich")).isEqualTo(INSTALLED);
        assertThat(sim.history("b")).containsExactly(PENDING, INSTALLING, INSTALLED);
    }

    @Test
    void anOverlapIsRefusedWithTheOtherChainsNameAndItsTrafficIsStillGated() {
        sim.put(Web.firewalled("web", 10));
        List<FlowRule> before = sim.plant.rules();
        ChainStatus all = sim.put(Shorthand.chain("all", "'from':'h1', 'to':'h2', 'bandwidth':1"));

        assertThat(all.state()).isEqualTo(REJECTED);
        assertThat(all.reason().orElseThrow()).contains("\"web\"");
        assertThat(sim.plant.rules())
                .containsAll(before)
                .filteredOn(rule -> !before.contains(rule))
                .allMatch(Rule::drops)
                .as("beside those for fragments, the one gate")
                .filteredOn(rule -> rule.selector().getCriterion(Criterion.Type.IP_PROTO) == null)
                .hasSize(1);
    }

    @Test
    void aChainGetsInWhenTheWaitingOneThatItOverlapsIsNarrowed() {
        String fields = "'from':'h1', 'to':'h2', 'through':['firewall'], 'bandwidth':900, 'match':{'ipProto':'%s'}";
        sim.put(Shorthand.chain("wide", fields, "udp"));
        assertThat(sim.put(Web.firewalled("web", 10)).state()).isEqualTo(REJECTED);

        sim.put(Shorthand.chain("wide", fields, "tcp"));

        assertThat(sim.state("web")).isEqualTo(INSTALLED);
    }

    @Test
    void aChainThatFollowsARemovalAtOnceIsNotTurnedAwayForWhatIsLeaving() {
        String fields = "'from':'h1', 'to':'h2', 'through':['firewall'], 'bandwidth':1";
        sim.put(Shorthand.chain("old", fields));
        sim.chains.withdraw("old");
        sim.put(Shorthand.chain("new", fields));

        assertThat(sim.history("new")).containsExactly(PENDING, INSTALLING, INSTALLED);
    }

    @Test
    void aPlanThatWentStaleWhileItWasSolvedIsNeverInstalled() {
        sim.solveMillis = 500;
        sim.chains.submit(List.of(Web.firewalled("a", 10), Web.firewalled("b", 10)));
        sim.run(100);
        sim.change(network -> network.portDown(port("s2/3")).portDown(port("s3/25")));
        sim.chains.withdraw("b");
        sim.settle();

        assertThat(sim.history("a")).containsExactly(PENDING, INSTALLING, INSTALLED);
        assertThat(sim.history("b")).containsExactly(PENDING, WITHDRAWING);
        assertThat(sim.instances("a")).containsExactly("fw2");
        sim.assertPlanHolds();
    }

    @Test
    void oneChainThatMakesThePlannerThrowDoesNotHoldUpTheRest() {
        sim.embedders = algorithm -> (problem, run) -> {
            if (problem.requests().stream().anyMatch(request -> request.id().equals("poison"))) {
                throw new IllegalStateException("a bug");
            }
            return Embedders.of(algorithm).embed(problem, run);
        };
        sim.chains.submit(List.of(Web.firewalled("a", 1), Web.firewalled("poison", 1), Web.firewalled("z", 1)));
        sim.settle();

        assertThat(sim.chains.chains()).extracting(ChainStatus::state).containsExactly(INSTALLED, REJECTED, INSTALLED);
        assertThat(sim.status("poison").reason().orElseThrow()).contains("a bug");
    }

    @Test
    void aPlanThatFailsTheVerifierIsReplacedByTheFallbacksWithAWarning() {
        sim.set("algorithm", "auto");
        sim.embedders = algorithm -> algorithm == Algorithm.GREEDY ? Embedders.of(algorithm) : AdmissionTest::overload;
        sim.chains.submit(List.of(Web.pinned("a", 400, "fw1"), Web.pinned("b", 400, "fw1")));
        sim.settle();

        assertThat(sim.chains.chains()).extracting(ChainStatus::state).containsExactlyInAnyOrder(INSTALLED, REJECTED);
        assertThat(sim.insights.substrate().lastPlan().orElseThrow().warnings())
                .singleElement()
                .asString()
                .contains("invalid", "greedy");
        sim.assertPlanHolds();
    }

    private static Plan overload(Problem problem, Run run) {
        List<Mapping> each = problem.requests().stream()
                .flatMap(request -> Embedders.of(Algorithm.GREEDY)
                        .embed(new Problem(problem.objective(), problem.substrate(), List.of(request)), run)
                        .mappings()
                        .stream())
                .collect(Collectors.toList());
        return Plan.builder(problem, "auto", each, request -> new Rejection(Rejection.Code.UNSPECIFIED, "no"))
                .build();
    }

    @Test
    void whatAnotherApplicationHasReservedIsRespectedUntilItIsGivenBack() {
        sim.plant.others.put(port("s6/1"), 950.0);
        assertThat(sim.put(Web.firewalled("web", 100)).state()).isEqualTo(REJECTED);
        assertThat(sim.history("web")).doesNotContain(INSTALLING);

        sim.plant.others.clear();
        sim.settle();
        assertThat(sim.state("web")).isEqualTo(INSTALLED);
    }

    @Test
    void aBatchWithAConflictChangesNothingAndTheSameChainAgainIsHarmless() {
        sim.put(Web.firewalled("web", 10));
        int events = sim.events.size();

        assertThat(sim.chains.submit(List.of(Web.firewalled("web", 10)))).isEmpty();
        assertThatThrownBy(() -> sim.chains.submit(List.of(Web.firewalled("new", 1), Web.firewalled("web", 20))))
                .isInstanceOf(ChainConflictException.class);
        sim.settle();
        assertThat(sim.events).hasSize(events);
    }

    @Test
    void aChainIsPolicedOnceItsMeterIsThereOrSaysWhyNot() {
        sim.plant.meterless.add(Shorthand.device("s6"));
        sim.chains.put(Web.chain("one-way", 10, "'police':true"));
        sim.chains.put(Web.chain("both", 10, "'police':true, 'symmetric':true"));
        sim.run(5000);

        assertThat(sim.status("one-way").reason()).isEmpty();
        assertThat(sim.status("both").reason().orElseThrow()).contains("not policed", "of:0000000000000006");
        assertThat(sim.plant.rules())
                .flatExtracting(rule -> rule.treatment().meters())
                .extracting(meter -> meter.meterId().id())
                .containsOnly(1L, 2L);

        sim.chains.withdrawAll();
        sim.run(2000);
        assertThat(sim.plant.meters).isEmpty();
    }
}
