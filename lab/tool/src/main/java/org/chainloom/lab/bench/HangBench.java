package org.chainloom.lab.bench;

import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Rest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How much of a chain's traffic is lost when its firewall hangs, with the default probe. */
@Command(name = "hang", description = "Hang the firewall of a chain, and time its packets; needs --ovs.")
final class HangBench implements Callable<Integer> {
    private static final String CHAINS = "chainloom/chains";
    private static final int PORT = 5000;
    private static final int MAX_HANGS = 1000;

    @Option(names = "--hangs", defaultValue = "15", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int hangs;

    private Lab lab;
    private Rest rest;

    @Override
    public Integer call() throws IOException {
        if (hangs < 1 || hangs > MAX_HANGS) {
            throw new LabException("--hangs goes from 1 to " + MAX_HANGS);
        }
        lab = new Lab(Home.fromEnvironment());
        rest = lab.cluster().anyNode().rest();
        if (!lab.network().isReal() || rest.get(CHAINS).path("chains").size() > 0) {
            throw new LabException("The benchmark needs the network of 'bin/lab up --ovs', and no chains");
        }
        List<Long> losses = new ArrayList<>();
        System.out.println("hang  function  ms of traffic lost");
        try (ProbedFunctions functions = new ProbedFunctions(rest, BooleanNode.TRUE)) {
            rest.post(CHAINS + "?wait=120s", chain());
            while (losses.size() < hangs) {
                functions.awaitSettled();
                String firewall =
                        rest.get(CHAINS + "/bench").findValue("instance").asText();
                long lost = measure(firewall);
                losses.add(lost);
                System.out.printf("%4d  %-8s  %18d%n", losses.size(), firewall, lost);
            }
        } finally {
            lab.network().mend();
            rest.delete(CHAINS + "?all=true&wait=120s");
        }
        System.out.printf(
                "A hang cost %.0f ms of traffic at the median, and %d at worst.%n",
                Quantiles.median().compute(losses), Collections.max(losses));
        return 0;
    }

    private ObjectNode chain() throws IOException {
        ObjectNode chain = JsonNodeFactory.instance
                .objectNode()
                .put("name", "bench")
                .put("from", lab.network().topology().station("h1").hostId())
                .put("to", lab.network().topology().station("h2").hostId())
                .put("bandwidth", 1);
        chain.putArray("through").add("firewall").add("ids");
        chain.putObject("match").put("ipProto", "udp").put("dstPort", PORT);
        return chain;
    }

    /** From before the order to hang until a packet arrives again, so it errs on the long side. */
    private long measure(String firewall) throws IOException {
        try (Probes packets = new Probes(lab, List.of(PORT))) {
            Await.until("the packets", packets::allFlow);
            long start = System.currentTimeMillis();
            lab.network().hang(firewall);
            Await.until(
                    "the traffic to be back",
                    Duration.ofSeconds(30),
                    () -> packets.resumed(PORT).filter(back -> back > start).isPresent());
            lab.network().mend();
            return packets.resumed(PORT).orElseThrow() - start;
        }
    }
}
