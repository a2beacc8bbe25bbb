package org.chainloom.lab.northbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.PATH;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Chains.end;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.chainloom.lab.harness.Http;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.TestLab;
import org.chainloom.lab.host.Output;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@InLab(InLab.Kind.SIM)
class BadMatchesTest {
    private static final String ASTRAY = "ethDst: '00:00:00:00:00:04'";

    private static ObjectNode matching(String match) {
        return chain("odd", "h1", "h2", "through: ['firewall'], match: {" + match + "}");
    }

    @Test
    void everyDoorRefusesAMatchThatMissesItsTraffic(TestLab lab, @TempDir Path folder) throws IOException {
        Http rest = lab.rest();
        Map.of(
                        "ipProto: 'icmp', ipDst: 'fd00::2'",
                        List.of("match.ipProto", "icmp", "give icmp6"),
                        "ethSrc: '00:00:00:00:00:03'",
                        List.of("match.ethSrc", "00:00:00:00:00:03", "remove ethSrc"),
                        ASTRAY,
                        List.of("match.ethDst", "00:00:00:00:00:04", "remove ethDst"),
                        "ipProto: 'udp', dstPort: null",
                        List.of("match.dstPort", "null", "leave dstPort out"))
                .forEach((match, words) -> {
                    ObjectNode odd = matching(match);
                    ObjectNode intent =
                            odd.deepCopy().put("type", "ServiceChainIntent").put("appId", "org.chainloom");
                    for (Http.Answer answer : List.of(
                            rest.post(PATH, odd),
                            rest.post(PATH + "?dryRun", odd),
                            rest.post(PATH, List.of(chain("good", "h3", "h4", ""), odd)),
                            rest.put(PATH + "/odd", odd),
                            rest.put(PATH + "/odd?dryRun", odd),
                            rest.post("v1/intents", intent))) {
                        assertThat(answer.expect(400).path("message").asText()).contains(words);
                    }
                });
        String add = "chain-add odd " + end("h1") + " " + end("h2") + " 1 firewall --match ";
        assertRefused(lab.cli(add + "ipProto=icmp,ipDst=fd00::2"), "give icmp6");
        assertRefused(lab.cli(add + "''"), "would match anything");
        assertThat(lab.chains().all()).isEmpty();

        lab.chains().install(matching(""));
        Path file = Files.writeString(
                folder.resolve("chains.json"),
                List.of(chain("good", "h3", "h4", ""), matching(ASTRAY)).toString());
        assertRefused(lab.cli("chain-load --replace " + file), "in chain \"odd\"");
        assertThat(lab.chains().all()).containsOnlyKeys("odd");
    }

    private static void assertRefused(Output output, String words) {
        assertThat(output.status()).as("%s", output).isNotZero();
        assertThat(output.text()).contains(words);
    }

    @Test
    void aGatewaysAddressMayBeMatchedOnTheWayToARoutedFunction(TestLab lab) {
        lab.chains().install(chain("out", "h1", "h2", "through: ['router'], match: {ethDst: '00:00:00:00:01:03'}"));

        assertThat(lab.chains().status("out").has("warnings")).isFalse();
    }
}
