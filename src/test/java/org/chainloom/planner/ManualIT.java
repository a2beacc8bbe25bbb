package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Follows the planner's pages in its unpacked archive. A JSON block with a name is saved under that name. In a console
 * block each command is run, and must print the lines below it, in which "..." stands for anything.
 */
class ManualIT {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w+) ?([^\\n]*)\\n(.*?)^```$");

    @TempDir
    static Path folder;

    private static Path planner;

    @BeforeAll
    static void unpack() throws Exception {
        run(
                folder,
                "tar",
                "xf",
                Path.of("target/chainloom-planner.tar").toAbsolutePath().toString());
        planner = folder.resolve("chainloom-planner");
    }

    @ParameterizedTest
    @ValueSource(strings = {"planner.md", "paper.md", "simulate.md"})
    void everyExamplePrintsWhatThePageShows(String page) throws Exception {
        List<MatchResult> blocks = find(BLOCK, page);
        assertThat(blocks).isNotEmpty();
        for (MatchResult block : blocks) {
            if (block.group(1).equals("json")) {
                Files.writeString(planner.resolve(block.group(2)), block.group(3));
                continue;
            }
            assertThat(block.group(1)).isEqualTo("console");
            for (String example : block.group(3).substring("$ ".length()).split("(?m)^\\$ ")) {
                String[] commandAndOutput = example.split("\n", 2);
                assertThat(run(planner, "bash", "-c", commandAndOutput[0]))
                        .as(commandAndOutput[0])
                        .containsPattern(pattern(commandAndOutput[1]));
            }
        }
    }

    @Test
    void everyClassInTheMapOfThePaperExists() throws Exception {
        assertThat(find(Pattern.compile("`((?:model|embed)\\.[\\w.]+)`"), "paper.md"))
                .isNotEmpty()
                .allSatisfy(name -> Class.forName("org.chainloom." + name.group(1)));
    }

    private static List<MatchResult> find(Pattern pattern, String page) throws Exception {
        return pattern.matcher(Files.readString(planner.resolve("docs").resolve(page)))
                .results()
                .collect(Collectors.toList());
    }

    private static String pattern(String shown) {
        return Arrays.stream(shown.split("\\.\\.\\.", -1))
                .map(Pattern::quote)
                .collect(Collectors.joining(".*", "(?s)\\A", ""));
    }

    private static String run(Path directory, String... command) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(directory.toFile()).redirectErrorStream(true);
        builder.environment().put("XDG_CACHE_HOME", folder.toString());
        // The JVM announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}
