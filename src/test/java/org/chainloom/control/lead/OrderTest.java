package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.Reason;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.network.Networks;
import org.chainloom.network.RuleLimits;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.Rule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.onlab.packet.UDP;
import org.onosproject.net.DeviceId;

/** What must not be seen between one rule and the next. */
class OrderTest {
    private static final String UDP = "'from':'s1/1', 'to':'h2', 'bandwidth':1, 'match':{'ipProto':'udp'%s}, ";
    private static final String FW1 = "{'type':'firewall', 'allowed':['fw1']}";
    private static final int FRAGMENT = 0;

    private final Simulation sim = new Simulation(Networks.ladder());
    private final Set<String> seen = new TreeSet<>();

    private void put(String name, int port, String more) {
        sim.put(Shorthand.chain(name, UDP + more, port == FRAGMENT ? "" : ", 'dstPort':" + port));
    }

    private String way(int port) {
        return sim.way("s1/1", Shorthand.match("'ipProto':'udp', 'srcPort':%d, 'dstPort':%d", port, port));
    }

    private void delayWritesOf(String slow) {
        sim.recordWrites = (name, write) -> {
            CompletableFuture<Boolean> late = new CompletableFuture<>();
            sim.clock.after(name.equals(slow) ? 2000 : 0, () -> write.get().thenAccept(late::complete));
            return late;
        };
    }

    /** Another leader's chains land in the store, and a new one takes over. */
    private void replaceLeaderOf(Simulation deposed) {
        sim.leader.abort("it crashed");
        for (String table : List.of(MemoryTables.SUBMISSIONS, MemoryTables.RECORDS)) {
            deposed.tables
                    .contents(table)
                    .forEach((name, json) ->
                            sim.tables.apply(table).put(name, json).join());
        }
        sim.elect();
    }

    private void watch(int port) {
        sim.plant.afterEachRule = () -> seen.add(way(port));
    }

    @Test
    void aFenceStaysUntilTheOneBehindTheFunctionIsThere() {
        sim.chains.drain("ids1");
        put("short", 53, "'through':[" + FW1 + "]");
        put("long", 123, "'through':[" + FW1 + ", {'type':'ids', 'allowed':['ids1']}]");
        watch(FRAGMENT);
        sim.plant.silent.add(Shorthand.device("s2"));
        sim.chains.undrain("ids1");
        sim.run(1000);

        assertThat(sim.state("long")).isEqualTo(ChainState.INSTALLING);
        assertThat(seen).containsOnly("DROPPED");
    }

    @Test
    void aRuleThatTakesAnotherChainsFragmentsGoesBeforeItsTransitRules() {
        sim.set("tagRange", "100-199");
        put("z", 53, "'through':[" + FW1 + "]");
        for (int time = 0; time < 5; time++) {
            // Its protection gives it a tunnel of its own.
            put("a", 123, "'protect':true, 'through':[" + FW1 + "]");
            watch(FRAGMENT);
            sim.chains.withdraw("a");
            sim.settle();
            sim.plant.afterEachRule = () -> {};
        }

        assertThat(seen).containsOnly("fw1 DELIVERED");
    }

    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true"})
    void aGateStaysWhileItsSuccessorIsRefused(boolean leaderChanges, boolean installedBefore) {
        if (!installedBefore) {
            sim.chains.drain("fw1");
        }
        put("web", 53, "'priority':200, 'through':[" + FW1 + "]");
        sim.plant.refusing.add(Shorthand.device("s1"));
        sim.set("rulePriority", "36000");
        if (leaderChanges) {
            sim.await(() -> sim.store.records().get("web").orElseThrow().gates().basePriority() == 36_000);
            sim.crash();
        }
        sim.run(20_000);
        assertThat(way(53)).isEqualTo("DROPPED");

        sim.plant.refusing.clear();
        watch(53);
        sim.run(20_000);
        assertThat(seen).containsOnly("DROPPED");
        sim.assertPlanHolds();
    }

