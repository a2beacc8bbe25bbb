package org.chainloom.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.chain;
import static org.chainloom.network.Shorthand.hop;
import static org.chainloom.network.Shorthand.port;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.chainloom.api.Trace;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.junit.jupiter.api.Test;
import org.onosproject.net.PortNumber;
import org.onosproject.net.flow.DefaultFlowRule;
import org.onosproject.net.flow.DefaultTrafficSelector;
import org.onosproject.net.flow.DefaultTrafficTreatment;
import org.onosproject.net.flow.FlowRule;

class InspectionTest {
    private final Network network = Networks.ladder().build();
    private final Deployment deployment = new Deployment(network, Encapsulation.VLAN, new Random(1));
    private final Placement placement = deployment.install(chain(
            "c",
            "'from':'h1', 'to':'h2', 'bandwidth':1, 'symmetric':true, 'match':{'ipProto':'tcp', 'dstPort':80},"
                    + "'through':[{'type':'firewall', 'allowed':['fw1']}, {'type':'ids', 'allowed':['ids1']}]"));

    private Trace trace(Network now, int end) {
        List<Trace> traces = new Inspection(
                        placement.traffic(),
                        Optional.of(placement),
                        deployment.rules("c"),
                        now,
                        deployment.fabric::rules,
                        device -> List.of())
                .from(
                        placement.chain().nodes().get(end).id(),
                        placement.mapping().attachments().get(end).in(),
                        Optional.empty());
        assertThat(traces).hasSize(1);
        return traces.get(0);
    }

    private void change(List<FlowRule> add, List<FlowRule> remove) {
        deployment.fabric.apply(
                Lists.transform(add, Rule::found),
                Lists.transform(remove, Rule::found),
                refused -> assertThat(refused).isEqualTo(Set.of()));
        deployment.fabric.settle();
    }

    private static FlowRule foreign(String in, PortNumber out) {
        return DefaultFlowRule.builder()
                .withCookie(1)
                .forDevice(port(in).deviceId())
                .withPriority(50_000)
                .withSelector(DefaultTrafficSelector.builder()
                        .matchInPort(port(in).port())
                        .build())
                .withTreatment(DefaultTrafficTreatment.builder().setOutput(out).build())
                .makePermanent()
                .build();
    }

    @Test
    void rulesThatAreRightCarryBothDirectionsWithoutDeparture() {
        assertThat(Way.words(Way.of(List.of(trace(network, 0), trace(network, 3)))))
                .containsExactly("fw1 ids1 " + port("s6/1"), "ids1 fw1 " + port("s1/1"));
        assertThat(trace(network, 0).departure()).isEmpty();
        assertThat(trace(network, 3).reverse()).isTrue();
    }

    @Test
    void aMissingRuleIsNamedByItsPort() {
        change(List.of(), deployment.fabric.rules(port("s4/22").deviceId()));
        assertThat(trace(network, 0).outcome()).isEqualTo(Trace.Outcome.NO_RULE);
        assertThat(trace(network, 0).departure().orElseThrow())
                .isEqualTo("at " + port("s4/22") + " the plan sends it to port 3, but no rule matches");
    }

    @Test
    void anotherApplicationsRuleThatMakesALoopIsNamed() {
        change(List.of(foreign("s2/21", PortNumber.IN_PORT), foreign("s1/22", PortNumber.IN_PORT)), List.of());
        assertThat(trace(network, 0).outcome()).isEqualTo(Trace.Outcome.LOOP);
        assertThat(trace(network, 0).departure().orElseThrow()).contains("at " + port("s2/21"), "priority 50000");
    }

    @Test
    void aLinkThatIsDownIsWhereThePacketIsLost() {
        Network cut = network.toBuilder().linkDown(hop("s2/24", "s4/22")).build();
        assertThat(trace(cut, 0).departure().orElseThrow()).contains("after " + port("s2/24"), "no link is up");
    }
}
