package org.chainloom.lab.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Rest;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;
import picocli.CommandLine.Command;

/** ONOS's own point-to-point intents, measured as chains are. They pass no function and reserve nothing. */
@Command(name = "intents", description = "Time ONOS's own intents: installing 1,000, or with --ovs repairing 100.")
final class IntentsBench implements Callable<Integer> {
    private static final Pattern TOOK = Pattern.compile("Time to install \\d+ intents: (\\d+) ms");
    private static final int PAIRS = 10;
    private static final int EACH = 100;
    private static final int CUTS = 7;
    private static final long REST_MILLIS = 1200;

    private Lab lab;

    @Override
    public Integer call() throws IOException, InterruptedException {
        lab = new Lab(Home.fromEnvironment());
        if (lab.network().isReal()) {
            repair();
        } else {
            install();
        }
        return 0;
    }

    /** ONOS times its own command, so neither REST nor the shell counts. */
    private void install() throws IOException {
        List<Station> hosts = new ArrayList<>(lab.network().topology().hosts());
        Random random = new Random(1);
        List<String> batches = new ArrayList<>();
        long millis = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            Collections.shuffle(hosts, random);
            batches.add(port(hosts.get(0)).connectPoint() + " "
                    + port(hosts.get(1)).connectPoint() + " " + EACH + " " + (1 + pair * EACH));
            String answer = shell("push-test-intents -i " + batches.get(pair));
            Matcher took = TOOK.matcher(answer);
            if (!took.find()) {
                throw new LabException("ONOS did not install its intents: " + answer);
            }
            millis += Long.parseLong(took.group(1));
        }
        for (String batch : batches) {
            shell("push-test-intents -w " + batch);
        }
        System.out.printf("%d intents, in %d batches, were installed in %d ms%n", PAIRS * EACH, PAIRS, millis);
    }

    private void repair() throws IOException, InterruptedException {
        Rest rest = lab.cluster().anyNode().rest();
        for (int port = 1; port <= EACH; port++) {
            rest.post("v1/intents", intent(port));
        }
        List<Integer> ports = RepairBench.sample(1, EACH, PAIRS);
        List<Long> sinceReport = new ArrayList<>();
        for (int cut = 0; cut < CUTS; cut++) {
            lab.provisioning().awaitDiscovery();
            try (Probes probes = new Probes(lab, ports)) {
                Await.until("the packets", probes::allFlow);
                Thread.sleep(REST_MILLIS);
                boolean upper =
                        lab.network().tables().path(Port.deviceId(2)).toString().contains("tp_dst=" + EACH + " ");
                long cutAt = System.currentTimeMillis();
                lab.network().setLink(upper ? "s2" : "s3", upper ? "s4" : "s5", false);
                Await.until(
                        "the traffic to be back",
                        Duration.ofSeconds(30),
                        () -> ports.stream()
                                .allMatch(port -> probes.resumed(port).isPresent()));
                sinceReport.add(ports.stream()
                                .mapToLong(port -> probes.resumed(port).orElseThrow())
                                .max()
                                .orElseThrow()
                        - RepairBench.reported(lab, cutAt));
            } finally {
                lab.network().mend();
            }
        }
        shell("remove-intent -p org.onosproject.cli");
        System.out.printf(
                "Traffic of %d intents was back %.0f ms after ONOS's report at the median (worst %d).%n",
                EACH, Quantiles.median().compute(sinceReport), Collections.max(sinceReport));
    }

    private ObjectNode intent(int udpPort) throws IOException {
        ObjectNode intent = JsonNodeFactory.instance
                .objectNode()
                .put("type", "PointToPointIntent")
                .put("appId", "org.onosproject.cli");
        point(intent.putObject("ingressPoint"), "h1");
        point(intent.putObject("egressPoint"), "h2");
        ArrayNode criteria = intent.putObject("selector").putArray("criteria");
        criteria.addObject().put("type", "ETH_TYPE").put("ethType", "0x0800");
        criteria.addObject().put("type", "IP_PROTO").put("protocol", 17);
        criteria.addObject().put("type", "UDP_DST").put("udpPort", udpPort);
        return intent;
    }

    private void point(ObjectNode json, String host) throws IOException {
        Port port = port(lab.network().topology().station(host));
        json.put("device", Port.deviceId(port.dpid())).put("port", Integer.toString(port.number()));
    }

    private static Port port(Station host) {
        return host.arms().get(0);
    }

    private String shell(String command) throws IOException {
        return lab.cluster().anyNode().shell().run("onos", "rocks", command).text();
    }
}
