package org.chainloom.lab.packets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chainloom.lab.harness.Chains.chain;
import static org.chainloom.lab.harness.Eventually.eventually;
import static org.chainloom.lab.harness.Json.each;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import org.chainloom.lab.SwitchEvent;
import org.chainloom.lab.harness.Chains;
import org.chainloom.lab.harness.InLab;
import org.chainloom.lab.harness.PacketStream;
import org.chainloom.lab.harness.Probing;
import org.chainloom.lab.harness.TestLab;
import org.junit.jupiter.api.Test;

@InLab(InLab.Kind.OVS)
class ProbesTest extends Steering {
    private static final String CAUSE = "its probes have stopped coming back";

    /** Counts the probes that reach a host until its input ends. */
    private static final String LISTENER = String.join(
            "\n",
            "import select, socket, sys",
            "raw, probes = socket.socket(socket.AF_PACKET, socket.SOCK_RAW, socket.htons(3)), 0",
            "print('ready', flush=True)",
            "while raw in select.select([raw, sys.stdin], [], [])[0]:",
            "    probes += b'Chainloom probe' in raw.recv(2048)",
            "print(probes)");

    private final Probing probing;

    ProbesTest(TestLab lab) {
        super(lab);
        probing = new Probing(lab.rest());
    }

    private List<String> hosts() {
        return each(lab.rest().get("v1/hosts").ok().path("hosts"), "id");
    }

    @Test
    void chainsLeaveAFunctionThatHangsWithNoPacketGoingRoundAndDoNotMoveBack() {
        use("vlan");
        probing.declare(Probing.PATIENT, "fw1", "fw2", "proxy1", "proxy2");
        probing.await("PASSING", "fw1", "fw2", "proxy1", "proxy2");
        JsonNode status = lab.chains().install(udp("c", 5000, "through: ['firewall', 'proxy']"));
        List<String> hung = Chains.instances(status);
        String before = way(status);
        String after = (before.contains("fw1") ? "fw2" : "fw1") + (before.contains("proxy1") ? ",proxy2" : ",proxy1");
        long failures = probing.counter("failures");

        try (PacketStream stream = lab.traffic("h1", "h2").start()) {
            stream.awaitArrival(before::equals);
            hung.forEach(lab.faults()::hang);
            stream.awaitArrival(after::equals);
            assertThat(stream.ways()).allMatch(way -> way.matches("fw\\d,proxy\\d"));
        }
        assertThat(probing.function(hung.get(0)).path("unavailable").asText()).isEqualTo(CAUSE);
        assertThat(lab.succeed("chain-substrate")).containsPattern(hung.get(1) + " .*" + CAUSE);
        assertThat(lab.rest().get(Chains.PATH + "/c/history").text()).contains(CAUSE);
        assertThat(probing.counter("failures")).isEqualTo(failures + 2);

        lab.faults().mend();
        probing.await("PASSING", hung.toArray(String[]::new));
        assertCarried(5000, after);
    }

    @Test
    void everyShapeOfFunctionIsProbedAndOneThatDropsItsProbeStaysInUse() {
        String[] shapes = {"mon1", "wan1", "router1", "nat1"};
        lab.chains().install(udp("c", 5000, "through: [{type: 'proxy', allowed: ['proxy1']}]"));
        probing.declare("{packet: {ipDst: '192.0.2.1'}}", "proxy1");
        probing.declare("{packet: {vlan: 7, ethType: 'ipv6', ipProto: 'tcp', dstPort: 443}}", "wan1");
        probing.declare("true", "mon1", "router1", "nat1");
        probing.await("PASSING", shapes);
        probing.await("UNANSWERED", "proxy1");
        assertThat(lab.chains().substrate().path("warnings").toString())
                .contains("proxy1", "never come back", "route UDP from 198.19.67.76 to 192.0.2.1 port 9");

        List.of(shapes).forEach(lab.faults()::hang);
        probing.await("FAILING", shapes);
        assertCarried(5000, "proxy1");
    }

    @Test
    void noProbeReachesAHostOrAChainOrTeachesOnosEvenWhenASwitchLosesItsRules() throws IOException {
        use("vlan");
        List<String> hosts = hosts();
        lab.chains().install(chain("all", "s1/1", "h2", "through: [{type: 'firewall', allowed: ['fw2']}, 'router']"));
        Process listener = new ProcessBuilder(
                        lab.core().network().onHost("h2", List.of("/usr/bin/python3", "-c", LISTENER)))
                .start();
        try (BufferedReader said = new BufferedReader(new InputStreamReader(listener.getInputStream(), UTF_8))) {
            assertThat(said.readLine()).isEqualTo("ready");
            long failures = probing.counter("failures");
            probing.declare(Probing.PATIENT, "fw2");
            probing.declare("{misses: 15, packet: {ipDst: '10.0.0.2', ipProto: 'udp', dstPort: 5000}}", "router1");
            probing.await("PASSING", "fw2", "router1");
            assertThat(lab.tables().rules())
                    .filteredOn(rule -> rule.text().matches(".*in_port=[46]\\b.*output.*"))
                    .isNotEmpty()
                    .allMatch(rule -> rule.packets() == 0);
            assertCarried(5000, "fw2,router1");

            lab.faults().change("s3", SwitchEvent.RESTART);
            eventually(() -> assertCarried(5000, "fw2,router1"));
            probing.awaitAnswers(20);
            listener.getOutputStream().close();
            assertThat(said.readLine()).isEqualTo("0");
            assertThat(probing.counter("failures")).isEqualTo(failures);
            assertThat(hosts()).isSubsetOf(hosts);
        } finally {
            listener.destroy();
        }
    }
}
