package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples of the README and the manual, page by page, as {@code docs/contributing.md} describes. */
@InLab(InLab.Kind.SIM)
class ManualTest {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(console|json chain|json functions)\\n(.*?)^```$");
    /** A command runs on after a backslash and within single quotes. Its output runs to the next prompt. */
    private static final Pattern COMMAND =
            Pattern.compile("(?m)^(\\$|onos>) ((?:[^'\\\\\\n]++|'[^']*+'|\\\\(?s:.))*+)\\n((?:(?!\\$ |onos> ).*\\n)*)");
    /** The offline planner's own tests run these. */
    private static final Set<String> OFFLINE = Set.of("planner.md", "paper.md", "engine.md");

    private static final Path CHECKOUT = Home.fromEnvironment().checkout("");
    /** Where the manual has the reader's checkout, for commands that run inside ONOS. */
    private static final String READERS_CHECKOUT = "/path/to/chainloom";

    private final TestLab lab;

    ManualTest(TestLab lab) {
        this.lab = lab;
    }

    static List<String> pages() throws IOException {
        List<String> pages = new ArrayList<>();
        try (Stream<Path> files = Stream.concat(Files.list(CHECKOUT), Files.list(CHECKOUT.resolve("docs")))) {
            for (Path file : files.sorted().collect(Collectors.toList())) {
                if (file.toString().endsWith(".md")
                        && !OFFLINE.contains(file.getFileName().toString())
                        && BLOCK.matcher(Files.readString(file)).find()) {
                    pages.add(CHECKOUT.relativize(file).toString());
                }
            }
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pages")
    void theExamplesDoWhatThePageShows(String page) throws IOException {
        // Once it is not declared, ONOS takes this function between two switches for a link, which no page expects.
        lab.faults().function("wan1", false);
        JsonNode functions = lab.rest()
                .put("chainloom/functions", Files.readAllBytes(lab.file("examples/functions.json")))
                .ok();
        eventually(() -> assertThat(lab.rest().get("chainloom/functions").ok()).isEqualTo(functions));

        for (MatchResult block : matches(BLOCK, Files.readString(lab.file(page)))) {
            if (block.group(1).equals("console")) {
                assertThat(block.group(2)).as("a block of %s", page).matches("(?s)(\\$|onos>) .*");
                matches(COMMAND, block.group(2)).forEach(this::run);
            } else if (block.group(1).equals("json functions")) {
                lab.rest().put("chainloom/functions?dryRun", block.group(2)).ok();
            } else {
                install(block.group(2));
            }
        }
    }

    private void install(String json) {
        JsonNode answer = lab.rest().post(Chains.PATH + "?wait=60", json).expect(201);
        assertThat(answer.findValuesAsText("state")).as("%s", answer).containsOnly("INSTALLED");
        answer.findValuesAsText("name").forEach(lab.chains()::remove);
    }

    private static List<MatchResult> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().collect(Collectors.toList());
    }

    private void run(MatchResult example) {
        String command = example.group(2)
                .replace("127.0.0.1:8181", URI.create(lab.rest().root()).getAuthority())
                .replace(READERS_CHECKOUT, CHECKOUT.toString())
                // A busy machine may need longer than the default.
                .replaceAll("\\bchain-(add|load|remove) ", "$0--wait 60 ");
        Output output = example.group(1).equals("$")
                ? lab.run(List.of("bash", "-o", "pipefail", "-c", command), Map.of("no_proxy", "127.0.0.1"))
                : lab.cli(command);
        String shown = example.group(3);

        assertThat(output.status() != 0).as("%s%n%s", command, output).isEqualTo(shown.startsWith("Error: "));
        assertThat(squeezed(output.text().replace(lab.rest().root(), "http://127.0.0.1:8181/onos/")))
                .as(command)
                .containsPattern(Stream.of(squeezed(shown).split(" ?\\.\\.\\. ?"))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*?")));
        lab.chains().awaitSettled();
    }

    /** Neither the width of a column nor where a page breaks a long line is part of what it shows. */
    private static String squeezed(String text) {
        return text.strip().replaceAll("\\s+", " ");
    }
}
