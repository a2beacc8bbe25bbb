package org.chainloom.lab;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Joiner;
import com.google.common.collect.Streams;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.sim.Simulator;
import org.chainloom.lab.topology.Link;
import org.chainloom.lab.topology.Port;
import org.chainloom.lab.topology.Station;
import org.chainloom.lab.topology.Topology;

/**
 * The process that is the lab's switches, hosts and functions. Simulated or real, it takes orders as one line of words
 * on a loopback port, and answers with one line of JSON.
 */
public final class Network {
    private static final int TIMEOUT_MILLIS = 120_000;

    private final Home home;
    private final Daemon daemon;
    private final Path file;

    Network(Home home) {
        this.home = home;
        this.daemon = new Daemon(home, "network");
        this.file = home.state().resolve("topology.json");
    }

    void start(Topology topology, boolean real, int nodes) throws IOException {
        topology.save(file);
        List<String> command;
        if (real) {
            // With the first process of these namespaces, the kernel removes all that is in them.
            command = new ArrayList<>(List.of(
                    "unshare",
                    "--pid",
                    "--fork",
                    "--kill-child",
                    "--mount-proc",
                    "/usr/bin/python3",
                    "-B",
                    home.checkout("lab/ovs/network.py").toString(),
                    daemon.marker()));
        } else {
            String classPath = home.toolJar() + File.pathSeparator + home.toolLibraries() + "/*";
            command = daemon.java();
            command.addAll(List.of("-Xmx2g", "-cp", classPath, Simulator.class.getName()));
        }
        command.addAll(List.of(file.toString(), Integer.toString(home.controlPort())));
        for (int node = 1; node <= nodes; node++) {
            command.add(Integer.toString(home.openFlowPort(node)));
        }
        daemon.start(command, home.state());
    }

    void awaitReady() {
        Await.until("the network", () -> {
            try {
                return ask("kind").isTextual();
            } catch (IOException e) {
                return false;
            }
        });
    }

    public Topology topology() throws IOException {
        if (!Files.exists(file)) {
            throw new LabException("The lab is not up: start it with 'bin/lab up'");
        }
        return Topology.load(file);
    }

    public boolean isReal() throws IOException {
        return "ovs".equals(ask("kind").asText());
    }

    /** Cuts or mends every cable between two switches. */
    public void setLink(String a, String b, boolean up) throws IOException {
        Topology topology = topology();
        Set<Integer> ends = new HashSet<>(List.of(topology.dpid(a), topology.dpid(b)));
        List<Port> ports = topology.links().stream()
                .filter(link -> ends.equals(Set.of(link.a().dpid(), link.b().dpid())))
                .map(Link::a)
                .collect(Collectors.toList());
        if (ports.isEmpty()) {
            throw new LabException("No link joins " + a + " and " + b + ": 'bin/lab status' lists the links");
        }
        for (Port port : ports) {
            ask("cable", port, up ? "up" : "down");
        }
    }

    public void changeSwitch(String name, SwitchEvent event) throws IOException {
        ask("switch", "s" + topology().dpid(name), event.name().toLowerCase(Locale.ROOT));
    }

    /** Takes the ports of a function or host down or up. */
    public void setStation(String name, boolean up) throws IOException {
        ask("station", topology().station(name).name(), up ? "up" : "down");
    }

    /** Has a function stop passing packets, with its ports up. */
    public void hang(String id) throws IOException {
        Station function = topology().station(id);
        if (function.kind() == Station.Kind.HOST) {
            throw new LabException(id + " is a host, and only a function can hang: 'bin/lab status' lists them");
        }
        ask("station", function.name(), "hang");
    }

    /** Has a function pass TCP and UDP only of connections that begin on its first arm from now on. */
    public void makeStateful(String id) throws IOException {
        Station function = topology().station(id);
        if (function.kind() != Station.Kind.INLINE || function.arms().size() != 2) {
            throw new LabException(id + " cannot be stateful: only an inline function with two arms can");
        }
        if (!isReal()) {
            throw new LabException("Simulated functions keep no state: use 'bin/lab up --ovs'");
        }
        ask("station", function.name(), "stateful");
    }

    /** Plugs a host, or a routed function with one arm, into a free port. */
    public void move(String name, Port to) throws IOException {
        Topology topology = topology();
        Station host = topology.station(name);
        if (!host.isAddressed() || host.arms().size() > 1) {
            throw new LabException(name + " cannot move: only hosts and routed functions with one arm can");
        }
        topology.dpid(Port.deviceId(to.dpid()));
        ask("move", host.name(), to);
    }

    /** Undoes every cut, fault and move. */
    public void mend() throws IOException {
        ask("mend");
    }

    /** Returns the rules that the switches themselves hold, by device id. */
    public JsonNode tables() throws IOException {
        return ask("tables");
    }

    boolean holds(Set<String> ruleIds) {
        try {
            return new HashSet<>(tables().findValuesAsText("id")).containsAll(ruleIds);
        } catch (IOException e) {
            throw new LabException("Cannot read the switches' tables", e);
        }
    }

    /** Returns how many packets each function has taken. */
    public JsonNode counts() throws IOException {
        return ask("counts");
    }

    /** Sends UDP packets, and returns for each that arrived the functions that it passed, like "fw1,ids1". */
    public List<String> send(String from, String to, int port, int count) throws IOException {
        Topology topology = topology();
        Station sender = topology.station(from);
        Station receiver = topology.station(to);
        if (sender.kind() != Station.Kind.HOST
                || receiver.kind() != Station.Kind.HOST
                || sender.name().equals(receiver.name())) {
            throw new LabException("Packets go from one end host to another, like: bin/lab send h1 h2");
        }
        if (port < 1 || port > 0xffff || count < 1 || count > 10_000) {
            throw new LabException("--port goes from 1 to 65535, and --count from 1 to 10000");
        }
        return Streams.stream(ask("send", sender.name(), receiver.name(), port, count))
                .map(JsonNode::asText)
                .collect(Collectors.toList());
    }

    JsonNode ask(Object... words) throws IOException {
        daemon.checkRunning();
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), home.controlPort())) {
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket.getOutputStream().write((Joiner.on(' ').join(words) + "\n").getBytes(StandardCharsets.UTF_8));
            JsonNode answer = new ObjectMapper().readTree(socket.getInputStream());
            if (answer.has("error")) {
                throw new LabException(answer.get("error").asText());
            }
            return answer.path("result");
        }
    }

    /** Returns a command line that runs a command on a host. What it starts ends with the lab. */
    public List<String> onHost(String host, List<String> command) throws IOException {
        if (!isReal()) {
            throw new LabException("Simulated hosts run no commands: use 'bin/lab send', or 'bin/lab up --ovs'");
        }
        long first = daemon.process()
                .flatMap(unshare -> unshare.children().findFirst())
                .orElseThrow()
                .pid();
        List<String> line = new ArrayList<>(List.of(
                "nsenter",
                "--target",
                Long.toString(first),
                "--pid",
                "--mount",
                "--wd=" + Path.of("").toAbsolutePath(),
                "nsenter",
                "--target",
                ask("pid", topology().station(host).name()).asText(),
                "--net"));
        line.addAll(command);
        return line;
    }
}
