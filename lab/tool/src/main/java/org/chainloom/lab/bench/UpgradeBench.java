package org.chainloom.lab.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.common.io.Closer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Rest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What an upgrade costs the traffic of chains that an older build has installed. */
@Command(
        name = "upgrade",
        description = "Upgrade from an older archive under traffic, and count the loss; needs --ovs --no-app.")
final class UpgradeBench implements Callable<Integer> {
    private static final String CHAINS = "chainloom/chains";
    private static final int FIRST_PORT = 5000;
    private static final int MAX_RATE = 10_000;

    /** Longer than the app keeps a chain's old rules after a move, and than ONOS's poll of the switches. */
    private static final Duration QUIET = Duration.ofSeconds(8);

    @Option(names = "--from", required = true, paramLabel = "OLD.oar", description = "The archive to start with.")
    private Path old;

    @Option(
            names = "--rate",
            defaultValue = "250",
            paramLabel = "N",
            description = "Packets a second on each chain. Default: ${DEFAULT-VALUE}.")
    private int rate;

    private final Map<String, CountedStream> streams = new LinkedHashMap<>();
    private Lab lab;
    private Rest rest;

    @Override
    public Integer call() throws IOException, InterruptedException {
        lab = new Lab(Home.fromEnvironment());
        Path built = lab.home().checkout("target/chainloom.oar");
        check(built);
        lab.cluster().install(old);
        try (Closer closer = Closer.create()) {
            closer.register(() -> rest.delete(CHAINS + "?all=true&wait=120s"));
            startChains(closer);
            Set<String> oldRules = awaitRest();
            Map<String, Integer> first = mark();
            lab.cluster().install(built);
            Set<String> newRules = awaitRest();
            int faults = report(first, mark());
            System.out.printf(
                    "Of %d old rules, %d remain among %d.%n",
                    oldRules.size(), Sets.intersection(oldRules, newRules).size(), newRules.size());
            return faults == 0 ? 0 : 1;
        }
    }

    private void check(Path built) throws IOException {
        if (rate < 1 || rate > MAX_RATE) {
            throw new LabException("--rate goes from 1 to " + MAX_RATE);
        }
        for (Path archive : List.of(old, built)) {
            if (!Files.isRegularFile(archive)) {
                throw new LabException("There is no app archive " + archive + ": 'mvn -DskipTests package' builds one");
            }
        }
        rest = lab.cluster().anyNode().rest();
        if (!lab.network().isReal()
                || rest.peek("v1/applications/org.chainloom").has("name")) {
            throw new LabException("The benchmark needs a new lab from 'bin/lab up --ovs --no-app'");
        }
    }

    private void startChains(Closer closer) throws IOException {
        start(closer, "h1", "h2", udp(chain("symmetric", "firewall", "ids")).put("symmetric", true));
        start(closer, "h1", "h2", udp(chain("same-way", "firewall", "ids")));
        start(closer, "h3", "h4", udp(chain("policed", "firewall")).put("police", true));
        start(closer, "h5", "h6", udp(chain("one-switch", "firewall")));
        start(closer, "h6", "h3", udp(chain("bypass", "ids")).put("onFailure", "bypass"));
        start(closer, "h4", "h5", chain("all-traffic", "ids", "firewall"));
    }

    private static ObjectNode chain(String name, String... functions) {
        ObjectNode chain =
                JsonNodeFactory.instance.objectNode().put("name", name).put("bandwidth", 50);
        List.of(functions).forEach(chain.putArray("through")::add);
        return chain;
    }

    private ObjectNode udp(ObjectNode chain) {
        chain.putObject("match").put("ipProto", "udp").put("dstPort", nextPort());
        return chain;
    }

    private int nextPort() {
        return FIRST_PORT + streams.size();
    }

    private void start(Closer closer, String from, String to, ObjectNode chain) throws IOException {
        chain.put("from", lab.network().topology().station(from).hostId());
        chain.put("to", lab.network().topology().station(to).hostId());
        JsonNode status = rest.post(CHAINS + "?wait=120s", chain);
        if (!isInstalled(status)) {
            throw new LabException("The chain was not installed: " + status);
        }
        List<String> instances = status.path("hosts").findValuesAsText("instance");
        CountedStream stream = new CountedStream(lab, from, to, nextPort(), rate, instances, chain.has("symmetric"));
        streams.put(chain.path("name").asText(), closer.register(stream));
    }

    private static boolean isInstalled(JsonNode status) {
        return "INSTALLED".equals(status.path("state").asText());
    }

    /** Waits until the app's rules have stopped changing, and returns them. */
    private Set<String> awaitRest() throws IOException, InterruptedException {
        Set<String> before;
        Set<String> now = rules();
        do {
            before = now;
            Thread.sleep(QUIET.toMillis());
            now = rules();
        } while (!now.equals(before));
        return now;
    }

    private Set<String> rules() throws IOException {
        return Streams.stream(rest.get("v1/flows/application/org.chainloom").path("flows"))
                .map(rule -> rule.path("id").asText() + rule.path("treatment"))
                .collect(Collectors.toSet());
    }

    /** Returns the number of each stream's next packet, once the packets before it have had their time to arrive. */
    private Map<String, Integer> mark() {
        Map<String, Integer> numbers = Map.copyOf(Maps.transformValues(streams, CountedStream::sent));
        streams.forEach((name, stream) -> Await.until(
                "the packets of " + name, Duration.ofSeconds(30), () -> stream.hasPassed(numbers.get(name) + rate)));
        return numbers;
    }

    /** Prints a row for each chain, and returns how much went wrong. */
    private int report(Map<String, Integer> first, Map<String, Integer> end) throws IOException {
        System.out.println("chain        state       new rules   sent   lost  astray");
        int faults = 0;
        for (Map.Entry<String, CountedStream> entry : streams.entrySet()) {
            String name = entry.getKey();
            JsonNode status = rest.get(CHAINS + "/" + name);
            boolean moved = rest.get(CHAINS + "/" + name + "/history")
                    .findValuesAsText("code")
                    .contains("rules-outdated");
            int lost = entry.getValue().lost(first.get(name), end.get(name));
            int astray = entry.getValue().astray(first.get(name), end.get(name));
            System.out.printf(
                    "%-11s  %-10s  %-9s  %5d  %5d  %6d%n",
                    name,
                    status.path("state").asText(),
                    moved ? "yes" : "no",
                    end.get(name) - first.get(name),
                    lost,
                    astray);
            faults += lost + astray + (isInstalled(status) ? 0 : 1);
        }
        return faults;
    }
}
