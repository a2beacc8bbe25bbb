package org.chainloom.steer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.chain;
import static org.chainloom.network.Shorthand.function;
import static org.chainloom.network.Shorthand.match;
import static org.chainloom.network.Shorthand.port;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.chainloom.api.Chain;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.junit.jupiter.api.Test;
import org.onosproject.net.flow.FlowRule;

class RuleCompilerTest {
    private static final String ENDS = "{'id':'in', 'at':'s1/1'}, {'id':'out', 'at':'s6/1'}";

    private final Network network = Networks.ladder()
            .inline("mon1", "monitor", "s2/5")
            .plug("02:00:00:00:01:01", "s4/5")
            .declare(function("'id':'r1', 'type':'router', 'capacity':9, 'host':'02:00:00:00:01:01', 'mode':'routed'"))
            .build();
    private final Deployment deployment = new Deployment(network, Encapsulation.VLAN, new Random(1));

    private List<String> actions(Rule.Role role) {
        return deployment.rules("c").stream()
                .filter(rule -> rule.role() == role)
                .map(rule -> Words.actions(rule.flow()))
                .collect(Collectors.toList());
    }

    private void install(String fields) {
        deployment.install(chain("c", fields));
    }

    private String refusal(String fields, Object... values) {
        return deployment.start(chain("c", fields, values), network).orElse("accepted");
    }

    @Test
    void aChainOnOneSwitchNeedsNoTag() {
        install("'from':'h5', 'to':'h6', 'through':['firewall'], 'bandwidth':1");
        assertThat(actions(Rule.Role.ENTRY)).containsExactly("OUTPUT:3");
        assertThat(actions(Rule.Role.RETURN)).containsExactly("OUTPUT:2");
        assertThat(deployment.ledger.tags().size()).isZero();
    }

    @Test
    void aPacketThatTurnsAroundIsSentToTheInPortByName() {
        install("'from':'s2/1', 'to':'s2/1', 'bandwidth':1");
        assertThat(actions(Rule.Role.ENTRY)).containsExactly("OUTPUT:IN_PORT");
    }

    @Test
    void eachEtherTypeHasItsOwnLabelAndIsRestoredByIt() {
        deployment.use(Encapsulation.MPLS, "100-199");
        install("'from':'h1', 'to':'h5', 'bandwidth':1");
        assertThat(deployment.rules("c"))
                .filteredOn(rule -> rule.role() == Rule.Role.ENTRY || rule.role() == Rule.Role.TRANSIT)
                .extracting(rule -> Words.of(rule.flow()))
                .satisfiesExactly(
                        rule -> assertThat(rule).contains("ETH_TYPE:ipv4", "MPLS_LABEL:100"),
                        rule -> assertThat(rule).contains("ETH_TYPE:ipv6", "MPLS_LABEL:101"),
                        rule -> assertThat(rule).contains("MPLS_LABEL:100", "MPLS_POP:ipv4"),
                        rule -> assertThat(rule).contains("MPLS_LABEL:101", "MPLS_POP:ipv6"));
    }

    @Test
    void aRouterAndTheHostBehindItGetFramesAddressedToThem() {
        install("'from':'h1', 'to':'h2', 'through':['router'], 'bandwidth':1");
        assertThat(actions(Rule.Role.TRANSIT))
                .filteredOn(actions -> actions.contains("POP"))
                .satisfiesExactly(
                        actions -> assertThat(actions).endsWith("ETH_DST:02:00:00:00:01:01 OUTPUT:5"),
                        actions -> assertThat(actions).endsWith("ETH_DST:00:00:00:00:00:02 OUTPUT:1"));
    }

    @Test
    void whatAFunctionSendsForNoChainIsDropped() {
        install("'from':'h5', 'to':'h6', 'through':['firewall'], 'bandwidth':1, 'match':{'ipProto':'udp'}");
        for (String arm : List.of("s2/3", "s2/4")) {
            assertThat(Way.words(Way.of(deployment.follow(port(arm), match("'ipProto':'tcp'")))))
                    .containsExactly(Way.DROPPED);
        }
    }

