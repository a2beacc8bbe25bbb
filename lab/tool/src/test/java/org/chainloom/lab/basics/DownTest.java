package org.chainloom.lab.basics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** It ends the lab, and so comes last. */
@Order(Integer.MAX_VALUE)
@InLab(InLab.Kind.OVS)
class DownTest {
    @Test
    void downLeavesNothingAfterTheNetworkHasCrashed(TestLab lab) throws IOException {
        assumeFalse(Boolean.getBoolean("lab.attach"), "The lab is the user's");
        Home home = lab.core().home();
        // What a user has left running on a host belongs to the lab too.
        lab.script("exec", "h1", "sh", "-c", "sleep 1000 < /dev/null > /dev/null 2>&1 &");
        ProcessHandle network = new Daemon(home, "network").process().orElseThrow();
        List<ProcessHandle> processes = network.descendants().collect(Collectors.toList());
        processes.add(new Daemon(home, "n1").process().orElseThrow());
        assertThat(processes)
                .extracting(process -> Path.of(process.info().command().orElse(""))
                        .getFileName()
                        .toString())
                .contains("ovs-vswitchd", "ovsdb-server", "sleep", "java");

        network.destroyForcibly();
        assertThat(lab.script("down").status()).isZero();

        // One that has ended but has not been reaped has no command.
        eventually(() -> assertThat(processes)
                .allMatch(process -> process.info().command().isEmpty()));
        assertThat(home.state()).doesNotExist();
        assertThat(NetworkInterface.networkInterfaces().map(NetworkInterface::getName))
                .noneMatch(name -> name.matches("s\\d+(-eth\\d+)?|ovs-netdev"));
        assertThat(Files.readAllLines(Path.of("/proc/mounts"))).noneMatch(mount -> mount.startsWith("lab "));
        home.checkPortsAreFree(3);
        assertThat(lab.script("down").status()).as("a second down").isZero();
    }
}
