package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import javax.xml.parsers.DocumentBuilderFactory;
import org.chainloom.embed.Algorithm;
import org.chainloom.embed.Embedder;
import org.chainloom.embed.methods.Embedders;
import org.chainloom.format.ProblemReader;
import org.chainloom.model.Plan;
import org.chainloom.model.Problem;
import org.chainloom.model.Rejection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;

class CommandsTest {
    private static final String CAMPUS = "examples/campus.problem.json";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private byte[] in = {};

    @TempDir
    Path folder;

    /** Runs a command line, in which @ stands for the temporary folder. */
    private int run(String line) {
        out.reset();
        err.reset();
        String[] words = Arrays.stream(line.split(" "))
                .filter(word -> !word.isEmpty())
                .map(word -> word.replace("@", folder.toString()))
                .toArray(String[]::new);
        return Main.run(console(false), words);
    }

    private Console console(boolean terminal) {
        return new Console(new ByteArrayInputStream(in), out, err, terminal);
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out.toByteArray());
    }

    @ParameterizedTest
    @CsvSource({"auto, 14", "EXACT, 14", "Greedy, 10"})
    void aMethodPrintsOnlyItsPlanAndThePlanVerifies(String algorithm, double value) throws IOException {
        assertThat(run("plan " + CAMPUS + " --json --time-limit 5min --algorithm " + algorithm))
                .isZero();
        assertThat(err.toString(UTF_8)).isEmpty();
        assertThat(json().get("value").doubleValue()).isEqualTo(value);
        assertThat(json().get("bound").isNull()).isEqualTo(algorithm.equals("Greedy"));
        in = out.toByteArray();
        assertThat(run("verify " + CAMPUS + " -")).isZero();
        assertThat(out.toString(UTF_8)).startsWith("Valid. Embedded ");
    }

    @Test
    void thePapersParametersReachItsGuarantee() throws IOException {
        assertThat(run("plan " + CAMPUS + " --json --algorithm paper --alpha 0.5 --beta 1 --gamma 3 --tries 200"))
                .isZero();
        JsonNode guarantee = json().get("guarantee");
        assertThat(List.of("valueFactor", "functionLoad", "linkLoad"))
                .map(key -> guarantee.get(key).doubleValue())
                .containsExactly(0.5, 2.0, 4.0);
        assertThat(guarantee.get("tries").intValue()).isBetween(1, 200);
    }

    @Test
    void withoutAPlanTheExitStatusIsThree() throws IOException {
        assertThat(run("plan " + CAMPUS + " --objective cost --algorithm exact --json"))
                .isEqualTo(3);
        assertThat(json().get("status").asText()).isEqualTo("infeasible");
        assertThat(json().get("rejected")).hasSize(3);
        assertThat(run("plan " + CAMPUS + " --objective cost --algorithm greedy --html @/plan.html"))
                .isEqualTo(3);
        assertThat(out.toString(UTF_8)).startsWith("No plan");
        assertThat(folder.resolve("plan.html")).content(UTF_8).contains("core-b");
    }

    @Test
    void anInvalidPlanHasExitStatusOne() {
        run("plan " + CAMPUS + " --algorithm greedy --json");
        in = out.toString(UTF_8).replace("\"value\": 10", "\"value\": 99").getBytes(UTF_8);
        assertThat(run("verify " + CAMPUS + " -")).isEqualTo(1);
        assertThat(out.toString(UTF_8)).startsWith("Invalid: 1 violation.").contains("99 is stated");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | Missing required subcommand",
                "plna | chainloom plan",
                "plan | Missing required parameter: 'PROBLEM'",
                "plan " + CAMPUS + " --jsno | Unknown option: '--jsno'",
                "plan " + CAMPUS + " --seed x | --seed",
                "plan " + CAMPUS + " --algorithm exakt | --algorithm: \"exakt\" is not known; did you mean \"exact\"?",
                "plan " + CAMPUS + " --solver highs | add --algorithm exact",
                "plan " + CAMPUS + " --algorithm exact --solver cplex | use one of scip, highs, cp-sat",
                "plan " + CAMPUS + " --objective fun | use one of profit, cost",
                "plan " + CAMPUS + " --time-limit 0 | leaves no time",
                "plan " + CAMPUS + " --time-limit -1 | is negative",
                "plan " + CAMPUS + " --alpha 1 | add --algorithm paper",
                "plan " + CAMPUS + " --algorithm paper --tries 0 | --tries: \"0\" is out of range",
                "plan " + CAMPUS + " --html @/no/plan.html | its folder does not exist",
                "plan @/absent.json | absent.json: no such file",
                "plan @ | cannot read",
                "plan - | standard input: the input is empty",
                "plan pom.xml | pom.xml: this is XML of an unknown kind ",
                "verify " + CAMPUS + " " + CAMPUS + " | this is a problem for the offline planner, not a plan",
                "generate --requests 50001 | from 0 to 50000",
                "generate --load 0 | --load: \"0\" is out of range",
                "generate --topology LICENSE | LICENSE: this is neither GraphML nor GML",
                "generate --output @ | it is a folder",
                "bench " + CAMPUS + " --requests 5 | leave out one or the other",
                "bench --family graph --requests 2 --algorithms paper | none of the chosen methods"
            })
    void badInputHasExitStatusTwoAndNothingOnStandardOutput(String line, String message) {
        assertThat(run(line)).isEqualTo(2);
        assertThat(err.toString(UTF_8))
                .startsWith("chainloom: ")
                .contains(message)
                .doesNotContain("\tat ");
        assertThat(out.toString(UTF_8)).doesNotContain("{", "METHOD", "Embedded");
    }

    @ParameterizedTest
    @CsvSource({"plan", "verify", "generate", "bench"})
    void everyCommandHasHelpWithAnExample(String command) {
        assertThat(run(command + " --help")).isZero();
        assertThat(out.toString(UTF_8)).contains("Example: chainloom " + command);
    }

    @ParameterizedTest
    @CsvSource({"--all", "--json"})
    void outputThatCannotBeWrittenIsAFailure(String form) throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        Console console = new Console(new ByteArrayInputStream(in), closed, err, false);
        assertThat(Main.run(console, "plan", CAMPUS, "--algorithm", "greedy", form))
                .isEqualTo(1);
        assertThat(err.toString(UTF_8)).contains("cannot write to standard output");
    }

    @Test
    void aGuessedCodePageIsAnnounced() throws IOException {
        in = Files.readString(Path.of(CAMPUS)).replace("backup", "café").getBytes(ISO_8859_1);
        assertThat(run("plan - --algorithm greedy")).isZero();
        assertThat(out.toString(UTF_8)).contains("café");
        assertThat(err.toString(UTF_8)).contains("warning: standard input is not UTF-8");
    }

    @Test
    void aLongSummaryIsCutUnlessAllIsAskedFor() {
        assertThat(run("generate --topology ring:8 --requests 80 --output @/p.json.gz"))
                .isZero();
        run("plan @/p.json.gz --algorithm greedy");
        assertThat(out.toString(UTF_8)).contains("more; --all lists them");
        run("plan @/p.json.gz --algorithm greedy --all");
        assertThat(out.toString(UTF_8).lines().filter(line -> line.matches("r\\d+ .*")))
                .hasSize(80);
    }

    @Test
    void aProblemFileServesAsATopology() throws IOException {
        assertThat(run("generate --requests 0 --topology " + CAMPUS)).isZero();
        assertThat(json().at("/substrate/nodes/3/functions/ids/capacity").intValue())
                .isEqualTo(500);
        assertThat(json().at("/substrate/links/3/capacity").intValue()).isEqualTo(10_000);
        assertThat(run("generate --requests 4 --topology " + CAMPUS)).isZero();
        assertThat(json().get("requests")).hasSize(4);
    }

    @Test
    void benchComparesAllMethodsAndDrawsThem() throws Exception {
        assertThat(run("bench " + CAMPUS + " --time-limit 60 --plot @/value.svg"))
                .isZero();
        assertThat(out.toString(UTF_8))
                .containsPattern("auto +60 s +14 +100%")
                .containsPattern("exact +600 s +14 +100%")
                .containsPattern("greedy +60 s +10 +71.43%")
                .contains("Time to the bound: paper took", "One more request among 1, warm: ");
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("value.svg").toFile());
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(4);
        assertThat(folder.resolve("value.svg"))
                .content()
                .contains("proved bound")
                .doesNotContain("NaN");
    }

    @Test
    void aPlanThatFailsTheVerifierIsNeverHandedOn() throws IOException {
        Problem campus = ProblemReader.read(Path.of(CAMPUS));
        Embedder faulty = (problem, run) -> Plan.builder(
                        problem, "auto", List.of(), request -> new Rejection(Rejection.Code.UNSPECIFIED, ""))
                .build();
        assertThatThrownBy(() -> Trial.run(console(false), Algorithm.AUTO, faulty, campus, 1, 1))
                .hasMessageContaining("auto made an invalid plan");
    }

    @Test
    void aTerminalSeesProgressWhichIsWipedAtTheEnd() throws IOException {
        Embedder slow = (problem, run) -> {
            run.report(OptionalDouble.of(7), OptionalDouble.of(9.5));
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> err.toString(UTF_8).contains("value 7, bound 9.5"));
            return Embedders.of(Algorithm.GREEDY).embed(problem, run);
        };
        Trial.run(console(true), Algorithm.AUTO, slow, ProblemReader.read(Path.of(CAMPUS)), 100, 1);
        assertThat(err.toString(UTF_8)).contains("auto: ", " of 100 s").endsWith("\r\033[K");
        assertThat(out.size()).isZero();
    }

    @Test
    void demandsBecomeRequestsThatCanBePlannedAndEveryAssumptionIsReported() throws IOException {
        in = ("NODES (\nP\nQ\n)\nLINKS (\nx ( P Q ) 100 0 0 0 ()\n)\n"
                        + "DEMANDS (\na ( P Q ) 1 70 UNLIMITED\nb ( P Q ) 2 40 UNLIMITED\n)\n")
                .getBytes(UTF_8);
        assertThat(run("generate --topology - --demands")).isZero();
        assertThat(err.toString(UTF_8))
                .contains(
                        "warning: links without a delay", "warning: demands without a known unit, taken as Mbit/s: 2");

        in = out.toByteArray();
        assertThat(run("plan - --algorithm greedy --json")).isZero();
        assertThat(json().get("value").asDouble()).isEqualTo(80);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "generate --demands | | needs a file that has demands",
                "generate --demands --topology - --requests 5 | | leave out --family",
                "generate --demands --topology - | graph [ node [ id 0 ] ] | has no demands",
                "generate --topology - | through: [ids] | this is a file of chains, not a topology",
                "plan - | graph [ node [ id 0 ] ] | this is a topology in GML, not a problem for the offline"
                        + " planner; \"chainloom generate",
                "plan - | through: [ids] | this is a file of chains, not a problem for the offline planner; chain-load",
                "plan - | embeddings: [] | this is a plan, not a problem",
                "plan - | {a} | standard input: line 1, column 3",
                "verify " + CAMPUS + " - | objective: profit | status (line 1, column 1): this field is missing"
            })
    void aFileThatDoesNotSuitTheCommandIsToldSo(String line, String file, String message) {
        in = (file == null ? "" : file).getBytes(UTF_8);
        assertThat(run(line)).isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains(message);
    }

    @Test
    void aProblemMayBeInYaml() throws IOException {
        in = ("substrate:\n  nodes: [{id: no}, {id: 1.10}]\n  links:\n    - {from: no, to: 1.10, capacity: 1G}\n"
                        + "requests:\n  - id: r\n    profit: 7\n    nodes: [{id: a, at: no}, {id: b, at: 1.10}]\n"
                        + "    edges: [{from: a, to: b, bandwidth: 5}]\n")
                .getBytes(UTF_8);
        assertThat(run("plan - --algorithm greedy --json")).isZero();
        assertThat(json().at("/embeddings/0/nodes")).hasToString("{\"a\":\"no\",\"b\":\"1.10\"}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scip", "highs", "CP-SAT"})
    void everySolverFindsTheOptimum(String solver) throws IOException {
        assertThat(run("plan " + CAMPUS + " --json --algorithm exact --solver " + solver))
                .isZero();
        assertThat(json().get("value").asDouble()).isEqualTo(14);
        assertThat(json().get("bound").asDouble()).isBetween(14.0, 14.001);
    }
}
