package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.api.ChainState.FAILED;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.api.ChainState.REJECTED;
import static org.chainloom.network.Shorthand.chain;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.expand;
import static org.chainloom.network.Shorthand.hop;
import static org.chainloom.network.Shorthand.match;
import static org.chainloom.network.Shorthand.port;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Hop;
import org.chainloom.api.Match;
import org.chainloom.api.Protection;
import org.chainloom.api.Reason;
import org.chainloom.api.Route;
import org.chainloom.api.Trace;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.chainloom.network.RuleLimits;
import org.chainloom.steer.Tracer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.flow.FlowRule;

/** Shared tunnels, protection, and limits on rules. */
class TunnelsTest {
    private static final String PROTECTED = "'through':['firewall', 'ids'], 'protect':true";

    private final Simulation sim = new Simulation(Networks.ladder());

    private static Trace follow(Simulation sim, Network network, ConnectPoint from, Match packet) {
        return Iterables.getOnlyElement(new Tracer(
                        network,
                        device -> sim.plant.table(device).values(),
                        sim.plant::groups,
                        (attachment, back, headers) -> Optional.of(headers))
                .follow(from, packet, false));
    }

    private static List<String> instances(Trace trace) {
        assertThat(trace.outcome()).isEqualTo(Trace.Outcome.DELIVERED);
        return trace.steps().stream().flatMap(step -> step.instance().stream()).collect(Collectors.toList());
    }

    private static Network without(Network network, Hop link) {
        return network.toBuilder().portDown(link.src()).portDown(link.dst()).build();
    }

    private Match packet(String name) {
        return sim.status(name)
                .chain()
                .match()
                .intersect(match("'ethSrc':'h1', 'ethDst':'h2'"))
                .orElseThrow();
    }

    private Protection protection(String name) {
        return sim.status(name).route().orElseThrow().protection().orElseThrow();
    }

    private static List<Chain> many(int count, String more) {
        return IntStream.range(0, count)
                .mapToObj(one -> Web.chain("c" + one, 1, more))
                .collect(Collectors.toList());
    }

    @Test
    void aSwitchThatOnlyCarriesTransitHoldsNoMoreRulesForManyChainsThanForOne() {
        sim.put(Web.firewalled("first", 1));
        Set<FlowRule> before = Set.copyOf(sim.plant.table(device("s4")).values());
        sim.chains.submit(many(50, "'through':[{'type':'firewall', 'allowed':['fw1']}]"));
        sim.settle();
        sim.chains.withdraw("first");
        sim.settle();

        assertThat(sim.plant.table(device("s4")).values()).containsExactlyInAnyOrderElementsOf(before);
        sim.assertPlanHolds();
    }

