package org.chainloom.lab.basics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Chains.instances;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.topology.Link;
import org.chainloom.lab.topology.Problems;
import org.chainloom.lab.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TopologyFileTest {
    /** Two nodes of one name, a doubled link, a loop, and a node on its own. */
    private static final String GRAPHML = "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>"
            + "<key attr.name='label' attr.type='string' for='node' id='d0'/><graph edgedefault='undirected'>"
            + "<node id='0'><data key='d0'>Köln</data></node><node id='1'><data key='d0'>None</data></node>"
            + "<node id='2'><data key='d0'>None</data></node><node id='3'><data key='d0'>Far away</data></node>"
            + "<edge source='0' target='1'/><edge source='0' target='1'/><edge source='1' target='2'/>"
            + "<edge source='2' target='2'/><edge source='2' target='0'/></graph></graphml>";

    /** The two directions of one cable, and a second cable. */
    private static final String PROBLEM = ("{'requests': [], 'substrate': {"
                    + "'nodes': [{'id': 'a'}, {'id': 'b', 'functions': {'nat': {'capacity': 7}}}], 'links': ["
                    + "{'id': 'ab', 'from': 'a', 'to': 'b', 'capacity': 50, 'directed': true},"
                    + "{'id': 'ba', 'from': 'b', 'to': 'a', 'capacity': 40, 'directed': true},"
                    + "{'id': 'spare', 'from': 'a', 'to': 'b', 'capacity': '1 Gbps'}]}}")
            .replace('\'', '"');

    @TempDir
    Path folder;

    private Topology read(String name, String text) throws IOException, InterruptedException {
        return Problems.read(
                Home.fromEnvironment(),
                Files.writeString(folder.resolve(name), text).toString());
    }

    @Test
    void aLabFromAnUntidyGraphmlFileCarriesAChain() throws IOException {
        Path file = Files.writeString(folder.resolve("my net.graphml"), GRAPHML);
        try (TestLab lab = TestLab.spare()) {
            lab.up(List.of("--sim", "--topology", file.toString()));
            lab.chains().awaitWholeSubstrate();
            assertThat(lab.chains().all()).isEmpty();
            assertThat(lab.chains().substrate().path("hosts"))
                    .hasSameSizeAs(lab.topology().switches());

            JsonNode status = lab.chains().install(chain("web", "h1", "h3", "through: ['firewall', 'ids']"));

            assertThat(instances(status)).hasSize(2);
            assertThat(lab.send("h1", "h3", 5000, 1)).containsExactly(String.join(",", instances(status)));
        }
    }

    @Test
    void aGmlFileGetsAHostOnEverySwitchAndFunctions() throws Exception {
        Topology topology = read(
                "pair.gml", "graph [ node [ id 0 label \"A\" ] node [ id 1 label \"B\" ] edge [ source 0 target 1 ] ]");

        assertThat(topology.switches()).hasSize(2);
        assertThat(topology.links()).hasSize(1);
        assertThat(topology.hosts()).hasSize(2);
        assertThat(topology.functions())
                .extracting(function -> function.declaration().path("type").asText())
                .contains("firewall", "ids");
    }

    @Test
    void aProblemFileKeepsItsFunctionsAndCapacities() throws Exception {
        Topology topology = read("problem.json", PROBLEM);

        assertThat(topology.switches()).containsExactly("a", "b");
        assertThat(topology.links()).extracting(Link::bandwidth).containsExactly(40L, 1000L);
        assertThat(topology.functions()).singleElement().satisfies(function -> {
            assertThat(function.declaration().path("type").asText()).isEqualTo("nat");
            assertThat(function.declaration().path("capacity").asDouble()).isEqualTo(7);
            assertThat(function.arms().get(0).dpid()).isEqualTo(2);
        });
    }

    @Test
    void aFileThatIsNoTopologyIsRefused() {
        assertThatThrownBy(() -> read("notes.txt", "hello"))
                .isInstanceOf(LabException.class)
                .hasMessageContaining("notes.txt");
    }
}
