package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.api.ChainState.REJECTED;

import java.util.List;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.PlanSummary;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a chain goes that is submitted alone. From h6, the way through fw1 is a link shorter than that through fw2. */
class LoneChainTest {
    private final Simulation sim = new Simulation(Networks.ladder());

    @BeforeEach
    void useTheDefaultMethod() {
        sim.set("algorithm", "auto");
    }

    private static Chain newcomer(double bandwidth) {
        return Shorthand.chain(
                "new", "'from':'h6', 'to':'h4', 'through':['firewall'], 'bandwidth':%s, 'profit':7", bandwidth);
    }

    @Test
    void atLightLoadItTakesTheCheapestPlaceHoweverLargeItIs() {
        sim.put(Web.pinned("old", 120, "fw1"));
        sim.put(newcomer(380));

        assertThat(sim.instances("new")).containsExactly("fw1");
    }

    @Test
    void itSparesABusyFunctionAsItsDryRunSaysAndALaterChainFitsThere() {
        sim.put(Web.pinned("old", 300, "fw1"));
        ChainStatus foreseen =
                sim.insights.preview(List.of(newcomer(100))).chains().get(0);

        sim.put(newcomer(100));

        assertThat(sim.instances("new")).containsExactly("fw2");
        assertThat(foreseen.route().orElseThrow().stops())
                .flatMap(stop -> stop.instance().stream().collect(Collectors.toList()))
                .containsExactly("fw2");
        PlanSummary plan = sim.store.lastPlan().orElseThrow();
        assertThat(List.of(plan.value(), plan.bound().orElseThrow())).containsOnly(7.0);
        assertThat(sim.put(Web.pinned("late", 200, "fw1")).state()).isEqualTo(INSTALLED);
        sim.assertPlanHolds();
    }

    @ParameterizedTest
    @CsvSource({"objective, cost", "algorithm, greedy"})
    void itTakesTheCheapestPlaceIfTheOperatorAsksForThat(String property, String value) {
        sim.set(property, value);
        sim.put(Web.pinned("old", 300, "fw1"));
        sim.put(newcomer(100));

        assertThat(sim.instances("new")).containsExactly("fw1");
        assertThat(sim.put(Web.pinned("late", 200, "fw1")).state()).isEqualTo(REJECTED);
    }

    @Test
    void itTakesTheLastRoomOfABusyFunctionIfThereIsNoOther() {
        sim.put(Web.pinned("old", 400, "fw1"));
        sim.put(Web.pinned("other", 450, "fw2"));
        sim.put(newcomer(100));

        assertThat(sim.instances("new")).containsExactly("fw1");
        sim.assertPlanHolds();
    }

    @Test
    void aRepairOrAChangeKeepsItsBusyInstance() {
        sim.put(newcomer(100));
        sim.put(Web.pinned("old", 300, "fw1"));

        sim.put(newcomer(110));
        assertThat(sim.instances("new")).containsExactly("fw1");

        sim.link("s2/24", "s4/22", false);
        sim.settle();
        assertThat(sim.instances("new")).containsExactly("fw1");
        sim.assertPlanHolds();
    }
}
