package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.api.ChainState.FAILED;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.api.ChainState.REJECTED;
import static org.chainloom.network.Shorthand.chain;
import static org.chainloom.network.Shorthand.function;
import static org.chainloom.network.Shorthand.match;
import static org.chainloom.network.Shorthand.port;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Match;
import org.chainloom.api.Reason;
import org.chainloom.api.Stop;
import org.chainloom.api.Trace;
import org.chainloom.network.Networks;
import org.chainloom.steer.Tracer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Functions that are spread over several instances, and functions that may be skipped. */
class SpreadTest {
    private static final String ENDS = "'from':'h1', 'to':'h2', ";

    private final Simulation sim = new Simulation(Networks.ladder()
            .declare(function("'id':'fw3', 'type':'firewall', 'capacity':250, 'in':'s4/5', 'out':'s4/6'"))
            .inline("cache1", "cache", "s2/7", "s2/8"));

    private ChainStatus put(String fields, Object... values) {
        return sim.put(chain("c", ENDS + fields, values));
    }

    private List<String> way(String from, Match packet) {
        Trace trace = new Tracer(
                        sim.network,
                        device -> sim.plant.table(device).values(),
                        (attachment, back, headers) -> Optional.of(headers))
                .follow(port(from), packet, false)
                .get(0);
        assertThat(trace.outcome()).as("%s", packet).isEqualTo(Trace.Outcome.DELIVERED);
        return trace.steps().stream().flatMap(step -> step.instance().stream()).collect(Collectors.toList());
    }

    private static Match request(String family, String protocol, int port) {
        return match(
                "'ethSrc':'h1', 'ethDst':'h2', 'ethType':'%s', 'ipProto':'%s', 'srcPort':%d, 'dstPort':443",
                family, protocol, port);
    }

    /** The instances of 64 connections, which fill each bucket twice. */
    private List<List<String>> connections() {
        return IntStream.range(40_000, 40_064)
                .mapToObj(port -> way("s1/1", request("ipv4", "udp", port)))
                .collect(Collectors.toList());
    }

    private Map<String, Double> shares() {
        return sim.status("c").route().orElseThrow().stops().stream()
                .filter(stop -> stop.instance().isPresent())
                .collect(Collectors.toMap(stop -> stop.instance().get(), Stop::share));
    }

    private void fail(String port) {
        sim.change(network -> network.portDown(port(port)));
        sim.settle();
    }

    private void mend(String port) {
        sim.change(network -> network.port(port(port), 1000));
        sim.settle();
    }

    @ParameterizedTest
    @CsvSource({"400, 1", "800, 2", "1000, 2"})
    void autoTakesTheFewestInstancesThatFit(int bandwidth, int instances) {
        assertThat(put("'bandwidth':%d, 'through':[{'type':'firewall', 'spread':'auto'}]", bandwidth)
                        .state())
                .isEqualTo(INSTALLED);
        assertThat(shares()).hasSize(instances);
        sim.assertPlanHolds();
    }

