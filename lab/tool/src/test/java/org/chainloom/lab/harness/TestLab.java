package org.chainloom.lab.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.chainloom.lab.Lab;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.Output;
import org.chainloom.lab.topology.Station;
import org.chainloom.lab.topology.Topology;

/** A lab, as a test uses it. */
public final class TestLab implements AutoCloseable {
    private static final int LOG_LINES = 15;
    private static final int MAX_CHARACTERS = 6000;

    private final Lab lab;
    private final Controller controller = new Controller(this);
    private final Tables tables = new Tables(this);

    TestLab(Home home) {
        lab = new Lab(home);
    }

    /** Returns a lab, not yet up, on the ports after the user's. It goes down with this JVM at the latest. */
    public static TestLab spare() {
        Home next = Home.fromEnvironment().next();
        TestLab spare = new TestLab(Boolean.getBoolean("lab.secondHalf") ? next.next() : next);
        Runtime.getRuntime().addShutdownHook(new Thread(spare::close));
        return spare;
    }

    /** Tells whether this machine can run Open vSwitch. */
    public static boolean hasRealSwitches() {
        return !Boolean.getBoolean("lab.skipReal");
    }

    /** Replaces the lab with one that {@code bin/lab up} starts with these options. */
    public void up(List<String> options) {
        long start = System.nanoTime();
        close();
        Output output =
                script(Lists.asList("up", options.toArray(String[]::new)).toArray(String[]::new));
        assertThat(output.status()).as("%s", output).isZero();
        System.out.printf(
                "boot   %5.1f s  bin/lab up %s%n", (System.nanoTime() - start) / 1e9, String.join(" ", options));
    }

    /** Takes the lab down. */
    @Override
    public void close() {
        tables.forget();
        Io.run(lab::down);
    }

    /** Returns the lab as its own command sees it. */
    public Lab core() {
        return lab;
    }

    public boolean isUp() {
        return Io.call(lab::isUp);
    }

    public boolean isReal() {
        return Io.call(lab.network()::isReal);
    }

    public Topology topology() {
        return Io.call(lab.network()::topology);
    }

    /** Returns a file of the checkout. */
    public Path file(String path) {
        return lab.home().checkout(path);
    }

    /** Returns the REST API of the first node that runs, as its administrator. */
    public Http rest() {
        return new Http(lab.cluster().anyNode().rest().root());
    }

    public Http rest(int node) {
        return new Http(lab.cluster().node(node).rest().root());
    }

    /** Runs a command of ONOS's CLI as its administrator. */
    public Output cli(String command) {
        return cli(controller().running().get(0), "onos", "rocks", command);
    }

    /** Runs a command as a user; {@code viewer}, with that as its password, may only read. */
    public Output cli(int node, String user, String password, String command) {
        return Io.call(() -> lab.cluster().node(node).shell().run(user, password, command));
    }

    /** Runs a command of ONOS's CLI that must succeed, and returns what it prints. */
    public String succeed(String command) {
        Output output = cli(command);
        assertThat(output.status()).as("%s: %s", command, output).isZero();
        return output.out();
    }

    public Chains chains() {
        return new Chains(this);
    }

    public Controller controller() {
        return controller;
    }

    /** Returns ONOS's active links between switches, without those that it sees through functions. */
    public Set<String> cables() {
        return Io.call(lab::discovery).cables();
    }

    public Hosts hosts() {
        return new Hosts(this);
    }

    public Faults faults() {
        return new Faults(lab);
    }

    public Tables tables() {
        return tables;
    }

