package org.chainloom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.codec.Samples.quoted;
import static org.chainloom.codec.Samples.refusal;
import static org.chainloom.network.Shorthand.hop;
import static org.chainloom.network.Shorthand.port;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Counters;
import org.chainloom.api.Protection;
import org.chainloom.api.Route;
import org.chainloom.api.Segment;
import org.chainloom.api.Stop;
import org.chainloom.codec.ChainJson;
import org.chainloom.codec.StatusJson;
import org.chainloom.network.Shorthand;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;

/** Spread, skipped and protected, as the shell takes them and as it shows them in text and in JSON. */
class BranchesTextTest {
    private static final String ENDS = "'from':'s1/1', 'to':'s2/1', 'bandwidth':8, ";

    private final Chain chain = Shorthand.chain(
            "c", ENDS + "'protect':true, 'through':[{'type':'fw', 'spread':2}, {'type':'cache', 'optional':true}]");
    private final Route route = new Route(
            List.of(
                    new Stop("fw", Optional.of("fw1"), port("s2/3"), port("s2/3"), 0.75),
                    new Stop("fw", Optional.of("fw2"), port("s2/4"), port("s2/4"), 0.25)),
            List.of(new Segment(
                    "from", "fw", false, false, 2, List.of(), List.of(), Optional.empty(), Optional.of("fw2"))),
            1,
            Optional.of(new Protection(
                    Map.of(hop("s1/2", "s2/2"), List.of(hop("s1/5", "s2/5"))), List.of(hop("s2/7", "s7/2")), 4)));
    private final ChainStatus status =
            new ChainStatus(chain, ChainState.INSTALLED, Optional.empty(), Optional.of(route), Optional.empty());
    private final Map<String, Counters> counters =
            Map.of("c", new Counters(5, 50, 0, Map.of("fw2", new Counters(2, 20, 0))));

    @Test
    void theTextHasEachBranchTheSkippedFunctionAndEachBackup() {
        assertThat(String.join("\n", ChainText.details(status, counters)).replaceAll(" +", " "))
                .contains(
                        "fw fw, spread 2 fw1 (75%)",
                        "fw fw, spread 2 fw2 (25%)",
                        "cache cache, optional skipped",
                        "from > fw2 2",
                        "Branch fw2: 2 packets, 20 bytes",
                        "at worst 4 ms",
                        Shorthand.expand("s1/2 s2/2 s1/5 > s2"),
                        Shorthand.expand("s2/7 s7/2 none"));
        assertThat(ChainText.table(List.of(status), counters).get(1)).contains(" fw1+fw2 ");
    }

    @Test
    void theJsonHasThemTooAndIsStillTakenAsItsChain() {
        JsonNode json = StatusJson.write(status, counters);

        assertThat(json.at("/hosts/1/share").asDouble()).isEqualTo(0.25);
        assertThat(json.at("/paths/0/toInstance").asText()).isEqualTo("fw2");
        assertThat(json.at("/counters/branches")).hasToString(quoted("{'fw2':{'packets':2,'bytes':20}}"));
        assertThat(json.get("protection"))
                .hasToString(Shorthand.expand("{'backups':[{'src':'s1/2','dst':'s2/2','links':[{'src':'s1/5',"
                        + "'dst':'s2/5'}]}],'unprotected':[{'src':'s2/7','dst':'s7/2'}],'worstLatency':4}"));
        assertThat(ChainJson.readAll(Json.of(json))).containsExactly(chain);
    }

    @Test
    void optionsNameAFunctionByItsId() {
        ObjectNode json = ChainJson.write(Shorthand.chain("c", ENDS + "'through':['fw', 'ids']"));
        json.withArray("through").add("fw");
        FunctionOptions options = new FunctionOptions(json);
        options.spread("FW-2=auto");
        options.optional("fw-2");

        assertThat(json.get("through"))
                .hasToString(quoted("['fw','ids',{'type':'fw','spread':'auto','optional':true}]"));
        assertThat(refusal(() -> options.spread("fw-2=3"))).hasMessageContaining("given twice");
        assertThat(refusal(() -> options.spread("2"))).hasMessageContaining("firewall=2");
        assertThat(refusal(() -> options.optional("isd"))).hasMessageContainingAll("--optional", "isd", "ids");
    }
}
