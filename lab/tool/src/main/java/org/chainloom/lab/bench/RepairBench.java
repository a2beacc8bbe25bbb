package org.chainloom.lab.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Rest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How soon real packets flow again after a link is cut, and whether the chains that it spares are left alone. */
@Command(name = "repair", description = "Cut links under installed chains, and time their packets; needs --ovs.")
final class RepairBench implements Callable<Integer> {
    private static final String CHAINS = "chainloom/chains";
    private static final String WAIT = "wait=120s";
    private static final int MAX_COUNT = 1000;
    private static final int SAMPLE = 10;

    /** Lets the installation end before a cut, and the old rules drain after it. Switches give ages in seconds. */
    private static final long REST_MILLIS = 1200;

    @Option(names = "--chains", defaultValue = "100", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int chains;

    @Option(names = "--broken", paramLabel = "N", description = "How many of the chains cross the link. Default: half.")
    private Integer broken;

    @Option(names = "--cuts", defaultValue = "15", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int cuts;

    private final List<Long> sinceReport = new ArrayList<>();
    private final List<Long> sinceCut = new ArrayList<>();
    private Lab lab;
    private Rest rest;
    private int disturbed;

    @Override
    public Integer call() throws IOException, InterruptedException {
        broken = broken == null ? (chains + 1) / 2 : broken;
        if (broken < 1 || broken > chains || chains > MAX_COUNT || cuts < 1 || cuts > MAX_COUNT) {
            throw new LabException(
                    "--chains and --cuts go from 1 to " + MAX_COUNT + ", and --broken from 1 to --chains");
        }
        lab = new Lab(Home.fromEnvironment());
        rest = lab.cluster().anyNode().rest();
        if (!lab.network().isReal() || rest.get(CHAINS).path("chains").size() > 0) {
            throw new LabException("The benchmark needs the network of 'bin/lab up --ovs', and no chains");
        }
        System.out.printf(
                "%d chains, %d of them on the link; a packet every %d ms%n", chains, broken, Probes.PERIOD_MILLIS);
        System.out.println(
                "cut  ms after ONOS's report  ms after the cut  others' rules  changed  others that lost packets");
        for (int cut = 1; cut <= cuts; cut++) {
            try {
                measure(cut);
            } finally {
                rest.delete(CHAINS + "?all=true&" + WAIT);
                lab.network().mend();
            }
        }
        System.out.printf(
                "Traffic was back %.0f ms after ONOS's report at the median (worst %d), %.0f ms after the cut.%n",
                Quantiles.median().compute(sinceReport),
                Collections.max(sinceReport),
                Quantiles.median().compute(sinceCut));
        return disturbed == 0 ? 0 : 1;
    }

    private void measure(int cut) throws IOException, InterruptedException {
        lab.provisioning().awaitDiscovery();
        List<JsonNode> statuses = install();
        List<JsonNode> way = statuses.get(0).path("paths").findParents("src");
        JsonNode link = way.get(cut % way.size());
        List<JsonNode> others = statuses.subList(broken, chains);
        if (statuses.stream().anyMatch(status -> crosses(status, link) == others.contains(status))) {
            throw new LabException("The benchmark needs the default topology: 'bin/lab up --ovs'");
        }
        List<Integer> hit = sample(1, broken, SAMPLE);
        List<Integer> spared = sample(broken + 1, chains, 2);
        List<Integer> ports = new ArrayList<>(hit);
        ports.addAll(spared);
        try (Probes probes = new Probes(lab, ports)) {
            Await.until("the packets", probes::allFlow);
            Thread.sleep(REST_MILLIS);
            Map<String, Long> before = ages(others);
            long cutAt = System.currentTimeMillis();
            lab.network().setLink(device(link.path("src")), device(link.path("dst")), false);
            Thread.sleep(REST_MILLIS);
            Await.until(
                    "the traffic to be back",
                    Duration.ofSeconds(30),
                    () -> hit.stream().allMatch(port -> probes.resumed(port).isPresent()));
            long back = hit.stream()
                    .mapToLong(port -> probes.resumed(port).orElseThrow())
                    .max()
                    .orElseThrow();
            Map<String, Long> after = ages(others);
            long changed = before.keySet().stream()
                    .filter(rule -> after.getOrDefault(rule, -1L) <= before.get(rule))
                    .count();
            long lossy = spared.stream()
                    .filter(port -> probes.resumed(port).isPresent())
                    .count();
            disturbed += changed + lossy > 0 ? 1 : 0;
            sinceReport.add(back - reported(lab, cutAt));
            sinceCut.add(back - cutAt);
            System.out.printf(
                    "%3d  %22d  %16d  %13d  %7d  %24d%n",
                    cut, sinceReport.get(cut - 1), back - cutAt, before.size(), changed, lossy);
        }
    }

    /** The chains that will break take the upper rail of the default network, and the others the lower. */
    private List<JsonNode> install() throws IOException {
        ObjectNode batch = JsonNodeFactory.instance.objectNode();
        ArrayNode list = batch.putArray("chains");
        for (int port = 1; port <= chains; port++) {
            ObjectNode chain = list.addObject()
                    .put("name", "bench-" + port)
                    .put("from", lab.network().topology().station("h1").hostId())
                    .put("to", lab.network().topology().station("h2").hostId())
                    .put("bandwidth", 0.1);
            String rail = port <= broken ? "1" : "2";
            ArrayNode through = chain.putArray("through");
            through.addObject().put("type", "firewall").putArray("allowed").add("fw" + rail);
            through.addObject().put("type", "ids").putArray("allowed").add("ids" + rail);
            chain.putObject("match")
                    .put("ipDst", "10.0.0.2")
                    .put("ipProto", "udp")
                    .put("dstPort", port);
        }
        List<JsonNode> statuses = Streams.stream(
                        rest.post(CHAINS + "?" + WAIT, batch).path("chains"))
                .collect(Collectors.toList());
        for (JsonNode status : statuses) {
            if (!"INSTALLED".equals(status.path("state").asText())) {
                throw new LabException("A chain was not installed: " + status);
            }
        }
        return statuses;
    }

    private static boolean crosses(JsonNode status, JsonNode link) {
        return status.findValues("src").contains(link.path("src"));
    }

    private static String device(JsonNode port) {
        return port.asText().substring(0, port.asText().indexOf('/'));
    }

    /** Returns numbers that are spread evenly from the first to the last. */
    static List<Integer> sample(int first, int last, int size) {
        return IntStream.range(0, first > last ? 0 : size)
                .mapToObj(i -> first + i * (last - first) / (size - 1))
                .distinct()
                .collect(Collectors.toList());
    }

    /** Returns how many seconds the switches have held each rule of some chains. Rewriting a rule resets its age. */
    private Map<String, Long> ages(List<JsonNode> statuses) throws IOException {
        List<String> marks = new ArrayList<>();
        for (JsonNode status : statuses) {
            marks.add("tp_dst=" + status.at("/match/dstPort") + " ");
            for (JsonNode link : status.path("paths").findParents("dst")) {
                marks.add(link.path("dst").asText() + "=" + link.path("tag") + " ");
            }
        }
        Map<String, Long> ages = new HashMap<>();
        lab.network()
                .tables()
                .fields()
                .forEachRemaining(table -> table.getValue().forEach(rule -> {
                    String text = rule.path("rule")
                            .asText()
                            .replaceFirst("in_port=(\\d+),(dl_vlan|mpls_label)", table.getKey() + "/$1");
                    if (marks.stream().anyMatch(text::contains)) {
                        ages.put(
                                table.getKey() + " " + rule.path("id") + " " + text,
                                rule.path("seconds").asLong());
                    }
                }));
        return ages;
    }

    /** Returns when ONOS first logged a port as down after a moment. It reports the link as down only after that. */
    static long reported(Lab lab, long since) throws IOException {
        Path log = lab.home().logs().resolve(lab.cluster().anyNode().id()).resolve("karaf.log");
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> line.endsWith("status changed (enabled=false)"))
                .map(line ->
                        LocalDateTime.parse(line.substring(0, line.indexOf(' ')).replace(',', '.')))
                .map(time -> time.atZone(ZoneId.systemDefault()).toInstant().toEpochMilli())
                .filter(time -> time >= since)
                .findFirst()
                .orElseThrow(() -> new LabException("ONOS has not logged the cut in " + log));
    }
}