    @Test
    void unequalInstancesGetUnequalSharesOfTheConnections() {
        put("'bandwidth':100, 'through':[{'type':'firewall', 'spread':3}]");

        assertThat(shares()).isEqualTo(Map.of("fw1", 13 / 32.0, "fw2", 13 / 32.0, "fw3", 6 / 32.0));
        shares().forEach((instance, share) ->
                assertThat(connections()).filteredOn(List.of(instance)::equals).hasSize((int) (64 * share)));
        assertThat(sim.insights.trace("c", Optional.empty()))
                .hasSize(3)
                .allMatch(trace -> trace.departure().isEmpty());
        assertThat(sim.insights.counters(List.of("c")).get("c").branches()).containsOnlyKeys("fw1", "fw2", "fw3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vlan", "mpls"})
    void aConnectionPassesTheSameInstancesBothWays(String tags) {
        sim.set("encapsulation", tags);
        put("'bandwidth':100, 'symmetric':true, 'through':[{'type':'firewall', 'spread':3}, {'type':'ids',"
                + " 'spread':2}]");
        Random random = new Random(1);
        List<Match> packets = new ArrayList<>(List.of(
                match("'ethSrc':'h1', 'ethDst':'h2', 'ethType':'ipv6', 'ipProto':44"),
                match("'ethSrc':'h1', 'ethDst':'h2', 'ipProto':'icmp'")));
        for (int i = 0; i < 100; i++) {
            packets.add(request(
                    random.nextBoolean() ? "ipv4" : "ipv6",
                    random.nextBoolean() ? "tcp" : "udp",
                    random.nextInt(65_536)));
        }

        for (Match packet : packets) {
            assertThat(way("s1/1", packet)).hasSize(2).isEqualTo(Lists.reverse(way("s6/1", packet.reversed())));
        }
        assertThat(way("s1/1", packets.get(0)))
                .as("the first fragment and the rest")
                .isEqualTo(way("s1/1", request("ipv6", "udp", 0)));
        assertThat(sim.status("c").route().orElseThrow().segments())
                .filteredOn(segment ->
                        segment.from().equals("firewall") && segment.to().equals("ids"))
                .as("fewer than every pair")
                .hasSize(4);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyTheConnectionsOfAnInstanceThatGoesMoveAndNoneMovesBack(boolean drained) {
        put("'bandwidth':100, 'through':[{'type':'firewall', 'spread':3}]");
        List<List<String>> before = connections();
        if (drained) {
            sim.plant.afterEachRule = () -> assertStayed(before, "fw1");
            sim.chains.drain("fw1");
            sim.settle();
        } else {
            fail("s2/3");
        }
        assertStayed(before, "fw1");
        assertThat(shares()).containsOnlyKeys("fw2", "fw3");
        assertThat(sim.status("c").code()).contains(Reason.Code.TOO_FEW_INSTANCES);

        sim.plant.afterEachRule = () -> {};
        sim.chains.undrain("fw1");
        mend("s2/3");
        assertThat(shares()).containsOnlyKeys("fw2", "fw3");
        assertThat(sim.chains.optimize(1, false).moved()).containsExactly("c");
        assertThat(shares()).hasSize(3);
    }

    private void assertStayed(List<List<String>> before, String gone) {
        List<List<String>> after = connections();
        IntStream.range(0, before.size())
                .filter(i -> !before.get(i).contains(gone))
                .forEach(i -> assertThat(after.get(i)).isEqualTo(before.get(i)));
    }

    @Test
    void aChainThatTheRestCannotHoldGoesOnWithLessAndGetsItBack() {
        put("'bandwidth':800, 'through':[{'type':'firewall', 'spread':2, 'allowed':['fw1', 'fw2']}]");
        fail("s2/3");
        assertThat(sim.status("c").code()).contains(Reason.Code.BANDWIDTH_REDUCED);
        assertThat(sim.status("c").reason()).get().asString().contains("62%");
        assertThat(connections()).containsOnly(List.of("fw2"));
        sim.crash();
        sim.settle();
        sim.assertPlanHolds();

        mend("s2/3");
        assertThat(sim.status("c").reason()).isEmpty();
        assertThat(shares()).isEqualTo(Map.of("fw1", 0.5, "fw2", 0.5));
    }

    @Test
    void anInstanceThatCannotBeReachedIsReplacedAlone() {
        put("'bandwidth':100, 'through':[{'type':'firewall', 'spread':2}]");
        List<List<String>> before = connections();
        List.of("s3/21", "s3/22", "s3/25").forEach(this::fail);

        assertThat(shares()).containsOnlyKeys("fw1", "fw3");
        assertStayed(before, "fw2");
    }

    @ParameterizedTest
    @CsvSource({"100, 4, TOO_FEW_INSTANCES", "800, 2, FUNCTION_FULL"})
    void aNewChainGetsAllThatItAsksForOrAReason(int bandwidth, int spread, Reason.Code code) {
        sim.put(Web.pinned("other", 400, "fw1"));
        ChainStatus status = put(
                "'bandwidth':%d, 'match':{'ipProto':'tcp'}, 'through':[{'type':'firewall', 'spread':%d}]",
                bandwidth, spread);

        assertThat(status.state()).isEqualTo(REJECTED);
        assertThat(status.code()).contains(code);
    }

    @Test
    void anOptionalFunctionAloneIsSkippedAndTakenBackWithoutLoss() {
        put("'bandwidth':10, 'through':[{'type':'firewall', 'allowed':['fw1']}, {'type':'cache',"
                + " 'optional':true}, 'ids']");
        Match packet = request("ipv4", "tcp", 1);
        fail("s2/7");
        assertThat(way("s1/1", packet)).containsExactly("fw1", "ids1");
        assertThat(sim.status("c").code()).contains(Reason.Code.FUNCTION_SKIPPED);
        assertThat(sim.insights.history("c"))
                .anyMatch(entry -> entry.moved().orElse("").contains("in place of cache1"));
        assertThat(sim.insights.trace("c", Optional.empty()))
                .allMatch(trace -> trace.departure().isEmpty());

        sim.plant.afterEachRule =
                () -> assertThat(way("s1/1", packet)).startsWith("fw1").endsWith("ids1");
        mend("s2/7");
        assertThat(way("s1/1", packet)).containsExactly("fw1", "cache1", "ids1");
        assertThat(sim.status("c").reason()).isEmpty();

        sim.plant.afterEachRule = () -> {};
        fail("s2/3");
        assertThat(sim.state("c")).isEqualTo(FAILED);
    }

    @Test
    void anOptionalFunctionWithoutRoomIsSkippedUntilThereIsSome() {
        sim.put(chain("hog", "'from':'h3', 'to':'h4', 'bandwidth':450, 'through':['cache']"));
        assertThat(put("'bandwidth':100, 'through':[{'type':'cache', 'optional':true}, {'type':'ids',"
                                + " 'optional':true}]")
                        .reason())
                .get()
                .asString()
                .contains("cache")
                .doesNotContain("ids");

        sim.chains.withdraw("hog");
        sim.settle();
        assertThat(sim.instances("c")).containsExactly("cache1", "ids1");
    }
}