    @Test
    void aGateOnAPortThatAHostHasLeftStaysUntilItsSuccessorIsThere() {
        sim.put(Shorthand.chain("web", "'from':'h1', 'to':'h2', 'bandwidth':1, 'through':['firewall']"));
        sim.change(network -> network.host(Shorthand.host("h1"), Shorthand.port("s2/1")));
        sim.settle();
        sim.plant.refusing.add(Shorthand.device("s1"));
        sim.set("rulePriority", "9000");
        sim.run(5000);

        assertThat(sim.state("web")).isEqualTo(ChainState.INSTALLED);
        assertThat(sim.way("s1/1", Shorthand.match("'ethSrc':'h1'"))).isEqualTo("DROPPED");
    }

    @Test
    void aChainThatIsPlacedWhereAnotherLastSawItsHostIsGatedThere() {
        sim.put(Web.chain("first", 1, ""));
        sim.change(network -> network.host(Shorthand.host("h1"), List.of()));
        sim.put(Shorthand.chain(
                "web", "'from':'h1', 'to':'h2', 'bandwidth':1, 'match':{'ipProto':'tcp'}, 'through':[" + FW1 + "]"));
        sim.link("s2/3", "s2/4", false);
        sim.settle();

        assertThat(sim.history("web")).containsSubsequence(ChainState.INSTALLED, ChainState.FAILED);
        assertThat(sim.way("s1/1", Shorthand.match("'ethSrc':'h1', 'ipProto':'tcp'")))
                .isEqualTo("DROPPED");
    }

    @ParameterizedTest
    @ValueSource(ints = {123, FRAGMENT})
    void theFragmentsOfAChainsNewMatchDoNotGoTheWayOfItsOld(int port) {
        String ids = "{'type':'ids', 'allowed':['ids1']}";
        put("web", 53, "'through':[" + FW1 + "]");
        sim.plant.afterEachRule = () -> {
            if (way(123).endsWith("DELIVERED")) {
                seen.add(way(FRAGMENT));
            }
        };
        for (int time = 0; time < 5; time++) {
            put("web", port, "'through':[" + FW1 + ", " + ids + "]");
            Runnable watch = sim.plant.afterEachRule;
            sim.plant.afterEachRule = () -> {};
            put("web", 53, "'through':[" + FW1 + "]");
            sim.plant.afterEachRule = watch;
        }

        assertThat(seen).contains("fw1 ids1 DELIVERED").doesNotContain("fw1 DELIVERED");
    }

    @Test
    void aDeposedLeadersRecordThatLandsLateSendsNoPacketIntoItsTunnel() {
        put("web", 53, "'through':[]");
        Simulation deposed = new Simulation(Networks.ladder());
        deposed.put(Shorthand.chain("a", "'from':'s1/2', 'to':'s6/2', 'bandwidth':1"));

        delayWritesOf("web");
        DataPlane plane = new DataPlane(sim.plant, sim.network);
        sim.plant.rules().forEach(flow -> plane.follow(Rule.found(flow), true));
        sim.plant.onWrite = plane::follow;
        DataPlane.Walk walk = plane.new Walk(Datagram.ALL.get(0).port, Datagram.ALL.get(0).frame);
        sim.plant.afterEachRule = () -> walk.arrivals().forEach(arrival -> seen.add(Dice.brief(arrival.toString())));
        replaceLeaderOf(deposed);
        sim.run(20_000);

        assertThat(seen).containsOnly("DELIVERED at s6/1 after []");
        assertThat(sim.history("a")).contains(ChainState.FAILED).endsWith(ChainState.INSTALLED);
        sim.assertPlanHolds();
    }

