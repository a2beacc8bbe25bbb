package org.chainloom.lab.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;

/** What can be checked without running them of the manual's {@code sh} blocks, and of the commands in its text. */
class ShellBlocksTest {
    private static final int MOST_NOT_RUN = 8;
    /** A script of the checkout, and its words up to a quote, a comment or the end of the command. */
    private static final Pattern CALL = Pattern.compile("(?m)(?:^|`)(bin/(?!onos)\\w+)([^`'\"#|;&>\\n]*)");

    private final TestLab shell = TestLab.spare();
    private final Map<String, Output> helps = new HashMap<>();

    @Test
    void everyBlockIsValidBash() {
        assertThat(Block.all("sh")).isNotEmpty().allSatisfy(block -> {
            Output check = shell.run(List.of("bash", "-n", "-c", block.text()), Map.of());
            assertThat(check.status()).as("%s", check).isZero();
        });
    }

    @Test
    void fewBlocksAreNotRunAndNoneHidesUnderAnotherName() {
        assertThat(Block.all("sh").filter(block -> block.text().startsWith(Block.NOT_RUN)))
                .hasSizeBetween(1, MOST_NOT_RUN);
        assertThat(Stream.of("", "bash", "shell").flatMap(Block::all)).isEmpty();
    }

    @Test
    void noBlockThatIsRunMeasuresOrStartsALabOfItsOwn() {
        assertThat(Block.all("sh").filter(block -> block.script().matches("(?s).*bin/lab (bench|test|up|down).*")))
                .as("blocks whose first line should be '%sWHY'", Block.NOT_RUN)
                .isEmpty();
    }

    @Test
    void everyCommandAndOptionExists() {
        List<MatchResult> calls = Block.pages().stream()
                .flatMap(page ->
                        CALL.matcher(Block.read(page).replace("\\\n", " ")).results())
                .collect(Collectors.toList());

        assertThat(calls).isNotEmpty().allSatisfy(call -> check(call.group(1), call.group(2)));
    }

    private void check(String program, String arguments) {
        assertThat(Block.CHECKOUT.resolve(program)).matches(Files::isExecutable, "is a script");
        if (arguments.isBlank()) {
            return;
        }
        List<String> words = List.of(arguments.strip().split(" +"));
        String command = program;
        for (String word : words) {
            if (!word.matches("[a-z][a-z-]*") || !help(command).contains("\nCommands:")) {
                break;
            }
            assertThat(help(command)).as(command).containsPattern("(?m)^  " + word + " ");
            command += " " + word;
        }
        for (String word : words) {
            if (word.startsWith("--")) {
                assertThat(help(command)).as(command).containsPattern(word.split("=")[0] + "(?![\\w-])");
            }
        }
    }

    private String help(String command) {
        Output help = helps.computeIfAbsent(command, key -> shell.run(List.of((key + " --help").split(" ")), Map.of()));
        assertThat(help.status()).as("%s --help: %s", command, help).isZero();
        return help.text();
    }
}
