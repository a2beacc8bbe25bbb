package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.expand;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Hop;
import org.chainloom.api.Impact;
import org.chainloom.api.Preview;
import org.chainloom.api.Reason;
import org.chainloom.api.Segment;
import org.chainloom.api.SubstrateView;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the insight service says must be what the leader then does. */
class InsightsTest {
    private final Simulation sim = new Simulation(Networks.ladder());

    private static List<List<Hop>> paths(ChainStatus status) {
        return status.route().orElseThrow().segments().stream()
                .map(Segment::hops)
                .collect(Collectors.toList());
    }

    @Test
    void aPreviewChangesNothingAndComesTrue() {
        sim.put(Web.pinned("there", 400, "fw1"));
        int writes = sim.plant.writes;
        Preview preview = sim.insights.preview(List.of(Web.firewalled("fits", 400), Web.firewalled("huge", 600)));
        sim.settle();

        assertThat(sim.plant.writes).isEqualTo(writes);
        assertThat(sim.chains.chains()).hasSize(1);
        assertThat(paths(sim.put(Web.firewalled("fits", 400))))
                .isEqualTo(paths(preview.chains().get(0)));
        assertThat(sim.put(Web.firewalled("huge", 600)).reason())
                .isEqualTo(preview.chains().get(1).reason());
    }

    @ParameterizedTest
    @ValueSource(strings = {"s1/22", "s2/21", "s2-s1", "s1/22-s2/21"})
    void aLinkHasManyNames(String name) {
        sim.put(Web.firewalled("web", 10));
        Impact impact = sim.insights.whatIf(expand(name));
        sim.link("s1/22", "s2/21", false);
        sim.settle();

        assertThat(impact.moved()).extracting(InsightsTest::paths).containsExactly(paths(sim.status("web")));
    }

    @Test
    void aWhatIfTellsChainsThatWouldMoveFromThoseThatWouldFail() {
        sim.put(Web.firewalled("free", 10));
        sim.put(Web.pinned("tied", 10, "fw1"));
        sim.put(Web.pinned("safe", 10, "fw2"));
        Impact impact = sim.insights.whatIf("fw1");

        assertThat(impact.moved()).extracting(status -> status.chain().name()).containsExactly("free");
        assertThat(impact.failed()).extracting(status -> status.chain().name()).containsExactly("tied");
        assertThatThrownBy(() -> sim.insights.whatIf("fw9")).hasMessageContaining("did you mean");
    }

    @Test
    void theBottleneckIsWhatKeepsAChainOut() {
        sim.put(Web.pinned("in", 400, "fw1"));
        sim.put(Web.pinned("out", 400, "fw1"));

        assertThat(sim.insights.bottlenecks()).singleElement().satisfies(bottleneck -> {
            assertThat(bottleneck.resource()).contains("fw1");
            assertThat(bottleneck.price()).isBetween(0.99 / 400, 1.01 / 400);
        });
    }

    @Test
    void aTraceSaysWhereTheRulesDepartFromThePlan() {
        sim.put(Web.firewalled("web", 10));
        assertThat(sim.insights.trace("web", Optional.empty()).get(0).departure())
                .isEmpty();

        sim.plant.table(device("s2")).clear();
        assertThat(sim.insights
                        .trace("web", Optional.empty())
                        .get(0)
                        .departure()
                        .orElseThrow())
                .contains(expand("s2/21"), "no rule");
    }

    @Test
    void aRetryThatAdmitsNothingLeavesTheLastPlansFigures() {
        sim.chains.submit(List.of(Web.worth("fits", 10, 7), Web.firewalled("huge", 900)));
        sim.settle();
        sim.link("s4/25", "s5/24", false);
        sim.settle();

        assertThat(sim.insights.substrate().lastPlan().orElseThrow().value()).isEqualTo(7);
    }

    @Test
    void theSubstrateShowsLoadsAndABadProperty() {
        sim.put(Web.pinned("web", 10, "fw1"));
        sim.set("encapsulation", "vxlan");
        SubstrateView view = sim.insights.substrate();

        assertThat(view.functions())
                .extracting(function -> function.usage().load())
                .containsExactly(10.0, 0.0, 0.0, 0.0);
        assertThat(view.links()).filteredOn(link -> link.usage().load() == 10).hasSize(3);
        assertThat(view.warnings()).singleElement().asString().contains("encapsulation", "vxlan", "vlan");
    }

    @Test
    void aPreviewWarnsOfAnUnknownNameToAvoidAsASubmissionDoes() {
        Chain chain = Web.chain("web", 10, "'through':['firewall'], 'avoid':['fw2', 'fw9']");
        ChainStatus preview = sim.insights.preview(List.of(chain)).chains().get(0);

        assertThat(preview.code()).contains(Reason.Code.UNKNOWN_ID);
        assertThat(preview.reason())
                .isEqualTo(sim.put(chain).reason())
                .get()
                .asString()
                .contains("fw9");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'firewall', 'firewall', 'ids', 'firewall'",
                "'firewall', {'type':'firewall', 'spread':2}",
                "{'type':'firewall', 'allowed':['fw1']}, {'type':'firewall', 'allowed':['fw1']}"
            })
    void moreFunctionsOfATypeThanInstancesAreToldSo(String through) {
        Chain chain = Web.chain("web", 10, "'through':[" + through + "]");
        for (ChainStatus status :
                List.of(sim.insights.preview(List.of(chain)).chains().get(0), sim.put(chain))) {
            assertThat(status.code()).contains(Reason.Code.TOO_FEW_INSTANCES);
            assertThat(status.reason().orElseThrow())
                    .contains("too few instances of firewall", "firewall, firewall-2", "(fw1");
        }
    }

    @Test
    void aRepeatedTypeFailsWhileItLacksAnInstanceAndComesBack() {
        assertThat(sim.put(Web.chain("web", 10, "'through':['firewall', 'firewall']"))
                        .state())
                .isEqualTo(ChainState.INSTALLED);
        sim.change(network -> network.portDown(Shorthand.port("s2/3")));
        sim.settle();
        assertThat(sim.status("web").code()).contains(Reason.Code.TOO_FEW_INSTANCES);
        assertThat(sim.status("web").reason().orElseThrow()).contains("fw1 is out of use");

        sim.change(network -> network.port(Shorthand.port("s2/3"), 1000));
        sim.settle();
        assertThat(sim.status("web").state()).isEqualTo(ChainState.INSTALLED);
    }
}