    @Test
    void theGatesOfAChainThatYieldsTakeRoomInADryRunAndGiveItBack() {
        put("first", 53, "'through':['absent']");
        put("yielding", FRAGMENT, "'through':[]");
        Chain next = Shorthand.chain("next", "'from':'s1/2', 'to':'h2', 'bandwidth':1");
        RuleLimits limit = new RuleLimits(
                Map.of(
                        Shorthand.device("s1"),
                        sim.plant.table(Shorthand.device("s1")).size() + 1),
                OptionalInt.empty());
        sim.change(network -> network.ruleLimits(limit));

        assertThat(List.of(sim.insights.preview(List.of(next)).chains().get(0), sim.put(next)))
                .allMatch(status -> status.code().equals(Optional.of(Reason.Code.TABLE_FULL)));
        sim.chains.withdraw("yielding");
        sim.settle();
        assertThat(sim.state("next")).isEqualTo(ChainState.INSTALLED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLowerChainRisesOnlyWhenTheGatesOfAWaitingOneHave(boolean leaderChanges) {
        put("low", FRAGMENT, "'priority':99");
        put("waiting", 123, "'priority':101, 'through':['absent']");
        watch(123);
        delayWritesOf("waiting");
        sim.set("rulePriority", "9000");
        if (leaderChanges) {
            sim.await(() ->
                    sim.store.records().get("waiting").orElseThrow().gates().basePriority() == 9000);
            sim.crash();
        }
        sim.run(20_000);

        assertThat(seen).containsOnly("DROPPED");
        assertThat(sim.store.records().all()).allMatch(record -> record.gates().basePriority() == 9000);
    }

    @Test
    void transitRulesOutliveAnEntryRuleWhoseRemovalWaitsBehindASlowBatch() {
        sim.set("tagRange", "100-199");
        put("web", 53, "'through':[" + FW1 + "]");
        sim.plant.silent.add(Shorthand.device("s1"));
        sim.chains.put(Shorthand.chain("other", "'from':'s1/2', 'to':'h2', 'bandwidth':1, 'through':['absent']"));
        sim.run(100);
        sim.plant.silent.clear();
        watch(53);
        sim.link("s2/3", "s2/4", false);
        sim.run(100);
        sim.chains.put(Shorthand.chain("web", UDP + "'through':['absent']", ", 'dstPort':53"));
        sim.run(20_000);

        assertThat(seen).contains("DROPPED").noneMatch(way -> way.contains("NO_RULE"));
        sim.assertPlanHolds();
    }

    @Test
    void theGatesOfAChainThatYieldsStayBelowOneThatHasNoRoomToRise() {
        put("web", 53, "'through':[]");
        put("yielding", FRAGMENT, "'through':[]");
        DeviceId first = Shorthand.device("s1");
        RuleLimits limit = new RuleLimits(Map.of(first, sim.plant.table(first).size() + 4), OptionalInt.empty());
        sim.change(network -> network.ruleLimits(limit));
        sim.set("rulePriority", "9000");
        sim.run(5000);

        assertThat(sim.status("web").code()).contains(Reason.Code.RULES_OUTDATED);
        assertThat(way(53)).isEqualTo("DELIVERED");
    }

    @Test
    void ofTwoWaitingChainsThatTwoLeadersGaveTheSameTrafficOneGetsIt() {
        sim.chains.drain("fw1");
        put("web", 53, "'through':[" + FW1 + "]");
        Simulation deposed = new Simulation(Networks.ladder());
        deposed.chains.drain("fw1");
        deposed.put(Shorthand.chain("twin", UDP + "'through':[" + FW1 + "]", ", 'dstPort':53"));
        sim.chains.undrain("fw1");
        replaceLeaderOf(deposed);
        sim.run(5000);

        assertThat(List.of(sim.state("web"), sim.state("twin")))
                .containsExactlyInAnyOrder(ChainState.INSTALLED, ChainState.REJECTED);
    }

    static Stream<Arguments> rebases() {
        return Stream.of(2000, 4990, 5016, 9000)
                .flatMap(base -> IntStream.of(0, 8, 16, 30, 300).mapToObj(millis -> Arguments.of(base, millis)));
    }

    @ParameterizedTest
    @MethodSource("rebases")
    void noLowerChainTakesAHigherOnesPacketsWhileRulePriorityChanges(int base, int crashMillis) {
        put("low", FRAGMENT, "'priority':99");
        put("high", 53, "'priority':100, 'through':[" + FW1 + "]");
        put("waiting", 123, "'priority':101, 'through':['absent']");
        sim.plant.afterEachRule = () -> seen.addAll(List.of("53 " + way(53), "123 " + way(123)));
        sim.set("rulePriority", Integer.toString(base));
        sim.run(crashMillis);
        sim.crash();
        sim.run(20_000);

        assertThat(seen).contains("53 fw1 DELIVERED").isSubsetOf("53 fw1 DELIVERED", "53 DROPPED", "123 DROPPED");
        assertThat(sim.store.records().all()).allMatch(record -> record.gates().basePriority() == base);
        assertThat(way(999)).isEqualTo("DELIVERED");
        sim.assertPlanHolds();
    }
}
