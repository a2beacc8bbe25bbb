package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.api.ChainState.INSTALLED;
import static org.chainloom.network.Shorthand.device;
import static org.chainloom.network.Shorthand.port;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Trace;
import org.chainloom.control.store.MemoryTables;
import org.chainloom.network.Network;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TakeoverTest {
    private static final String UDP = "'from':'h1', 'to':'h2', 'through':['firewall'], 'bandwidth':%d,"
            + " 'match':{'ipProto':'udp', 'dstPort':%d}";

    private final Simulation sim = new Simulation(Networks.ladder());

    static IntStream moments() {
        return IntStream.concat(IntStream.range(0, 26), IntStream.range(510, 526))
                .filter(millis -> millis % 2 == 0);
    }

    @ParameterizedTest
    @MethodSource("moments")
    void workThatACrashInterruptsIsFinished(int millis) {
        sim.put(Web.firewalled("leaving", 10));
        sim.put(Web.pinned("changing", 10, "fw1"));
        sim.chains.withdraw("leaving");
        sim.chains.put(Web.pinned("changing", 10, "fw2"));
        sim.chains.put(Web.firewalled("coming", 10));
        sim.plant.afterEachRule = () -> assertThat(sim.insights.trace("changing", Optional.empty()))
                .extracting(Trace::outcome)
                .containsOnly(Trace.Outcome.DELIVERED);
        sim.run(millis);
        sim.crash();
        sim.run(5000);

        assertThat(sim.chains.chains()).extracting(ChainStatus::state).containsExactly(INSTALLED, INSTALLED);
        assertThat(sim.instances("changing")).containsExactly("fw2");
        sim.assertPlanHolds();
    }

    @Test
    void rightRulesAreAdoptedUntouchedWhileTheNetworkIsStillBeingDiscovered() {
        sim.put(Web.firewalled("web", 10));
        sim.put(Web.firewalled("waiting", 900));
        Network whole = sim.network;
        int writes = sim.plant.writes;
        Network.Builder known = new Networks().ports("s1/1", "s2/3").builder();
        whole.instances().forEach(instance -> known.function(instance.declared()));
        sim.network = known.build();
        sim.crash();
        sim.run(10_000);
        sim.network = whole;
        sim.run(60_000);

        assertThat(sim.plant.writes).isEqualTo(writes);
        assertThat(sim.history("web")).endsWith(INSTALLED).containsOnlyOnce(INSTALLED);
    }

    @Test
    void aPortThatIsKnownToBeDownIsRepairedAtOnceAndAMissingSwitchWhenDiscoveryIsOver() {
        sim.put(Web.pinned("cut", 10, "fw1"));
        sim.put(Web.chain("lost", 10, "'through':[{'type':'ids', 'allowed':['ids2']}], 'avoid':['s2']"));
        sim.leader.abort("it crashed");
        sim.network = sim.network.toBuilder()
                .portDown(port("s2/21"))
                .deviceDown(device("s5"))
                .build();
        sim.elect();

        sim.run(100);
        assertThat(sim.moves).isEqualTo(1);
        assertThat(sim.state("lost")).isEqualTo(INSTALLED);
        sim.run(16_000);
        assertThat(sim.state("lost")).isEqualTo(ChainState.FAILED);
    }

    @ParameterizedTest
    @CsvSource({"2, INSTALLED", "1, FAILED"})
    void chainsThatTwoLeadersGaveTheSameTagsOrTrafficArePlannedAgain(int port, ChainState other) {
        sim.put(Shorthand.chain("first", UDP, 1, 1));
        Simulation elsewhere = new Simulation(Networks.ladder());
        elsewhere.put(Shorthand.chain("second", UDP, 1, port));
        sim.leader.abort("it crashed");
        for (String table : List.of(MemoryTables.SUBMISSIONS, MemoryTables.RECORDS)) {
            elsewhere
                    .tables
                    .contents(table)
                    .forEach((name, json) ->
                            sim.tables.apply(table).put(name, json).join());
        }
        sim.elect();
        sim.run(5000);

        assertThat(sim.chains.chains()).extracting(ChainStatus::state).containsExactlyInAnyOrder(INSTALLED, other);
        sim.assertPlanHolds();
    }

    @Test
    void aWaitingChainKeepsItsTrafficFromAnOlderOneThatHasComeToOverlapIt() {
        sim.put(Shorthand.chain("older", UDP, 900, 1));
        sim.put(Shorthand.chain("holder", UDP, 900, 2));
        Chain overlapping = Shorthand.chain("older", UDP, 10, 2);
        sim.put(overlapping);
        sim.crash();
        sim.run(5000);

        assertThat(List.of(
                        sim.status("older"),
                        sim.insights.preview(List.of(overlapping)).chains().get(0)))
                .allSatisfy(status ->
                        assertThat(status.reason()).get().asString().contains("overlaps that of chain \"holder\""));
    }

    @Test
    void aDeposedLeaderCannotOverwriteItsSuccessor() {
        sim.put(Web.firewalled("web", 10));
        Simulation.ActiveTerm deposed = sim.leader;
        deposed.frozen = true;
        deposed.controller.close();
        sim.elect();
        sim.put(Web.pinned("web", 10, "fw2"));
        Map<String, String> stored = sim.tables.contents(MemoryTables.RECORDS);
        int writes = sim.plant.writes;

        sim.change(network -> network.portDown(port("s2/3")));
        deposed.thaw();
        sim.run(20_000);

        assertThat(deposed.end).isPresent();
        assertThat(sim.tables.contents(MemoryTables.RECORDS)).isEqualTo(stored);
        assertThat(sim.plant.writes).isEqualTo(writes);
    }
}