    @Test
    void aChainThatMayBeBypassedHasNoGate() {
        install("'from':'h1', 'to':'h2', 'bandwidth':1, 'symmetric':true");
        assertThat(actions(Rule.Role.GATE)).containsExactly("NOACTION", "NOACTION");
        install("'from':'h1', 'to':'h2', 'bandwidth':1, 'symmetric':true, 'onFailure':'bypass'");
        assertThat(actions(Rule.Role.GATE)).isEmpty();
    }

    @Test
    void onlyTheRulesWhereTrafficEntersAreMetered() throws Refusal {
        Chain chain = chain("c", "'from':'h1', 'to':'h2', 'through':['ids'], 'bandwidth':5, 'police':true");
        Placement placement = deployment.install(chain);
        assertThat(placement.rates()).isEqualTo(Map.of(port("s1/1"), 5000L));
        assertThat(Deployment.COMPILER.compile(placement.policedBy(Map.of(port("s1/1"), new Policer(9, 5000)))))
                .filteredOn(rule -> !rule.flow().treatment().meters().isEmpty())
                .extracting(Rule::role)
                .containsExactly(Rule.Role.ENTRY);
    }

    @Test
    void everyRuleLiesAboveReactiveForwardingAndThoseAtTheEndsBelowDiscovery() {
        install("'from':'h1', 'to':'h2', 'through':['ids'], 'bandwidth':1, 'priority':1000");
        assertThat(deployment.fabric.rules()).extracting(FlowRule::priority).allMatch(priority -> priority >= 11);
        assertThat(deployment.rules("c"))
                .filteredOn(rule -> rule.port().equals(port("s1/1")))
                .extracting(rule -> rule.flow().priority())
                .hasSize(2)
                .allSatisfy(priority -> assertThat(priority).isBetween(11, Priorities.CONTROL - 1));
    }

    @Test
    void twoTapsMayWantTheSamePackets() {
        install("'nodes':[" + ENDS + ", {'id':'a', 'at':'s1/2'}, {'id':'b', 'at':'s2/1'}], 'edges':["
                + "{'from':'in', 'to':'out', 'bandwidth':1},"
                + "{'from':'in', 'to':'a', 'bandwidth':1, 'copy':true, 'match':{'ipProto':'udp'}},"
                + "{'from':'in', 'to':'b', 'bandwidth':1, 'copy':true, 'match':{'ipProto':'udp'}}]");
        assertThat(deployment.follow(port("s1/1"), match("'ipProto':'udp'"))).hasSize(3);
        assertThat(deployment.follow(port("s1/1"), match("'ipProto':'tcp'"))).hasSize(1);
    }

    @Test
    void repliesThatCouldBelongToEitherOfTwoBranchesAreRefused() {
        assertThat(refusal(
                        "'symmetric':true, 'nodes':[%s, {'type':'ids'}, {'id':'other', 'at':'s1/2'}], 'edges':["
                                + "{'from':'in', 'to':'ids', 'bandwidth':1},"
                                + "{'from':'other', 'to':'ids', 'bandwidth':1},"
                                + "{'from':'ids', 'to':'out', 'bandwidth':1}]",
                        ENDS))
                .contains("replies that leave ids could be for in or for other");
    }

    @Test
    void requestsAndRepliesThatLookAlikeOnOnePortAreRefused() {
        String udp = "'bandwidth':1, 'symmetric':true, 'match':{'ipProto':'udp', 'dstPort':53}";
        assertThat(refusal("'from':'s1/1', 'to':'s1/1', 'through':['ids'], " + udp))
                .contains("would take two different edges");
        assertThat(refusal("'from':'s1/1', 'to':'s6/1', 'through':['monitor'], " + udp))
                .contains("mon1 has one arm");
    }

    @Test
    void aChainThatNeedsTooManyRulesIsRefused() {
        assertThat(refusal("'from':'h1', 'to':'h2', 'through':['ids', 'firewall'], 'bandwidth':1, 'symmetric':true,"
                        + "'match':{'ipProto':'tcp', 'srcPort':'1-65534', 'dstPort':'1-65534'}"))
                .contains("over 10000 flow rules");
    }
}
