package org.chainloom.lab.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.Json;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.topology.Port;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial. Of the lab it uses only ONOS: the tutorial brings its own network, and installs the app. */
@InLab(InLab.Kind.SIM)
@EnabledIf("org.chainloom.lab.harness.TestLab#hasRealSwitches")
class TutorialTest {
    static final String PAGE = "docs/tutorial.md";

    private static final String AS_ROOT = "sudo ";

    private final TestLab lab;
    private final Terminal terminal;
    private final List<String> labSwitches;

    TutorialTest(TestLab lab) {
        this.lab = lab;
        this.terminal = new Terminal(lab);
        this.labSwitches = IntStream.rangeClosed(1, lab.topology().switches().size())
                .mapToObj(Port::deviceId)
                .collect(Collectors.toList());
    }

    @Test
    void itsCommandsDoWhatItShows(@TempDir Path folder) throws IOException {
        labSwitches.forEach(id -> lab.faults().change(id, SwitchEvent.DOWN));
        terminal.uninstallApp();
        Iterator<Example> examples = Block.of(PAGE).stream()
                .filter(block -> block.kind().equals("console"))
                .flatMap(block -> Example.of(block).stream())
                .iterator();

        Example example = examples.next();
        for (; !example.command().startsWith(AS_ROOT); example = examples.next()) {
            follow(example);
        }
        String script = example.command().substring(AS_ROOT.length());
        try (MininetShell mininet = new MininetShell(lab, script, folder.resolve("screen"))) {
            example.assertIsShown(mininet.answer());
            while (examples.hasNext()) {
                follow(examples.next(), mininet);
            }
            assertThat(mininet.isRunning()).isFalse();
        }
    }

    /** Like the reader, it repeats a command until ONOS has caught up. */
    private void follow(Example example) {
        eventually(() -> terminal.run(example));
    }

    private void follow(Example example, MininetShell mininet) throws IOException {
        if (!example.prompt().equals("mininet>")) {
            follow(example);
        } else if (example.shown().isEmpty()) {
            if (example.command().equals("exit")) {
                assertThat(mininet.type("fw nft list ruleset"))
                        .as("it was the firewall that blocked the port")
                        .containsPattern("dport 8080 counter packets [1-9]");
            }
            assertThat(mininet.type(example.command())).as(example.command()).isBlank();
        } else {
            eventually(() -> example.assertIsShown(mininet.type(example.command())));
        }
    }

    @AfterEach
    void forgetItsSwitches() {
        eventually(() -> {
            List<JsonNode> devices =
                    Json.items(lab.rest().get("v1/devices").ok().path("devices"));
            assertThat(devices).noneMatch(device -> device.path("available").asBoolean());
        });
        for (String id : Json.each(lab.rest().get("v1/devices").ok().path("devices"), "id")) {
            if (!labSwitches.contains(id)) {
                lab.rest().delete("v1/devices/" + id).ok();
            }
        }
    }
}
