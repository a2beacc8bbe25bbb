package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class SimulateCommandTest {
    private static final String CAMPUS = "examples/campus.problem.json";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @TempDir
    Path folder;

    /** Runs the command with some options, in which @ stands for the temporary folder. */
    private int simulate(String options) {
        out.reset();
        String[] words = Stream.of(("simulate " + options).split(" "))
                .map(word -> word.replace("@", folder.toString()))
                .toArray(String[]::new);
        return Main.run(new Console(InputStream.nullInputStream(), out, err, false), words);
    }

    private JsonNode json(String options) throws IOException {
        assertThat(simulate(options + " --json")).as("%s", err).isZero();
        return new ObjectMapper().readTree(out.toByteArray());
    }

    /** Saves two requests for one firewall as times.json, each with some more fields. */
    private void save(String first, String second) throws IOException {
        String nodes = "'nodes': [{'id': 'f', 'type': 'fw', 'demand': 1}]";
        String text = "{'substrate': {'nodes': [{'id': 'a', 'functions': {'fw': {'capacity': 1}}}], 'links': []},"
                + "'requests': [{'id': 'x', " + nodes + ", " + first + "},\r\n{'id': 'y', " + nodes + ", " + second
                + "}]}";
        Files.writeString(folder.resolve("times.json"), text.replace('\'', '"'), UTF_16);
    }

    @Test
    void aRunWithoutDeparturesHasTheBoundOfAllRequestsAtOnce() throws IOException {
        JsonNode result = json(CAMPUS + " --bound-time 5min --plot @/plot.svg");

        assertThat(result.get("bound").doubleValue()).isEqualTo(14);
        assertThat(result.get("methods"))
                .map(method -> method.get("profit").doubleValue())
                .containsExactly(10.0, 10.0);
        assertThat(folder.resolve("plot.svg")).content(UTF_8).contains("proved bound");
    }

    @Test
    void aProblemInYamlHasItsTimes() throws IOException {
        Files.writeString(
                folder.resolve("times.yaml"),
                String.join(
                        "\n",
                        "substrate: {nodes: [{id: a, functions: {fw: {capacity: 1}}}], links: []}",
                        "requests:",
                        "  - &x {id: x, nodes: [{id: f, type: fw, demand: 1}], arrival: 0, lifetime: 1min}",
                        "  - {<<: *x, id: early, arrival: 59, profit: 10}",
                        "  - {<<: *x, id: late, arrival: 60, profit: 100}"));

        assertThat(json("@/times.yaml").at("/methods/0/profit").doubleValue()).isEqualTo(101);
    }

    @Test
    void theSameSeedGivesTheSameRunAndTheCsvHasTheSamplesOfTheJson() throws IOException {
        String options = "--requests 30 --topology grid:3x3 --rate 3 --lifetime 10s --samples 10 --time-limit 5min";
        JsonNode result = json(options + " --csv @/samples.csv");

        assertThat(json(options)).isEqualTo(result).isNotEqualTo(json(options + " --seed 2"));
        assertThat(result.get("bound").isNull()).isTrue();
        assertThat(result.get("gain").doubleValue())
                .isCloseTo(
                        result.at("/methods/1/profit").doubleValue()
                                        / result.at("/methods/0/profit").doubleValue()
                                - 1,
                        within(1e-9));
        List<String> lines = Files.readAllLines(folder.resolve("samples.csv"));
        assertThat(lines).hasSize(21);
        List<String> columns = List.of(lines.get(0).split(","));
        List<String> last = List.of(lines.get(20).split(","));
        assertThat(last.get(0)).isEqualTo("priced");
        assertThat(last.get(columns.indexOf("arrived"))).isEqualTo("150");
        for (String column : columns.subList(1, columns.size())) {
            assertThat(Double.parseDouble(last.get(columns.indexOf(column))))
                    .isEqualTo(result.at("/methods/1/samples/9/" + column).doubleValue());
        }
    }

    @Test
    void severalRunsAreHeldAgainstTheirBounds() throws IOException {
        save("'profit': 1", "'profit': 4");
        double sum = 0;
        for (int seed = 1; seed <= 5; seed++) {
            sum += json("@/times.json --rate 1 --bound-time 0 --seed " + seed)
                    .at("/methods/1/profit")
                    .doubleValue();
        }

        assertThat(simulate("@/times.json --rate 1 --bound-time 5min --runs 5")).isZero();

        assertThat(sum).isStrictlyBetween(5.0, 20.0);
        assertThat(out.toString(UTF_8)).contains(Figures.percent(sum / 20) + " for priced.");
    }

    @Test
    void severalRunsAreThoseOfTheFollowingSeeds() throws IOException {
        String options = "--requests 20 --topology grid:3x3 --bound-time 0 --time-limit 5min --seed ";
        String gain = Figures.percent(json(options + 6).get("gain").doubleValue());

        assertThat(simulate(options + "5 --runs 2")).isZero();

        assertThat(out.toString(UTF_8).lines())
                .hasSize(4)
                .element(2)
                .asString()
                .startsWith("6 ")
                .endsWith(gain);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'arrival': 0 | 'arrival': 0",
                "'arrival': 0, 'profit': 0 | 'arrival': 1e-300, 'profit': 0",
                "'arrival': 1.7e9, 'profit': 1e15 | 'Arrival': '1700000000.5 s'"
            })
    void oddTimesAndProfitsArePlottedWithinThePage(String first, String second) throws Exception {
        save(first, second);

        assertThat(simulate("@/times.json --bound-time 0 --plot @/plot.svg")).isZero();

        Path file = folder.resolve("plot.svg");
        Document plot =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        assertThat(plot.getElementsByTagName("polyline").getLength()).isEqualTo(8);
        assertThat(file).content(UTF_8).doesNotContain("NaN", "Infinity").doesNotContainPattern("[xy]='(-|\\d{4})");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'profit': 2 | requests[1] (line 2, column 1): this request has no",
                "'arrival': -1 | is negative",
                "'arrival': 1e13 | give at most 1e12 seconds",
                "'arrival': 'noon' | requests[1].arrival",
                "'arrival': 2, 'lifetime': 0 | is no time at all",
                "'arrival': 2, 'lifetme': 1 | did you mean",
                "'arrival': 2 | the file has its own arrivals"
            })
    void badTimesAreRefused(String second, String message) throws IOException {
        save("'arrival': 1", second);

        assertThat(simulate("@/times.json --rate 2")).isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains(message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--requests 0 | there are no requests to simulate",
                "--rate 0 | --rate: \"0\" is out of range",
                "--lifetime 5m | write ms or min",
                "--arrivals 1000001 | from 1 to 1000000",
                "--samples 0 | --samples: \"0\" is out of range",
                "--methods prized | did you mean \"priced\"?",
                "--runs 2 --json | --runs prints one table",
                "--csv @/no/samples.csv | its folder does not exist",
                "--csv @/out --plot @/./out | is named twice",
                "@/in.json --csv @/in.json | is named twice",
                "examples/web.chain.json | this is a file of chains, not a problem",
                CAMPUS + " --runs 2 | every run of a file would be the same",
                CAMPUS + " --load 2 | leave out one or the other"
            })
    void badOptionsAreRefusedAndNothingIsWritten(String options, String message) {
        assertThat(simulate(options)).isEqualTo(2);
        assertThat(err.toString(UTF_8)).startsWith("chainloom: ").contains(message);
        assertThat(out.size()).isZero();
        assertThat(folder).isEmptyDirectory();
    }
}
