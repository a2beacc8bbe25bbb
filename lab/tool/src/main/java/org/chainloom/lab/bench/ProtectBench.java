package org.chainloom.lab.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Rest;
import org.chainloom.lab.topology.Link;
import org.chainloom.lab.topology.Port;
import picocli.CommandLine.Command;

/** How much of a protected chain's traffic a cut costs while there is no controller. */
@Command(
        name = "protect",
        description = "Kill ONOS, cut each link under a protected chain, and count the loss; needs --ovs.")
final class ProtectBench implements Callable<Integer> {
    private static final String CHAINS = "chainloom/chains";
    private static final List<Integer> PORTS = List.of(5000);

    /** One each millisecond, so that a count of lost packets is a time. */
    private static final int PACKETS = 1000;

    private static final long REST_MILLIS = 500;

    private Lab lab;

    @Override
    public Integer call() throws IOException, InterruptedException {
        lab = new Lab(Home.fromEnvironment());
        Rest rest = lab.cluster().anyNode().rest();
        if (!lab.network().isReal() || rest.get(CHAINS).path("chains").size() > 0) {
            throw new LabException("The benchmark needs the network of 'bin/lab up --ovs', and no chains");
        }
        List<String> instances = install(rest);
        System.out.println("A packet each millisecond and its answer, with ONOS killed");
        System.out.println("link   lost on the way out  on the way back  by another way");
        long astray = 0;
        lab.cluster().kill();
        try {
            for (Link link : lab.network().topology().links()) {
                astray += measure(link, instances);
            }
        } finally {
            lab.network().mend();
            lab.cluster().start();
            lab.cluster().awaitApp();
            rest.delete(CHAINS + "?all=true&wait=120s");
        }
        return astray == 0 ? 0 : 1;
    }

    /** Returns the instances that the chain passes. */
    private List<String> install(Rest rest) throws IOException {
        ObjectNode chain = JsonNodeFactory.instance
                .objectNode()
                .put("name", "bench")
                .put("from", lab.network().topology().station("h1").hostId())
                .put("to", lab.network().topology().station("h2").hostId())
                .put("bandwidth", 10)
                .put("symmetric", true)
                .put("protect", true);
        chain.putArray("through").add("firewall").add("ids");
        JsonNode status = rest.post(CHAINS + "?wait=120s", chain);
        if (!"INSTALLED".equals(status.path("state").asText())) {
            throw new LabException("The chain was not installed: " + status);
        }
        // The hosts learn each other's addresses while ONOS can still tell them.
        Await.until("the first packets", () -> arrives("h1", "h2") && arrives("h2", "h1"));
        return status.path("hosts").findValuesAsText("instance");
    }

    private boolean arrives(String from, String to) {
        try {
            return !lab.network().send(from, to, PORTS.get(0), 1).isEmpty();
        } catch (IOException e) {
            throw new LabException("Cannot send from " + from, e);
        }
    }

    /** Prints a row, and returns how many packets did not pass just the chain's instances in order. */
    private long measure(Link link, List<String> instances) throws IOException, InterruptedException {
        String a = Port.deviceId(link.a().dpid());
        String b = Port.deviceId(link.b().dpid());
        Process receiver = Probes.traffic(lab, "h2", PORTS, "receive", "--echo").start();
        CompletableFuture<List<String>> arrivals = ways(receiver);
        String address = lab.network().topology().station("h2").ipv4();
        Process sender = Probes.traffic(lab, "h1", PORTS, "send", "--rate=1000", "--count=" + PACKETS, address)
                .start();
        CompletableFuture<List<String>> answers = ways(sender);
        Thread.sleep(REST_MILLIS);
        lab.network().setLink(a, b, false);
        Thread.sleep(PACKETS + REST_MILLIS);
        sender.getOutputStream().close();
        receiver.getOutputStream().close();
        List<String> out = arrivals.join();
        List<String> back = answers.join();
        lab.network().setLink(a, b, true);
        long astray = others(out, instances) + others(back, Lists.reverse(instances));
        System.out.printf(
                "s%d-s%d  %19d  %15d  %14d%n",
                link.a().dpid(), link.b().dpid(), PACKETS - out.size(), out.size() - back.size(), astray);
        return astray;
    }

    private static long others(List<String> ways, List<String> instances) {
        return ways.stream()
                .filter(way -> !way.equals(String.join(",", instances)))
                .count();
    }

    /** Waits for a program's first line, and then gathers the way of each packet that it reports. */
    private static CompletableFuture<List<String>> ways(Process program) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(program.getInputStream(), UTF_8));
        if (lines.readLine() == null) {
            throw new LabException("Cannot start the traffic");
        }
        return CompletableFuture.supplyAsync(
                () -> lines.lines()
                        .filter(line -> line.startsWith("packet"))
                        .map(line -> line.substring(line.lastIndexOf(' ') + 1))
                        .collect(Collectors.toList()),
                reader -> new Thread(reader).start());
    }
}