    /** Each link has one tag. Of the two links into s6, only the one from s5 has a tunnel to s6/1. */
    @Test
    void aChainWithoutTagsIsTriedAgainWhenANewcomerTurnsItToATunnelThatItCanShare() {
        sim.set("tagRange", "100-100");
        sim.change(network ->
                network.port(port("s4/8"), 1000).port(port("s4/9"), 1000).port(port("s5/9"), 1000));
        sim.put(chain("upper", "'from':'s4/9', 'to':'s6/2', 'bandwidth':1"));
        sim.put(chain("lower", "'from':'s5/9', 'to':'s6/1', 'bandwidth':1"));
        assertThat(sim.put(chain("waiting", "'from':'s2/1', 'to':'s6/1', 'bandwidth':600"))
                        .code())
                .contains(Reason.Code.OUT_OF_TAGS);

        sim.put(chain("newcomer", "'from':'s2/2', 'to':'s4/8', 'bandwidth':600"));

        assertThat(sim.state("waiting")).isEqualTo(INSTALLED);
        assertThat(sim.way("s2/1", match("'ethType':'ipv4'"))).isEqualTo("DELIVERED");
        sim.assertPlanHolds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"vlan", "mpls"})
    void theSwitchesAloneGoRoundAnyLinkThatHasAWayRound(String tags) {
        int cuts = 0;
        for (int seed = 0; seed < 12; seed++) {
            Simulation random = new Simulation(Networks.random(new Random(seed * 7919L)));
            random.set("encapsulation", tags);
            ChainStatus status = random.put(chain(
                    "c",
                    "'from':'h1', 'to':'h2', 'bandwidth':10, 'through':['a', {'type':'b', 'spread':2}],"
                            + " 'symmetric':true,"
                            + " 'protect':true, 'match':{'ipSrc':'10.0.0.1', 'ipDst':'10.0.0.2'}"));
            Route route = status.route().orElseThrow();
            Match request = match(
                    "'ethSrc':'h1', 'ethDst':'h2', 'ipSrc':'10.0.0.1', 'ipDst':'10.0.0.2', 'ipProto':'tcp',"
                            + " 'srcPort':%d",
                    seed * 6);
            List<String> way = instances(
                    follow(random, random.network, route.stops().get(0).in(), request));
            for (Hop link : random.network.links().keySet()) {
                Network rest = without(random.network, link);
                if (rest.reachableFrom(link.src().deviceId(), none -> false)
                        .contains(link.dst().deviceId())) {
                    assertThat(instances(
                                    follow(random, rest, route.stops().get(0).in(), request)))
                            .isEqualTo(way);
                    assertThat(instances(follow(
                                    random,
                                    rest,
                                    Iterables.getLast(route.stops()).in(),
                                    request.reversed())))
                            .isEqualTo(Lists.reverse(way));
                    assertThat(route.protection().orElseThrow().unprotected()).doesNotContain(link);
                    cuts += route.protection().orElseThrow().backups().containsKey(link) ? 1 : 0;
                }
            }
            random.assertPlanHolds();
        }
        assertThat(cuts).isGreaterThan(20);
    }

    @Test
    void afterAFailureTheChainMovesAndIsProtectedAgainWithoutLoss() {
        sim.put(Web.chain("web", 10, PROTECTED));
        assertThat(protection("web").worstLatency())
                .isGreaterThan(sim.status("web").route().orElseThrow().latency());
        Match packet = packet("web");
        sim.plant.afterEachRule = () -> assertThat(instances(follow(sim, sim.network, port("s1/1"), packet)))
                .containsExactly("fw1", "ids1");

        sim.link("s2/24", "s4/22", false);
        sim.settle();
        assertThat(sim.status("web").code()).contains(Reason.Code.UNPROTECTED);
        assertThat(sim.status("web").reason()).get().asString().contains(expand("s3/25-s5/23"));
        assertThat(protection("web").backups()).containsKey(hop("s1/22", "s2/21"));
        sim.assertPlanHolds();

        sim.link("s2/24", "s4/22", true);
        sim.settle();
        assertThat(sim.status("web").reason()).isEmpty();
        assertThat(sim.insights.trace("web", Optional.empty()))
                .allMatch(trace -> trace.departure().isEmpty());
        sim.crash();
        sim.settle();
        sim.assertPlanHolds();
    }

    @Test
    void aBackupThatLosesALinkIsPlannedAgain() {
        sim.put(Web.chain("web", 10, "'protect':true"));
        sim.link("s4/25", "s5/24", false);
        sim.settle();

        assertThat(protection("web").backups().values())
                .allSatisfy(way -> assertThat(sim.network.links()).containsKeys(way.toArray(Hop[]::new)));
        assertThat(protection("web").unprotected()).isEmpty();
        assertThat(sim.moves).isZero();
    }

    @Test
    void backupsThatNoOneFailureNeedsTogetherShareTheirRoom() {
        sim.put(chain("left", "'from':'s1/1', 'to':'s2/1', 'bandwidth':600, 'protect':true"));
        sim.change(network -> network.port(port("s4/9"), 1000));
        sim.put(chain("far", "'from':'s4/9', 'to':'s2/2', 'bandwidth':600, 'protect':true"));

        assertThat(List.of("left", "far"))
                .allSatisfy(name -> assertThat(Iterables.getOnlyElement(
                                protection(name).backups().values()))
                        .contains(hop("s3/22", "s2/23")));
        assertThat(sim.plant.reserved).containsEntry(port("s3/22"), 600.0);
        sim.assertPlanHolds();
    }

    @Test
    void aBackupWithoutRoomIsNamedAndComesWhenThereIsSome() {
        sim.change(network -> network.port(port("s3/9"), 1000));
        sim.put(chain("hog", "'from':'s1/2', 'to':'s3/9', 'bandwidth':900"));
        assertThat(sim.put(chain("web", "'from':'s1/1', 'to':'s2/1', 'bandwidth':200, 'protect':true"))
                        .code())
                .contains(Reason.Code.NO_BACKUP_ROOM);

        sim.chains.withdraw("hog");
        sim.settle();
        assertThat(protection("web").unprotected()).isEmpty();
    }

    @Test
    void backupsHonourAvoid() {
        sim.put(Web.chain("web", 10, "'protect':true, 'avoid':['s5']"));

        assertThat(protection("web").backups()).containsOnlyKeys(hop("s1/22", "s2/21"));
        assertThat(sim.chainRules()).noneMatch(rule -> rule.deviceId().equals(device("s5")));
    }

    private void limit(String device, int rules) {
        sim.change(network -> network.ruleLimits(new RuleLimits(Map.of(device(device), rules), OptionalInt.empty())));
    }

    @Test
    void chainsGoRoundAFullSwitchOrAreToldOfIt() {
        limit("s2", 30);
        sim.plant.afterEachRule =
                () -> assertThat(sim.plant.table(device("s2"))).hasSizeLessThanOrEqualTo(30);
        sim.chains.submit(many(20, "'through':['firewall']"));
        sim.settle();
        assertThat(sim.chains.chains()).allMatch(status -> status.state() == INSTALLED);
        assertThat(sim.chains.chains())
                .flatExtracting(status -> sim.instances(status.name()))
                .contains("fw1", "fw2");

        ChainStatus tied = sim.put(Web.pinned("tied", 1, "fw1"));
        assertThat(tied.state()).isEqualTo(REJECTED);
        assertThat(tied.code()).contains(Reason.Code.TABLE_FULL);
        assertThat(tied.reason()).get().asString().contains(expand("s2"), "30");
    }

    @Test
    void aLoweredLimitMovesTheLeastValuableChainsAndNoMore() {
        sim.put(Web.chain("dear", 1, "'through':[{'type':'firewall', 'allowed':['fw1']}], 'profit':9"));
        sim.chains.submit(many(20, "'through':[{'type':'firewall', 'allowed':['fw1']}]"));
        sim.settle();
        limit("s2", 40);
        sim.settle();

        assertThat(sim.plant.table(device("s2"))).hasSizeBetween(34, 40);
        assertThat(sim.history("dear")).containsOnlyOnce(INSTALLED).endsWith(INSTALLED);
        assertThat(sim.chains.chains())
                .filteredOn(status -> status.state() == FAILED)
                .isNotEmpty()
                .allMatch(status -> status.code().equals(Optional.of(Reason.Code.TABLE_FULL)));
    }

    @Test
    void theGatesOfChainsThatWaitNeverPushOutOneThatIsInstalled() {
        limit("s1", 30);
        sim.put(Web.pinned("first", 1, "fw1"));
        sim.chains.submit(many(20, "'through':['firewall'], 'profit':99"));
        sim.settle();
        assertThat(sim.plant.table(device("s1"))).hasSizeGreaterThan(30);

        sim.crash();
        sim.settle();

        assertThat(sim.history("first")).containsOnlyOnce(INSTALLED).endsWith(INSTALLED);
    }
}
