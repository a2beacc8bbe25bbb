package org.chainloom.lab.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Rest;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How long batches and single chains take to install, and how much memory they hold, as their number grows. */
@Command(name = "scale", description = "Install ever larger batches of chains, and single chains on top of each.")
final class ScaleBench implements Callable<Integer> {
    private static final String CHAINS = "chainloom/chains";
    private static final String WAIT = "wait=120s";
    private static final int MAX_CHAINS = 20_000;
    private static final int PROBES = 20;
    private static final double MEGABITS = 0.1;
    private static final Pattern HEAP = Pattern.compile("Total\\s+\\d+\\s+(\\d+)");

    @Option(
            names = "--sizes",
            split = ",",
            defaultValue = "1000,2000,5000,10000",
            paramLabel = "N",
            description = "Chains in each batch. Default: ${DEFAULT-VALUE}.")
    private List<Integer> sizes;

    @Option(
            names = "--singles",
            defaultValue = "41",
            paramLabel = "N",
            description = "Single chains on top of each. Default: ${DEFAULT-VALUE}.")
    private int singles;

    @Option(names = "--seed", defaultValue = "1", paramLabel = "N", description = "Chooses the chains' ends.")
    private long seed;

    @Option(
            names = "--sites",
            paramLabel = "N",
            description = "Keep to IPv4, between N hosts. Default: IPv4 and IPv6, between all.")
    private int sites;

    @Option(names = "--protect", description = "Protect the chains, and report the room that their backups take.")
    private boolean protect;

