package org.chainloom.lab;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Cluster;
import org.chainloom.lab.onos.Node;
import org.chainloom.lab.onos.Provisioning;
import org.chainloom.lab.topology.Topology;

/** A lab's life: up, restarted, down. */
final class Lab {
    private final Home home = Home.fromEnvironment();
    private final Cluster cluster = new Cluster(home);
    private final Network network = new Network(home);

    Home home() {
        return home;
    }

    Network network() {
        return network;
    }

    Cluster cluster() {
        if (!Files.isDirectory(home.state())) {
            throw new LabException("The lab is not up: start it with 'bin/lab up'");
        }
        return cluster;
    }

    Provisioning provisioning() throws IOException {
        return new Provisioning(cluster().anyNode().rest(), network.topology());
    }

    /** Starts ONOS and the network; if that fails, nothing is left running. */
    void up(Topology topology, boolean real, int nodes) throws IOException {
        if (Daemon.all(home).stream().anyMatch(Daemon::isRunning)) {
            throw new LabException("A lab is already up: end it with 'bin/lab down'");
        }
        down();
        home.checkPortsAreFree(nodes);
        Home.delete(home.logs());
        Files.createDirectories(home.state());
        try {
            network.start(topology, real, nodes);
            cluster.create(nodes);
            cluster.start();
            network.awaitReady();
            provisioning().awaitDiscovery();
            if (nodes > 1) {
                // A plain GET of this resource spreads the switches over the nodes.
                cluster.anyNode().rest().peek("v1/mastership");
            }
            provisioning().configure();
        } catch (IOException | RuntimeException e) {
            down();
            throw e;
        }
    }

    void down() throws IOException {
        Daemon.all(home).forEach(Daemon::kill);
        Home.delete(home.state());
        // Fails, as it should, while another lab of this checkout is up.
        home.state().getParent().toFile().delete();
    }

    ObjectNode status() throws IOException {
        ObjectNode status = network.topology().json();
        status.put("kind", network.ask("kind").asText()).put("logs", home.logs().toString());
        for (Node node : cluster().nodes()) {
            status.withArray("nodes")
                    .addObject()
                    .put("id", node.id())
                    .put("rest", node.rest().root())
                    .put("running", node.daemon().isRunning());
        }
        return status;
    }
}
