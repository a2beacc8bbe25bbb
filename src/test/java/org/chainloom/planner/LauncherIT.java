package org.chainloom.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The class-data archive that {@code bin/chainloom} makes for itself, in the unpacked planner. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LauncherIT {
    @TempDir
    static Path folder;

    private static Path planner;

    @BeforeAll
    static void unpack() throws Exception {
        Process tar = new ProcessBuilder("tar", "xf", "target/chainloom-planner.tar", "-C", folder.toString()).start();
        assertThat(tar.waitFor()).isZero();
        planner = folder.resolve("chainloom-planner");
    }

    @Test
    @Order(1)
    void plannersThatStartTogetherShareOneArchiveWhichIsMadeAnewWhenTheyAreMoved() throws Exception {
        Process first = start("first");
        Process second = start("second");
        assertThatTheEngineIsMapped(loadedBy(first, "first"));
        assertThatTheEngineIsMapped(loadedBy(second, "second"));
        assertThat(archives()).hasSize(1);

        planner = Files.move(planner, folder.resolve("elsewhere"));

        assertThatTheEngineIsMapped(loadedBy(start("moved"), "moved"));
        assertThat(archives()).hasSize(1);
    }

    @Test
    @Order(2)
    void anArchiveThatIsCutShortIsMadeAnew() throws Exception {
        loadedBy(start("whole"), "whole");
        Path archive = Iterables.getOnlyElement(archives());
        byte[] whole = Files.readAllBytes(archive);
        Files.delete(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length / 2));

        assertThatTheEngineIsMapped(loadedBy(start("cut"), "cut"));
    }

    private static void assertThatTheEngineIsMapped(List<String> loaded) {
        assertThat(loaded)
                .filteredOn(line -> line.matches(".* org\\.chainloom\\.(embed|model)\\.[\\w.]+ .*"))
                .isNotEmpty()
                .allMatch(line -> line.contains("source: shared objects file"));
    }

    private static List<Path> archives() throws IOException {
        try (Stream<Path> files = Files.list(planner)) {
            return files.filter(file -> file.toString().endsWith(".jsa")).collect(Collectors.toList());
        }
    }

    private static Process start(String log) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(
                        planner.resolve("bin/chainloom").toString(),
                        "plan",
                        planner.resolve("examples/campus.problem.json").toString(),
                        "--time-limit=0.3",
                        "--json")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        // The JVM announces these on standard error.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        builder.environment().put("XDG_CACHE_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", "-Xlog:class+load:file=" + log);
        return builder.start();
    }

    /** Expects a plan and nothing else, and returns a line for each class that was loaded. */
    private static List<String> loadedBy(Process process, String log) throws Exception {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output.strip()).startsWith("{").contains("\"value\"").endsWith("}");
        return Files.readAllLines(folder.resolve(log));
    }
}
