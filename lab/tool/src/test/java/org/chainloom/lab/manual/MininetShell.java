package org.chainloom.lab.manual;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.chainloom.lab.harness.Eventually;
import org.chainloom.lab.harness.TestLab;

/** A Mininet script that waits at its prompt, in namespaces of its own, with the lab's ONOS as its controller. */
final class MininetShell implements AutoCloseable {
    private static final String PROMPT = "mininet> ";

    private final Path screen;
    private final Process process;
    private int read;

    MininetShell(TestLab lab, String script, Path screen) throws IOException {
        this.screen = screen;
        ProcessBuilder builder = new ProcessBuilder(
                        "unshare",
                        "--pid",
                        "--fork",
                        "--kill-child",
                        "--mount-proc",
                        "/usr/bin/python3",
                        "-B",
                        "lab/ovs/sandbox.py",
                        Integer.toString(lab.core().home().openFlowPort(1)),
                        script)
                .directory(Block.CHECKOUT.toFile())
                .redirectError(lab.core().home().logs().resolve("sandbox.log").toFile())
                .redirectOutput(screen.toFile());
        // As sudo does.
        builder.environment()
                .keySet()
                .removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
        process = builder.start();
    }

    /** Waits for the next prompt, or for the script to end well, and returns what came before that. */
    String answer() throws IOException {
        Eventually.until("Mininet's prompt", this::unread, text -> text.endsWith(PROMPT) || !process.isAlive());
        String text = unread();
        read += text.length();
        if (!process.isAlive()) {
            assertThat(process.exitValue())
                    .as("%s; see also sandbox.log among the lab's logs", text)
                    .isZero();
        }
        return text.replace(PROMPT, "");
    }

    String type(String command) throws IOException {
        process.getOutputStream().write((command + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
        return answer();
    }

    boolean isRunning() {
        return process.isAlive();
    }

    private String unread() throws IOException {
        return new String(Files.readAllBytes(screen), UTF_8).substring(read);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
