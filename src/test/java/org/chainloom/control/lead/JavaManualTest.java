package org.chainloom.control.lead;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.chainloom.api.ChainService;
import org.chainloom.network.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JavaManualTest {
    private static String block(String page, String language) {
        Matcher block =
                Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL).matcher(page);
        assertThat(block.find()).isTrue();
        return block.group(1);
    }

    @Test
    void theExampleCompilesAndItsListenerHearsWhatThePageSays(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("docs/java.md"));
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                "import java.util.*; import org.chainloom.api.*; import org.onosproject.net.*; public class Example {"
                        + " public static void run(ChainService chains, java.util.function.Consumer<String> log) {"
                        + block(page, "java") + "}}");
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();

        Simulation sim = new Simulation(Networks.ladder());
        List<String> heard = new ArrayList<>();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            Consumer<String> log = heard::add;
            loader.loadClass("Example")
                    .getMethod("run", ChainService.class, Consumer.class)
                    .invoke(null, sim.chains, log);
            sim.settle();
        }

        assertThat(heard).containsExactlyElementsOf(block(page, "text").lines().collect(Collectors.toList()));
    }
}
