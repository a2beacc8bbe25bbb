package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Reason;
import org.chainloom.api.Trace;
import org.chainloom.network.Networks;
import org.chainloom.network.Shorthand;
import org.junit.jupiter.api.Test;

/** Chains whose matches have lists of ports and prefixes. */
class ListsTest {
    private static final String WEB = "'ipProto':'tcp', 'dstPort':[80, 443]";

    private final Simulation sim = new Simulation(Networks.ladder());

    private static Chain chain(String name, String match, String more) {
        return Shorthand.chain(name, "'from':'s1/1', 'to':'s6/1', 'bandwidth':10, 'match':{%s}, %s", match, more);
    }

    private static Chain through(String instance, String match) {
        return chain(instance, match, "'through':[{'type':'firewall', 'allowed':['" + instance + "']}]");
    }

    /** The instances that a packet passes, and how it ends. */
    private String way(String from, String packet) {
        return sim.way(from, Shorthand.match(packet));
    }

    private String toPort(int port) {
        return way("s1/1", "'ipProto':'tcp', 'dstPort':" + port);
    }

    /** So many addresses, no two of which join. */
    private static String hosts(int net, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "'10." + net + "." + i / 100 + "." + 2 * (i % 100) + "'")
                .collect(Collectors.joining(",", "[", "]"));
    }

    @Test
    void eachEntryIsCarriedBothWaysAndNothingBetweenThemAlsoAfterARestart() {
        sim.put(chain(
                "web", WEB + ", 'ipDst':['10.0.1.0/24', '10.0.4.1']", "'through':['firewall'], 'symmetric':true"));
        sim.crash();
        sim.settle();

        for (String server : List.of("10.0.1.9", "10.0.2.9", "10.0.4.1")) {
            for (int port : List.of(80, 200, 443)) {
                String expected = port == 200 || server.equals("10.0.2.9") ? "NO_RULE" : "fw1 DELIVERED";
                assertThat(way("s1/1", "'ipProto':'tcp', 'ipDst':'" + server + "', 'dstPort':" + port))
                        .isEqualTo(expected);
                assertThat(way("s6/1", "'ipProto':'tcp', 'ipSrc':'" + server + "', 'srcPort':" + port))
                        .isEqualTo(expected);
            }
        }
        assertThat(sim.insights.trace("web", Optional.empty()))
                .hasSize(8)
                .allMatch(trace -> trace.outcome() == Trace.Outcome.DELIVERED
                        && trace.departure().isEmpty());
        sim.assertPlanHolds();
    }

    @Test
    void eachEntryIsDroppedWhileTheChainIsNotCarried() {
        assertThat(sim.put(chain("web", WEB, "'through':['unknown']")).state()).isEqualTo(ChainState.REJECTED);
        assertThat(List.of(toPort(80), toPort(200), toPort(443))).containsExactly("DROPPED", "NO_RULE", "DROPPED");
    }

    @Test
    void twoChainsOverlapOnlyIfTheirEntriesDo() {
        sim.put(through("fw1", WEB));
        assertThat(sim.put(through("fw2", "'ipProto':'tcp', 'dstPort':[200, 8080]"))
                        .state())
                .isEqualTo(ChainState.INSTALLED);
        assertThat(List.of(toPort(200), toPort(443))).containsExactly("fw2 DELIVERED", "fw1 DELIVERED");
        assertThat(sim.put(chain("third", "'ipProto':'tcp', 'dstPort':[22, 443]", "'through':[]"))
                        .reason()
                        .orElseThrow())
                .contains("\"fw1\"", "dstPort=80,443");
    }

    @Test
    void aFewListedSourcePortsLeaveTheSpreadingToTheOtherSide() {
        sim.put(chain(
                "replies", "'ipProto':'tcp', 'srcPort':[80, 443]", "'through':[{'type':'firewall', 'spread':2}]"));
        assertThat(IntStream.range(40_000, 40_064)
                        .mapToObj(port -> way("s1/1", "'ipProto':'tcp', 'srcPort':443, 'dstPort':" + port)))
                .containsOnly("fw1 DELIVERED", "fw2 DELIVERED");
        assertThatThrownBy(
                        () -> chain("c", WEB + ", 'srcPort':[1, 999]", "'through':[{'type':'firewall', 'spread':2}]"))
                .hasMessageContaining("leaves none open");
    }

    @Test
    void listsMayMultiplyToTheLimitAndNoFurther() {
        assertThat(sim.put(through("fw1", WEB + ", 'ipSrc':" + hosts(1, 500))).state())
                .isEqualTo(ChainState.INSTALLED);
        assertThat(way("s1/1", "'ipProto':'tcp', 'dstPort':443, 'ipSrc':'10.1.4.198'"))
                .isEqualTo("fw1 DELIVERED");
        assertThat(sim.insights.trace("fw1", Optional.empty())).hasSize(64);
        assertThatThrownBy(() -> through("fw1", WEB + ", 'ipSrc':" + hosts(1, 501)))
                .hasMessageContaining("1002 combinations, more than the limit of 1000");
    }

    @Test
    void theFragmentsThatTwoLongListsDisputeAreDroppedByFewRules() {
        sim.put(through("fw1", "'ipProto':'udp', 'dstPort':53, 'ipSrc':" + hosts(1, 100)));
        sim.put(through("fw2", "'ipProto':'udp', 'dstPort':54, 'ipDst':" + hosts(2, 100)));

        assertThat(way("s1/1", "'ipProto':'udp', 'srcPort':0, 'dstPort':0, 'ipSrc':'10.1.0.8', 'ipDst':'10.2.0.8'"))
                .isEqualTo("DROPPED");
        assertThat(sim.plant.table(Shorthand.device("s1")).size()).isLessThan(2000);
    }

    @Test
    void listsThatMultiplyAtATapAreRefusedUnmade() {
        ChainStatus status = sim.put(Shorthand.chain(
                "c",
                "'match':{'ipSrc':%s}, 'nodes':[{'id':'a', 'at':'s1/1'}, {'type':'firewall'}, {'type':'ids'},"
                        + " {'id':'b', 'at':'s6/1'}],"
                        + " 'edges':[{'from':'a', 'to':'firewall', 'bandwidth':1}, {'from':'firewall',"
                        + " 'to':'b', 'bandwidth':1},"
                        + " {'from':'firewall', 'to':'ids', 'bandwidth':1, 'copy':true, 'match':{'ipDst':%s}}]",
                hosts(1, 1000),
                hosts(2, 1000)));
        assertThat(status.code()).contains(Reason.Code.TOO_COMPLEX);
    }

    @Test
    void fragmentsThatAreInTwoDisputesAreDroppedUntilBothHaveEnded() {
        String servers = "'ipProto':'udp', 'ipDst':['10.0.0.1', '10.0.0.3'], 'dstPort':";
        String fragment = "'ipProto':'udp', 'srcPort':0, 'dstPort':0, 'ipDst':'10.0.0.1'";
        sim.put(through("fw1", servers + 53));
        sim.put(through("fw2", servers + 54));
        sim.put(chain("narrow", "'ipProto':'udp', 'dstPort':55, 'ipDst':'10.0.0.1'", "'through':[]"));

        sim.chains.withdraw("narrow");
        sim.settle();
        assertThat(way("s1/1", fragment)).isEqualTo("DROPPED");

        sim.chains.withdraw("fw2");
        sim.settle();
        assertThat(way("s1/1", fragment)).isEqualTo("fw1 DELIVERED");
    }
}
