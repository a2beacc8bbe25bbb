package org.chainloom.lab.onos;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chainloom.lab.host.Daemon;
import org.chainloom.lab.host.Home;
import org.chainloom.lab.host.LabException;

/** One ONOS process: a Karaf instance with its own settings and data. */
public final class Node {
    private final Home home;
    private final int number;
    private final Daemon daemon;
    private final Path folder;

    Node(Home home, int number) {
        this.home = home;
        this.number = number;
        this.daemon = new Daemon(home, id());
        this.folder = home.node(number);
    }

    public String id() {
        return "n" + number;
    }

    public Daemon daemon() {
        return daemon;
    }

    public Rest rest() {
        return new Rest(home.restPort(number));
    }

    public Shell shell() {
        return new Shell(home.sshPort(number));
    }

    boolean exists() {
        return Files.isDirectory(folder);
    }

    /** Lays out the node's folder as ONOS expects it: apps and config beside Karaf. */
    void create(boolean clustered) throws IOException {
        Distribution.of(home).layOut(number);
        ObjectNode cluster = JsonNodeFactory.instance.objectNode().put("name", Storage.CLUSTER);
        cluster.putObject("node").put("id", id()).put("ip", "127.0.0.1").put("port", home.clusterPort(number));
        if (clustered) {
            cluster.putArray("storage")
                    .addObject()
                    .put("id", Storage.ID)
                    .put("ip", "127.0.0.1")
                    .put("port", home.storagePort());
        }
        Files.writeString(
                Files.createDirectories(folder.resolve("config")).resolve("cluster.json"), cluster.toString());
    }

    public boolean hasArchive() {
        return Files.exists(folder.resolve("apps/org.chainloom"));
    }

    public void start() throws IOException {
        if (daemon.isRunning()) {
            return;
        }
        daemon.start(Distribution.of(home).prepareStart(number, daemon), folder.resolve("karaf"));
    }

    boolean isReady() {
        daemon.checkRunning();
        if (daemon.hasPrinted("Unable to resolve")) {
            throw new LabException("ONOS's bundles do not resolve: see " + home.logs());
        }
        return Streams.stream(rest().peek("v1/cluster").path("nodes"))
                .anyMatch(node -> id().equals(node.path("id").asText())
                        && "READY".equals(node.path("status").asText()));
    }
}
