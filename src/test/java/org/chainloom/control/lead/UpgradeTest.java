package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.chainloom.steer.RuleLayout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Chains that are installed in the first layout of rules move to the present one under traffic. */
class UpgradeTest {
    private static final String ENDS =
            "'from':'s1/1', 'to':'s6/1', 'bandwidth':1, 'match':{'ipProto':'udp', 'dstPort':%d}, ";

    private final Simulation sim = new Simulation(Networks.ladder());

    static Stream<Arguments> moments() {
        return Stream.of("vlan", "mpls")
                .flatMap(tags -> IntStream.of(2, 8, 14, 20, 300, 520).mapToObj(millis -> Arguments.of(tags, millis)));
    }

    private String way(String from, int source, int destination) {
        return sim.way(from, Shorthand.match("'ipProto':'udp', 'srcPort':%d, 'dstPort':%d", source, destination))
                .replaceAll("\\d", "");
    }

    @ParameterizedTest
    @MethodSource("moments")
    void noPacketIsLostOrLetRoundEvenIfTheUpgradeComesInMidChangeAndIsInterrupted(String tags, int millis) {
        sim.set("encapsulation", tags);
        sim.layOut(RuleLayout.V1);
        sim.put(Shorthand.chain("steady", ENDS + "'symmetric':true, 'police':true, 'through':['firewall', 'ids']", 53));
        sim.put(Shorthand.chain("moving", ENDS + "'through':[{'type':'firewall', 'allowed':['fw1']}]", 123));
        // The first layout had no fence above an idle function's ports.
        sim.put(Shorthand.chain("other", ENDS + "'through':[{'type':'firewall', 'allowed':['fw2']}]", 999));
        sim.run(3000);
        Set<List<String>> seen = new HashSet<>();
        sim.plant.afterEachRule = () -> seen.add(List.of(way("s1/1", 9, 53), way("s6/1", 53, 9), way("s1/1", 9, 123)));

        sim.chains.put(Shorthand.chain("moving", ENDS + "'through':[{'type':'firewall', 'allowed':['fw2']}]", 123));
        sim.run(millis);
        sim.layOut(RuleLayout.CURRENT);
        sim.crash();
        sim.run(millis);
        sim.crash();
        sim.run(20_000);

        assertThat(seen).containsExactly(List.of("fw ids DELIVERED", "ids fw DELIVERED", "fw DELIVERED"));
        assertThat(sim.store.records().all())
                .allMatch(record -> record.placement().orElseThrow().scheme().layout() == RuleLayout.CURRENT);
        sim.assertPlanHolds();
    }
}
