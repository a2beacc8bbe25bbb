package org.chainloom.format.topology;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.chainloom.model.Substrate;
import org.chainloom.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Both samples have parallel links, a self-loop, a repeated label, a node without coordinates and two components. */
class TopologyReaderTest {
    private static final String GRAPHML = "<?xml version='1.0' encoding='utf-8'?>\n"
            + "<graphml xmlns='http://graphml.graphdrawing.org/xmlns'>\n"
            + "<key attr.name='LinkSpeedRaw' attr.type='double' for='edge' id='s'/>"
            + "<key attr.name='id' attr.type='integer' for='edge' id='e'/>"
            + "<key attr.name='label' attr.type='string' for='node' id='l'/>"
            + "<key attr.name='Latitude' attr.type='double' for='node' id='y'/>"
            + "<key attr.name='Longitude' attr.type='double' for='node' id='x'/>\n"
            + "<graph edgedefault='undirected'>\n"
            + "<node id='0'><data key='l'>Köln</data><data key='y'>0</data><data key='x'>-4.5</data></node>"
            + "<node id='1'><data key='l'>Köln</data><data key='y'>0</data><data key='x'>4.5</data></node>"
            + "<node id='2'/><node id='3'/>\n"
            + "<edge source='0' target='1'><data key='s'>10000000000.0</data><data key='e'>e1</data></edge>"
            + "<edge source='0' target='1'><data key='s'>1.55E8</data></edge>"
            + "<edge source='1' target='1'/><edge source='1' target='2'/>\n"
            + "</graph></graphml>";

    private static final String GML = "# Drawn by hand [sic\ngraph [\n directed 0 multigraph 1 Note \"C:\\users [x\"\n"
            + " node [ id 0 label \"Köln\" Latitude 0 Longitude -4.5 ]\n"
            + " node [ id 1 label \"Köln\" Latitude 0 Longitude 4.5 geocode_id \"17\" ]\n"
            + " node [ id 2 label \"id \" ] node [ id 3 ]\n"
            + " edge [ source 0 target 1 id \"e1\" LinkSpeedRaw 10000000000.0 ]\n"
            + " edge [ source 0 target 1 LinkSpeedRaw 1.55E+8 ]\n"
            + " edge [ source 1 target 1 ] edge [ source 1 target 2 ]\n]\n";

    private static Substrate read(String text) {
        return TopologyReader.read(text.getBytes(UTF_8)).substrate();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8", "UTF-16", "windows-1252"})
    void bothFormatsGiveTheSameNetworkInAnyEncoding(Charset encoding) {
        for (String text : List.of(GRAPHML, GML)) {
            Substrate network = TopologyReader.read(text.replace("\n", "\r\n").getBytes(encoding))
                    .substrate();
            assertThat(network.nodes()).extracting("id").containsExactly("0", "1", "2", "3");
            // Nine degrees of the equator are 1,000.75 km.
            assertThat(network.links())
                    .extracting("from", "to", "capacity", "latency")
                    .containsExactly(
                            tuple("0", "1", 10_000.0, 5.004),
                            tuple("0", "1", 155.0, 5.004),
                            tuple("1", "2", 10_000.0, 5.004));
        }
    }

    @Test
    void gmlThatIsPastedFromAWebPageKeepsItsFigures() {
        String text = "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 bw 50 ] ]";
        assertThat(read(text.replace(' ', (char) 0xa0)).links())
                .extracting("capacity")
                .containsExactly(50.0);
    }

    @Test
    void aDeclaredCodePageIsHonoured() {
        String text = GRAPHML.replace("utf-8", "ISO-8859-2").replace("'3'", "'Łódź'");
        assertThat(TopologyReader.read(text.getBytes(Charset.forName("ISO-8859-2")))
                        .substrate()
                        .node(3)
                        .id())
                .isEqualTo("Łódź");
    }

    @Test
    void oppositeEdgesOfADirectedFileMakeOneLink() {
        String text = "graph [ directed 1 node [ id 0 ] node [ id 1 ]"
                + " edge [ source 0 target 1 ] edge [ source 1 target 0 ] ]";
        assertThat(read(text).links()).extracting("capacity", "latency").containsExactly(tuple(1000.0, 1.0));
        assertThat(read(text.replace("directed 1", "")).links()).hasSize(2);
    }

    @Test
    void noOtherFileIsDrawnIn(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "1.5");
        String text = GRAPHML.replace("?>", "?><!DOCTYPE graphml [<!ENTITY other SYSTEM '" + other.toUri() + "'>]>")
                .replace(">4.5<", ">&other;<");
        assertThatThrownBy(() -> TopologyReader.read(text.getBytes(UTF_16)))
                .hasMessageContaining("a DOCTYPE is not allowed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "</graphml> | `` | this is not valid GraphML (line 7: ",
                "target='2' | target='9' | vertex 9 not found",
                "id='3' | id='2' | Node with id 2 already exists",
                ">4.5< | >4,5< | Longitude of node 1: \"4,5\" is ambiguous",
                "1.55E8 | -1 | LinkSpeedRaw of the edge from 0 to 1: \"-1\" is negative"
            })
    void damagedGraphMlIsRefusedWithTheCause(String good, String bad, String cause) {
        assertThatThrownBy(() -> read(GRAPHML.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b | nor another format of topologies; give one of those",
                "{\"links\": [],} | remove the comma before the }",
                "nodes: [a | this is not valid YAML",
                "<html/> | this is a web page, not a topology",
                "<graphml/> | the topology has no nodes",
                "graph [ node [ id 0 ] | this is not valid GML (line 1",
                "graph [ node [ id 0 ] ] ] | a ] closes no [",
                "graph [ node [ id 0 ] node [ id 0 ] ] | two nodes have the id 0",
                "graph [ node [ id 0 ] edge [ source 0 target 9 ] ] | from 0 to 9 names a node that is not declared",
                "graph [ node [ id 0 ] edge [ source 0 ] ] | only 0 of 1 edges have a source and a target"
            })
    void otherFilesAreRefusedWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @Test
    void nestingIsLimited() {
        assertThatThrownBy(() -> read("graph [ ".repeat(100_000))).hasMessageContaining("deeper than the limit");
    }

    @Test
    void theNumbersThatNetworkXWritesAreRead() {
        assertThat(read("graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight 1.E-05"
                                + " capacity +INF delay NAN ] ]")
                        .links())
                .extracting("capacity", "latency")
                .containsExactly(tuple(1000.0, 1.0));
    }
}