    private Lab lab;
    private Rest rest;
    private List<Station> hosts;
    private Random random;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (singles < 1 || singles > MAX_CHAINS || sizes.stream().anyMatch(size -> size < 1 || size > MAX_CHAINS)) {
            throw new LabException("--sizes and --singles go from 1 to " + MAX_CHAINS);
        }
        lab = new Lab(Home.fromEnvironment());
        rest = lab.cluster().anyNode().rest();
        hosts = lab.network().topology().hosts();
        random = new Random(seed);
        if (sites != 0) {
            hosts = new ArrayList<>(hosts);
            Collections.shuffle(hosts, random);
            hosts = hosts.subList(0, Math.max(0, Math.min(sites, hosts.size())));
        }
        if (hosts.size() < 2 || rest.get(CHAINS).path("chains").size() > 0) {
            throw new LabException("The benchmark needs a lab with two hosts or more, and no chains");
        }
        System.out.printf(
                "%d switches, %d functions; heap without chains %.0f MB%n",
                lab.network().topology().switches().size(),
                lab.network().topology().functions().size(),
                heap());
        System.out.println("chains  installed   rules  transit  batch s  CPU s  planning s  single ms  p90 ms  heap MB "
                + " removal s");
        for (int size : sizes) {
            measure(size);
        }
        return 0;
    }

    private void measure(int size) throws IOException, InterruptedException {
        ObjectNode batch = JsonNodeFactory.instance.objectNode();
        ArrayNode chains = batch.putArray("chains");
        for (int number = 1; number <= size; number++) {
            chains.add(chain(number));
        }
        Duration idle = cpu();
        long start = System.nanoTime();
        JsonNode statuses = rest.post(CHAINS + "?" + WAIT, batch).path("chains");
        while (!Streams.stream(statuses).allMatch(ScaleBench::isSettled)) {
            // Sending the same chains again only waits for them.
            statuses = rest.post(CHAINS + "?" + WAIT, batch).path("chains");
        }
        double seconds = secondsSince(start);
        Duration busy = cpu().minus(idle);
        double planning =
                rest.get("chainloom/substrate").at("/lastPlan/seconds").asDouble();
        List<JsonNode> installed =
                Streams.stream(statuses).filter(ScaleBench::isInstalled).collect(Collectors.toList());
        for (int i = 0; i < Math.min(PROBES, installed.size()); i++) {
            probe(installed.get(random.nextInt(installed.size())));
        }
        Map<String, Long> rules = appRules();
        Set<String> stops = installed.stream()
                .flatMap(status -> status.path("hosts").findValuesAsText("device").stream())
                .collect(Collectors.toSet());
        lab.network()
                .topology()
                .functions()
                .forEach(function -> function.arms().forEach(arm -> stops.add(Port.deviceId(arm.dpid()))));
        long transit = Maps.filterKeys(rules, device -> !stops.contains(device)).values().stream()
                .max(Long::compare)
                .orElse(0L);
        if (protect) {
            reportBackups(installed);
        }
        List<Double> millis = new ArrayList<>();
        for (int number = size + 1; number <= size + singles; number++) {
            start = System.nanoTime();
            JsonNode status = rest.post(CHAINS + "?" + WAIT, chain(number));
            millis.add(1000 * secondsSince(start));
            if (!isInstalled(status)) {
                throw new LabException("A single chain was not installed: " + status);
            }
        }
        double heap = heap();
        start = System.nanoTime();
        rest.delete(CHAINS + "?all=true&" + WAIT);
        Await.until(
                "the chains to go",
                () -> rest.peek(CHAINS).path("chains").toString().equals("[]"));
        System.out.printf(
                "%6d  %9d  %6d  %7d    %7.1f  %5.1f  %10.1f  %9.0f  %6.0f  %7.0f  %9.1f%n",
                size,
                installed.size(),
                rules.values().stream().mapToLong(Long::longValue).sum(),
                transit,
                seconds,
                busy.toMillis() / 1e3,
                planning,
                Quantiles.median().compute(millis),
                Quantiles.percentiles().index(90).compute(millis),
                heap,
                secondsSince(start));
    }

    /** Returns a chain between two hosts at random, for the UDP port of its number. */
    private ObjectNode chain(int number) {
        int from = random.nextInt(hosts.size());
        int to = (from + 1 + random.nextInt(hosts.size() - 1)) % hosts.size();
        ObjectNode chain = JsonNodeFactory.instance
                .objectNode()
                .put("name", "bench-" + number)
                .put("from", hosts.get(from).hostId())
                .put("to", hosts.get(to).hostId())
                .put("bandwidth", MEGABITS);
        chain.putArray("through").add("firewall").add("ids");
        ObjectNode match = chain.putObject("match").put("ipProto", "udp").put("dstPort", number);
        if (sites != 0) {
            match.put("ethType", "ipv4");
        }
        return protect ? chain.put("protect", true) : chain;
    }

    /**
     * Unshared, each chain would hold its bandwidth on every link that one of its backups takes beside its own path.
     */
    private void reportBackups(List<JsonNode> statuses) throws IOException {
        double carried = 0;
        double unshared = 0;
        for (JsonNode status : statuses) {
            List<String> own = status.path("paths").findValuesAsText("src");
            carried += own.size() * MEGABITS;
            unshared += status.at("/protection/backups").findValuesAsText("src").stream()
                            .distinct()
                            .filter(link -> !own.contains(link))
                            .count()
                    * MEGABITS;
        }
        double reserved = Streams.stream(rest.get("chainloom/substrate").path("links"))
                .mapToDouble(link -> link.findPath("load").asDouble())
                .sum();
        System.out.printf(
                "Beside %.0f Mbit/s on links, backups hold %.0f shared, and would hold %.0f unshared%n",
                carried, reserved - carried, unshared);
    }

    /** A chain counts as installed only if a packet agrees. */
    private void probe(JsonNode status) throws IOException {
        List<String> ways = lab.network()
                .send(
                        status.path("from").asText(),
                        status.path("to").asText(),
                        status.at("/match/dstPort").asInt(),
                        1);
        if (!ways.equals(List.of(String.join(",", status.findValuesAsText("instance"))))) {
            throw new LabException("A packet went through " + ways + " instead of " + status);
        }
    }

    /** Counts the switches' rules that are the app's: a cookie starts with the id of its app. */
    private Map<String, Long> appRules() throws IOException {
        long app = rest.get("v1/applications/org.chainloom").path("id").asLong();
        Map<String, Long> counts = new HashMap<>();
        lab.network()
                .tables()
                .fields()
                .forEachRemaining(table -> counts.put(
                        table.getKey(),
                        table.getValue().findValuesAsText("id").stream()
                                .filter(cookie -> Long.parseUnsignedLong(cookie) >>> (Long.SIZE - Short.SIZE) == app)
                                .count()));
        return counts;
    }

    private ProcessHandle onos() {
        return lab.cluster().anyNode().daemon().process().orElseThrow();
    }

    private Duration cpu() {
        return onos().info().totalCpuDuration().orElseThrow();
    }

    /** Returns the megabytes that ONOS holds after a full collection. */
    private double heap() throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        long pid = onos().pid();
        Process process = new ProcessBuilder(jcmd, Long.toString(pid), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String histogram = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher total = HEAP.matcher(histogram);
        if (process.waitFor() != 0 || !total.find()) {
            throw new LabException("jcmd cannot measure ONOS's heap: " + histogram);
        }
        return Long.parseLong(total.group(1)) / 1e6;
    }

    private static boolean isInstalled(JsonNode status) {
        return "INSTALLED".equals(status.path("state").asText());
    }

    private static boolean isSettled(JsonNode status) {
        return status.path("state").asText().matches("INSTALLED|REJECTED|FAILED");
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
