package org.chainloom.format.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyFormatsTest {
    private static final String SNDLIB_TEXT = "?SNDlib native format; type: network; version: 1.0\n# a comment (\n"
            + "META (\n  unit = GBITPERSEC\n)\n"
            + "NODES (\n  P ( -4.5 0 )\n  Q ( 4.5 0 ) () ()\n  R\n)\n"
            + "LINKS (\n  a ( P Q ) 2.5 0 0 0 ( 40 7 )\n  b ( Q R ) 0.00 0 0 0 ( 10 900 0.622 500 )\n  c (P R)"
            + " 0 0 0 0 ()\n)\n"
            + "DEMANDS (\n  d ( P R ) 2 0.05 UNLIMITED\n  e ( R Q ) 1 0.01 3\n  f ( Q P ) 1 0 UNLIMITED\n)\n"
            + "ADMISSIBLE_PATHS (\n  d (\n    P_0 ( a b )\n    P_1 ( c )\n  )\n)\n";

    private static final String SNDLIB_XML = "<?xml version='1.0' encoding='ISO-8859-1'?>\n<!-- <graph> -->"
            + "<network xmlns='http://sndlib.zib.de/network' version='1.0'><meta><unit>GBITPERSEC</unit></meta>"
            + "<networkStructure><nodes coordinatesType='geographical'>"
            + "<node id='P'><coordinates><x>-4.5</x><y>0</y></coordinates></node>"
            + "<node id='Q'><coordinates><x> 4.5 </x><y>0</y></coordinates></node><node id='R'/></nodes><links>"
            + "<link id='a'><source>P</source><target>Q</target>"
            + "<preInstalledModule><capacity>2.5</capacity><cost>0</cost></preInstalledModule>"
            + "<additionalModules><addModule><capacity>40</capacity></addModule></additionalModules></link>"
            + "<link id='b'><source>Q</source><target>R</target><additionalModules>"
            + "<addModule><capacity>10</capacity><cost>900</cost></addModule>"
            + "<addModule><capacity>0.622</capacity></addModule></additionalModules></link>"
            + "<link id='c'><source>P</source><target>R</target></link></links></networkStructure><demands>"
            + "<demand id='d'><source>P</source><target>R</target><routingUnit>2</routingUnit>"
            + "<demandValue>0.05</demandValue><admissiblePaths><admissiblePath id='P_0'><linkId>c</linkId>"
            + "</admissiblePath></admissiblePaths></demand>"
            + "<demand id='e'><source>R</source><target>Q</target><demandValue>0.01</demandValue>"
            + "<maxPathLength>3</maxPathLength></demand>"
            + "<demand id='f'><source>Q</source><target>P</target><demandValue>0</demandValue></demand>"
            + "</demands></network>";

    private static Topology read(String text) {
        return TopologyReader.read(text.replace('\'', '"').getBytes(UTF_8));
    }

    private static List<String> links(Topology topology) {
        return topology.substrate().links().stream()
                .map(link -> link.from() + "-" + link.to() + " " + Notes.amount(link.capacity()) + " "
                        + Notes.amount(link.latency()))
                .collect(Collectors.toList());
    }

    /** Two nodes and an edge in GML, GraphML and node-link JSON. Attributes are given as {@code a=1;b=2}. */
    private static List<String> inEachFormat(String first, String second, String edge) {
        String keys = Stream.of(first, second, edge)
                .flatMap(all -> pairs(all).keySet().stream())
                .distinct()
                .map(key -> "<key id='" + key + "' for='all'/>")
                .collect(Collectors.joining());
        return List.of(
                fill(
                        "graph [ node [ id 0 %s ] node [ id 1 %s ] edge [ source 0 target 1 %s ] ]",
                        " %s '%s'", first, second, edge),
                fill(
                        "<graphml>" + keys
                                + "<graph><node id='0'>%s</node><node id='1'>%s</node><edge source='0'"
                                + " target='1'>%s</edge></graph></graphml>",
                        "<data key='%s'>%s</data>",
                        first,
                        second,
                        edge),
                fill(
                        "{'nodes': [{'id': 0%s}, {'id': 1%s}], 'links': [{'source': 0, 'target': 1%s}]}",
                        ", '%s': '%s'", first, second, edge));
    }

    private static Map<String, String> pairs(String attributes) {
        return Splitter.on(';').omitEmptyStrings().withKeyValueSeparator('=').split(attributes);
    }

    private static String fill(String file, String attribute, String... owners) {
        return String.format(
                file,
                Stream.of(owners)
                        .map(all -> pairs(all).entrySet().stream()
                                .map(pair -> String.format(attribute, pair.getKey(), pair.getValue()))
                                .collect(Collectors.joining()))
                        .toArray());
    }

    @Test
    void aLinkAcrossTheAtlanticHasItsBandwidthAndItsDelay() {
        Topology topology =
                read("graph [ node [ id 0 lon 4.9 lat 52.4 ] node [ id 1 lon -71.1 lat 42.4 ] edge [ source 0 target"
                        + " 1 bw 50 ] ]");
        // Amsterdam and Boston are 5,560 km apart.
        assertThat(topology.substrate().links()).singleElement().satisfies(link -> {
            assertThat(link.capacity()).isEqualTo(50);
            assertThat(link.latency()).isBetween(27.7, 27.9);
        });
        assertThat(topology.notes()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bw=50;delay=5ms | 50 5 | 0",
                "Bandwidth=2.5 Gbps;Latency=200us | 2500 0.2 | 0",
                "capacity=10GE;lat=3 | 10000 3 | 0",
                "capacity_gbps=0.1;delay_us=1500 | 100 1.5 | 0",
                "speedKbps=64;latency_s=0.25 | 0.064 250 | 0",
                "rate_bps=1e9;length_km=400 | 1000 2 | 0",
                "bw=1e10;delay=0 | 10000 0 | 1",
                "mbps=7;distance=20000 m | 7 0.1 | 0",
                "LinkSpeed=2.5;LinkSpeedUnits=G;dist=1000 | 2500 5 | 1",
                "LinkSpeed=1-10;LinkSpeedUnits=G;delay=2 | 1000 2 | 1",
                "LinkLabel=45 Mbps DS-3;delay=2 | 45 2 | 1",
                "label=OC-48;bw=5;delay=2 | 5 2 | 0",
                "label=e1;delay=2 | 1000 2 | 1",
                "LinkType=E1;delay=2 | 2.048 2 | 1",
                "bw=None;delay=NaN;weight=7 | 1000 1 | 2",
                "bw=0;delay=2 | 1000 2 | 1"
            })
    void anEdgesFiguresAreReadUnderTheirUsualNamesInEveryFormat(String edge, String figures, int notes) {
        for (String file : inEachFormat("", "", edge)) {
            assertThat(links(read(file))).as(file).containsExactly("0-1 " + figures);
            assertThat(read(file).notes()).as(file).hasSize(notes);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lon=-4.5;lat=0 | lng=4.5;Latitude=0 | 5.004 |",
                        "x=-4.5;y=0 | x=4.5;y=0 | 5.004 | taken as longitude and latitude: 1",
                "pos=(-4.5, 0) | pos=4.5,0 | 5.004 | taken as longitude and latitude: 1",
                        "x=10;y=20 | x=300;y=20 | 1 | are not used: 2",
                "x=0.2;y=-1 | x=0.7;y=0.4 | 1 | are not used: 2", "lat=120;lon=3 | lat=5;lon=3 | 1 | are not used: 1"
            })
    void placesCountIfTheyCanBeDegrees(String first, String second, String millis, String note) {
        for (String file : inEachFormat(first, second, "bw=5")) {
            assertThat(links(read(file))).as(file).containsExactly("0-1 5 " + millis);
            assertThat(read(file).notes().stream().findFirst().orElse(""))
                    .as(file)
                    .endsWith(note == null ? "" : note);
            assertThat(read(file).notes().isEmpty()).isEqualTo(note == null);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bw=50 MB | bytes or bits",
                "bw=1,500 Mbps | is ambiguous",
                "bw=-5 | is negative",
                "delay=5 m | milliseconds or minutes",
                "length=3 parsec | not a number",
                "bw=1e30 | above the limit"
            })
    void aFigureThatCouldMeanTwoThingsOrNoneIsRefused(String edge, String cause) {
        inEachFormat("", "", edge)
                .forEach(file -> assertThatThrownBy(() -> read(file))
                        .as(file)
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "45 Mbps DS-3 | 45",
                "DS-3 | 44.736",
                "OC-192c | 9953.28",
                "STM-16 - 2.5 Gbps | 2500",
                "stm64 | 9953.28",
                "2x10GE | 20000",
                "2 x STM-1 | 311.04",
                "2,5 Gbit/s | 2500",
                "Paris-London 100G | 100000",
                "10 GigE | 10000",
                "GigE | 1000",
                "Fast Ethernet | 100",
                "64 kbps | 0.064",
                "<10 Gbps |",
                "155-622 Mbps |",
                "1G or 10G |",
                "34 MB/s |",
                "100m |",
                "10 km |",
                "1,500 Mbps |",
                "OC-3/OC-12 |",
                "Dark fibre |",
                "ge-0/0/1 |",
                "eth1G |"
            })
    void aLabelGivesASpeedOnlyIfItGivesOne(String label, Double mbps) {
        assertThat(SpeedLabels.mbps(label)).isEqualTo(mbps == null ? OptionalDouble.empty() : OptionalDouble.of(mbps));
    }

    @Test
    void anSndlibLinkWithoutModulesIsKeptAndItsDefaultsAreCounted() {
        Topology topology =
                read("<network xmlns='http://sndlib.zib.de/network'><networkStructure><nodes><node id='P'/><node"
                        + " id='Q'/></nodes>"
                        + "<links><link id='x'><source>P</source><target>Q</target></link></links>"
                        + "</networkStructure></network>");
        assertThat(links(topology)).containsExactly("P-Q 1000 1");
        assertThat(topology.notes())
                .containsExactly(
                        "links without a capacity, which get the default of 1000 Mbit/s: 1",
                        "links without a delay, a length or places for their ends, which get the default of 1 ms: 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {SNDLIB_TEXT, SNDLIB_XML})
    void sndlibsFormatsGiveTheSameLinksAndDemands(String file) {
        Topology topology = read(file);
        assertThat(links(topology)).containsExactly("P-Q 2500 5.004", "Q-R 10000 5.004", "P-R 10000 5.004");
        assertThat(topology.notes())
                .contains(
                        "links with no capacity installed, which get their largest module: 1",
                        "links without a capacity, which get the others' median of 10000 Mbit/s: 1");
        assertThat(topology.demands())
                .extracting(
                        demand -> demand.id() + " " + demand.nodes().get(0).at().orElseThrow()
                                + demand.nodes().get(1).at().orElseThrow() + " "
                                + demand.edges().get(0).bandwidth())
                .containsExactly("d PR 100.0", "e RQ 10.0");
        assertThat(topology.demandNotes()).hasSize(3).allMatch(note -> note.endsWith(": 1"));
    }

    @Test
    void sndlibsPixelsAreNoDegrees() {
        Topology topology = read(SNDLIB_XML.replace("geographical", "pixel"));
        assertThat(links(topology)).contains("P-Q 2500 1");
        assertThat(topology.notes()).contains("nodes whose coordinates are pixels, and are not used: 2");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "type: network | type: solution | SNDlib's solution file, not a network",
                "2.5 0 0 0 | 2,5 0 0 0 | capacity on line 12: \"2,5\" is ambiguous",
                "( 40 7 ) | ( 40 ) | line 12: ",
                "P ( -4.5 0 ) | P ( -4.5 ) | write ID ( X Y )",
                "( Q R ) | ( Q S ) | not declared",
                "( R Q ) | ( R S ) | target on line 18",
                "P_1 ( c ) | P_1 ( c | ends inside the section",
                "LINKS ( | EDGES ( | the start of a section",
                "<source>Q</source><target>R | <target>R | source of link b is missing",
                "</network> | | this is not valid XML (line 2",
                "<!-- | <!DOCTYPE network><!-- | a DOCTYPE is not allowed",
                "<demand id='e' | <demand id='d' | another demand"
            })
    void damagedSndlibIsRefusedWithTheCause(String good, String bad, String cause) {
        String file = (good.startsWith("<") ? SNDLIB_XML : SNDLIB_TEXT).replace(good, bad == null ? "" : bad);
        assertThatThrownBy(() -> read(file)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'edges': [{'source': 'a', 'target': 'b', 'key': 0}]} |"
                        + " a-b 1000 1",
                "{'nodes': [{'id': [0, 0]}, {'id': [0, 1]}], 'links': [{'source': [0, 0], 'target': [0, 1]}]} |"
                        + " (0,0)-(0,1) 1000 1",
                "{'nodes': [{'name': 'a'}, {'name': 'b'}], 'links': [{'source': 1, 'target': 0, 'bw': 5}]} | b-a 5 1",
                "{'nodes': [{'id': 1}, {'id': 0}], 'links': [{'source': 1, 'target': 0, 'up': true}]} | 1-0 1000 1",
                "{'nodes': [{'id': 0, 'pos': [-4.5, 0]}, {'id': 1, 'pos': {'x': 4.5, 'y': 0}}], 'links':"
                        + " [{'source': 0, 'target': 1}]} | 0-1 1000 5.004"
            })
    void nodeLinkJsonIsReadInItsVariousForms(String file, String link) {
        assertThat(links(read(file))).containsExactly(link);
    }

    private static String onos(String from, String to, String more) {
        return String.format(
                "{'src': {'port': '%s', 'device': 'of:%s'}, 'dst': {'port': '%s', 'device': 'of:%s'}, 'type':"
                        + " 'DIRECT', %s}",
                from.charAt(1), from.charAt(0), to.charAt(1), to.charAt(0), more);
    }

    @Test
    void onosLinksPairByTheirPortsAndCountInMegabitsAndNanoseconds() {
        Topology topology = read("{'links': ["
                + String.join(
                        ",",
                        onos("a1", "b1", "'annotations': {'bandwidth': '100', 'latency': '2500000'}"),
                        onos("a2", "b2", "'annotations': {'bandwidth': '40000000', 'latency': '1000'}"),
                        onos("b2", "a2", "'state': 'ACTIVE'"),
                        onos("b1", "a1", "'annotations': {'bandwidth': '90'}"),
                        onos("b3", "c1", "'state': 'INACTIVE'"))
                + "]}");
        assertThat(links(topology)).containsExactly("of:a-of:b 90 2.5", "of:a-of:b 40000000 0.001");
        assertThat(topology.notes())
                .containsExactly(
                        "inactive edges, which are left out: 1",
                        "links whose two directions differ, which get the lower capacity and the higher delay: 1",
                        "nodes without any link: 1");
    }

    @Test
    void aRandomNetworkReadsTheSameFromEveryFormatAndEachStandInIsCounted() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed * 0x9e3779b97f4a7c15L);
            int size = 3 + random.nextInt(8);
            StringBuilder[] files = {
                new StringBuilder("graph [\n"), new StringBuilder("NODES (\n"), new StringBuilder("nodes:\n")
            };
            for (int node = 0; node < size; node++) {
                Object[] values = {node, 2 + random.nextInt(170), random.nextInt(170) - 85};
                files[0].append(String.format("node [ id %d lon %d lat %d ]\n", values));
                files[1].append(String.format("%d ( %d %d )\n", values));
                files[2].append(String.format("- {id: %d, pos: [%d, %d]}\n", values));
            }
            files[1].append(")\nLINKS (\n");
            files[2].append("links:\n");
            int unknown = 0;
            for (int node = 1; node < size; node++) {
                int mbps = random.nextInt(3) * random.nextInt(10_000);
                unknown += mbps == 0 ? 1 : 0;
                Object[] values = {node, random.nextInt(node), mbps};
                files[0].append(String.format("edge [ source %d target %d bw %d ]\n", values));
                files[1].append(String.format("l%1$d ( %d %d ) %d 0 0 0 ( )\n", values));
                files[2].append(String.format("- {source: %d, target: %d, capacity: %d}\n", values));
            }
            Topology gml = read(files[0] + "]");
            assertThat(gml.notes()).hasSize(Math.min(1, unknown));
            assertThat(String.join("", gml.notes())).endsWith(unknown == 0 ? "" : "Mbit/s: " + unknown);
            for (Topology other : List.of(read(files[1] + ")"), read(files[2].toString()))) {
                assertThat(links(other)).hasSize(size - 1).isEqualTo(links(gml));
                assertThat(other.notes()).containsAll(gml.notes());
            }
        }
    }

    @Test
    void aDamagedFileIsReadOrRefusedAndNeverCrashes() {
        List<String> files = new ArrayList<>(inEachFormat("lon=1;lat=2", "pos=3,4", "bw=5G;dist=7 km;label=2xOC-3"));
        files.addAll(List.of(
                SNDLIB_TEXT, SNDLIB_XML, "{'links': [" + onos("a1", "b1", "'annotations': {'latency': '5'}") + "]}"));
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 1200; i++) {
            StringBuilder file = new StringBuilder(files.get(i % files.size()));
            int at = random.nextInt(file.length());
            file.replace(
                    at,
                    at + random.nextInt(4),
                    List.of("", " ", "\n", "-", "9e999", "(", ")", "[]", "'", "0")
                            .get(random.nextInt(10)));
            try {
                assertThat(read(file.toString()).substrate().nodes()).isNotEmpty();
            } catch (InputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 1100);
    }
}
