package org.chainloom.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.network.Shorthand.chain;
import static org.chainloom.network.Shorthand.hop;
import static org.chainloom.network.Shorthand.host;
import static org.chainloom.network.Shorthand.port;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.chainloom.api.Chain;
import org.chainloom.api.Reason;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Run;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.model.Objective;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.junit.jupiter.api.Test;

/** From a chain to a request on the live substrate, and from its mapping back to ports. */
class LiveMappingTest {
    private static final String WEB = "'from':'h1', 'to':'h2', 'through':['firewall', 'ids'], 'bandwidth':10";

    private final Network ladder = Networks.ladder().build();

    private static LiveMapping plan(Network network, String fields) {
        Chain chain = chain("c", fields);
        LiveSubstrate live = new LiveSubstrate(network, List.of(chain), network::available);
        Request request = Requests.of(CarriedChain.whole(chain), network, Map.of(), List.of());
        Plan plan = Embedders.of(Algorithm.GREEDY)
                .embed(
                        new Problem(Objective.PROFIT, live.substrate(), List.of(request)),
                        new Run(Duration.ofMinutes(5), 0));
        assertThat(plan.rejections()).isEmpty();
        return live.read(CarriedChain.whole(chain), plan.mappings().get(0));
    }

    @Test
    void theWayBackTakesCapacityOfItsOwn() {
        LiveMapping oneWay = plan(ladder, WEB);
        LiveMapping both = plan(ladder, WEB + ", 'symmetric':true");
        assertThat(oneWay.load())
                .containsEntry(Resource.function("fw1"), 10.0)
                .doesNotContainKey(Resource.inbound(port("s6/1")));
        assertThat(both.load())
                .containsEntry(Resource.function("fw1"), 20.0)
                .containsEntry(Resource.inbound(port("s6/1")), 10.0);
        assertThat(both.cost(ladder)).isEqualTo(2 * oneWay.cost(ladder)).isEqualTo(60);
    }

    @Test
    void aFunctionWithArmsOnTwoSwitchesIsNoShortcutForOthers() {
        Network network =
                Networks.ladder().inline("wan1", "wan", "s1/5", "s6/5").build();
        assertThat(plan(network, "'from':'h1', 'to':'h2', 'bandwidth':1").hops(0))
                .hasSize(3);
        LiveMapping through =
                plan(network, "'from':'h1', 'to':'h2', 'through':['wan'], 'bandwidth':1, 'symmetric':true");
        assertThat(through.cost(network)).isZero();
        assertThat(List.of(through.exit(0), through.entry(1), through.entry(2), through.exit(3)))
                .containsExactly(port("s1/5"), port("s6/5"), port("s1/5"), port("s6/5"));
    }

    @Test
    void aTypeThatComesTwiceGetsTwoInstances() {
        LiveMapping twice = plan(ladder, "'from':'h1', 'to':'h2', 'through':['firewall', 'Firewall'], 'bandwidth':1");
        assertThat(twice.attachments().get(1).instance())
                .isNotEqualTo(twice.attachments().get(2).instance());
    }

    @Test
    void aGraphWithTooManyPathsToListStillHasALatency() {
        Networks network = Networks.ladder();
        StringBuilder nodes = new StringBuilder("{'id':'n0', 'at':'s1/1'}, {'id':'n17', 'at':'s6/1'}");
        StringBuilder edges = new StringBuilder("{'from':'n16', 'to':'n17', 'bandwidth':1}");
        for (int i = 1; i <= 16; i++) {
            network.inline("f" + i, "t" + i, "s2/" + (40 + i));
            nodes.append(String.format(", {'id':'n%d', 'type':'t%d'}", i, i));
            for (String match : List.of("", ", 'match':{'dscp':46}")) {
                edges.append(String.format(", {'from':'n%d', 'to':'n%d', 'bandwidth':1%s}", i - 1, i, match));
            }
        }
        assertThat(plan(network.build(), "'nodes':[" + nodes + "], 'edges':[" + edges + "]")
                        .latency())
                .isEqualTo(3);
    }

    @Test
    void damageNamesWhatBroke() {
        LiveMapping web = plan(ladder, WEB + ", 'maxLatency':3");
        assertThat(web.damage(ladder.toBuilder().portDown(port("s3/3")).build()))
                .isEmpty();
        assertThat(damage(web, ladder.toBuilder().portDown(port("s2/24")))).matches("link .*/24-.* is down");
        assertThat(damage(web, ladder.toBuilder().portDown(port("s4/4")))).startsWith("function ids1 is out of use");
        assertThat(damage(web, ladder.toBuilder().host(host("h2"), port("s6/2"))))
                .contains("is no longer at");
        assertThat(damage(web, ladder.toBuilder().link(hop("s1/22", "s2/21"), new LiveLink(1000, 1.5))))
                .contains("maxLatency");
    }

    private static String damage(LiveMapping mapping, Network.Builder network) {
        return mapping.damage(network.build()).map(Reason::sentence).orElse("none");
    }
}
