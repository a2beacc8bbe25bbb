package org.chainloom.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chainloom.model.Constraints;
import org.chainloom.model.Direction;
import org.chainloom.model.Objective;
import org.chainloom.model.Problem;
import org.chainloom.model.Request;
import org.chainloom.model.Separation;
import org.chainloom.model.SubstrateLink;
import org.chainloom.text.InputException;
import org.chainloom.text.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProblemFilesTest {
    /** Every field of the format, with single quotes for double ones. */
    private static final String FULL = String.join(
            "\n",
            "{'objective': 'Cost', 'substrate': {'nodes': [",
            " {'id': 'a'}, {'id': 'b', 'functions': {'fw': {'capacity': '1G', 'cost': 1.5}}},",
            " {'id': 'box', 'functions': {'ids': {'capacity': 9}}, 'transit': false, 'devices': ['b', 'rack']}],",
            " 'links': [{'from': 'a', 'to': 'B', 'capacity': 100},",
            " {'id': 'arm', 'from': 'b', 'to': 'box', 'capacity': '5', 'cost': 0, 'latency': '250us',",
            "  'directed': true, 'only': 'reverse'}]},",
            " 'requests': [{'id': 'web', 'maxLatency': '1s', 'avoid': ['Rack'],",
            " 'apart': [['f', 'g'], {'nodes': ['in', 'g'], 'scope': 'node'}],",
            " 'nodes': [{'id': 'in', 'at': 'A'}, {'id': 'f', 'type': 'FW', 'demand': 20, 'allowed': ['b']},",
            "  {'id': 'g', 'type': 'unhosted', 'demand': 0}],",
            " 'edges': [{'from': 'IN', 'to': 'f', 'bandwidth': '20M', 'reverse': true},",
            "  {'from': 'f', 'to': 'g', 'bandwidth': 0.1, 'copy': true}]}]}");

    static Problem read(String singleQuoted) {
        return ProblemReader.read(Json.read(singleQuoted.replace('\'', '"')));
    }

    @Test
    void everyFieldIsRead() {
        assertFull(read(FULL));
    }

    @Test
    void everyFieldSurvivesWriting(@TempDir Path folder) throws IOException {
        for (String name : List.of("problem.json", "problem.json.gz")) {
            DataFiles.write(folder.resolve(name), out -> ProblemWriter.write(read(FULL), out));
            assertFull(ProblemReader.read(folder.resolve(name)));
        }
        assertThat(Files.readAllBytes(folder.resolve("problem.json.gz"))).startsWith(0x1f, 0x8b);
    }

    private static void assertFull(Problem problem) {
        assertThat(problem.objective()).isEqualTo(Objective.COST);
        assertThat(problem.substrate().node(1).functions().get("fw"))
                .extracting("capacity", "cost")
                .containsExactly(1000.0, 1.5);
        assertThat(problem.substrate().node(2).functions().get("ids").cost()).isZero();
        assertThat(problem.substrate().nodes()).extracting("transit").containsExactly(true, true, false);
        assertThat(problem.substrate().node(2).devices()).containsExactly("b", "rack");
        List<SubstrateLink> links = problem.substrate().links();
        String[] linkFields = {"id", "from", "to", "capacity", "cost", "latency", "directed"};
        assertThat(links.get(0)).extracting(linkFields).containsExactly("0", "a", "b", 100.0, 1.0, 0.0, false);
        assertThat(links.get(1)).extracting(linkFields).containsExactly("arm", "b", "box", 5.0, 0.0, 0.25, true);
        assertThat(links.get(1).only()).contains(Direction.REVERSE);
        Request web = problem.requests().get(0);
        assertThat(web.profit()).isEqualTo(1);
        assertThat(web.nodes().get(0).at()).contains("a");
        assertThat(web.nodes().get(1).type()).contains("fw");
        assertThat(web.nodes().get(1).demand()).isEqualTo(20);
        assertThat(web.nodes().get(1).allowed().orElseThrow()).containsExactly("b");
        String[] edgeFields = {"from", "to", "bandwidth", "direction", "copy"};
        assertThat(web.edges().get(0)).extracting(edgeFields).containsExactly(0, 1, 20.0, Direction.REVERSE, false);
        assertThat(web.edges().get(1)).extracting(edgeFields).containsExactly(1, 2, 0.1, Direction.FORWARD, true);
        assertThat(web.constraints().maxLatency()).hasValue(1000);
        assertThat(web.constraints().avoid()).containsExactly("rack");
        assertThat(web.constraints().apart())
                .flatExtracting("first", "second", "scope")
                .containsExactly(1, 2, Separation.Scope.DEVICE, 0, 2, Separation.Scope.NODE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'Cost' | 'costs' | objective | did you mean \"cost\"?",
                "{'id': 'a'} | {'id': 'b'} | substrate.nodes[1].id | already the id of another substrate node",
                "{'id': 'a'} | {} | substrate.nodes[0].id | this field is missing",
                "'fw': { | 'FW': {'capacity': 1}, 'fw': { | substrate.nodes[1].functions.fw | given twice",
                "'to': 'B' | 'to': 'boxx' | substrate.links[0].to | names no substrate node; did you mean \"box\"?",
                "'to': 'B' | 'to': 'a' | substrate.links[0].to | remove this self-loop",
                "'arm' | '0' | substrate.links[1].id | already the id of another link",
                "'capacity': 100 | 'capcity': 100 | substrate.links[0].capcity | did you mean \"capacity\"?",
                "'cost': 0 | 'cost': 1e300 | substrate.links[1].cost | above the limit of 1e15",
                "'at': 'A' | 'at': 'a', 'type': 'fw' | requests[0].nodes[0].type | is pinned and is no function",
                "'at': 'A' | 'demand': 1 | requests[0].nodes[0] | neither \"at\" nor \"type\"",
                "'demand': 20, | `` | requests[0].nodes[1].demand | this field is missing",
                "'allowed': ['b'] | 'allowed': ['z'] | requests[0].nodes[1].allowed[0] | names no substrate node",
                "'Rack' | 'moon' | requests[0].avoid[0] | names no substrate node or device",
                "'from': 'IN' | 'from': 'x' | requests[0].edges[0].from | names no node of this request",
                "'to': 'g' | 'to': 'in' | requests[0] | no edges connect node g",
                "[['f', 'g'] | ['f', 'g' | requests[0].apart[0] | is not a pair of nodes",
                "[['f', 'g'] | [['f', 'F'] | requests[0].apart[0] | apart from itself"
            })
    void aFaultIsNamedWithItsField(String good, String bad, String field, String message) {
        assertThatThrownBy(() -> read(FULL.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(field + " (line ")
                .hasMessageContaining(message);
    }

    @Test
    void anAccentMatchesHoweverItIsComposed() {
        Problem problem =
                read(FULL.replace("'id': 'in'", "'id': 'entr\u00e9e'").replaceAll("(?i)'in'", "'entre\u0301e'"));
        assertThat(problem.requests().get(0).edges().get(0).from()).isZero();
    }

    @Test
    void aNullIsNamedWhereAValueIsNeeded() {
        assertThatThrownBy(() -> read(FULL.replace("'capacity': 100", "'capacity': null")))
                .hasMessageContainingAll("substrate.links[0].capacity", "null is no value");
    }

    @Test
    void idsThatDifferOnlyInCaseMustBeWrittenExactly() {
        String problem = "{'substrate': {'nodes': [{'id': 'ab'}, {'id': 'AB'}]},"
                + " 'requests': [{'id': 1, 'nodes': [{'id': 'n', 'at': 'AB'}]}]}";
        assertThat(read(problem).requests().get(0).nodes().get(0).at()).contains("AB");
        assertThatThrownBy(() -> read(problem.replace("'at': 'AB'", "'at': 'Ab'")))
                .hasMessageContaining("\"Ab\" is ambiguous");
    }

    @Test
    void aLiveChainThatAvoidsAnAbsentDeviceStillMakesAReadableFile() {
        Problem full = read(FULL);
        Request web = full.requests().get(0);
        Constraints avoiding = new Constraints(OptionalDouble.empty(), List.of("gone", "rack"), List.of());
        Problem live = new Problem(
                Objective.PROFIT, full.substrate(), List.of(new Request("web", 1, web.nodes(), web.edges(), avoiding)));
        assertThat(read(ProblemWriter.text(live))
                        .requests()
                        .get(0)
                        .constraints()
                        .avoid())
                .containsExactly("rack");
    }

    @Test
    void anyValueInAnyPlaceIsReadOrRefusedAtAField() {
        List<MatchResult> tokens = Pattern.compile("'[^']*'|[\\d.]+|true|false")
                .matcher(FULL)
                .results()
                .collect(Collectors.toList());
        List<String> values = List.of("null", "[]", "{}", "''", "-1", "1e999", "true", "'b'", "'f'", "[[]]", "'id'");
        Random random = new Random(2);
        for (int round = 0; round < 2000; round++) {
            MatchResult token = tokens.get(random.nextInt(tokens.size()));
            String text = FULL.substring(0, token.start())
                    + values.get(random.nextInt(values.size()))
                    + FULL.substring(token.end());
            Throwable error = catchThrowable(() -> read(ProblemWriter.text(read(text))));
            if (error != null) {
                assertThat(error).as(text).isInstanceOf(InputException.class).hasMessageContaining("line ");
            }
        }
    }

    @Test
    void aFailedWriteLeavesTheOldFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("problem.json"), "old");
        assertThatThrownBy(() -> DataFiles.write(file, out -> {
                    out.write("half".getBytes(UTF_8));
                    throw new IOException("disk full");
                }))
                .hasMessage("disk full");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("problem.json");
    }
}
