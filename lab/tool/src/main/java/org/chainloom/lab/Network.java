package org.chainloom.lab;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Joiner;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.sim.Simulator;
import org.chainloom.lab.topology.Station;
import org.chainloom.lab.topology.Topology;

/**
 * The process that is the lab's switches, hosts and functions. Simulated or real, it takes orders as one line of words
 * on a loopback port, and answers with one line of JSON.
 */
final class Network {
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
            command = new ArrayList<>(List.of("unshare", "--pid", "--fork", "--kill-child", "--mount-proc",
                    "/usr/bin/python3", "-B", home.checkout("lab/ovs/network.py").toString(), daemon.marker()));
        } else {
            command = daemon.java();
            command.addAll(List.of("-Xmx2g", "-cp", System.getProperty("java.class.path"), Simulator.class.getName()));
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

    Topology topology() throws IOException {
        if (!Files.exists(file)) {
            throw new LabException("The lab is not up: start it with 'bin/lab up'");
        }
        return Topology.load(file);
    }

    boolean isReal() throws IOException {
        return "ovs".equals(ask("kind").asText());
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
    List<String> onHost(Station host, List<String> command) throws IOException {
        if (!isReal()) {
            throw new LabException("Simulated hosts run no commands: use 'bin/lab send', or 'bin/lab up --ovs'");
        }
        long first = daemon.process().flatMap(unshare -> unshare.children().findFirst()).orElseThrow().pid();
        List<String> line = new ArrayList<>(List.of("nsenter", "--target", Long.toString(first), "--pid", "--mount",
                "--wd=" + Path.of("").toAbsolutePath(),
                "nsenter", "--target", ask("pid", host.name()).asText(), "--net"));
        line.addAll(command);
        return line;
    }
}
