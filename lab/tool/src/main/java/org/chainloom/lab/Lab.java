package org.chainloom.lab;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.chainloom.lab.host.Await;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;
import org.chainloom.lab.onos.Cluster;
import org.chainloom.lab.onos.Node;
import org.chainloom.lab.onos.Provisioning;
import org.chainloom.lab.onos.Rest;
import org.chainloom.lab.onos.StockApps;
import org.chainloom.lab.onos.StockOnos;
import org.chainloom.lab.topology.Station;
import org.chainloom.lab.topology.Topology;

/** A lab's life: up, restarted, down. */
public final class Lab {
    private final Home home;
    private final Cluster cluster;
    private final Network network;

    public Lab(Home home) {
        this.home = home;
        this.cluster = new Cluster(home);
        this.network = new Network(home);
    }

    public Home home() {
        return home;
    }

    public Network network() {
        return network;
    }

    public boolean isUp() throws IOException {
        return Daemon.all(home).stream().anyMatch(Daemon::isRunning);
    }

    public Cluster cluster() {
        if (!Files.isDirectory(home.state())) {
            throw new LabException("The lab is not up: start it with 'bin/lab up'");
        }
        return cluster;
    }

    public Provisioning provisioning() throws IOException {
        return new Provisioning(cluster().anyNode().rest(), network.topology(), discovery()::await);
    }

    public Discovery discovery() throws IOException {
        return new Discovery(cluster().anyNode().rest(), network);
    }

    /** Starts ONOS and the network, and installs the app; if that fails, nothing is left running. */
    void up(Topology topology, boolean real, int nodes, Optional<StockOnos> stock, Optional<Path> app)
            throws IOException {
        if (isUp()) {
            throw new LabException("A lab is already up: end it with 'bin/lab down'");
        }
        down();
        home.checkPortsAreFree(nodes);
        Home.delete(home.logs());
        Files.createDirectories(home.state());
        try {
            if (stock.isPresent()) {
                stock.get().save(home);
            }
            network.start(topology, real, nodes);
            cluster.create(nodes);
            cluster.launch();
            network.awaitReady();
            cluster.start();
            provisioning().awaitDiscovery();
            if (stock.isPresent()) {
                // Only now, since proxyarp floods into any link that has not been found.
                stockApps(stock.get()).forward(false);
            }
            if (nodes > 1) {
                // A plain GET of this resource spreads the switches over the nodes.
                cluster.anyNode().rest().peek("v1/mastership");
            }
            provisioning().configure();
            if (app.isPresent()) {
                cluster.install(app.get());
            }
        } catch (IOException | RuntimeException e) {
            down();
            throw e;
        }
    }

    public void down() throws IOException {
        Daemon.all(home).forEach(Daemon::kill);
        Home.delete(home.state());
        // Fails, as it should, while another lab of this checkout is up.
        home.state().getParent().toFile().delete();
    }

    /** Tells whether the lab runs a distribution of the user's. */
    public boolean isStock() {
        return StockOnos.of(home).isPresent();
    }

    private StockApps stockApps(StockOnos stock) {
        return new StockApps(cluster().anyNode().rest(), stock.arp(), network::holds);
    }

    /** Turns reactive forwarding, or its stand-in, on or off, and waits until the switches have followed. */
    public void forward(boolean on) throws IOException {
        Optional<StockOnos> stock = StockOnos.of(home);
        if (stock.isPresent()) {
            stockApps(stock.get()).forward(on);
            return;
        }
        Provisioning provisioning = provisioning();
        provisioning.forward(on);
        Await.until("the forwarding rules", () -> {
            Set<String> rules = provisioning.forwardingRules();
            return on
                    ? !rules.isEmpty() && network.holds(rules) && rules.equals(provisioning.forwardingRules())
                    : rules.isEmpty();
        });
    }

    /** Makes a host or routed function vanish from ONOS, with its port up, or return. */
    public void setPresent(String name, boolean present) throws IOException {
        Station host = network.topology().station(name);
        if (!host.isAddressed()) {
            throw new LabException(name + " has no address, so ONOS knows no host of it: use 'bin/lab function'");
        }
        network.ask("station", host.name(), present ? "return" : "vanish");
        Rest rest = cluster().anyNode().rest();
        if (!present && rest.peek("v1/hosts/" + host.hostId()).has("id")) {
            rest.delete("v1/hosts/" + host.hostId());
        }
    }

    ObjectNode status() throws IOException {
        ObjectNode status = network.topology().json();
        status.put("kind", network.ask("kind").asText()).put("logs", home.logs().toString());
        StockOnos.of(home).ifPresent(stock -> status.set("onos", stock.json()));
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
