package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.api.ChainState.FAILED;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.api.ChainState.REJECTED;
import static org.chainloom.network.Shorthand.chain;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.hop;
import static org.chainloom.network.Shorthand.host;
import static org.chainloom.network.Shorthand.match;
import static org.chainloom.network.Shorthand.port;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Match;
import org.chainloom.network.LiveLink;
import org.chainloom.network.Networks;
import org.chainloom.steer.Priorities;
import org.chainloom.steer.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.UDP;
import org.onlab.packet.VlanId;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.criteria.Criteria;

/** The ways in which packets could get round a function, as a switch sees those packets. */
class BypassTest {
    private static final String UDP =
            "'from':'h1', 'to':'h2', 'bandwidth':1, 'match':{'ipProto':'udp', 'dstPort':%d}, ";
    private static final String WHOLE = "'ethSrc':'h1', 'ipProto':'udp', 'dstPort':5353";
    private static final List<String> FRAGMENTS = List.of(
            "'ethSrc':'h1', 'ethType':'ipv4', 'ipProto':'udp', 'srcPort':0, 'dstPort':0",
            "'ethSrc':'h1', 'ethType':'ipv6', 'ipProto':'udp', 'srcPort':0, 'dstPort':0",
            "'ethSrc':'h1', 'ethType':'ipv6', 'ipProto':44");

    private final Simulation sim = new Simulation(Networks.ladder());

    private ChainStatus udp(String name, int port, String more) {
        return sim.put(chain(name, UDP + more, port));
    }

    private String way(String from, Match packet) {
        return sim.way(from, packet);
    }

    private String way(String from, String packet) {
        return way(from, match(packet));
    }

    private Set<String> waysOfFragments() {
        return FRAGMENTS.stream().map(fragment -> way("s1/1", fragment)).collect(Collectors.toSet());
    }

