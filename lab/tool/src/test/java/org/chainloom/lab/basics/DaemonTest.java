package org.chainloom.lab.basics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DaemonTest {
    @Test
    void aProcessRunsAlsoWhileItBecomesAnotherProgram(@TempDir Path folder) throws IOException {
        Home home = Home.at(folder);
        Files.createDirectories(home.state());
        Path script = Files.writeString(folder.resolve("again.sh"), "exec sh \"$0\" \"$1\"\n");
        Daemon daemon = new Daemon(home, "again");
        daemon.start(List.of("sh", script.toString(), daemon.marker()), folder);
        ProcessHandle process = ProcessHandle.of(
                        Long.parseLong(Files.readString(home.state().resolve("again.pid"))))
                .orElseThrow();
        try {
            assertThat(IntStream.range(0, 2000)
                            .filter(look -> !daemon.isRunning())
                            .count())
                    .isZero();

            daemon.kill();

            assertThat(daemon.isRunning()).isFalse();
        } finally {
            process.destroyForcibly();
        }
    }
}
