package org.chainloom.lab.northbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableMap;
import com.jcraft.jsch.ChannelShell;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.Session;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.Json;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@InLab(InLab.Kind.SIM)
class ShellTest {
    private final TestLab lab;

    ShellTest(TestLab lab) {
        this.lab = lab;
    }

    private String refuse(String command) {
        Output output = lab.cli(command);
        assertThat(output.status()).as("%s: %s", command, output).isNotZero();
        return output.text();
    }

    @Test
    void everyOptionOfChainAddIsTheFieldOfThatName() {
        lab.succeed("chain-add web of:1/1 of:6/1 10M firewall,ids -m ipProto=tcp -m dstPort=80-90 --symmetric"
                + " --profit 3 --priority 7 --max-latency 1s --avoid of:5 --apart firewall,ids --police"
                + " --on-failure bypass");

        String fields = "through: ['firewall', 'ids'], match: {ipProto: 'tcp', dstPort: '80-90'}, symmetric: true,"
                + " profit: 3, priority: 7, maxLatency: 1000, avoid: ['of:0000000000000005'],"
                + " apart: [['firewall', 'ids']], police: true, onFailure: 'bypass'";
        lab.rest()
                .post("chainloom/chains", chain("web", "s1/1", "s6/1", fields))
                .expect(200);
    }

    @Test
    void withJsonACommandAnswersAsRestDoes() {
        lab.chains().install(chain("防火墙", "h1", "h2", "through: ['firewall']"));

        Map.of("chain-substrate", "substrate", "chain-drain", "drained", "chain-what-if fw1", "what-if?lost=fw1")
                .forEach((command, path) -> assertThat(Json.<JsonNode>json(lab.succeed(command + " --json")))
                        .isEqualTo(lab.rest().get("chainloom/" + path).ok()));
        assertThat(Json.<JsonNode>json(lab.succeed("chains --json"))
                        .at("/chains/0/name")
                        .asText())
                .isEqualTo("防火墙");
    }

    @Test
    void everyCommandsHelpHasAnExampleThatWorks() {
        for (String command : List.of(
                "chain-add",
                "chains",
                "chain-history",
                "chain-trace",
                "chain-what-if",
                "chain-substrate",
                "chain-drain",
                "chain-undrain",
                "chain-optimize",
                "chain-export",
                "chain-load",
                "chain-remove")) {
            String help = lab.succeed(command + " --help");
            String example = help.substring(help.indexOf("Example:"))
                    .lines()
                    .skip(1)
                    .findFirst()
                    .orElseThrow()
                    .strip();

            assertThat(example).startsWith(command);
            lab.succeed(example.replace(
                    "/tmp/chains.json", lab.file("examples/office.chains.json").toString()));
        }
    }

    @Test
    void chainLoadRevealsNothingOfOtherFilesAndAddsNothingOfAMalformedOne(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("file");
        for (String text : List.of("password = hunter2", "{\"name\": \"hunter2\", \"hunter2\": 1}")) {
            Files.writeString(file, text);
            assertThat(refuse("chain-load " + file)).startsWith("Error: ").doesNotContain("hunter2");
        }
        assertThat(lab.controller().log(1)).doesNotContain("hunter2");

        Files.writeString(file, "[" + chain("good", "h1", "h2", "") + "," + chain("bad", "h3", "h4", "proft: 1") + "]");
        assertThat(refuse("chain-load " + file)).contains("chain \"bad\"", "did you mean \"profit\"");
        assertThat(lab.chains().all()).isEmpty();
    }

    @Test
    void aSlipInANameOrOptionChangesNothing() {
        lab.chains().install(chain("web", "h1", "h2", ""));

        assertThat(refuse("chain-remove web wbe")).contains("did you mean \"web\"");
        assertThat(refuse("chain-add other of:1/2 of:6/2 1 ids --dry-rnu")).contains("--dry-rnu");
        assertThat(refuse("chain-remove")).contains("--all");
        assertThat(lab.chains().all()).containsOnlyKeys("web");
    }

    @Test
    void theTabKeyCompletesNamesFromTheLiveNetwork() throws Exception {
        lab.chains().install(chain("webshop", "h1", "h2", ""));
        Session session =
                new JSch().getSession("onos", "127.0.0.1", lab.core().home().sshPort(1));
        session.setPassword("rocks");
        session.setConfig("StrictHostKeyChecking", "no");
        session.connect();
        try {
            ChannelShell shell = (ChannelShell) session.openChannel("shell");
            shell.setPtyType("xterm", 200, 50, 0, 0);
            ByteArrayOutputStream screen = new ByteArrayOutputStream();
            shell.setOutputStream(screen);
            OutputStream keys = shell.getOutputStream();
            shell.connect();
            for (Map.Entry<String, String> typed : ImmutableMap.of(
                            "chains w\t\r", "webshop",
                            "chain-drain wa\t\r", "Drained: wan1",
                            "chain-add -n x of:1/2 of:6/2 1 fi\t\r", "firewall")
                    .entrySet()) {
                eventually(() -> assertThat(screen.toString(UTF_8)).contains("@root"));
                screen.reset();
                keys.write(typed.getKey().getBytes(UTF_8));
                keys.flush();
                eventually(() -> assertThat(screen.toString(UTF_8)).contains(typed.getValue()));
            }
        } finally {
            session.disconnect();
        }
    }
}