    private static Match frame(int ethType) {
        return match("'ethSrc':'h1', 'vlan':7").toBuilder().ethType(ethType).build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"vlan", "mpls"})
    void fragmentsAreCarriedWhileAllWhoMayOwnThemGoTheSameWay(String tags) {
        sim.set("encapsulation", tags);
        udp("a", 5353, "'through':['firewall']");
        assertThat(waysOfFragments()).containsExactly("fw1 DELIVERED");
        udp("b", 53, "'through':['firewall']");
        assertThat(waysOfFragments()).containsExactly("fw1 DELIVERED");
        assertThat(sim.status("a").warnings()).isEmpty();

        udp("c", 123, "'through':['firewall', 'ids']");
        assertThat(waysOfFragments()).containsExactly("fw1 DROPPED");
        assertThat(sim.status("a").warnings()).singleElement().asString().contains("IP fragments", "\"c\"");

        sim.chains.withdraw("c");
        sim.chains.withdraw("a");
        sim.settle();
        assertThat(waysOfFragments()).containsExactly("fw1 DELIVERED");
        assertThat(sim.status("b").warnings()).isEmpty();
        sim.assertPlanHolds();
    }

    @Test
    void fragmentsThatMayBeThoseOfAWaitingChainAreDropped() {
        udp("a", 5353, "'through':['firewall']");
        udp("waiting", 53, "'through':['absent']");

        assertThat(waysOfFragments()).containsExactly("DROPPED");
        assertThat(sim.status("a").warnings()).singleElement().asString().contains("\"waiting\"");
    }

    @ParameterizedTest
    @CsvSource({"1, DROPPED", "999, ids1 DELIVERED"})
    void aWideChainHasTheFragmentsOfANarrowOneOnlyIfItOutranksIt(int priority, String way) {
        udp("narrow", 5353, "'through':['firewall']");
        sim.put(chain("wide", "'from':'h1', 'to':'h2', 'bandwidth':1, 'through':['ids'], 'priority':%d", priority));

        assertThat(waysOfFragments()).containsExactly(way);
    }

    @Test
    void framesWithTwoTagsAreDroppedUnlessTheMatchNeedsNoLookInside() {
        sim.put(chain("rest", "'from':'h1', 'to':'h2', 'bandwidth':1, 'through':['ids'], 'priority':1"));
        assertThat(way("s1/1", frame(0x8100))).isEqualTo("ids1 DELIVERED");

        udp("narrow", 5353, "'through':['firewall']");
        assertThat(List.of(way("s1/1", frame(0x8100)), way("s1/1", frame(0x88a8))))
                .containsOnly("DROPPED");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChainWhosePriorityDoesNotFitIsGatedAboveAllOthers(boolean installedBefore) {
        sim.put(chain("rest", "'from':'h1', 'to':'h2', 'bandwidth':1, 'priority':1"));
        if (installedBefore) {
            udp("high", 5353, "'through':['firewall'], 'priority':200");
        }
        sim.set("rulePriority", "36000");

        assertThat(udp("high", 5353, "'through':['firewall'], 'priority':200").state())
                .isEqualTo(installedBefore ? FAILED : REJECTED);
        assertThat(way("s1/1", WHOLE)).isEqualTo("DROPPED");
    }

    @Test
    void nothingComesOutOfAFunctionForOnosWhetherOrNotAChainUsesIt() {
        sim.put(chain("all", "'from':'s1/1', 'to':'s6/1', 'bandwidth':1, 'through':['firewall'], 'symmetric':true"));

        for (String arm : List.of("s2/3", "s2/4", "s3/3", "s5/4")) {
            for (int type : List.of(0x0806, 0x88cc, 0x8942)) {
                assertThat(way(arm, frame(type))).isEqualTo("DROPPED");
            }
            assertThat(sim.plant.table(port(arm).deviceId()).values())
                    .filteredOn(rule -> rule.selector()
                            .criteria()
                            .contains(Criteria.matchInPort(port(arm).port())))
                    .allMatch(rule -> rule.priority() > Priorities.CONTROL);
        }
    }

    private long dropsOn(String arm) {
        return sim.plant.table(port(arm).deviceId()).values().stream()
                .filter(Rule::drops)
                .filter(rule -> rule.selector()
                        .criteria()
                        .contains(Criteria.matchInPort(port(arm).port())))
                .count();
    }

    @Test
    void discoveryHasFencesOfItsOwnOnlyWhileAChainsRuleOnThePortWouldTakeIt() {
        List<String> arms = List.of("s2/3", "s2/4", "s3/4");
        String pinned = "'through':[{'type':'firewall', 'allowed':['fw1']}]";
        udp("narrow", 5353, pinned);
        assertThat(arms).map(this::dropsOn).containsExactly(1L, 1L, 1L);

        sim.put(chain("wide", "'from':'h3', 'to':'h4', 'bandwidth':1, " + pinned));
        assertThat(arms).map(this::dropsOn).containsExactly(1L, 4L, 1L);
        assertThat(way("s2/4", "'ethSrc':'h3', 'ethType':'ipv4'")).isEqualTo("DELIVERED");
        for (String arm : arms) {
            for (int type : List.of(0x0806, 0x88cc, 0x8942)) {
                assertThat(way(
                                arm,
                                match("'ethSrc':'h3'").toBuilder().ethType(type).build()))
                        .isEqualTo("DROPPED");
            }
        }

        sim.chains.withdraw("wide");
        sim.settle();
        assertThat(arms).map(this::dropsOn).containsExactly(1L, 1L, 1L);
    }

    @Test
    void aHostThatIsReportedBehindAFunctionOrNowhereKeepsItsChain() {
        udp("web", 5353, "'through':['firewall']");
        int writes = sim.plant.writes;

        for (List<ConnectPoint> reported : List.of(List.of(port("s2/4")), List.<ConnectPoint>of())) {
            sim.change(network -> network.host(host("h1"), reported));
            sim.settle();
            assertThat(way("s1/1", WHOLE)).isEqualTo("fw1 DELIVERED");
            assertThat(sim.status("web").warnings()).singleElement().asString().contains("last seen");
            assertThat(sim.insights.substrate().ports())
                    .filteredOn(view -> view.port().equals(port("s1/1")))
                    .singleElement()
                    .matches(view -> view.inbound().load() > 0);
        }
        assertThat(sim.plant.writes).isEqualTo(writes);
    }

    @Test
    void aQuietHostHasItsChainBackWhenItsSwitchReturns() {
        udp("web", 5353, "'through':['firewall']");
        sim.change(network -> network.deviceDown(device("s1")).host(host("h1"), List.of()));
        sim.settle();
        assertThat(sim.state("web")).isEqualTo(FAILED);
        sim.crash();

        sim.change(network -> network.device(device("s1")));
        sim.settle();
        assertThat(way("s1/1", WHOLE)).isEqualTo("fw1 DELIVERED");
    }

    @Test
    void aForgedReportOfAHostLeavesItsOldPortGated() {
        udp("web", 5353, "'through':['firewall']");
        sim.change(network -> network.host(host("h1"), port("s1/2")));
        sim.settle();

        assertThat(way("s1/1", WHOLE)).isEqualTo("DROPPED");
    }

    @Test
    void aHostOnTwoPortsIsCarriedFromOneAndGatedOnTheOther() {
        udp("web", 5353, "'through':['firewall']");
        sim.change(network -> network.host(host("h1"), List.of(port("s2/1"), port("s1/1"))));
        sim.settle();

        assertThat(List.of(way("s1/1", WHOLE), way("s2/1", WHOLE))).containsExactly("fw1 DELIVERED", "DROPPED");
        assertThat(sim.status("web").warnings()).singleElement().asString().contains("is also on port");
    }

    @Test
    void aLinkThatIsReportedOnAnEndsPortLeavesItsGate() {
        udp("web", 5353, "'through':['firewall']");
        sim.change(network -> network.link(hop("s6/2", "s1/1"), new LiveLink(1000, 1)));
        sim.settle();

        assertThat(sim.status("web").reason()).get().asString().contains("leads to another switch");
        assertThat(way("s1/1", WHOLE)).isEqualTo("DROPPED");
    }

    @Test
    void aChainThatIsWronglyAimedAtALinkDropsNoOtherChainsPackets() {
        udp("web", 5353, "'through':['firewall']");
        sim.put(chain("wrong", "'from':'s2/21', 'to':'h2', 'bandwidth':1, 'priority':900"));

        assertThat(way("s1/1", WHOLE)).isEqualTo("fw1 DELIVERED");
    }

    @Test
    void aTaggedPacketWithoutItsTransitRuleIsDropped() {
        udp("web", 5353, "'through':['firewall']");
        sim.plant.table(device("s2")).values().removeIf(rule -> !Rule.drops(rule));

        assertThat(way("s1/1", WHOLE)).isEqualTo("DROPPED");
    }

    @Test
    void whatALostSwitchStillTagsIsDroppedAtTheNext() {
        udp("web", 5353, "'through':['firewall']");
        sim.change(network -> network.deviceDown(device("s1")).towardsLostSwitch(port("s2/21")));
        sim.settle();

        assertThat(sim.state("web")).isEqualTo(FAILED);
        assertThat(sim.plant.table(device("s2")).values())
                .filteredOn(rule -> rule.selector()
                        .criteria()
                        .contains(Criteria.matchInPort(port("s2/21").port())))
                .singleElement()
                .matches(rule ->
                        Rule.drops(rule) && rule.selector().criteria().contains(Criteria.matchVlanId(VlanId.ANY)));
    }

    @Test
    void aChainWhoseMeterIsLostSaysSoAndGetsAnother() {
        udp("web", 5353, "'through':['firewall'], 'police':true");
        sim.run(5000);
        sim.plant.meters.clear();
        sim.plant.meterless.add(device("s1"));
        sim.plant
                .table(device("s1"))
                .values()
                .removeIf(rule -> !rule.treatment().meters().isEmpty());
        assertThat(way("s1/1", WHOLE)).isEqualTo("fw1 DELIVERED");
        sim.run(5000);
        assertThat(sim.state("web")).isEqualTo(INSTALLED);
        assertThat(sim.status("web").reason()).get().asString().contains("not policed");
        assertThat(sim.plant.rules())
                .flatExtracting(rule -> rule.treatment().meters())
                .isEmpty();

        sim.plant.meterless.clear();
        sim.run(25_000);
        assertThat(sim.status("web").reason()).isEmpty();
        assertThat(sim.plant.meters).hasSize(1);
    }
}
