package org.chainloom.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.chainloom.codec.Samples.WEB;
import static org.chainloom.codec.Samples.json;
import static org.chainloom.codec.Samples.quoted;
import static org.chainloom.codec.Samples.refusal;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.chainloom.api.Chain;
import org.chainloom.api.ChainEdge;
import org.chainloom.api.ChainNode;
import org.chainloom.api.ChainState;
import org.chainloom.api.ChainStatus;
import org.chainloom.api.Limits;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChainJsonTest {
    private static final String ENDS = "{'id': 'a', 'at': 'of:1/1'}, {'id': 'b', 'at': 'of:2/1'}";

    private static Chain web(String more) {
        return ChainJson.read(json("{" + WEB + more + "}"));
    }

    @Test
    void theShortFormIsALineWhoseRepeatedTypesAreNumbered() {
        Chain chain = web(", 'through': ['firewall', {'type': 'ids', 'demand': '20M'}, 'firewall']");

        assertThat(chain.nodes())
                .extracting(ChainNode::id)
                .containsExactly("from", "firewall", "ids", "firewall-2", "to");
        assertThat(chain.nodes().get(2).demand()).hasValue(20);
        assertThat(chain.edges()).hasSize(4).extracting(ChainEdge::bandwidth).containsOnly(50.0);
    }

    @Test
    void everyChainSurvivesBeingWrittenAndRead() {
        for (int seed = 0; seed < 2000; seed++) {
            Chain chain = new RandomChains(seed).chain();
            String written = ChainJson.write(chain).toString();

            assertThat(ChainJson.read(Json.read(written))).as(written).isEqualTo(chain);
        }
    }

    @Test
    void aListingCanBeSubmittedAgain() {
        Chain chain = web(", 'through': ['ids']");
        ChainStatus status =
                new ChainStatus(chain, ChainState.REJECTED, Optional.of("no ids"), Optional.empty(), Optional.empty());

        assertThat(ChainJson.readAll(Json.of(StatusJson.write(List.of(status), Collections.emptyMap()))))
                .containsExactly(chain);
    }

    @Test
    void letterCaseUnitsAndQuotesChangeNothing() {
        Chain typed = ChainJson.read(json("{'NAME': ' web ', 'From': 'OF:1/1', 'to': '00-00-00-00-00-0a',"
                + " 'Bandwidth': '0.05 Gbps', 'through': 'ids', 'max_latency': '1500us', 'on-failure': 'BYPASS',"
                + " 'symmetric': 'Yes', 'profit': '10', 'priority': null}"));

        assertThat(typed)
                .isEqualTo(web(", 'through': ['ids'], 'maxLatency': 1.5, 'onFailure': 'bypass',"
                        + " 'symmetric': true, 'profit': 10"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32", "windows-1252"})
    void aFileReadsTheSameInAnyEncodingWithCrLf(String encoding) {
        String text = quoted("{" + WEB + ", 'through': ['Zürich']}\r\n").replace(", ", ",\r\n");

        assertThat(ChainJson.read(Json.read(text.getBytes(Charset.forName(encoding)))))
                .isEqualTo(web(", 'through': ['Zürich']"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'profitt': 1                                 | profitt           | did you mean \"profit\"",
                "'latency': 1                                 | latency           | maxLatency",
                "'NAME': 'again'                              | NAME              | given twice",
                "'profit': -1                                 | profit            | negative",
                "'profit': NaN                                | profit            | finite",
                "'profit': 1e13                               | profit            | 1e12",
                "'priority': 1.5                              | priority          | whole number",
                "'maxLatency': '5m'                           | maxLatency        | ambiguous",
                "'onFailure': 'dorp'                          | onFailure         | \"drop\"",
                "'through': [{'demand': 1}]                   | through[0].type   | missing",
                "'through': ['a', {'at': 'of:1/1'}]           | through[1]        | an end",
                "'through': [{'type': 'a', 'allowed': []}]    | through[0].allowed | none or any",
                "'through': ['a', {'type': 'b', 'id': 'a'}]   | through[1]        | is taken",
                "'through': ['a', 'b'], 'apart': ['a', 'c']   | apart[1]          | names no node",
                "'through': ['a'], 'apart': ['a', 'from']     | apart             | functions only",
                "'match': null                                | match             | would match anything",
                "'match': ''                                  | match             | not an object",
                "'match': {'ipProto': 6, 'dstPort': null}     | match.dstPort     | leave dstPort out",
                "'through': [{'type': 'a', 'spread': 0}]      | through[0].spread | 1 to 8, or \"auto\"",
                "'through': [{'type': 'a', 'spread': 9}]      | through[0].spread | 1 to 8, or \"auto\"",
                "'through': [{'type': 'a', 'spread': 1.5}]    | through[0].spread | 1 to 8, or \"auto\"",
                "'through': [{'type': 'a', 'spread': true}]   | through[0].spread | 1 to 8, or \"auto\"",
                "'through': [{'type': 'a', 'spread': 'all'}]  | through[0].spread | 1 to 8, or \"auto\"",
                "'through': [{'type': 'a', 'optional': 2}]    | through[0].optional | true nor false",
                "'protect': 'links'                           | protect           | true nor false",
                "'nodes': []                                  | from              | short form",
            })
    void aFaultIsRefusedAtItsFieldAndPosition(String more, String field, String words) {
        InputException fault = refusal(() -> web(", " + more));

        assertThat(fault).hasMessageContaining(words);
        assertThat(fault.field()).contains(field);
        assertThat(fault.position()).isPresent();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "                            | a>bb        | names no node",
                "                            | a>a         | another node",
                "                            | a>b a>b     | the same traffic",
                ", 'f'                       | a>b         | no edge connects",
                ", 'f'                       | a>b f>b     | no edge leads",
                ", 'f', 'g'                  | a>f f>g g>f b>g | circle",
                ", {'id': 'a', 'type': 'f'}  | a>b         | two nodes",
            })
    void aGraphThatDoesNotSayWhereEachPacketGoesIsRefused(String nodes, String arrows, String words) {
        String edges =
                arrows.replace(" ", ",").replaceAll("(\\w+)>(\\w+)", "{'from': '$1', 'to': '$2', 'bandwidth': 1}");
        String chain =
                "{'name': 'g', 'nodes': [" + ENDS + (nodes == null ? "" : nodes) + "], 'edges': [" + edges + "]}";

        assertThat(refusal(() -> ChainJson.read(json(chain)))).hasMessageContaining(words);
    }

    @Test
    void aBatchNamesItsMalformedChain() {
        String batch =
                "{'chains': [{" + WEB + "},\n{" + WEB.replace("web", "mail").replace("50", "'50MB'") + "}]}";

        MalformedChainException fault =
                catchThrowableOfType(MalformedChainException.class, () -> ChainJson.readAll(json(batch)));

        assertThat(fault.chain()).isEqualTo("mail");
        assertThat(fault).hasMessageContaining("chains[1].bandwidth (line 2,").hasMessageContaining("bytes or bits");
    }

    @Test
    void aMatchThatNoPacketMeetsIsRefusedWhereItStands() {
        String edge = "{'from': 'a', 'to': 'b', 'bandwidth': 1,\n'Match': {'ip_proto': 1}}";
        String graph = "{'name': 'g', 'match': {'ipDst': 'fd00::2'}, 'nodes': [" + ENDS + "], 'edges': [" + edge + "]}";

        assertThat(refusal(() -> ChainJson.readAll(json(graph))))
                .hasMessageStartingWith("edges[0].Match.ip_proto (line 2, column 11): 1 cannot be used;")
                .hasMessageEndingWith("give icmp6");
        assertThat(catchThrowableOfType(MalformedChainException.class, () -> ChainJson.readAll(json("[" + graph + "]")))
                        .chain())
                .isEqualTo("g");
        assertThat(refusal(() -> ChainJson.readAll(json(graph.replace("{'ip_proto': 1}", "null")))))
                .hasMessageContaining("would match anything");
    }

    @Test
    void aChainGivenTwiceCountsOnceUnlessItDiffers() {
        assertThat(ChainJson.readAll(json("[{" + WEB + "}, {" + WEB + "}]"))).containsExactly(web(""));
        assertThat(catchThrowableOfType(
                        MalformedChainException.class,
                        () -> ChainJson.readAll(json("[{" + WEB + "}, {" + WEB + ", 'profit': 2}]"))))
                .hasMessageContaining("rename one");
    }

    @Test
    void aKnownNameNeedNotBeRepeatedButMustNotDiffer() {
        assertThat(ChainJson.read(json("{" + WEB.replace("'name': 'web',", "") + "}"), "web"))
                .isEqualTo(web(""));
        assertThat(refusal(() -> ChainJson.read(json("{" + WEB + "}"), "mail")).field())
                .contains("name");
    }

    @Test
    void theLongestChainIsReadAndALongerOneRefused() {
        String longest = ", 'through': [" + "'f', ".repeat(Limits.NODES - 3) + "'f'";

        assertThat(web(longest + "]").nodes()).hasSize(Limits.NODES);
        assertThat(refusal(() -> web(longest + ", 'f']"))).hasMessageContaining("limit of " + (Limits.NODES - 2));
    }

    @Test
    void aBatchBeyondTheLimitIsRefusedBeforeItsChainsAreRead() {
        assertThat(refusal(() -> ChainJson.readAll(json("[" + "{}, ".repeat(Limits.BATCH) + "{}]"))))
                .hasMessageContaining("limit of " + Limits.BATCH);
    }
}