    /**
     * Turns lb1 on s2, lb2 on s3 and cache1 on s4 into the instances of the type {@code stateful}, of 200, 300 and 500
     * Mbit/s, until the next test. It needs real switches.
     */
    public void declareStateful() {
        Map<String, Integer> capacities = Map.of("lb1", 200, "lb2", 300, "cache1", 500);
        ArrayNode functions = Json.object().putArray("functions");
        for (Station function : topology().functions()) {
            ObjectNode entry = function.declaration();
            if (capacities.containsKey(function.name())) {
                Io.run(() -> lab.network().makeStateful(function.name()));
                entry.put("type", "stateful").put("capacity", capacities.get(function.name()));
            }
            functions.add(entry);
        }
        rest().put("chainloom/functions", functions).ok();
        Eventually.eventually(() -> assertThat(Json.each(chains().substrate().path("functions"), "type"))
                .contains("stateful"));
    }

    /** Returns real traffic from one host to another; it needs real switches. */
    public Traffic traffic(String from, String to) {
        return new Traffic(this, from, to);
    }

    /** Sends UDP packets in any lab, and returns the way of each that arrived, like "fw1,ids1", or "" if direct. */
    public List<String> send(String from, String to, int port, int count) {
        return Io.call(() -> lab.network().send(from, to, port, count));
    }

    /** Returns how many packets each function has taken since the lab came up. */
    public Map<String, Long> counts() {
        Map<String, Long> counts = new TreeMap<>();
        Io.call(lab.network()::counts)
                .fields()
                .forEachRemaining(
                        count -> counts.put(count.getKey(), count.getValue().asLong()));
        return counts;
    }

    /** Returns the functions that took packets while a task ran, and how many each. */
    public Map<String, Long> countsDuring(Runnable task) {
        Map<String, Long> before = counts();
        task.run();
        Map<String, Long> taken = counts();
        taken.replaceAll((function, count) -> count - before.get(function));
        taken.values().removeIf(count -> count == 0);
        return taken;
    }

    /** Turns reactive forwarding on or off, and waits until the switches have followed. */
    public void forward(boolean on) {
        Io.run(() -> lab.forward(on));
    }

    /** Runs a command on a host or function; it needs real switches. */
    public Output exec(String host, String... command) {
        return run(Io.call(() -> lab.network().onHost(host, List.of(command))), Map.of());
    }

    /** Runs {@code bin/lab} on this lab. */
    public Output script(String... arguments) {
        return run(Lists.asList(file("bin/lab").toString(), arguments), Map.of());
    }

    /** Runs a program in the checkout, with more environment; {@code bin/lab} there means this lab. */
    public Output run(List<String> command, Map<String, String> environment) {
        return Io.call(() -> {
            Path errors = Files.createTempFile("lab", ".err");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(file("").toFile())
                    .redirectInput(new File("/dev/null"))
                    .redirectError(errors.toFile());
            builder.environment().put(Home.OFFSET, Integer.toString(lab.home().offset()));
            builder.environment().putAll(environment);
            try {
                Process process = builder.start();
                String out = new String(process.getInputStream().readAllBytes(), UTF_8);
                return new Output(process.waitFor(), out, new String(Files.readAllBytes(errors), UTF_8));
            } finally {
                Files.delete(errors);
            }
        });
    }

    /** Returns the chains and the latest warnings since a moment, for the reader of a failed run. */
    String postMortem(LocalDateTime since) {
        List<String> parts = new ArrayList<>();
        try {
            for (int node = 1; node <= controller().size(); node++) {
                List<String> warnings = controller()
                        .log(node)
                        .lines()
                        .dropWhile(line -> !line.matches("\\d{4}-.*") || line.compareTo(since.toString()) < 0)
                        .filter(line ->
                                line.matches(".*\\| (WARN |ERROR) \\|.*|(Caused by: )?[\\w.]+(Exception|Error).*"))
                        .collect(Collectors.toList());
                parts.addAll(warnings.subList(Math.max(0, warnings.size() - LOG_LINES), warnings.size()));
            }
            parts.add(rest().get(Chains.PATH).text());
        } catch (RuntimeException e) {
            parts.add(e.toString());
        }
        return parts.stream()
                .map(part -> "    " + part.substring(0, Math.min(MAX_CHARACTERS, part.length())))
                .collect(Collectors.joining("\n"));
    }
}
