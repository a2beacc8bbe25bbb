package org.chainloom.lab.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import java.util.stream.Stream;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the examples of the README and the manual, page by page, as {@code docs/contributing.md} describes. */
@InLab(InLab.Kind.SIM)
class ManualTest {
    private static final Set<String> EXAMPLES = Set.of("console", "json chain", "json functions");
    /** The offline planner's own tests run the examples of the first two, and {@link TutorialTest} the third's. */
    private static final Set<String> ELSEWHERE =
            Set.of("docs/planner.md", "docs/paper.md", "docs/simulate.md", TutorialTest.PAGE);

    private final TestLab lab;
    private final Terminal terminal;

    ManualTest(TestLab lab) {
        this.lab = lab;
        this.terminal = new Terminal(lab);
    }

    static Stream<String> pages() {
        return Block.pages().stream()
                .filter(page -> !ELSEWHERE.contains(page))
                .filter(page -> Block.of(page).stream().anyMatch(block -> EXAMPLES.contains(block.kind())));
    }

    static Stream<Block> scripts() {
        return Block.all("sh").filter(block -> !block.script().isEmpty() && !block.needsRealSwitches());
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

        for (Block block : Block.of(page)) {
            if (block.kind().equals("console")) {
                for (Example example : Example.of(block)) {
                    terminal.run(example);
                    lab.chains().awaitSettled();
                }
            } else if (block.kind().equals("json functions")) {
                lab.rest().put("chainloom/functions?dryRun", block.text()).ok();
            } else if (block.kind().equals("json chain")) {
                install(block.text());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("scripts")
    void aScriptSucceeds(Block block) {
        terminal.run(block);
    }

    private void install(String json) {
        JsonNode answer = lab.rest().post(Chains.PATH + "?wait=60", json).expect(201);
        assertThat(answer.findValuesAsText("state")).as("%s", answer).containsOnly("INSTALLED");
        answer.findValuesAsText("name").forEach(lab.chains()::remove);
    }
}
